"""The outside checks for CodeMeta and CITATION.cff. Each returns the faults it finds."""

import json
import re
from functools import cache

import jsonschema
import yaml
from pyld import jsonld

from tests.support.linked_data_checks import SCHEMA, schema_org_terms
from tests.support.shared import STANDARDS

SPEC = STANDARDS / "codemeta/spec"
CONTEXT = "https://w3id.org/codemeta/3.0"
BASE = "https://base.invalid/"
DATES = {f"{SCHEMA}date{name}" for name in ("Created", "Modified", "Published")}
ADDRESSES = {f"{SCHEMA}{name}" for name in ("codeRepository", "url", "downloadUrl", "license")}


@cache
def _json(name):
    return json.loads((SPEC / name).read_text(encoding="utf-8"))


def _load(url, _options=None):
    if url != CONTEXT:
        raise jsonld.JsonLdError(f"{url} is not CodeMeta 3.0", "jsonld.LoadDocumentError")
    return {"contextUrl": None, "documentUrl": url, "document": _json("codemeta-3.0.jsonld")}


def expand_codemeta(document):
    return jsonld.expand(document, {"documentLoader": _load, "base": BASE})


def _pairs(value):
    if isinstance(value, list):
        for item in value:
            yield from _pairs(item)
    elif isinstance(value, dict):
        for key, inner in value.items():
            yield key, inner
            yield from _pairs(inner)


def _is_term(name):
    terms = _json("codemeta-3.0.jsonld")["@context"]
    prefix, colon, _ = name.partition(":")
    return name in terms or name.startswith("@") or (colon and prefix in (*terms, "http", "https"))


def _value_faults(key, values):
    if key == "@type":
        names = values if isinstance(values, list) else [values]
        yield from (f"{name} is not a type" for name in names if name.startswith(BASE))
        yield from (fault for name in names for fault in _value_faults(name, []))
    elif key.startswith(SCHEMA) and key not in schema_org_terms():
        yield f"{key} is not in schema.org"
    elif key in DATES:
        dates = (str(value.get("@value")) for value in values)
        yield from (f"{d} is not a date" for d in dates if not re.match(r"\d{4}(-\d\d){0,2}$", d))
    elif key in ADDRESSES:
        relative = (value for value in values if value.get("@id", "").startswith(BASE))
        yield from (f"{key} has the relative address {value['@id']}" for value in relative)


def codemeta_faults(text):
    """CodeMeta has no schema. PyLD must expand it under the official context, losing no key."""
    document = json.loads(text)
    if document.get("@context") != CONTEXT:
        return ["the context is not CodeMeta 3.0"]
    faults = [f"{key} is not a term" for key, _ in _pairs(document) if not _is_term(key)]
    try:
        expanded = expand_codemeta(document)
        jsonld.to_rdf(expanded)
    except jsonld.JsonLdError as error:
        return [*faults, str(error)]
    if len(expanded) != 1 or "@type" not in expanded[0]:
        faults.append("it does not describe one typed thing")
    return faults + [fault for pair in _pairs(expanded) for fault in _value_faults(*pair)]


class _DatesAsText(yaml.SafeLoader):
    """As the format's own validator reads them."""


_DatesAsText.add_constructor("tag:yaml.org,2002:timestamp", yaml.SafeLoader.construct_yaml_str)


@cache
def _cff_validator():
    validator = jsonschema.Draft7Validator
    return validator(_json("cff-1.2.0.schema.json"), format_checker=validator.FORMAT_CHECKER)


def cff_faults(text):
    """Against the official schema of 1.2.0, with formats checked."""
    errors = _cff_validator().iter_errors(yaml.load(text, _DatesAsText))
    return [f"{error.json_path}: {error.message[:200]}" for error in errors]


CHECKS = {"codemeta": codemeta_faults, "cff": cff_faults}
