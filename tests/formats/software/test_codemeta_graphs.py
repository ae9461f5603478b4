"""People, roles, references and graphs in CodeMeta."""

import pytest

from tests.support.software_files import CONTEXT, ORCID, only, read_codemeta, reading_of

ADA = {"@type": "Person", "givenName": "Ada", "familyName": "Marsh"}
BEN = {"type": "Person", "name": "Ben Ford"}
IRI = f"https://orcid.org/{ORCID}"


def credits_of(terms, *codes):
    return [(p.name, *p.roles) for p in only(read_codemeta(terms), *codes).people]


@pytest.mark.parametrize(
    "authors",
    [[ADA, BEN], {"@list": [ADA, BEN]}, ["Ada Marsh", "Ben Ford"], "Ada Marsh, Ben Ford"],
)
def test_authors_keep_their_order(authors):
    assert credits_of({"author": authors}) == [("Ada Marsh", "author"), ("Ben Ford", "author")]


@pytest.mark.parametrize("key", ["@id", "id", "identifier", "sameAs"])
@pytest.mark.parametrize("spelt", [IRI, ORCID, IRI.replace("s:", ":"), IRI.replace("g/", "g/ ")])
def test_orcid(key, spelt):
    assert only(read_codemeta({"author": ADA | {key: spelt}})).people[0].orcid == ORCID


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("Harbour", ["Harbour"]),
        ({"legalName": "Harbour"}, ["Harbour"]),
        ([{"name": "Harbour"}, "Pier"], ["Harbour", "Pier"]),
        ({"@id": "_:harbour"}, ["Harbour"]),
        ("", []),
    ],
)
def test_affiliations(written, expected):
    producer = {"@id": "_:harbour", "name": "Harbour"}
    entry = only(read_codemeta({"author": ADA | {"affiliation": written}, "producer": producer}))
    assert [body.name for body in entry.people[0].affiliations] == expected


@pytest.mark.parametrize(
    "authors",
    [
        [ADA | {"id": IRI}, {"type": "Role", "schema:author": IRI, "roleName": "Design"}],
        [
            {"type": "schema:Role", "author": "_:a", "schema:roleName": "Design "},
            ADA | {"id": "_:a"},
        ],
        [{"@type": "Role", "roleName": "Design", "author": ADA}],
        [ADA | {"roleName": "Design"}],
    ],
)
def test_a_role_belongs_to_its_person(authors):
    assert credits_of({"author": [*authors, BEN]}) == [
        ("Ada Marsh", "author", "Design"),
        ("Ben Ford", "author"),
    ]


def test_a_roles_dates_are_noted():
    role = {"type": "Role", "contributor": "_:a", "roleName": "Maintainer", "startDate": "2020"}
    found = credits_of({"contributor": [ADA | {"id": "_:a"}, role]}, "detail-not-kept")
    assert found == [("Ada Marsh", "contributor", "maintainer")]


@pytest.mark.parametrize("maintainer", [IRI, {"@id": IRI}, ORCID, "Ada Marsh <a@example.org>", ADA])
def test_a_maintainer_who_is_an_author_is_one_person(maintainer):
    found = credits_of({"maintainer": maintainer, "author": ADA | {"@id": IRI}})
    assert found == [("Ada Marsh", "author", "maintainer")]


def test_a_shared_profile_joins_spellings_of_one_name_only():
    login = {"identifier": "https://github.com/amarsh"}
    contributors = [ADA | login | {"givenName": "Ada B."}, BEN | login]
    assert credits_of({"author": ADA | login, "contributor": contributors}) == [
        ("Ada Marsh", "author", "contributor"),
        ("Ben Ford", "contributor"),
    ]


def test_authors_who_share_a_pasted_id_stay_two():
    found = credits_of({"author": [ADA | {"@id": IRI}, BEN | {"@id": IRI}]})
    assert [name for name, _ in found] == ["Ada Marsh", "Ben Ford"]


@pytest.mark.parametrize("stray", [{"@id": "_:gone"}, {"type": "Role", "roleName": "Design"}])
def test_a_reference_to_nobody_is_reported(stray):
    assert credits_of({"author": [ADA, stray]}, "dangling-reference") == [("Ada Marsh", "author")]


def test_creators_and_the_agents_of_version_1():
    assert credits_of({"creator": ADA}) == [("Ada Marsh", "author")]
    agents = [ADA | {"mustBeCited": True, "isMaintainer": False}]
    agents += [BEN | {"role": {"roleCode": "copyrightHolder"}}]
    assert credits_of({"agents": agents}) == [
        ("Ada Marsh", "author"),
        ("Ben Ford", "copyright holder"),
    ]


def graph_of(*nodes):
    return reading_of("codemeta.json", {"@context": CONTEXT, "@graph": list(nodes)})


def software(name, **terms):
    return {"@id": f"#{name}", "@type": "SoftwareSourceCode", "name": name, **terms}


def test_a_flat_graph_is_one_entry():
    terms = {"citation": {"@id": "#cited"}, "softwareRequirements": "#needed", "author": "#ada"}
    nodes = (ADA | {"@id": "#ada"}, software("cited"), software("needed"))
    entry = only(graph_of(*nodes, software("gauge", **terms)))
    assert (entry.name, entry.people[0].name) == ("gauge", "Ada Marsh")
    assert (entry.publications[0].title, entry.relations[0].label) == ("cited", "needed")


def test_a_graph_may_describe_several_programs():
    plot = software("plot", softwareRequirements={"@id": "#io"})
    reading = graph_of(plot, software("io", codeRepository="https://e.org/io"))
    assert [entry.name for entry in reading.records] == ["plot", "io"]


def test_references_in_a_circle_end():
    entry = only(graph_of(software("a", hasPart="#b"), software("b", isPartOf="#a")))
    assert [(r.kind, r.label) for r in entry.relations] == [("has-part", "b")]


@pytest.mark.parametrize(("width", "length"), [(10, 30), (1, 3000)])
def test_references_cannot_expand_without_bound(width, length):
    chain = [{"@id": f"#{n}", "about": [{"@id": f"#{n + 1}"}] * width} for n in range(length)]
    assert (
        only(graph_of(software("gauge", about={"@id": "#0"}), *chain), "over-limit").name == "gauge"
    )
