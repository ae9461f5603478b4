"""Takes out of an entry what one term stands for, whichever format supplied it."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from harvester.formats.reeco import terms
from harvester.model.entry import Entry
from harvester.model.facts import LinkRole
from harvester.model.relations import MEMBERSHIP
from harvester.values.fields import fold

_NAMES = {fold(name): term.name for term in terms.TERMS for name in (term.name, *term.aliases)}
_FIELDS = {term: field for field, term in terms.FIELD_TERMS.items()}
_WORKS = frozenset(term.name for term in terms.WORK_TERMS)


def clear_term(entry: Entry, spelling: str) -> bool:
    """Whether there was anything to take out. Values that are shared are replaced, not changed."""
    term = _NAMES.get(fold(spelling), "")
    if term in _FIELDS:
        if term == "licence":
            entry.licence_expression = ""
        return _empty(entry, _FIELDS[term])
    if term in terms.PEOPLE_TERMS:
        return _drop_role(entry, terms.PEOPLE_TERMS[term])
    if term in terms.LINK_TERMS:
        return _drop(entry, "links", lambda link: link.role == terms.LINK_TERMS[term])
    if term in _WORKS:
        return _drop(entry, "publications", lambda work: terms.work_term(work.role) == term)
    if term:
        return _drop_relations(entry, term)
    return _drop(entry, "extras", lambda extra: fold(extra.term) == fold(spelling))


def _empty(entry: Entry, field: str) -> bool:
    before, nothing = getattr(entry, field), getattr(Entry(), field)
    setattr(entry, field, nothing)
    entry.origins.pop(field, None)
    return bool(before != nothing)


def _drop(entry: Entry, field: str, unwanted: Callable[[Any], bool]) -> bool:
    before = getattr(entry, field)
    setattr(entry, field, [item for item in before if not unwanted(item)])
    return len(getattr(entry, field)) < len(before)


def _drop_role(entry: Entry, role: str) -> bool:
    had_role = any(role in person.roles for person in entry.people)
    entry.people = [
        replace(person, roles=tuple(other for other in person.roles if other != role))
        for person in entry.people
        if person.roles != (role,)
    ]
    return had_role


def _drop_relations(entry: Entry, term: str) -> bool:
    if term == "related-components":
        return _drop(entry, "relations", lambda relation: relation.kind not in MEMBERSHIP)
    had_link = term == "documentation" and _drop(
        entry, "links", lambda link: link.role is LinkRole.DOCUMENTATION
    )
    return _drop(entry, "relations", lambda r: term in (r.kind, r.term)) or had_link
