"""Input past a limit is refused by name, and awkward input within the limits stays cheap.

Each case runs in a process of its own, which the system ends if it takes too much memory or CPU.
"""

import json
import subprocess
import sys

import pytest

from harvester.model import limits
from tests.support.annotations import annotation
from tests.support.shared import ROOT

pytest.importorskip("resource")

CAPPED = """
import json, resource, sys
resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
from tests.support.catalogues import catalogue_of
catalogue = catalogue_of(json.load(sys.stdin))
errors = [(p.code, p.origin.path, p.message) for p in catalogue.problems if p.severity == "error"]
json.dump([list(catalogue.entries), errors], sys.stdout)
"""


def capped(files):
    repositories = {"org/big": files, "org/good": {"README.md": annotation("good")}}
    command = [sys.executable, "-c", CAPPED]
    run = subprocess.run(
        command, input=json.dumps(repositories), capture_output=True, text=True, cwd=ROOT
    )
    assert run.returncode == 0, run.stderr
    return json.loads(run.stdout)


def laughs():
    lines = (f"l{n}: &l{n} [{', '.join([f'*l{n - 1}'] * 9)}]" for n in range(1, 12))
    return annotation(more="\n".join(["l0: &l0 [ha]", *lines]))


def nested_by_aliases():
    lines = (f"l{n}: &l{n} [*l{n - 1}]" for n in range(1, 300))
    return annotation(more="\n".join(["l0: &l0 [x]", *lines]))


PAST_A_LIMIT = {
    "size": ("a.md", lambda: annotation(body="x" * limits.MAX_FILE_BYTES), "file size"),
    "yaml nesting": ("a.md", lambda: annotation(more="a: " + "[" * 500_000), "nesting"),
    "block nesting": ("a.md", lambda: annotation(more="a:\n" + "- " * 500_000), "nesting"),
    "json nesting": ("codemeta.json", lambda: '{"a":' * 300_000, "nesting"),
    "nesting by aliases": ("a.md", nested_by_aliases, "nesting"),
    "aliases": ("a.md", laughs, "aliases expanded"),
    "a long text repeated": (
        "a.md",
        lambda: annotation(more=f"a: &a {'x' * 500_000}\nb: [{'*a,' * 50_000}]"),
        "characters",
    ),
    "values": ("codemeta.json", lambda: f"[{'1,' * 900_000}1]", "values"),
}


@pytest.mark.parametrize("case", PAST_A_LIMIT)
def test_only_the_file_is_refused(case):
    path, make, cause = PAST_A_LIMIT[case]
    ids, ((code, where, message),) = capped({path: make(), "other.md": annotation("other")})
    assert (ids, code, where) == (["good", "other"], "over-limit", path)
    assert cause in message


def many_entries(count):
    return {"reeco.yml": "".join(f"- {{component-id: e{n}, reuses: x{n}}}\n" for n in range(count))}


def test_a_repository_with_too_many_entries_is_refused():
    ids, ((code, _, message),) = capped(many_entries(limits.MAX_ENTRIES_PER_REPOSITORY + 1))
    assert (ids, code, "org/big" in message) == (["good"], "too-many-entries", True)


def test_a_repository_at_the_limit_is_read():
    ids, errors = capped(many_entries(limits.MAX_ENTRIES_PER_REPOSITORY))
    assert (len(ids), errors) == (limits.MAX_ENTRIES_PER_REPOSITORY + 1, [])


def lines(pattern, count=30_000):
    return "".join(pattern.format(n) for n in range(count))


WITHIN_THE_LIMITS = {
    "unknown terms": lambda: lines("term{}: x\n"),
    "a repeated term": lambda: lines("credits: c{}\n"),
    "names that share a login": lambda: "authors:\n" + lines("- Ann{0} Bo{0} <@same>\n", 10_000),
    "unresolved references": lambda: "reuses:\n" + lines("- thing-{}\n"),
    "implied containers": lambda: "pilot:\n" + lines("- pilot-{}\n", 10_000),
    "brackets": lambda: "".join(
        f"{term}: '{'[(<' * 100_000}'\n" for term in ("authors", "licence", "links", "publication")
    ),
    "half an address": lambda: f"credits: {'a.' * 400_000}@{'a' * 400_000}",
}


@pytest.mark.parametrize("case", WITHIN_THE_LIMITS)
def test_awkward_input_is_read(case):
    ids, _ = capped({"a.md": annotation(more=WITHIN_THE_LIMITS[case]())})
    assert {"good", "tides"} <= set(ids)


def test_a_repair_that_never_helps_is_given_up():
    ids, errors = capped({"reeco.yml": "time\ndescription: six hours' warning:\n- quay\n"})
    assert (ids, [code for code, *_ in errors]) == (["good"], ["invalid-yaml"])
