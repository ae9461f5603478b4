"""References resolve when they are certain, and are reported when they are not."""

import pytest

from tests.support.annotations import annotation, codes, container
from tests.support.catalogues import catalogue_of

GAUGES = annotation("tide-gauges", "doi: 10.1000/gauges", name="Readings at the Quay")


def referring(reference, others=None, term="reuses"):
    others = others or {"org/gauges": {"README.md": GAUGES}}
    user = {"org/app": {"README.md": annotation("app", f"{term}:\n- {reference}")}}
    catalogue = catalogue_of(others | user)
    return catalogue, catalogue.entries["app"].relations


@pytest.mark.parametrize(
    "reference",
    [
        "tide-gauges",
        "Tide_Gauges",
        "org/gauges/tide-gauges",
        "org/gauges",
        "readings at the quay",
        "10.1000/GAUGES",
        "https://doi.org/10.1000/gauges",
        "https://github.com/org/gauges",
        "git@github.com:Org/gauges.git",
        "https://github.com/org/gauges/blob/main/README.md",
        "The gauges https://github.com/org/gauges/",
    ],
)
def test_resolved_when_certain(reference):
    catalogue, (relation,) = referring(reference)
    assert (relation.target, catalogue.problems) == ("tide-gauges", [])
    assert [link.source.id for link in catalogue.backlinks["tide-gauges"]] == ["app"]


def test_an_id_that_is_an_address():
    others = {"org/onto": {"a.md": annotation("https://w3id.org/sea/onto/")}}
    _, (relation,) = referring("http://w3id.org/sea/onto", others)
    assert relation.target == "https://w3id.org/sea/onto/"


@pytest.mark.parametrize("reference", ["tide-guages", "Tide-Gauges_2020_edition"])
def test_a_near_miss_stays_unresolved_with_a_suggestion(reference):
    catalogue, (relation,) = referring(reference)
    (problem,) = catalogue.problems
    assert (relation.target, relation.label) == ("", reference)
    assert (problem.code, problem.origin.line) == ("unresolved-reference", 7)
    assert "Did you mean `tide-gauges`?" in problem.message


def test_a_suggestion_is_found_among_many_entries():
    files = {f"{n}.md": annotation(f"station-{n}") for n in range(300)} | {"g.md": GAUGES}
    catalogue, _ = referring("tdie-gauges", {"org/many": files})
    assert "Did you mean `tide-gauges`?" in catalogue.problems[0].message


def test_an_outside_thing_is_no_problem_and_is_not_taken_for_its_namesake():
    catalogue, (relation,) = referring("Readings at the Quay https://elsewhere.org/")
    assert (relation.target, relation.url, catalogue.problems) == ("", "https://elsewhere.org/", [])


@pytest.mark.parametrize("reference", ["Twin", "https://github.com/org/twins"])
def test_what_fits_two_entries_leads_to_neither(reference):
    twins = {"a.md": annotation("a", name="Twin"), "b.md": annotation("b", name="Twin")}
    catalogue, (relation,) = referring(reference, {"org/twins": twins})
    assert (relation.target, codes(catalogue)) == ("", ["ambiguous-reference"])
    assert f"`{reference}` fits several entries (`a`, `b`)" in catalogue.problems[0].message


def test_a_reference_to_itself_is_left_out_with_a_note():
    catalogue, relations = referring("app")
    assert (relations, codes(catalogue)) == ([], ["self-reference"])


@pytest.mark.parametrize(
    ("in_part", "in_whole"),
    [("pilot: Harbour", ""), ("", "has-part: tides"), ("part-of: HARBOUR", "has-part: [tides]")],
)
def test_membership_is_the_same_from_either_end(in_part, in_whole):
    files = {"a.md": annotation("tides", in_part), "b.md": container("HARBOUR", in_whole)}
    entries = catalogue_of({"org/repo": files}).entries
    assert [(r.kind, r.target) for r in entries["tides"].relations] == [("part-of", "HARBOUR")]
    assert [(r.kind, r.target) for r in entries["HARBOUR"].relations] == [("has-part", "tides")]


def test_a_container_that_is_only_named_is_implied_once():
    files = {
        "a.md": annotation("a", "project: sea-watch"),
        "b.md": annotation("b", "project: Sea Watch"),
    }
    catalogue = catalogue_of({"org/repo": files})
    project = catalogue.entries["sea-watch"]
    assert (project.implied, project.type, project.name) == (True, "Project", "Sea Watch")
    assert [part.id for part in catalogue.targets(project, "has-part")] == ["a", "b"]
    assert codes(catalogue) == ["implied-container"]


@pytest.mark.parametrize(
    ("written", "code"), [("harbuor", "unresolved-reference"), ("harbour2", "implied-container")]
)
def test_a_misspelt_container_is_not_implied_but_a_sibling_is(written, code):
    catalogue, _ = referring(written, {"org/p": {"p.md": container("harbour")}}, "project")
    assert codes(catalogue) == [code]


def test_a_long_circle_of_membership_is_noted_once():
    files = {f"{n}.md": container(f"c{n}", f"part-of: c{(n + 1) % 1500}") for n in range(1500)}
    assert codes(catalogue_of({"org/repo": files})) == ["membership-cycle"]
