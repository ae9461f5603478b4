"""`check` as an author meets it."""

import json

from tests.support.command_line import annotation, harvester, write_files
from tests.support.sites import build_files

MESSY = annotation("tool", "release-date: 09/05/2023")
BROKEN = "---\ncomponent-id: tool\nname: [never closed\n{]\n---\n"


def problems(folder, *arguments, exit_code=0):
    result = harvester("check", "--format", "json", *arguments, cwd=folder, exit_code=exit_code)
    return json.loads(result.stdout)["problems"]


def test_a_good_file_has_no_problems(tmp_path):
    write_files(tmp_path, {"README.md": annotation("tool")})
    assert harvester("check", cwd=tmp_path).stdout == "Checked 1 entry: no problems.\n"


def test_a_problem_has_its_place_value_and_remedy(tmp_path):
    write_files(tmp_path, {"docs/tool.md": MESSY})
    problem, remedy, _ = harvester("check", "docs/tool.md", cwd=tmp_path).stdout.splitlines()
    assert problem.startswith("docs/tool.md:10: warning: `09/05/2023`")
    assert problem.endswith("[ambiguous-date]")
    assert "date-order" in remedy
    assert problems(tmp_path, "--date-order", "dmy") == []


def test_an_error_fails_and_the_other_files_are_still_checked(tmp_path):
    write_files(tmp_path, {"a.md": BROKEN, "b.md": MESSY})
    found = problems(tmp_path, exit_code=1)
    assert [(p["path"], p["severity"]) for p in found] == [("a.md", "error"), ("b.md", "warning")]


def test_actions_annotations_cannot_be_broken_out_of(tmp_path):
    write_files(tmp_path, {"a,b.md": annotation("tool", 'release-date: "x\\n::error::%0A"')})
    line, _ = harvester("check", "--format", "github", cwd=tmp_path).stdout.splitlines()
    assert line.startswith("::warning file=a%2Cb.md,line=10")
    assert "%250A" in line


def test_missing_mandatory_terms_are_named(tmp_path):
    write_files(tmp_path, {"README.md": "---\ncomponent-id: tool\n---\n"})
    said = " ".join(problem["message"] for problem in problems(tmp_path))
    assert all(f"`{term}`" in said for term in ("type", "name", "description"))


def test_a_configuration_sets_severities(tmp_path):
    settings = "sources: [{github: acme}]\nseverity: {ambiguous-date: error}\n"
    write_files(tmp_path, {"tool/README.md": MESSY, "ecosystem.yml": settings})
    (problem,) = problems(tmp_path, "tool", "-c", "ecosystem.yml", exit_code=1)
    assert (problem["path"], problem["severity"]) == ("tool/README.md", "error")


def test_references_are_checked_against_a_published_catalogue(tmp_path):
    build_files(tmp_path, {"org/gauge/README.md": annotation("gauge-reader")})
    write_files(tmp_path, {"mine/README.md": annotation("tool", "reuses: [gauge-raeder]")})
    assert problems(tmp_path, "mine") == []
    (problem,) = problems(tmp_path, "mine", "--catalogue", "_site/catalogue.json")
    assert "Did you mean `gauge-reader`?" in problem["message"]


def test_a_path_that_is_not_there_is_wrong_usage(tmp_path):
    assert "nothing.md" in harvester("check", "nothing.md", cwd=tmp_path, exit_code=2).stderr
