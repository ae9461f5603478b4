"""What a format offers, and what its writer is handed."""

from collections.abc import Callable
from dataclasses import dataclass, field
from importlib import import_module
from urllib.parse import quote

from harvester.model.catalogue import Catalogue
from harvester.model.entry import Entry
from harvester.model.people import Organisation
from harvester.values.report import Report
from harvester.values.tree import Node


@dataclass(frozen=True, slots=True)
class ExportContext:
    catalogue: Catalogue
    base_url: str  # Absolute, with a closing slash.
    title: str = ""
    description: str = ""
    publisher: Organisation | None = None
    namespace: str = ""
    eosc_provider: str = ""
    eosc_catalogue: str = ""

    def page_url(self, entry: Entry) -> str:
        return self.base_url + entry.page

    def iri(self, entry: Entry) -> str:
        """The identifier of the thing itself, as opposed to the page about it."""
        if self.namespace:
            return self.namespace + quote(entry.id, safe="/")
        return f"{self.page_url(entry)}#this"


@dataclass(frozen=True, slots=True)
class MissingFact:
    fact: str
    line: str  # What to add in order to supply it.
    in_configuration: bool = False  # Otherwise the line belongs in the entry's annotation.
    file: str = ""  # Set when the line belongs in this file, in its own format, instead.


@dataclass(frozen=True, slots=True)
class Withheld:
    """An export that cannot be written without inventing something."""

    missing: tuple[MissingFact, ...]


@dataclass(frozen=True, slots=True)
class Format:
    name: str
    label: str
    filename: str  # Of the export, beside the entry's page.
    media_type: str
    applies_to: Callable[[Entry], bool]
    write: Callable[[Entry, ExportContext], str | Withheld]
    # For each `Entry` field that the format can hold, the terms that hold it.
    crosswalk: dict[str, str] = field(default_factory=dict)
    # Handed one parsed document and its path. Both are absent if the format is only written.
    recognises: Callable[[Node, str], bool] | None = None
    read: Callable[[Node, Report], list[Entry]] | None = None


# A file is shown to many formats and read by one, so readers and writers are loaded on first use.


def reader_in(module: str) -> Callable[[Node, Report], list[Entry]]:
    return lambda document, report: import_module(module).read(document, report)


def writer_in(module: str) -> Callable[[Entry, ExportContext], str | Withheld]:
    return lambda entry, context: import_module(module).write(entry, context)
