"""Reeco annotations: front matter in Markdown, or plain YAML."""

from typing import Any

from harvester.formats.contract import ExportContext, Format
from harvester.formats.reeco import terms
from harvester.formats.reeco.recognising import recognises
from harvester.model.entry import Entry
from harvester.values.report import Report
from harvester.values.tree import Node

# Every file is asked whether it is Reeco, so the reader and the writer are loaded only on use.


def _read(document: Node, report: Report) -> list[Entry]:
    from harvester.formats.reeco.reading import read

    return read(document, report)


def _write(entry: Entry, context: ExportContext) -> str:
    from harvester.formats.reeco.writing import write

    return write(entry, context)


def annotation_schema() -> dict[str, Any]:
    """A JSON Schema of annotations, for editors."""
    from harvester.formats.reeco.schema import build_schema

    return build_schema()


FORMAT = Format(
    name="reeco",
    label="Reeco",
    filename="reeco.yml",
    media_type="application/yaml",
    applies_to=lambda entry: not entry.implied,
    write=_write,
    crosswalk={
        "id": "component-id, container-id",
        **terms.FIELD_TERMS,
        "licence_expression": "licence",
        "people": ", ".join(terms.PEOPLE_TERMS),
        "links": ", ".join(terms.LINK_TERMS),
        "relations": ", ".join(("related-components", *terms.MEMBERSHIP_TERMS)),
        "other_names": "other-names",
        "identifiers": "identifiers",
        "free_to_use": "free-to-use",
        "created": "date-created",
        "modified": "date-modified",
        "service": "the terms for services",
        "data_service": "the terms for data services",
        "quality": "the terms for software quality",
        "guideline": "the terms for guidelines",
        "extras": "each under its own name",
    },
    recognises=recognises,
    read=_read,
)
