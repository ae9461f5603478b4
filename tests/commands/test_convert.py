"""`convert` writes any file that is read in any format, and says what that costs."""

import json

import pytest
from click.testing import CliRunner

from harvester.cli import app
from harvester.formats.registry import FORMAT_NAMES
from tests.support.command_line import annotation, harvester, write_files
from tests.support.shared import ROOT
from tests.support.sites import EXAMPLE

FILES = (
    *("surge-forecast/README.md", "surge-forecast/codemeta.json", "plot-tides/CITATION.cff"),
    "services/metadata/surge-warnings.skg-if.json",
    "services/metadata/readings-api.dataservice.yml",
    "quality-tools/metadata/datum-lint.everse.json",
    "handbook/metadata/sharing-sea-levels.eosc.json",
)


@pytest.mark.parametrize("file", FILES)
@pytest.mark.parametrize("target", FORMAT_NAMES)
def test_every_pair_gives_a_file_or_the_lines_that_are_missing(file, target):
    path = ROOT / "config/example/tidewatch" / file
    arguments = ["convert", str(path), "--to", target, "-c", str(EXAMPLE)]
    result = CliRunner().invoke(app, arguments, catch_exceptions=False)
    if result.exit_code:
        assert (result.exit_code, result.stdout) == (1, "")
        assert " needs " in result.stderr
    else:
        assert len(result.stdout) > 50


def test_what_the_target_cannot_hold_goes_to_standard_error(tmp_path):
    write_files(tmp_path, {"a.md": annotation("tool", "version: 1.10", "mascot: crab")})
    result = harvester("convert", "a.md", "--to", "codemeta", cwd=tmp_path)
    assert json.loads(result.stdout)["version"] == "1.10"
    assert "CodeMeta cannot hold: text, the term mascot." in result.stderr


def test_a_file_with_several_entries_needs_one_to_be_chosen(tmp_path):
    write_files(tmp_path, {"reeco.yml": "- component-id: a\n- component-id: b\n  name: Bee\n"})
    command = ("convert", "reeco.yml", "--to", "csl")
    assert "--entry from: a, b" in harvester(*command, cwd=tmp_path, exit_code=2).stderr
    assert json.loads(harvester(*command, "--entry", "b", cwd=tmp_path).stdout)[0]["title"] == "Bee"


def test_a_misspelt_format_gets_a_suggestion(tmp_path):
    result = harvester("convert", "a.md", "--to", "codmeta", cwd=tmp_path, exit_code=2)
    assert "Did you mean codemeta?" in result.stderr
