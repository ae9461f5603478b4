"""What tells one person from another: an ORCID iD, a GitHub login, an e-mail address or a page."""

import re
from dataclasses import replace

from harvester.model.codes import reading as codes
from harvester.model.people import Person
from harvester.values.addresses import safe_url
from harvester.values.placeholders import unless_placeholder
from harvester.values.report import Report
from harvester.values.shapes import as_scalar
from harvester.values.text import quoted
from harvester.values.tree import Node

_ORCID_PREFIX = r"(?:(?:https?:/{1,2})?(?:www\.)?orcid\.org/|orcid(?:id)?:?){0,2}"
_ORCID = re.compile(rf"{_ORCID_PREFIX}([0-9]{{15}}[0-9x])/?(?:\?.*)?", re.IGNORECASE)
_MEANT_AS_ORCID = re.compile(r"(?:https?://)?(?:www\.)?orcid[.:]|\d{4}-\d{4}-\d", re.IGNORECASE)
_GITHUB = re.compile(
    r"(?:(?:https?://)?(?:www\.)?github\.com/|github[/:] ?|@)([a-z0-9][a-z0-9-]{0,38})/?(?:\?.*)?",
    re.IGNORECASE,
)
_EMAIL = re.compile(r"(?:mailto:)?([^\s@<>/:]++@[\w-]++(?:\.[\w-]++)+)", re.IGNORECASE)
_REGISTRIES = re.compile(r"https?://(?:www\.)?(?:ror\.org|isni\.org|viaf\.org|wikidata\.org)/")


def parse_orcid(text: str) -> str:
    """The iD as `0000-0002-1825-0097`, or nothing if the text is not one or fails its check."""
    found = _ORCID.fullmatch(re.sub(r"[\s<>‐‑–-]", "", text))
    if not found:
        return ""
    digits = found[1].upper()
    total = 0
    for digit in digits[:-1]:
        total = (total + int(digit)) * 2
    if "0123456789X"[(12 - total % 11) % 11] != digits[-1]:
        return ""
    return "-".join(digits[start : start + 4] for start in range(0, 16, 4))


def read_orcid(node: Node | None, report: Report) -> str:
    scalar = as_scalar(node, report)
    return _checked_orcid(scalar.text, scalar.line, report) if scalar else ""


def with_contact(
    person: Person, text: str, line: int, report: Report, *, identifies: bool = False
) -> Person:
    """Puts the text in its proper field. With `identifies`, it may be any identifier."""
    text = unless_placeholder(text.strip(), line, report)
    if not text or text.startswith("_:"):
        return person
    if _MEANT_AS_ORCID.match(text) or parse_orcid(text):
        return replace(person, orcid=person.orcid or _checked_orcid(text, line, report))
    if login := _GITHUB.fullmatch(text):
        return replace(person, github=person.github or login[1])
    if email := _EMAIL.fullmatch(text):
        return replace(person, email=person.email or email[1])
    url = safe_url(text)
    if identifies or _REGISTRIES.match(url):
        return replace(person, identifier=person.identifier or url or text)
    if url:
        if person.url in ("", url):
            return replace(person, url=url)
        return replace(person, identifier=person.identifier or url)
    message = f"{quoted(text)} is not an e-mail address, a web address or an ORCID iD. "
    remedy = "Write it in full, as in `<https://github.com/login>`."
    report.add(codes.UNCLEAR_PERSON, line, f"{message}The person is kept without it.", remedy)
    return person


def _checked_orcid(text: str, line: int, report: Report) -> str:
    orcid = parse_orcid(text)
    if not orcid:
        message = f"{quoted(text)} is not an ORCID iD: its length or its check digit is wrong. "
        remedy = "Copy the iD from the person's page at orcid.org."
        report.add(codes.INVALID_ORCID, line, f"{message}The person is kept without it.", remedy)
    return orcid
