"""What is harvested from GitHub when nothing goes wrong, by each route."""

import pytest

from harvester.errors import SourceUnavailableError, UsageError
from harvester.model.repository import Release
from harvester.sources.folder import read_folder
from tests.support.github import Link, Submodule
from tests.support.shared import CORPUS, needs_shared

README = {"README.md": b"# A tool\n"}
LFS = "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n"


def test_wanted_files_arrive_byte_for_byte_at_any_depth(hub, curator, route):
    wanted = {
        "README.md": b"[starts like JSON](x)\r\n",
        "empty.md": b"",
        "bom.md": "\ufeffcafé".encode(),
        "latin.md": "café".encode("latin-1"),
        "utf16.md": "café".encode("utf-16"),
        "long.md": "é".encode() * 300_000,
        "a/b/c/d/e/f/g/h/i/j/k/l/m/n/codemeta.json": b"{}",
        '-o "odd"/naïve $name\n.md': b"odd",
    }
    hub.add("acme/tool", wanted | {"main.py": "", "node_modules/x/README.md": "no"})
    assert curator.harvest("acme").files == {"acme/tool": wanted}


def test_a_repository_has_its_facts(hub, curator, route):
    facts = {"description": "Maps", "homepage": "https://example.org/", "language": "Rust"}
    facts |= {"licence": "MIT", "stars": 12, "archived": True}
    tool = hub.add(
        "acme/tool", README, topics=["z", "a"], release="v1", default_branch="dev", **facts
    )
    found = curator.harvest("ACME").snapshots["acme/tool"].repository
    assert {name: getattr(found, name) for name in facts} == facts
    assert (found.topics, found.ref, found.commit) == (("a", "z"), "dev", tool.resolve("HEAD").oid)
    assert (found.created, found.changed) == ("2023-11-14T22:13:20Z", "2023-11-14T22:14:20Z")
    assert found.file_url("README.md") == f"{hub.web}/acme/tool/blob/dev/README.md"
    release = Release("v1", "2023-11-14T22:13:20Z", f"{found.url}/releases/tag/v1")
    assert found.release == (None if route == "git" else release)


def test_a_licence_that_github_cannot_name_is_no_licence(hub, curator):
    hub.add("acme/tool", README, licence="NOASSERTION")
    assert curator.harvest("acme").snapshots["acme/tool"].repository.licence == ""


def test_links_submodules_and_lfs_pointers_are_reported_and_not_read(hub, curator, route):
    odd = {"link.md": Link("../secret"), "lib": Submodule(), "vendor/x": Submodule(), "big.md": LFS}
    hub.add("acme/tool", README | odd)
    result = curator.harvest("acme")
    assert result.files == {"acme/tool": README}
    assert result.codes("acme/tool") == [
        ("big.md", "lfs-pointer"),
        ("lib", "link-not-followed"),
        ("link.md", "link-not-followed"),
    ]


def test_repositories_without_commits_or_files_are_no_fault(hub, curator, route):
    hub.add("acme/new")
    hub.add("acme/bare", {})
    curator.harvest("acme")
    hub.requests.clear()
    result = curator.harvest("acme")
    assert (result.left_out, result.files) == ({"acme/new": "It is empty."}, {"acme/bare": {}})
    assert not result.report.stale
    assert hub.count() == hub.count("listing")


@pytest.mark.parametrize("visibility", ["private", "internal"])
def test_only_public_repositories_are_seen_even_if_a_listing_has_others(
    hub, curator, route, visibility
):
    hub.add("acme/tool", README)
    hub.add("acme/secret", README, visibility=visibility)
    hub.ignores_privacy = True
    result = curator.harvest("acme", "acme/secret")
    assert list(result.snapshots) == ["acme/tool"]
    assert [problem.code for problem in result.report.problems] == ["repository-not-found"]
    assert b"secret" not in curator.stored_bytes()


def test_an_owners_listing_asks_only_for_its_own_public_repositories(hub, curator):
    hub.add("acme/secret", README, visibility="private")
    hub.collaborations.append(hub.add("other/tool", README))
    seen = []
    hub.inject(lambda request, answer: seen.append(answer()) or seen[-1])
    assert curator.harvest("acme").snapshots == {}
    assert b'"totalCount": 0' in seen[0].body


@pytest.mark.parametrize(
    ("filters", "expected"),
    [
        ({}, "maps old plain"),
        ({"forks": True, "templates": True}, "fork maps old plain template"),
        ({"archived": False}, "maps plain"),
        ({"topics": ["GIS", "other"]}, "maps"),
        ({"exclude-topics": "gis"}, "old plain"),
        ({"include": ["P*", "acme/m*"]}, "maps plain"),
        ({"include": "*a*", "exclude": "ma?s"}, "plain"),
    ],
)
def test_filters_leave_repositories_out_and_say_why(hub, curator, filters, expected):
    kinds = {"plain": {}, "fork": {"fork": True}, "template": {"template": True}}
    kinds |= {"old": {"archived": True}, "maps": {"topics": ["gis"]}}
    for name, facts in kinds.items():
        hub.add(f"acme/{name}", {"README.md": f"text of {name}"}, **facts)
    result = curator.harvest({"github": "acme", **filters})
    assert [name[5:] for name in result.files] == expected.split()
    assert len(result.left_out) == result.report.left_out == 5 - len(result.files)
    assert not any(r.concerns(name[5:]) for r in hub.requests for name in result.left_out)


def test_changed_settings_take_effect_on_the_same_store(hub, curator, route):
    hub.add("acme/tool", README | {"tools/a.json": "{}"})
    hub.add("acme/fork", README, fork=True)
    narrow = curator.harvest("acme").files
    wider = curator.harvest({"github": "acme", "forks": True}, files=["tools/*.json"]).files
    assert wider == {"acme/fork": README, "acme/tool": README | {"tools/a.json": b"{}"}}
    assert curator.offline("acme").files == narrow == {"acme/tool": README}
    assert curator.harvest("acme").files == narrow


def test_pushes_and_changed_facts_are_picked_up(hub, curator, route):
    tool = hub.add("acme/tool", README | {"old.md": "old"})
    other = hub.add("acme/other", README)
    curator.harvest("acme")
    tool.push({"old.md": None, "new.md": "new"})
    other.description = "Described at last"
    result = curator.harvest("acme")
    assert result.files["acme/tool"] == README | {"new.md": b"new"}
    assert result.snapshots["acme/other"].repository.description == "Described at last"
    assert (result.report.fetched, result.report.unchanged) == (1, 1)


def test_a_switch_of_default_branch_is_seen_without_a_push(hub, curator, route):
    tool = hub.add("acme/tool", README)
    tool.push({"README.md": "next"}, branch="next")
    assert curator.harvest("acme").files == {"acme/tool": README}
    tool.default_branch = "next"
    assert curator.harvest("acme").files == {"acme/tool": {"README.md": b"next"}}


def test_one_repository_is_read_at_a_branch_a_tag_or_a_commit(hub, curator, route):
    tool = hub.add("acme/tool", {"README.md": "commit"}, fork=True)
    commit = tool.resolve("HEAD").oid
    tool.push({"README.md": "v1"})
    tool.tag("v1")
    tool.push({"README.md": "v2"})
    tool.tag("v2", annotated=True)
    tool.push({"README.md": "feature/x"}, branch="feature/x")
    tool.push({"README.md": "main"})
    for ref in ("v1", "v2", "feature/x", commit):
        result = curator.harvest({"github": "acme/tool", "ref": ref})
        assert result.files["acme/tool"]["README.md"].decode() == (
            "commit" if ref == commit else ref
        )
        assert result.snapshots["acme/tool"].repository.ref == ref


def test_a_ref_that_does_not_exist_is_an_error_for_that_repository_alone(hub, curator, route):
    hub.add("acme/tool", README)
    hub.add("acme/other", README)
    result = curator.harvest({"github": "acme/tool", "ref": "mian"}, "acme/other")
    assert result.codes("acme/tool") == [("", "unknown-ref")]
    assert list(result.files) == ["acme/other"]


def test_a_named_ref_beats_the_owners_listing_and_the_first_of_two_refs_wins(hub, curator, route):
    tool = hub.add("acme/tool", README)
    for branch in ("one", "two"):
        tool.push({"README.md": branch}, branch=branch)
    one, two = ({"github": "Acme/Tool", "ref": ref} for ref in ("one", "two"))
    result = curator.harvest("acme", one, one)
    assert (result.files, result.codes("acme/tool")) == ({"acme/tool": {"README.md": b"one"}}, [])
    result = curator.harvest("acme", two, one)
    assert result.files == {"acme/tool": {"README.md": b"two"}}
    assert result.codes("acme/tool") == [("", "repository-repeated")]


def test_an_owner_named_twice_gives_what_either_source_admits(hub, curator):
    for name in ("a", "b", "c"):
        hub.add(f"acme/{name}", README)
    result = curator.harvest({"github": "acme", "include": "a"}, {"github": "acme", "include": "b"})
    assert list(result.files) == ["acme/a", "acme/b"]
    assert hub.count("listing") == 1


def test_a_misspelt_owner_fails_at_once(hub, curator, route):
    hub.add("acme/tool", README)
    with pytest.raises(UsageError, match=r"no organisation or user called `acne`.*spelling"):
        curator.harvest("acne")
    assert hub.count() <= 2
    assert curator.waits == []


def test_a_misspelt_repository_that_is_the_only_source_fails(hub, curator):
    hub.add("acme/tool", README)
    with pytest.raises(UsageError, match="acme/toll is not a public repository"):
        curator.harvest("acme/toll")


def test_offline_uses_no_network_and_needs_a_full_copy(hub, curator):
    hub.add("acme/tool", README)
    with pytest.raises(SourceUnavailableError, match="no full copy of acme"):
        curator.offline("acme")
    online = curator.harvest("acme")
    hub.requests.clear()
    assert curator.offline("acme").snapshots == online.snapshots
    assert hub.requests == []


@needs_shared
def test_polifonia_is_the_same_from_github_as_from_folders_in_a_few_requests(hub, curator):
    hub.serve_folder(CORPUS / "polifonia")
    result = curator.harvest("polifonia-project", "smashub")
    assert len(result.snapshots) == 48
    assert sum(map(len, result.files.values())) == 273
    for name, snapshot in result.snapshots.items():
        assert snapshot.files == read_folder(CORPUS / "polifonia" / name, name).files
    assert result.report.usage.requests == hub.count() <= 10
