"""The parts of a person's name, and telling an organisation's name from one."""

import re
from dataclasses import dataclass

PARTICLES = frozenset(
    {"al", "bin", "da", "dal", "dalla", "das", "de", "degli", "dei", "del", "della", "den", "der"}
    | {"des", "di", "do", "dos", "du", "el", "ibn", "la", "le", "te", "ten", "ter", "van", "von"}
    | {"vom", "zu", "zur", "'t"}
)
_SUFFIX = re.compile(r"(?:Jr|Sr|PhD|Ph\.D)\.?|I{2,3}|IV")
_ORGANISATION = re.compile(
    r"\b(?:universi\w{2,6}|institut\w{0,3}|istituto|consortium|foundation|fondazione|stichting"
    r"|laborator\w{1,3}|labs?|cent(?:re|er|ro)|college|department|society|association|council"
    r"|agency|academy|library|museum|observatory|commission|organi[sz]ation|collaboration"
    r"|committee|community|contributors|developers|authors|team|group|project|gmbh|inc|ltd|llc)\b",
    re.IGNORECASE,
)


@dataclass(frozen=True, slots=True)
class NameParts:
    given: str = ""
    particle: str = ""
    family: str = ""
    suffix: str = ""

    def __str__(self) -> str:
        # `d'` and `al-` run into the family name.
        gap = "" if self.particle.endswith(("'", "’", "-")) else " "
        family = f"{self.particle}{gap}{self.family}".strip()
        return " ".join(filter(None, (self.given, family, self.suffix)))


def names_organisation(name: str) -> bool:
    return " " in name and bool(_ORGANISATION.search(name))


def is_suffix(word: str) -> bool:
    return bool(_SUFFIX.fullmatch(word))


def split_name(name: str) -> NameParts:
    """For exports that need parts. With no comma or particle, the family name comes last."""
    if parts := stated_parts(name):
        return parts
    words = name.replace(",", " ").split()
    suffix = words.pop() if len(words) > 2 and is_suffix(words[-1]) else ""
    return NameParts(" ".join(words[:-1]), "", "".join(words[-1:]), suffix)


def stated_parts(name: str) -> NameParts | None:
    """The parts, where a comma or a lower-case particle shows where the family name begins."""
    pieces = [piece.strip() for piece in name.split(",") if piece.strip()]
    suffix = next((piece for piece in pieces[1:] if is_suffix(piece)), "")
    pieces = [piece for piece in pieces if piece != suffix]
    if len(pieces) == 2:
        return NameParts(pieces[1], *_particle_and_family(pieces[0].split()), suffix)
    words = pieces[0].split() if len(pieces) == 1 else []
    if len(words) > 2 and is_suffix(words[-1]):
        suffix = words.pop()
    start = next((n for n in range(1, len(words) - 1) if words[n] in PARTICLES), 0)
    if not start:
        return None
    return NameParts(" ".join(words[:start]), *_particle_and_family(words[start:]), suffix)


def _particle_and_family(words: list[str]) -> tuple[str, str]:
    count = next((n for n, word in enumerate(words) if word not in PARTICLES), 0)
    return " ".join(words[:count]), " ".join(words[count:])
