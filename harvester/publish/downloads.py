"""The files that describe the whole catalogue."""

from collections.abc import Mapping
from dataclasses import dataclass, replace


@dataclass(frozen=True, slots=True)
class Download:
    path: str  # From the site's root.
    label: str
    description: str
    media_type: str
    size: int = 0  # In bytes.


CATALOGUE_JSON = Download(
    "catalogue.json",
    "JSON",
    "Every entry, relation and problem, for your own programs.",
    "application/json",
)
CATALOGUE_CSV = Download(
    "catalogue.csv", "CSV", "One row for each entry, for a spreadsheet.", "text/csv"
)
CATALOGUE_JSONLD = Download(
    "catalogue.jsonld",
    "JSON-LD",
    "The catalogue and its entries in schema.org terms.",
    "application/ld+json",
)
TRIPLES = Download(
    "ecosystem.nt",
    "N-Triples",
    "The whole graph with its dependencies, to load into a triple store and query with SPARQL.",
    "application/n-triples",
)
DCAT = Download(
    "dcat.ttl", "DCAT-AP 3", "Datasets and data services, for open data portals.", "text/turtle"
)
SKG_IF = Download(
    "skg-if.jsonld",
    "SKG-IF",
    "The services, for scientific knowledge graphs.",
    "application/ld+json",
)
FEED = Download(
    "feed.xml", "Atom feed", "New and updated entries, for a feed reader.", "application/atom+xml"
)
CATALOGUE_SCHEMA = Download(
    "schemas/catalogue.schema.json",
    "Schema of catalogue.json",
    "Every field, with its meaning.",
    "application/schema+json",
)
ANNOTATION_SCHEMA = Download(
    "schemas/annotation.schema.json",
    "Schema of an annotation",
    "Completion and checks in an author's editor.",
    "application/schema+json",
)
CONFIGURATION_SCHEMA = Download(
    "schemas/configuration.schema.json",
    "Schema of the configuration",
    "Completion and checks in a curator's editor.",
    "application/schema+json",
)
DOWNLOADS = (
    *(CATALOGUE_JSON, CATALOGUE_CSV, CATALOGUE_JSONLD, TRIPLES, DCAT, SKG_IF, FEED),
    *(CATALOGUE_SCHEMA, ANNOTATION_SCHEMA, CONFIGURATION_SCHEMA),
)


def written_downloads(sizes: Mapping[str, int]) -> list[Download]:
    return [replace(file, size=sizes[file.path]) for file in DOWNLOADS if file.path in sizes]
