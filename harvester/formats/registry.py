"""The formats, by name. A new one is a module with a `FORMAT`, and a line here."""

from functools import cache
from importlib import import_module

from harvester.formats.contract import Format

# Imported on first use, so that checking one file does not load every writer.
_MODULES = {
    "reeco": "reeco",
    "skg-if": "skg_if",
    "datalad": "datalad",
    "everse": "everse",
    "eosc": "eosc",
    "codemeta": "codemeta",
    "cff": "cff",
    "schema-org": "schema_org",
    "ro-crate": "ro_crate",
    "bibtex": "citation.bibtex",
    "ris": "citation.ris",
    "csl": "citation.csl",
}
FORMAT_NAMES = tuple(_MODULES)


@cache
def get_format(name: str) -> Format:
    found: Format = import_module(f"harvester.formats.{_MODULES[name]}").FORMAT
    return found
