"""The YAML at the top of a Markdown file, and the lines of Markdown that are not code."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

_OPENING = re.compile(r"\s*+-{3,}+[^\S\n]*+\n")
_CLOSING = re.compile(r"^(?:-{3,}+|\.{3})[^\S\n]*+$", re.MULTILINE)
_INDENTED_CLOSING = re.compile(r"^[ \t]++-{3,}+[^\S\n]*+$", re.MULTILINE)
_FENCE = re.compile(r"[\s>]*+(?:[-*+] |\d{1,9}[.)] )?(`{3,}+|~{3,}+)(.*)")
_VERBATIM = {"<!--": "-->", "<pre": "</pre>", "<code": "</code>", "{% highlight": "endhighlight"}


@dataclass(frozen=True, slots=True)
class FrontMatter:
    yaml: str
    first_line: int
    body: str


def split_front_matter(text: str) -> FrontMatter | None:
    opening = _OPENING.match(text)
    if not opening:
        return None
    closing = _CLOSING.search(text, opening.end()) or _INDENTED_CLOSING.search(text, opening.end())
    if not closing:
        return None
    yaml = text[opening.end() : closing.start()]
    return FrontMatter(yaml, opening[0].count("\n") + 1, text[closing.end() :].lstrip("\n"))


def prose_lines(markdown: str) -> Iterator[tuple[int, str]]:
    """Each line and its number, leaving out code blocks and comments."""
    fence = closer = ""
    for number, line in enumerate(markdown.split("\n"), 1):
        found = _FENCE.match(line)
        if fence:
            fence = "" if found and found[1].startswith(fence) and not found[2].strip() else fence
        elif closer:
            closer = "" if closer in line else closer
        elif found and "`" not in found[2]:
            fence = found[1]
        elif opener := next((o for o in _VERBATIM if line.lstrip().startswith(o)), ""):
            closer = "" if _VERBATIM[opener] in line else _VERBATIM[opener]
        elif not line.startswith(("    ", "\t")):
            yield number, line
