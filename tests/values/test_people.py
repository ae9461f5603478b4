import pytest

from harvester.model.people import Organisation, Person
from tests.support.annotations import annotation, read, read_terms

ORCID = "0000-0002-1825-0097"
ADA = "Ada Byron"


def person(name, **details):
    return Person(name, ("contributor",), **details)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (ADA, person(ADA)),
        ("Ada Byron <ada@example.org>", person(ADA, email="ada@example.org")),
        ("ada1815 <ada@example.org>", person("ada1815", email="ada@example.org")),
        ("Ada Byron <http://example.org/ada>", person(ADA, url="http://example.org/ada")),
        ("github/ada", person("ada", github="ada")),
        ("<https://github.com/ada>", person("ada", github="ada")),
        ("<https://example.org/ada>", person("example.org/ada", url="https://example.org/ada")),
        (f"Ada Byron <github/ada> <{ORCID}>", person(ADA, github="ada", orcid=ORCID)),
        (
            f"Ada Byron <https://example.org|ada@example.org|https://orcid.org/{ORCID}>",
            person(ADA, url="https://example.org", email="ada@example.org", orcid=ORCID),
        ),
        (f"Ada Byron {ORCID}", person(ADA, orcid=ORCID)),
        (f"Ada Byron <https://orcid.org/ {ORCID}>", person(ADA, orcid=ORCID)),
        (f"Ada Byron <{ORCID.replace('-', ' ')}>", person(ADA, orcid=ORCID)),
        (f"Ada Byron {ORCID.replace('-', ' ')}", person(ADA, orcid=ORCID)),
        ("'[Ada Byron](https://github.com/ada)'", person(ADA, github="ada")),
        ("Ada Byron (Tide Office)", person(ADA, affiliations=(Organisation("Tide Office"),))),
        ("Byron, Ada", person(ADA, given="Ada", family="Byron")),
        (
            "Jan van der Zee",
            person("Jan van der Zee", given="Jan", particle="van der", family="Zee"),
        ),
        ("University of the Sea", person("University of the Sea", is_organisation=True)),
        (
            f"{{given-names: Ada, family-names: Byron, orcid: {ORCID}}}",
            person(ADA, given="Ada", family="Byron", orcid=ORCID),
        ),
    ],
)
def test_each_form_is_structured(text, expected):
    entry, problems = read_terms(f"contributors:\n- {text}")
    assert (entry.people, problems) == ([expected], [])


def test_order_and_roles_are_kept():
    entry, _ = read_terms("maintainers: Cy Low\nauthors: Zed High; Ada Byron and Bo Neap")
    assert [(p.name, *p.roles) for p in entry.people] == [
        ("Cy Low", "maintainer"),
        ("Zed High", "author"),
        (ADA, "author"),
        ("Bo Neap", "author"),
    ]


@pytest.mark.parametrize(
    ("detail", "code"), [("0000-0002-1825-0098", "invalid-orcid"), ("ada", "unclear-person")]
)
def test_a_bad_detail_does_not_lose_the_person(detail, code):
    entry, problems = read_terms(f"contributors:\n- Ada Byron <{detail}>")
    assert (entry.people, problems) == ([person(ADA)], [code])


def test_messages_mask_addresses():
    reading = read(annotation(more="doi: ask ada@example.org"))
    assert "…@example.org" in reading.problems[0].message
