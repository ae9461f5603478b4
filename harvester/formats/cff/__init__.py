"""CITATION.cff: every version is read, and 1.2.0 is written."""

from harvester.formats.contract import ExportContext, Format, Withheld
from harvester.model.entry import Entry
from harvester.values.fields import fold
from harvester.values.report import Report
from harvester.values.tree import Mapping, Node, Scalar

_TELLING = frozenset({"title", "authors", "preferredcitation"})

# Most files are asked whether they are CFF, so the reader and the writer are loaded only on use.


def _recognises(document: Node, path: str) -> bool:
    if isinstance(document, Scalar):
        return path.lower().endswith(".cff") and document.text.startswith("cff-version:")
    keys = {fold(key.text) for key, _ in document.pairs} if isinstance(document, Mapping) else set()
    return "cffversion" in keys or (path.lower().endswith(".cff") and bool(keys & _TELLING))


def _read(document: Node, report: Report) -> list[Entry]:
    from harvester.formats.cff.reading import read

    return read(document, report)


def _write(entry: Entry, _context: ExportContext) -> str | Withheld:
    from harvester.formats.cff.writing import write

    return write(entry)


def _applies_to(entry: Entry) -> bool:
    return entry.is_a("Software") or any(source.format == "cff" for source in entry.sources)


FORMAT = Format(
    name="cff",
    label="CITATION.cff",
    filename="CITATION.cff",
    media_type="application/yaml",
    applies_to=_applies_to,
    write=_write,
    crosswalk={
        "type": "type",
        "name": "title",
        "description": "abstract",
        "version": "version",
        "released": "date-released",
        "doi": "doi",
        "identifiers": "identifiers",
        "licences": "license, license-url",
        "keywords": "keywords",
        "people": "authors, contact",
        "links": "repository-code, url, repository-artifact, repository",
        "publications": "preferred-citation, references",
    },
    recognises=_recognises,
    read=_read,
)
