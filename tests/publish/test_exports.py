"""Everything that a site offers for download passes other people's checks."""

import csv
import io
import json

import bibtexparser
import feedparser
import jsonschema
import pytest
import rispy
from citeproc import (
    Citation,
    CitationItem,
    CitationStylesBibliography,
    CitationStylesStyle,
    formatter,
)
from citeproc.source.json import CiteProcJSON
from rdflib import Graph

from harvester.resources import SCHEMAS
from tests.support import software_checks, vocabulary_checks
from tests.support.command_line import write_files
from tests.support.linked_data_checks import dcat_faults, ro_crate_faults, schema_org_faults
from tests.support.shared import CORPUS, STANDARDS, needs_shared
from tests.support.sites import EXAMPLE, build, build_folders
from tools.schemas import schema_texts

pytestmark = needs_shared

CHECKS = {
    **software_checks.CHECKS,
    **vocabulary_checks.CHECKS,
    "schema-org": lambda text: schema_org_faults(json.loads(text)),
    "ro-crate": ro_crate_faults,
}
SAMPLES = (
    "skg-if/samples/service/*",
    "datalad/samples/*/DataService-*",
    "everse/samples/*/*",
    "eosc/samples/*",
)


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    return build(tmp_path_factory.mktemp("example"), EXAMPLE)


@pytest.fixture(scope="module", params=["example", "polifonia", "codemeta", "broken", "samples"])
def site(request, tmp_path_factory, example):
    if request.param == "example":
        return example
    folder = tmp_path_factory.mktemp(request.param)
    if request.param != "samples":
        return build_folders(folder, CORPUS / request.param)
    paths = (path for pattern in SAMPLES for path in STANDARDS.glob(pattern))
    files = {f"org/{p.parent.name}/metadata/{p.name}": p.read_text("utf-8") for p in paths}
    write_files(folder / "samples", files)
    return build_folders(folder, "samples")


def test_each_entrys_exports_pass(site):
    faults = {
        (key, name): check(text)
        for name, check in CHECKS.items()
        for key, text in site.exports(name).items()
    }
    assert len(faults) > len(site.entries)
    assert {key: found for key, found in faults.items() if found} == {}


def test_the_example_has_every_format(example):
    assert [name for name in CHECKS if not example.exports(name)] == []


def test_the_whole_catalogues_exports_pass(site):
    assert schema_org_faults(json.loads(site.text("catalogue.jsonld"))) == []
    assert dcat_faults(site.text("dcat.ttl")) == []
    assert len(Graph().parse(site.folder / "ecosystem.nt")) > 5 * len(site.entries)
    services = site.text("skg-if.jsonld")
    assert len(json.loads(services)["@graph"]) == len(site.exports("skg-if"))
    assert vocabulary_checks.skg_if_faults(services) == []


def test_catalogue_json_follows_its_published_schema(site):
    schema = json.loads(site.text("schemas/catalogue.schema.json"))
    jsonschema.validate(site.catalogue, schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({**site.catalogue, "entries": [{"id": 1}]}, schema)


def test_the_schemas_are_current():
    assert {path.name: path.read_text("utf-8") for path in SCHEMAS.iterdir()} == schema_texts()


def test_no_link_is_broken(site):
    assert site.broken_links() == []


def test_every_component_can_be_cited(site):
    components = {key for key, entry in site.entries.items() if entry["kind"] == "component"}
    bibtex, ris, csl = (site.exports(name) for name in ("bibtex", "ris", "csl"))
    assert bibtex.keys() >= components
    style = CitationStylesStyle("harvard-cite-them-right", validate=False)
    for key in components:
        library = bibtexparser.parse_string(bibtex[key])
        assert (len(library.entries), library.failed_blocks) == (1, []), key
        (item,), (record,) = json.loads(csl[key]), rispy.loads(ris[key])
        assert record["title"] == item["title"], key
        assert len(record.get("authors", ())) == len(item.get("author", ())), key
        bibliography = CitationStylesBibliography(style, CiteProcJSON([item]), formatter.plain)
        bibliography.register(Citation([CitationItem(item["id"])]))
        assert item["title"].split()[-1].lower() in str(bibliography.bibliography()[0]).lower()


def test_the_feed_and_the_table_are_read_by_real_parsers(site):
    feed = feedparser.parse(site.folder / "feed.xml")
    assert (feed.bozo, feed.version) == (False, "atom10")
    pages = {site.base_url + entry["page"] for entry in site.entries.values()}
    assert {item.link for item in feed.entries} <= pages
    assert len(feed.entries) == min(100, sum("updated" in e for e in site.entries.values()))
    rows = csv.DictReader(io.StringIO(site.text("catalogue.csv").lstrip("\ufeff")))
    assert {row["page"] for row in rows} == pages


def test_each_check_rejects_a_spoiled_file(example):
    crate, *_ = example.exports("ro-crate").values()
    assert ro_crate_faults(crate.replace('"about"', '"abut"'))
    assert ro_crate_faults(crate.replace('"datePublished"', '"dateCreated"'))
    assert dcat_faults(example.text("dcat.ttl").replace("dcat:endpointURL", "dcat:keyword"))
    assert CHECKS["schema-org"](example.text("catalogue.jsonld").replace('"license"', '"licence"'))
