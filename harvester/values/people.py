"""People and organisations, from a line of text or from a mapping of their details."""

import re
from dataclasses import replace

from harvester.model.codes import reading as codes
from harvester.model.people import Organisation, Person
from harvester.values import names
from harvester.values.contacts import parse_orcid, read_orcid, with_contact
from harvester.values.fields import Fields
from harvester.values.identifiers import parse_identifier
from harvester.values.links import read_url, split_label
from harvester.values.placeholders import unless_placeholder
from harvester.values.report import Report
from harvester.values.shapes import as_items, flatten
from harvester.values.text import quoted
from harvester.values.tree import Mapping, Node, Scalar

__all__ = [
    "parse_orcid",
    "read_orcid",
    "read_organisation",
    "read_people",
    "read_person",
    "with_contact",
]

_SPELLINGS = {
    "name": ("full-name", "legal-name"),
    "given": ("given-name", "given-names", "first-name"),
    "particle": ("name-particle",),
    "family": ("family-name", "family-names", "last-name", "surname"),
    "suffix": ("name-suffix", "honorific-suffix"),
    "alias": ("alternate-name",),
    "email": ("mail",),
    "url": ("website", "homepage", "link"),
    "identifier": ("@id", "id", "same-as", "ror"),
    "affiliation": ("affiliations", "organisation", "organization", "institution"),
    "role": ("roles", "role-name"),
    "type": ("@type",),
}
ALIASES = {spelling: term for term, spellings in _SPELLINGS.items() for spelling in spellings}
_DETAILS = (*_SPELLINGS, "orcid", "github")

_MARKDOWN = re.compile(r"\[([^\[\]]*+)\]\(([^\s()]++)\)")
_BRACKETED = re.compile(r"<([^<>]*+)>|\(([^()]*+)\)|\[([^\[\]]*+)\]")
_SPACED_ORCID = re.compile(r"(orcid(?:\.org/|:?)) (?=\d{4})", re.IGNORECASE)
_ORCID_IN_GROUPS = re.compile(r"\b(\d{4})[ -](\d{4})[ -](\d{4})[ -](\d{3}[\dXx])\b")
_CONTACT = re.compile(r"@|^(?:https?:|www\.|github[/:.]|orcid[:.])|^\d{4}-\d{4}-", re.IGNORECASE)
_BRACKETS = r"<[^<>]*+>|\([^()]*+\)|\[[^\[\]]*+\]"
_UNTIL_SEMICOLON = re.compile(rf"(?:{_BRACKETS}|[^;\n])++")
_UNTIL_COMMA = re.compile(rf"(?:{_BRACKETS}|(?! and | & )[^,])++| and | & ")
_LONGEST = 2000


def read_people(node: Node | None, report: Report, role: str = "") -> list[Person]:
    """Everyone named, in order. One text may name several, as in `Ada Byron, Mary Somerville`."""
    in_list = not isinstance(node, Scalar)
    items = (one for item in as_items(node, report) for one in _each_person(item, in_list=in_list))
    return list(filter(None, (read_person(item, report, role) for item in items)))


def read_person(node: Node, report: Report, role: str = "") -> Person | None:
    """`role` is used unless the person's own details give one."""
    person = Person("", (role,) if role else (), origin=report.origin(node.line))
    fields = Fields(node, report, ALIASES) if isinstance(node, Mapping) else None
    if fields and any(map(fields.has, _DETAILS)):
        person = _from_details(person, fields)
    elif text := unless_placeholder(flatten(node), node.line, report):
        person = _from_text(person, text, node.line, report)
    else:
        return None
    # An e-mail address is not published, so only its first half may stand in for a name.
    name = person.name or person.github or person.orcid or person.email.partition("@")[0]
    name = name or (person.url or person.identifier).partition("://")[2].rstrip("/")
    if name := name or person.identifier:
        return replace(person, name=name)
    message = f"{quoted(flatten(node))} names nobody. It was left out."
    report.add(codes.UNCLEAR_PERSON, node.line, message, "Give a name, or remove it.")
    return None


def read_organisation(node: Node, report: Report) -> Organisation | None:
    if isinstance(node, Mapping):
        fields = Fields(node, report, ALIASES)
        name = next(iter(fields.texts("name") or fields.texts("alias")), "")
        url = read_url(fields.node("url"), report)
        identifier = next((i for i in fields.texts("identifier") if not i.startswith("_:")), "")
    else:
        written = split_label(flatten(node))
        name, identifier = written.label, ""
        url = read_url(Scalar(written.target, node.line), report)
    if url and not identifier and parse_identifier(url).scheme in ("ror", "doi"):
        identifier, url = url, ""
    name = name or url or identifier
    return Organisation(name, url, identifier) if name else None


def _each_person(item: Node, *, in_list: bool) -> list[Node]:
    if not isinstance(item, Scalar):
        return [item]
    lines = item.text.split("\n") if len(item.text) > _LONGEST else [item.text]
    if any(len(line) > _LONGEST * 10 for line in lines):
        return [item]
    texts = (text.strip() for line in lines for text in _UNTIL_SEMICOLON.findall(line))
    people = (one for text in texts if text for one in _between_commas(text, in_list=in_list))
    return [Scalar(text, item.line, plain=False) for text in people]


def _between_commas(text: str, *, in_list: bool) -> list[str]:
    """Several people only if each part is a whole name, which `Byron, Ada` is not."""
    parts = [part.strip() for part in _UNTIL_COMMA.findall(text)]
    parts = [part for part in parts if part not in ("", "and", "&")]
    bare = [_BRACKETED.sub("", part).strip() for part in parts]
    marked = [name != part or _CONTACT.search(part) for name, part in zip(bare, parts, strict=True)]
    is_contact = [not name or bool(_CONTACT.match(name) or "@" in name.split()[0]) for name in bare]
    if all(marked) and len(set(is_contact)) == 1:
        return parts
    whole = all(" " in name and not names.names_organisation(name) for name in bare)
    # One item of a list is one person, and `Morales Tirado, Alba María` is a name.
    may_be_inverted = len(parts) == 2 and "," in text
    if may_be_inverted and (in_list or text.split()[0] in names.PARTICLES):
        return [text]
    return parts if whole and parts else [text]


def _from_text(person: Person, text: str, line: int, report: Report) -> Person:
    text = _SPACED_ORCID.sub(_join_orcid, " ".join(text.split()))
    text = _ORCID_IN_GROUPS.sub(r"\1-\2-\3-\4", text)
    text = _MARKDOWN.sub(r"\1 <\2>", text)
    contacts = []
    for angled, rounded, squared in _BRACKETED.findall(text):
        aside = (rounded or squared).strip()
        if angled or _CONTACT.search(aside):
            contacts += re.split(r"[|,;]", angled or aside)
        elif aside:
            person = replace(person, affiliations=(*person.affiliations, Organisation(aside)))
    words = []
    for word in _BRACKETED.sub(" ", text).split():
        if _CONTACT.search(word.lstrip("<(")):
            contacts.append(word.strip("<>(),;"))
        else:
            words.append(word)
    for contact in contacts:
        person = with_contact(person, contact, line, report)
    return _named(person, " ".join(words).strip(" ,;:-–*"))


def _join_orcid(found: re.Match[str]) -> str:
    return found[1] if found[1][-1] in "/:" else f"{found[1]}:"


def _named(person: Person, name: str) -> Person:
    if person.is_organisation or names.names_organisation(name):
        return replace(person, name=name, is_organisation=True)
    parts = names.stated_parts(name)
    return _with_parts(person, parts) if parts else replace(person, name=name)


def _with_parts(person: Person, parts: names.NameParts) -> Person:
    return replace(
        person,
        name=str(parts),
        given=parts.given,
        particle=parts.particle,
        family=parts.family,
        suffix=parts.suffix,
    )


def _from_details(person: Person, fields: Fields) -> Person:
    report = fields.report
    kinds = " ".join(fields.texts("type")).lower()
    organisations = (read_organisation(item, report) for item in fields.items("affiliation"))
    person = replace(
        person,
        roles=tuple(fields.texts("role", split=True)) or person.roles,
        affiliations=tuple(filter(None, organisations)),
        is_organisation="organi" in kinds,
        orcid=read_orcid(fields.node("orcid"), report),
    )
    parts = names.NameParts(
        *(" ".join(fields.texts(term)) for term in ("given", "particle", "family", "suffix"))
    )
    name = next(iter(fields.texts("name")), "")
    if parts.family or (parts.given and not name):
        person = _with_parts(person, parts)
        person = replace(person, name=name) if name and not parts.given else person
    elif person.is_organisation:
        person = replace(person, name=name)
    elif name := name or fields.text("alias"):
        person = _from_text(person, name, fields.line("name"), report)
        person = replace(person, is_organisation=person.is_organisation and "person" not in kinds)
    for login in fields.scalars("github"):
        address = login.text if "/" in login.text else f"@{login.text.lstrip('@')}"
        person = with_contact(person, address, login.line, report)
    for scalar in (s for term in ("email", "url") for s in fields.scalars(term)):
        person = with_contact(person, scalar.text, scalar.line, report)
    for scalar in fields.scalars("identifier"):
        person = with_contact(person, scalar.text, scalar.line, report, identifies=True)
    return person
