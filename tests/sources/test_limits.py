"""Past a limit, one file or repository is refused by name, and the rest is harvested."""

import pytest

from harvester.model import limits
from tests.support.github.repositories import FILE, FOLDER, TreeEntry

README = {"README.md": b"# A tool\n"}


@pytest.fixture(params=["graphql", "rest", "git", "folder"])
def harvest_of(request, hub, curator, monkeypatch, tmp_path):
    """Harvests acme/big with these files, beside acme/small, by each route and from folders."""
    if request.param == "git":
        monkeypatch.delenv("GITHUB_TOKEN")
    if request.param == "rest":
        hub.budgets["graphql"].limit = 0

    def run(files, /, **settings):
        for name, contents in {"acme/big": files, "acme/small": README}.items():
            hub.find(name) or hub.add(name, contents)
            for path, content in contents.items():
                (place := tmp_path / "all" / name / path).parent.mkdir(parents=True, exist_ok=True)
                place.write_bytes(content)
        source = {"folder": tmp_path / "all/*/*"} if request.param == "folder" else "acme"
        return curator.harvest(source, **settings)

    return run


def test_a_file_past_the_limit_is_refused_and_one_at_it_is_read(harvest_of, curator):
    most = limits.MAX_FILE_BYTES
    result = harvest_of({"at.md": b"a" * most, "past.md": b"p" * (most + 1)})
    assert result.files == {"acme/big": {"at.md": b"a" * most}, "acme/small": README}
    assert result.codes("acme/big") == [("past.md", "file-not-fetched")]
    assert "2,000,001 bytes" in result.snapshots["acme/big"].problems[0].message
    assert b"p" * 1000 not in curator.stored_bytes()


@pytest.mark.parametrize(
    ("limit", "value", "words"),
    [
        ("MAX_FILES_PER_REPOSITORY", 5, "more than 5 files"),
        ("MAX_BYTES_PER_REPOSITORY", 500_000, "more than 500,000 bytes"),
    ],
)
def test_a_repository_past_a_limit_is_refused_until_its_bulk_is_passed_over(
    harvest_of, hub, monkeypatch, limit, value, words
):
    monkeypatch.setattr(limits, limit, value)
    files = README | {f"bulk/{n}.md": b"%d" % n * 100_000 for n in range(6)}
    result = harvest_of(files)
    assert result.files == {"acme/small": README}
    assert result.codes("acme/big") == [("", "repository-too-large")]
    assert f"acme/big has {words}" in result.snapshots["acme/big"].problems[0].message
    assert not any(r.subject == "blobs" and r.body.count(b"object(") > 1 for r in hub.requests)
    assert harvest_of(files, files=["!bulk/"]).files["acme/big"] == README


def test_a_few_trees_that_describe_a_billion_paths_are_refused(hub, curator, route, monkeypatch):
    monkeypatch.setattr(limits, "MAX_PATHS_PER_REPOSITORY", 3000)
    monkeypatch.setattr(limits, "MAX_BYTES_PER_REPOSITORY", 1_000_000)
    hub.entries_per_tree = 1000
    hub.add("acme/small", README)
    endless = hub.add("acme/endless")
    mode, oid = FILE, endless.add_blob("x")
    for _ in range(30):
        mode, oid = FOLDER, endless.add_tree([TreeEntry(name, mode, oid) for name in "ab"])
    endless.push_tree(oid)
    result = curator.harvest("acme")
    assert result.files == {"acme/small": README}
    assert result.codes("acme/endless") == [("", "repository-too-large")]
    assert hub.count() < 150


def test_a_repository_whose_files_each_need_a_request_cannot_spend_the_budget(hub, curator):
    files = {f"{number}.md": str(number).encode("utf-16") for number in range(1200)}
    hub.add("acme/awkward", files)
    assert curator.harvest("acme").files == {"acme/awkward": files}
    assert hub.count(route="rest") == 100
    assert curator.harvest("acme").report.unchanged == 1


def test_a_path_that_climbs_out_of_its_repository_is_refused(hub, curator, route):
    tool = hub.add("acme/tool")
    file = TreeEntry("README.md", FILE, tool.add_blob("text"))
    tool.push_tree(tool.add_tree([file, TreeEntry("..", FOLDER, tool.add_tree([file]))]))
    result = curator.harvest("acme")
    assert result.files == {"acme/tool": {"README.md": b"text"}}
    assert result.codes("acme/tool") == [("../README.md", "file-not-fetched")]
