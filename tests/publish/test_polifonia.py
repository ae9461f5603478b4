"""The whole job on real input: Polifonia's files, crawled over GitHub's protocol."""

import gzip
import json

import extruct
import pytest
from rdflib import DCTERMS, Graph, URIRef

from tests.support.github import StandIn
from tests.support.linked_data_checks import schema_org_faults
from tests.support.shared import CORPUS, needs_shared
from tests.support.sites import BASE_URL, build

pytestmark = needs_shared


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    sources = [{"github": owner.name} for owner in sorted((CORPUS / "polifonia").iterdir())]
    with StandIn() as hub:
        hub.serve_folder(CORPUS / "polifonia")
        return build(tmp_path_factory.mktemp("site"), {"sources": sources}, env=hub.environment())


def embedded(site, path):
    return extruct.extract(site.text(path), syntaxes=["json-ld"])["json-ld"]


def test_every_entry_has_a_page(site):
    declared = [entry for entry in site.entries.values() if not entry.get("implied")]
    assert len(declared) == 191
    for entry in declared:
        assert site.page_of(entry["id"]).findtext(".//h1").strip() == entry["name"]


def test_relations_lead_to_other_entries(site):
    relations = [r for entry in site.entries.values() for r in entry.get("relations", ())]
    targets = [r["target"] for r in relations if "target" in r and "part" not in r["kind"]]
    assert len(targets) >= 280
    assert set(targets) <= site.entries.keys()


def test_no_link_into_the_site_is_broken(site):
    assert site.broken_links() == []


def test_the_link_check_notices_a_missing_page(site):
    page = site.folder / site.entries["ChoCo"]["page"] / "metadata.jsonld"
    hidden = page.rename(page.with_name("hidden"))
    broken = site.broken_links()
    hidden.rename(page)
    assert broken


def test_every_page_has_json_ld_in_defined_terms(site):
    for path, page in site.pages.items():
        documents = embedded(site, path)
        assert documents or page.xpath("//meta[@name='robots']"), path
        assert [fault for one in documents for fault in schema_org_faults(one)] == [], path


def test_each_entrys_json_ld_is_named_and_links_by_id(site):
    subjects = {key: embedded(site, f"{e['page']}index.html")[0] for key, e in site.entries.items()}
    for key, subject in subjects.items():
        entry = site.entries[key]
        assert (subject["name"], subject["url"]) == (entry["name"], BASE_URL + entry["page"])
        linked = json.dumps(json.loads(site.text(entry["exports"]["schema-org"])))
        targets = (r["target"] for r in entry.get("relations", ()) if "target" in r)
        assert all(f'"@id": "{subjects[target]["@id"]}"' in linked for target in targets), key
        if "Dataset" in subject["@type"]:
            assert 50 <= len(subject["description"]) <= 5000


def test_the_sitemap_lists_each_page_under_its_canonical_address(site):
    canonical = {
        link for p in site.pages.values() for link in p.xpath("//link[@rel='canonical']/@href")
    }
    sitemap = site.text("sitemap.xml")
    assert {BASE_URL + entry["page"] for entry in site.entries.values()} <= canonical
    assert sitemap.count("<loc>") == len(canonical)
    assert all(f"<loc>{address}</loc>" in sitemap for address in canonical)


def test_sparql_finds_all_that_depends_on_an_entry(site):
    uses = {
        key: {
            r.get("target")
            for r in entry.get("relations", ())
            if r["kind"] in ("reuses", "extends", "derived-from")
        }
        for key, entry in site.entries.items()
    }
    direct = {key for key in uses if "sparql-anything-java" in uses[key]}
    indirect = {key for key in uses if uses[key] & direct} - direct
    assert direct
    assert indirect

    def iri(key):
        return URIRef(f"{BASE_URL}{site.entries[key]['page']}#this")

    graph = Graph().parse(site.folder / "ecosystem.nt")
    query = "SELECT ?user WHERE { ?user dct:requires+ ?used }"
    rows = graph.query(
        query, initNs={"dct": DCTERMS}, initBindings={"used": iri("sparql-anything-java")}
    )
    found = {row.user for row in rows}
    assert set(map(iri, direct | indirect)) <= found
    assert len(found) < 50


def test_an_entry_page_is_small(site):
    assets = ("assets/site.css", "assets/site.js", "assets/dom.js")
    shared = sum(len(gzip.compress(site.text(path).encode())) for path in assets)
    for entry in site.entries.values():
        before, _, rest = site.text(f"{entry['page']}index.html").partition('<section id="about"')
        own_text_aside = before + rest.partition("</div></section>")[2]
        assert shared + len(gzip.compress(own_text_aside.encode())) <= 60_000, entry["id"]
