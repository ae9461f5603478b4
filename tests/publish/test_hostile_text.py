"""Anyone can write the input, and it stays text wherever it is written."""

import csv
import io
import json

import bibtexparser
import feedparser
import pytest
import rispy
from lxml import etree
from rdflib import Graph, Literal

from tests.support.sites import build_files

MARKUP = "</script></title>]]>--><img src=x onerror=alert(1)><script>alert(1)</script>\"'"
TEXT = f"=1+1 {MARKUP} {{{{ 6 * 7 }}}} {{% raw %}} }}, \\input{{x}} %"
LINK = "javascript:alert(1)"
TEXT_TERMS = (
    *("type", "name", "description", "version", "licence", "copyright", "credits", "keywords"),
    *("contributors", "work-package", "project", "bibliography", "reuses", "invented-term"),
    *("release-date", "doi", "how-to-use", "quality-dimension", "audience", "funder"),
)
LINK_TERMS = ("resource", "demo", "release-link", "logo", "image", "changelog", "website")
BODY = f"""
{MARKUP} {{{{ 6 * 7 }}}}

[one]({LINK}) <a href="{LINK}">two</a> <a href="data:text/html,x">three</a> ![four]({LINK})
<iframe src="https://example.org/"></iframe><style>*{{color:red}}</style><form action="/x"></form>
<p style="position:fixed" onclick="alert(1)" id="main">five</p><svg onload="alert(1)"></svg>
![six](../../../secret.png) ![seven](leak.png)
"""


def annotation(terms, body=""):
    lines = (f"{term}: {json.dumps(value)}" for term, value in terms.items())
    return "\n".join(["---", *lines, "---", body])


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("hostile")
    (folder / "secret.png").write_text("the secret")
    (folder / "repositories/org/every").mkdir(parents=True)
    (folder / "repositories/org/every/leak.png").symlink_to(folder / "secret.png")
    every = dict.fromkeys(TEXT_TERMS, TEXT) | dict.fromkeys(LINK_TERMS, LINK)
    named = {"type": "WebApplication", "name": TEXT, "description": f"[a]({LINK}) {TEXT}"}
    named |= {"release-date": "2025-01-01", "reuses": "../../every", "contributors": [TEXT]}
    software = {"@context": "https://w3id.org/codemeta/3.0", "@type": "SoftwareSourceCode"}
    software |= dict.fromkeys(("name", "keywords", "programmingLanguage", "funder"), TEXT)
    software |= dict.fromkeys(("url", "codeRepository", "license", "downloadUrl"), LINK)
    software["author"] = {"familyName": f"{TEXT}\nER  - \nTY  - JOUR", "url": LINK, "@id": LINK}
    files = {
        "org/every/README.md": annotation({"component-id": "../../every", **every}, BODY),
        "org/named/README.md": annotation({"component-id": TEXT, **named}),
        "org/software/codemeta.json": json.dumps(software),
        "org/broken/<img src=x onerror=alert(1)>.md": f"---\ncomponent-id: [{TEXT}\n---\n",
    }
    return build_files(folder, files)


def test_every_entry_is_kept_and_shows_its_name_as_typed(site):
    components = [key for key, entry in site.entries.items() if entry["kind"] == "component"]
    assert len(components) >= 3
    assert site.page_of(TEXT).findtext(".//h1").strip() == TEXT
    assert site.page_of("../../every").findtext(".//h1").strip() == TEXT
    assert "{{ 6 * 7 }}" in site.page_of("../../every").get_element_by_id("about").text_content()


def test_no_page_has_anything_that_runs(site):
    for path, page in site.pages.items():
        assert page.xpath("//@*[starts-with(name(), 'on')] | //@style") == [], path
        assert page.xpath("//iframe | //style | //object | //*[@id='about']//form") == [], path
        assert page.xpath("//script[not(@src) and not(@type='application/ld+json')]") == [], path
        links = page.xpath("//@href | //@src")
        assert [link for link in links if link.lower().startswith(("javascript", "data"))] in (
            [],
            ["data/"],
        )
        assert len(page.xpath("//*[@id='main']")) == 1, path
        assert page.xpath("//meta[@http-equiv='Content-Security-Policy']"), path


def test_embedded_json_ld_keeps_the_text(site):
    block = site.page_of(TEXT).xpath("//script[@type='application/ld+json']/text()")[0]
    assert json.loads(block)["name"] == TEXT


def test_xml_and_rdf_keep_the_text(site):
    for path in (*site.folder.rglob("*.svg"), *site.folder.glob("*.xml")):
        assert etree.parse(path).xpath("//*[local-name()='script' or local-name()='img']") == []
    assert TEXT in etree.parse(site.folder / "feed.xml").xpath("//*[local-name()='title']/text()")
    assert not feedparser.parse(site.folder / "feed.xml").bozo
    assert Literal(TEXT) in set(Graph().parse(site.folder / "ecosystem.nt").objects())
    assert len(Graph().parse(site.folder / "dcat.ttl"))


def test_a_citation_stays_one_record(site):
    for text in site.exports("bibtex").values():
        library = bibtexparser.parse_string(text)
        assert (len(library.entries), library.failed_blocks) == (1, [])
        assert "\\input" not in text
    assert {len(rispy.loads(text)) for text in site.exports("ris").values()} == {1}


def test_no_cell_is_a_formula(site):
    cells = [cell for row in csv.reader(io.StringIO(site.text("catalogue.csv"))) for cell in row]
    assert f"'{TEXT}" in cells
    assert [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))] == []


def test_nothing_outside_a_repository_is_read_and_nothing_outside_the_site_written(site):
    files = [path for path in site.folder.rglob("*") if path.is_file()]
    assert [path for path in files if b"the secret" in path.read_bytes()] == []
    beside = {path.name for path in site.folder.parent.iterdir()}
    assert beside == {"_site", ".harvester", "ecosystem.yml", "repositories", "secret.png"}
    assert site.broken_links() == []
