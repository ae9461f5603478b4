"""The pieces that a section is made of."""

from collections.abc import Iterable
from typing import NamedTuple

from harvester.formats.profiles.addresses import person_address, web_address
from harvester.formats.profiles.word_list import WordList
from harvester.model.entry import Entry
from harvester.model.people import Person


class Value(NamedTuple):
    text: str
    url: str = ""  # An outside address that is safe to follow.
    page: str = ""  # A page of this site, from its root.
    language: str = ""
    code: bool = False
    facet: str = ""  # The facet of which `text` is a value.
    note: str = ""  # A remark to show after it.
    long: bool = False  # A paragraph, perhaps with line breaks.


class Row(NamedTuple):
    label: str
    values: tuple[Value, ...]


class Table(NamedTuple):
    caption: str
    columns: tuple[str, ...]
    rows: tuple[tuple[Value, ...], ...]


class Section(NamedTuple):
    key: str
    title: str
    rows: tuple[Row, ...]
    tables: tuple[Table, ...] = ()


def rows(values: dict[str, Iterable[Value]]) -> tuple[Row, ...]:
    """A row for each label that has a value."""
    found = (
        Row(label, tuple(dict.fromkeys(value for value in some if value.text)))
        for label, some in values.items()
    )
    return tuple(row for row in found if row.values)


def words(word_list: WordList, terms: Iterable[str], facet: str = "") -> list[Value]:
    return [Value(word_list.label(term), web_address(term), facet=facet) for term in terms]


def identifier_value(identifier: str, note: str = "") -> Value:
    return Value(identifier, web_address(identifier), note=note)


def entry_value(entry: Entry, note: str = "") -> Value:
    return Value(entry.name or entry.id, page=entry.page, note=note)


def person_value(person: Person, note: str = "") -> Value:
    url = "" if person.page else web_address(person_address(person))
    return Value(person.name, url, person.page, note=note)
