"""The outside checks for schema.org, DCAT-AP and RO-Crate. Each returns the faults it finds."""

import json
import tempfile
from functools import cache
from pathlib import Path

from pyld import jsonld
from pyshacl import validate
from rdflib import SH, Graph
from rocrate.rocrate import ROCrate

from tests.support.shared import STANDARDS

SCHEMA = "http://schema.org/"
_CONTEXTS = {
    "https://schema.org": "schema-org/spec/schemaorgcontext.jsonld",
    **{
        f"https://w3id.org/ro/crate/{version}/context": f"ro-crate/spec/context-{version}.jsonld"
        for version in ("1.1", "1.2", "1.3")
    },
}


@cache
def _load(url):
    document = json.loads((STANDARDS / _CONTEXTS[url]).read_text(encoding="utf-8"))
    # The tag lets PyLD keep the processed context.
    return {"contextUrl": None, "documentUrl": url, "document": document, "tag": "static"}


@cache
def schema_org_terms():
    graph = Graph().parse(STANDARDS / "schema-org/spec/schemaorg-current-http.ttl")
    return frozenset(map(str, graph.subjects()))


def expand(document):
    return jsonld.expand(document, {"documentLoader": lambda url, _=None: _load(url)})


def _names_in(value):
    """Each type and property of an expanded document."""
    for node in value if isinstance(value, list) else [value]:
        if isinstance(node, dict) and "@value" not in node:
            yield from node.get("@type", ())
            for key, inner in node.items():
                yield from () if key.startswith("@") else (key,)
                yield from _names_in(inner)


def schema_org_faults(document):
    names = set(_names_in(expand(document)))
    undefined = [f"{name} is not in schema.org" for name in sorted(names - schema_org_terms())]
    return undefined if names else ["it says nothing"]


def dcat_faults(turtle):
    shapes = Graph().parse(STANDARDS / "dcat-ap/spec/shapes.ttl")
    conforms, results, _ = validate(Graph().parse(data=turtle, format="turtle"), shacl_graph=shapes)
    return [] if conforms else [str(text) for text in results.objects(None, SH.resultMessage)]


def ro_crate_faults(text):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "ro-crate-metadata.json").write_text(text, encoding="utf-8")
        try:
            root_id = ROCrate(folder).root_dataset.id
        except (KeyError, ValueError) as error:
            return [repr(error)]
    # The library fills in what is missing, so the facts are looked for in the file itself.
    document = json.loads(text)
    expand(document)
    (root,) = (node for node in document["@graph"] if node["@id"] == root_id)
    return [f"no {key}" for key in ("name", "description", "datePublished") if not root.get(key)]
