"""The catalogue as a table that is safe to open in a spreadsheet."""

import csv
import io
import re

from harvester.formats.contract import ExportContext
from harvester.model.entry import Entry
from harvester.model.facts import LinkRole

# Where the list separator is a semicolon, a spreadsheet may start a new cell after one.
_FORMULA = re.compile(r"(^|;)(?=[\s\"]*[=+\-@＝＋－＠])")
_COLUMNS = (
    *("id", "kind", "type", "name", "description", "page", "repository", "version", "released"),
    *("updated", "doi", "licences", "keywords", "languages", "people", "part of", "reuses"),
    "source",
)


def _row(entry: Entry, context: ExportContext) -> tuple[str, ...]:
    def related(kind: str) -> str:
        names = (r.target or r.label or r.url for r in entry.relations if r.kind == kind)
        return " | ".join(dict.fromkeys(names))

    return (
        entry.id,
        entry.kind,
        entry.type,
        entry.name,
        entry.description,
        context.page_url(entry),
        entry.repository.name if entry.repository else "",
        entry.version,
        entry.released.iso if entry.released else "",
        entry.updated,
        entry.doi,
        " | ".join(licence.spdx or licence.name for licence in entry.licences),
        " | ".join(entry.keywords),
        " | ".join(entry.languages),
        " | ".join(person.name for person in entry.people),
        related("part-of"),
        related("reuses"),
        entry.url(LinkRole.SOURCE),
    )


def catalogue_csv(context: ExportContext) -> str:
    table = io.StringIO()
    table.write("\ufeff")  # Without it, Excel does not read the file as UTF-8.
    writer = csv.writer(table)
    writer.writerow(_COLUMNS)
    for entry in context.catalogue.entries.values():
        cells = (" ".join(cell.split()) for cell in _row(entry, context))
        writer.writerow(_FORMULA.sub(r"\1'", cell) for cell in cells)
    return table.getvalue()
