"""A wrong configuration lists all its faults, each with its line and a remedy."""

from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from harvester.config.loading import load_settings
from harvester.errors import UsageError

SOURCES = "sources:\n  - github: acme\n"


@pytest.fixture
def load(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("HARVESTER_BASE_URL", raising=False)

    def loaded(text, encoding="utf-8", **options):
        Path("config").mkdir(exist_ok=True)
        Path("config/ecosystem.yml").write_bytes(text.encode(encoding))
        return load_settings(**options)

    return loaded


def refusal(load, text, **options):
    with pytest.raises(UsageError) as raised:
        load(text, **options)
    return str(raised.value)


def test_all_faults_are_listed_in_order_with_line_and_suggestion(load):
    text = (
        "titel: Ours\n"
        "date-order: DMY\n"
        "sources:\n"
        "  - github: acme\n"
        "    forks: perhaps\n"
        "  - gihtub: other\n"
        "publisher:\n"
        "  url: example.org\n"
    )
    assert refusal(load, text).splitlines() == [
        "The configuration has 6 faults:",
        "config/ecosystem.yml:1: `titel` is not a setting here.",
        "    Fix: Did you mean `title`?",
        "config/ecosystem.yml:2: `date-order` cannot be 'DMY'.",
        "    Fix: Did you mean `dmy`?",
        "config/ecosystem.yml:5: `forks` cannot be 'perhaps'.",
        "    Fix: Write true or false.",
        "config/ecosystem.yml:6: `gihtub` is not a setting here.",
        "    Fix: Did you mean `github`?",
        "config/ecosystem.yml:7: `name` is missing.",
        "    Fix: Add `name:`. The name of the body that publishes the catalogue.",
        "config/ecosystem.yml:8: `url` cannot be 'example.org'.",
        "    Fix: Write a whole address, such as https://example.org/.",
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("", ":1: `sources` is missing."),
        ("- github: acme\n", ":1: This is not a set of settings."),
        ("sources: []\n", "Give at least one."),
        ("sources:\n  - acme\n", "with names from: github, git, list, folder"),
        ("sources:\n  github: acme\n", "Write a list"),
        (SOURCES + "    github: other\n", ":3: `github` is already set on line 2."),
        (SOURCES + "colour: #0b6b7a\n", 'Put it in quotes: "#0b6b7a".'),
        (SOURCES + "---\ntitle: Second\n", ":4: A second document begins."),
        (SOURCES + "title: [unclosed\n", "ecosystem.yml:3: "),
    ],
)
def test_each_kind_of_fault_is_explained(load, text, expected):
    assert expected in refusal(load, text)


def test_values_are_kept_as_typed(load):
    settings = load("title: no\nfiles:\nsources:\n  - github: acme/tool\n    ref: 1.10\n")
    assert (settings.title, settings.sources[0].ref, settings.files) == ("no", "1.10", ())


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_on_windows_reads_the_same(load, encoding):
    text = f"title: Écosystème côtier\n{SOURCES}".replace("\n", "\r\n")
    assert load(text, encoding).title == "Écosystème côtier"


def test_a_certain_repair_is_made_with_a_warning(load):
    warnings = []
    assert load(f"{SOURCES}title: Tides: a study\n", warn=warnings.extend).title == "Tides: a study"
    assert [(w.origin.path, w.origin.line) for w in warnings] == [("config/ecosystem.yml", 3)]


def test_paths_start_beside_the_file(load):
    assert load("sources:\n  - folder: a/*\n").sources[0].folder == Path("config/a/*")


def test_org_alone_ignores_the_default_file_and_joins_a_named_one(load):
    alone = load(f"title: Ours\n{SOURCES}", organisations=["other"])
    assert ([s.github for s in alone.sources], alone.title) == (["other"], "other ecosystem")
    joined = load_settings(Path("config/ecosystem.yml"), ["other"])
    assert ([s.github for s in joined.sources], joined.title) == (["acme", "other"], "Ours")


def test_the_flag_beats_the_file_and_the_file_beats_the_environment(load, monkeypatch):
    monkeypatch.setenv("HARVESTER_BASE_URL", "https://example.org/pages")
    assert load(SOURCES).site_url == "https://example.org/pages/"
    in_file = f"base-url: https://example.org/file/\n{SOURCES}"
    assert load(in_file).site_url == "https://example.org/file/"
    assert (
        load(in_file, base_url="https://example.org/flag").site_url == "https://example.org/flag/"
    )


def test_a_wrong_flag_is_blamed_and_not_the_file(load):
    assert refusal(load, SOURCES, base_url="example.org").startswith("--base-url 'example.org': ")
    assert refusal(load, SOURCES, organisations=["a b"]).startswith("--org 'a b': ")


PIECES = ["sources", "github", "title", "rdf", "files", "logo", "severity", "overrides", "colour"]
PIECES += [": ", "- ", "\n", "\r", "  ", "[", "]", "{", "}", "a", "#", "&a ", "*a", "\x00", "~"]


@given(st.lists(st.sampled_from(PIECES), max_size=25).map("".join))
def test_any_text_is_either_settings_or_a_refusal(tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "any.yml"
    path.write_bytes(text.encode())
    try:
        assert load_settings(path).sources
    except UsageError as error:
        assert "Fix: " in str(error)
