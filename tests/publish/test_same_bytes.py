"""The same input gives the same site, whatever the machine is like."""

import os

import pytest

from tests.support.command_line import contents
from tests.support.shared import CORPUS, needs_shared
from tests.support.sites import EXAMPLE, build

ONE = {"PYTHONHASHSEED": "1", "TZ": "Pacific/Kiritimati", "LC_ALL": "C", "PYTHONUTF8": "0"}
OTHER = {"PYTHONHASHSEED": "2", "TZ": "America/Adak", "LC_ALL": "C.UTF-8"}


@pytest.fixture
def on_one_core():
    def run(work):
        if not hasattr(os, "sched_setaffinity"):
            return work()
        cores = os.sched_getaffinity(0)
        os.sched_setaffinity(0, {min(cores)})
        try:
            return work()
        finally:
            os.sched_setaffinity(0, cores)

    return run


def differing(first, second):
    first, second = contents(first.folder), contents(second.folder)
    return sorted(path for path in first | second if first.get(path) != second.get(path))


def test_the_example(tmp_path_factory, on_one_core):
    first = on_one_core(lambda: build(tmp_path_factory.mktemp("one"), EXAMPLE, env=ONE))
    assert differing(first, build(tmp_path_factory.mktemp("other"), EXAMPLE, env=OTHER)) == []


@needs_shared
def test_the_corpora_in_either_order(tmp_path_factory, on_one_core):
    sources = [{"folder": f"{CORPUS / name}/*/*"} for name in ("polifonia", "codemeta")]
    one, other = tmp_path_factory.mktemp("one"), tmp_path_factory.mktemp("other")
    first = on_one_core(lambda: build(one, {"sources": sources}, env=ONE))
    assert differing(first, build(other, {"sources": sources[::-1]}, env=OTHER)) == []
