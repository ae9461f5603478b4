"""Descriptions and titles without the markup that their generators left in."""

import html
import re

_NAMES = "a|b|br|code|div|em|h[1-6]|i|li|ol|p|span|strong|sub|sup|tt|ul"
_CLOSING = re.compile(rf"</(?:{_NAMES})>|<br ?/?>", re.IGNORECASE)
_TAG = re.compile(rf"</?({_NAMES})(?:\s[^<>]{{0,1000}}+)?/?>", re.IGNORECASE)
_BLOCKS = re.compile(r"br|div|h\d|li|ol|p|ul", re.IGNORECASE)
_BRACED = re.compile(r"(?<![\w\\^}])\{([\w.+-]{1,60})\}")


def without_html(text: str) -> str:
    """`<doi:…>` and `vector<T>` are no HTML, so only a text that closes a tag is touched."""
    if not _CLOSING.search(text):
        return text
    plain = _TAG.sub(lambda tag: "\n" if _BLOCKS.fullmatch(tag[1]) else "", text)
    return re.sub(r"\n\s*\n", "\n\n", html.unescape(plain)).strip()


def without_braces(title: str) -> str:
    """BibTeX's `{R}` protects capitals, and is no part of a title."""
    return _BRACED.sub(r"\1", " ".join(title.split()))
