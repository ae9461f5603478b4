"""The curator's colour, moved just far enough to be read in each colour scheme."""

import colorsys

# The least favourable plain surface of each scheme, as in site/styles/base.css.
_LIGHT_SURFACE = "#f3f4f4"
_DARK_SURFACE = "#1e252e"
# WCAG asks for 4.5. The margin is for tinted surfaces.
_LIGHT_CONTRAST = 5.5
_DARK_CONTRAST = 6.5
_STEPS = 100


def _channels(colour: str) -> list[float]:
    return [value / 255 for value in bytes.fromhex(colour[1:])]


def _luminance(colour: str) -> float:
    red, green, blue = (
        value / 12.92 if value <= 0.04045 else ((value + 0.055) / 1.055) ** 2.4
        for value in _channels(colour)
    )
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)


def contrast(one: str, other: str) -> float:
    darker, lighter = sorted((_luminance(one), _luminance(other)))
    return (lighter + 0.05) / (darker + 0.05)


def _readable(colour: str, surface: str, wanted: float, last_lightness: float) -> str:
    hue, lightness, saturation = colorsys.rgb_to_hls(*_channels(colour))
    for step in range(1, _STEPS + 1):
        if contrast(colour, surface) >= wanted:
            break
        moved = lightness + (last_lightness - lightness) * step / _STEPS
        channels = colorsys.hls_to_rgb(hue, moved, saturation)
        colour = "#" + bytes(round(value * 255) for value in channels).hex()
    return colour


def accents(colour: str) -> tuple[str, str]:
    """The accent for the light scheme and for the dark one, both of the same hue."""
    return (
        _readable(colour, _LIGHT_SURFACE, _LIGHT_CONTRAST, last_lightness=0),
        _readable(colour, _DARK_SURFACE, _DARK_CONTRAST, last_lightness=1),
    )
