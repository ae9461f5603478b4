"""Files about one thing make one entry, and files about two things never do."""

import json

import pytest

from tests.support.annotations import annotation
from tests.support.catalogues import catalogue_from_folder, catalogue_of
from tests.support.shared import ROOT


def everse(name):
    context = "https://w3id.org/everse/rs#"
    return json.dumps({"@context": context, "@type": "SoftwareApplication", "name": name})


def names_from(files):
    return sorted(entry.name for entry in catalogue_of({"org/repo": files}).entries.values())


@pytest.mark.parametrize(
    ("annotated", "other"),
    [
        ("README.md", "lint.everse.json"),
        ("replay.md", "everse.json"),
        ("metadata/replay.md", "metadata/replay.everse.json"),
    ],
)
def test_a_file_joins_the_one_component_beside_it(annotated, other):
    files = {annotated: annotation("replay", type="Software"), other: everse("Another title")}
    assert names_from(files) == ["replay"]


def test_freely_named_files_in_one_folder_stay_apart():
    files = {
        "metadata/replay.md": annotation("replay", type="Software"),
        "metadata/lint.json": everse("Lint"),
    }
    assert names_from(files) == ["Lint", "replay"]


def test_freely_named_files_join_by_the_name_of_what_they_describe():
    files = {
        "metadata/a.md": annotation("replay", type="Software"),
        "metadata/b.json": everse("Replay"),
    }
    assert names_from(files) == ["replay"]


def test_the_example_keeps_each_of_its_services_and_tools():
    names = {
        entry.name for entry in catalogue_from_folder(ROOT / "config/example").entries.values()
    }
    assert len(names) == 18
    assert {"Datum Lint", "Storm Replay", "Readings API", "Surge Warnings"} <= names
