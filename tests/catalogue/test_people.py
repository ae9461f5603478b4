"""One person is one person, and e-mail addresses stay private."""

import pytest

from tests.support.annotations import annotation, codes
from tests.support.catalogues import catalogue_of, repository_of

ORCID, OTHER_ORCID = "0000-0002-1825-0097", "0000-0002-1694-233X"


def mentioning(*people, **settings):
    """Each mention is in a repository of its own."""
    repositories = {
        f"org/r{n}": {"README.md": annotation(f"e{n}", f"contributors:\n- {person}")}
        for n, person in enumerate(people)
    }
    return catalogue_of(repositories, **settings)


def names(catalogue):
    return [contributor.person.name for contributor in catalogue.people]


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (f"Zoë Byron <{ORCID}>", f"Z. Byron <{ORCID}>"),
        ("Zoë Byron <github/zb>", "https://github.com/ZB"),
        ("Zoë Byron <zb@example.org>", "Z. Byron <ZB@example.org>"),
        ("Zoë Byron", "BYRON, Zoe"),
    ],
)
def test_two_mentions_of_one_person(first, second):
    catalogue = mentioning(first, second)
    assert (names(catalogue), catalogue.problems) == (["Zoë Byron"], [])
    assert [entry.id for entry in catalogue.people[0].entries] == ["e0", "e1"]
    assert {e.people[0].page for e in catalogue.entries.values()} == {"people/zoe-byron/"}


def test_identifiers_chain_and_reach_every_mention():
    catalogue = mentioning("github/zb", "Zoe Byron <github/zb>", f"Zoe Byron <{ORCID}>")
    assert {(e.people[0].github, e.people[0].orcid) for e in catalogue.entries.values()} == {
        ("zb", ORCID)
    }


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (f"Zoe Byron <{ORCID}>", f"Zoe Byron <{OTHER_ORCID}>"),
        ("Zoe", "Zoe"),
        ("Z. Byron", "Zoe Byron"),
        ("Zoe Byron <desk@example.org>", "Bo Neap <desk@example.org>"),
    ],
)
def test_people_who_may_be_two_stay_two(first, second):
    assert len({one.person.page for one in mentioning(first, second).people}) == 2


def test_a_pasted_profile_link_stays_with_its_owner():
    catalogue = mentioning("Bo Neap <github/zbyron>", "Zoe Byron <github/zbyron>")
    assert [(c.person.name, c.person.github) for c in catalogue.people] == [
        ("Bo Neap", ""),
        ("Zoe Byron", "zbyron"),
    ]
    (problem,) = catalogue.problems
    assert (problem.code, problem.origin.repository, problem.origin.line) == (
        "shared-profile",
        "org/r0",
        7,
    )


def test_organisations_are_gathered_from_every_role():
    catalogue = mentioning("Tide Institute", "Bo Neap (The tide institute)")
    assert names(catalogue) == ["Bo Neap"]
    assert [len(one.entries) for one in catalogue.organisations] == [2]


def test_the_curator_merges_and_completes_people():
    known = {"name": "Zoe Byron", "same-as": ["Zoe King", "@zk", "z@example.org"], "orcid": ORCID}
    catalogue = mentioning("Zoe King", "github/zk", "Z <z@example.org>", "Bo Neap", people=[known])
    assert (names(catalogue), catalogue.problems) == (["Bo Neap", "Zoe Byron"], [])
    zoe = catalogue.people[1]
    assert (zoe.person.orcid, zoe.person.page, len(zoe.entries)) == (ORCID, "people/zoe-byron/", 3)


def test_the_curator_can_join_two_orcids_and_a_single_name():
    known = {"name": "Zoe", "same-as": [ORCID, f"https://orcid.org/{OTHER_ORCID}"]}
    catalogue = mentioning(
        f"Zoe Byron <{ORCID}>", f"Z. King <{OTHER_ORCID}>", "Zoe", people=[known]
    )
    assert names(catalogue) == ["Zoe"]


def test_the_curators_person_does_not_swallow_a_namesake():
    known = {"name": "Zoe Byron", "orcid": ORCID}
    catalogue = mentioning("Zoe Byron", f"Zoe Byron <{OTHER_ORCID}>", people=[known])
    assert {one.person.orcid for one in catalogue.people} == {ORCID, OTHER_ORCID}


def test_the_curator_merges_organisations():
    known = {"name": "Tide Institute", "same-as": "TI"}
    catalogue = mentioning("Bo Neap (TI)", "Cy Low (Tide Institute)", people=[known])
    assert [(o.person.name, len(o.entries)) for o in catalogue.organisations] == [
        (known["name"], 2)
    ]
    assert codes(catalogue) == []


EVERYWHERE = {
    repository_of("org/repo", description="Ask host@private.example"): {
        "README.md": annotation(
            more="contributors:\n- Zoe Byron <zoe@private.example>\n- bo@private.example\n"
            "credits: Thanks to cy@private.example\ncontact: {desk: desk@private.example}\n"
            "reuses: ask@private.example\ndemo: mailto:demo@private.example",
            body="[Write](mailto:a@private.example), <b@private.example> or _c@private.example_.\n"
            "Clone git@github.com:org/repo.git, see logo@2x.png.",
        )
    },
    "org/bare": {"README.md": "# Bare\n\nFor all questions write to bare@private.example today."},
}


def test_no_email_address_is_left_anywhere():
    overrides = {"tides": {"copyright": "curator@private.example and friends"}}
    catalogue = catalogue_of(EVERYWHERE, overrides=overrides)
    assert "@private.example" not in repr(catalogue).replace("…@private.example", "")
    assert names(catalogue) == ["bo", "Zoe Byron"]
    text = catalogue.entries["tides"].text.markdown
    assert text.startswith("Write, (e-mail address withheld)")
    assert text.endswith("Clone git@github.com:org/repo.git, see logo@2x.png.")


def test_the_curator_can_ask_for_email_addresses():
    entry = catalogue_of(EVERYWHERE, publish_emails=True).entries["tides"]
    assert entry.people[0].email == "zoe@private.example"
    assert entry.credits == ["Thanks to cy@private.example"]
