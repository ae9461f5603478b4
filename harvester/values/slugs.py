"""Any text as one safe part of an address or a path."""

import re
from base64 import b32encode
from hashlib import sha256

_LONGEST = 64
_NOT_WORD = re.compile(r"[^a-z0-9]+")
# Windows cannot hold a folder with one of these names.
_DEVICE = re.compile(r"con|prn|aux|nul|com\d|lpt\d")


def slug(text: str) -> str:
    """Lower-case ASCII words joined by single hyphens. Empty if the text has no words."""
    if not text.isascii():
        from anyascii import anyascii

        text = anyascii(text)
    return _NOT_WORD.sub("-", text.lower()).strip("-")[:_LONGEST].rstrip("-")


def unique_slug(text: str) -> str:
    """A slug that no other text has: the text itself if it is one, else followed by a digest.

    No plain slug holds two hyphens in a row, so the two forms cannot meet.
    """
    readable = slug(text)
    if readable and readable == text and not _DEVICE.fullmatch(text):
        return readable
    digest = b32encode(sha256(text.encode(errors="surrogatepass")).digest()[:5])
    return f"{readable or 'x'}--{digest.decode().lower()}"
