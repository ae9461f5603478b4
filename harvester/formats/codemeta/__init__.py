"""CodeMeta: every version is read, and 3.0 is written."""

from harvester.formats.codemeta.recognising import recognises
from harvester.formats.contract import ExportContext, Format
from harvester.model.entry import Entry
from harvester.values.report import Report
from harvester.values.tree import Node

# Most files are asked whether they are CodeMeta, so the reader and the writer are loaded on use.


def _read(document: Node, report: Report) -> list[Entry]:
    from harvester.formats.codemeta.reading import read

    return read(document, report)


def _write(entry: Entry, context: ExportContext) -> str:
    from harvester.formats.codemeta.writing import write

    return write(entry, context)


def _applies_to(entry: Entry) -> bool:
    return entry.is_a("Software") or any(source.format == "codemeta" for source in entry.sources)


FORMAT = Format(
    name="codemeta",
    label="CodeMeta",
    filename="codemeta.json",
    media_type="application/ld+json",
    applies_to=_applies_to,
    write=_write,
    crosswalk={
        "id": "identifier",
        "type": "@type, isSourceCodeOf",
        "name": "name",
        "other_names": "schema:alternateName",
        "description": "description",
        "version": "version, softwareVersion",
        "released": "datePublished",
        "created": "dateCreated",
        "modified": "dateModified",
        "status": "developmentStatus",
        "doi": "identifier",
        "identifiers": "identifier",
        "licences": "license",
        "copyright": "schema:copyrightNotice",
        "credits": "schema:creditText",
        "free_to_use": "isAccessibleForFree",
        "keywords": "keywords",
        "languages": "programmingLanguage",
        "people": "author, contributor, maintainer, editor, copyrightHolder",
        "links": "codeRepository, url, softwareHelp, downloadUrl, issueTracker, relatedLink…",
        "relations": "softwareRequirements, softwareSuggestions, isPartOf, hasPart, relatedLink",
        "publications": "referencePublication, citation",
        "funding": "funder, funding",
        "extras": "those that CodeMeta defines",
    },
    recognises=recognises,
    read=_read,
)
