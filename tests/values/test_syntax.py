"""Broken YAML and JSON is read where its meaning is certain, and refused by line where not."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from harvester.values.json_tree import parse_json
from harvester.values.report import Report
from harvester.values.shapes import to_json
from harvester.values.yaml_tree import parse_yaml
from harvester.values.yaml_writing import dump_yaml
from tests.support.annotations import REPOSITORY, annotation, codes, read
from tests.support.catalogues import catalogue_of


def parsed(text, language):
    report = Report(REPOSITORY, "file")
    nodes = parse_yaml(text, report) if language == "yaml" else [parse_json(text, report)]
    value = to_json(nodes[0]) if nodes else None
    return value, [(problem.code, problem.origin.line) for problem in report.problems]


@pytest.mark.parametrize(
    ("language", "text", "value", "line"),
    [
        ("yaml", "a: b\ntitle: Tides: a study", {"a": "b", "title": "Tides: a study"}, 2),
        ("yaml", "a:\n\t- x\n\t- y", {"a": ["x", "y"]}, 2),
        ("yaml", "a:\n\xa0\xa0- x\nb: c", {"a": ["x"], "b": "c"}, 2),
        ("yaml", "a: b\nc:d\ne: f", {"a": "b", "c": "d", "e": "f"}, 2),
        ("yaml", "a:\n- x\n-y\nb: c", {"a": ["x", "y"], "b": "c"}, 3),
        ("yaml", "a: @someone", {"a": "@someone"}, 1),
        ("yaml", "a: [x](https://x.org)", {"a": "[x](https://x.org)"}, 1),
        ("yaml", 'a: "Big" data', {"a": '"Big" data'}, 1),
        ("yaml", 'a: "C:\\data"', {"a": "C:\\data"}, 1),
        ("yaml", "a: b\n- c: d", {"a": "b", "c": "d"}, 2),
        ("yaml", "a:\n- x\n  - y", {"a": ["x", "y"]}, 3),
        ("json", '{"a": 1,\n"b": [2],\n}', {"a": 1, "b": [2]}, 2),
        ("json", '{"a": 1\n"b": 2}', {"a": 1, "b": 2}, 1),
        ("json", '[{"a": 1}\n{"b": 2}]', [{"a": 1}, {"b": 2}], 1),
        ("json", '{\n// why\n"a": 1}', {"a": 1}, 2),
        ("json", "{\"a\": 'b'}", {"a": "b"}, 1),
        ("json", '{a: "b"}', {"a": "b"}, 1),
        ("json", '{"a": True}', {"a": True}, 1),
        ("json", '{"a": "b\nc"}', {"a": "b\nc"}, 1),
        ("json", '{"a": "\\d"}', {"a": "\\d"}, 1),
    ],
)
def test_a_fault_with_one_reading_is_repaired(language, text, value, line):
    assert parsed(text, language) == (value, [("repaired-syntax", line)])


@pytest.mark.parametrize(
    ("language", "text", "line"),
    [
        ("yaml", 'a: b\nc: "open\nd: e', 2),
        ("yaml", "a: [x, y\nb: c", 1),
        ("yaml", "a: b\n<<<<<<< HEAD\nc: 1\n=======\nc: 2\n>>>>>>> other", 2),
        ("yaml", "a: b\n  c: d", 2),
        ("yaml", "a: b\njust words\nc: d", 2),
        ("json", '{"a": [1,\n2}', 2),
        ("json", '{"a":\n"say "this" now"}', 2),
        ("json", '{"a": 1}\n}', 2),
        ("json", '{"a":\n}', 2),
    ],
)
def test_any_other_fault_is_an_error_at_its_line(language, text, line):
    assert parsed(text, language) == (None, [(f"invalid-{language}", line)])


def test_a_stray_tab_is_read_with_a_warning():
    reading = read(annotation(more="keywords:\n- sea\t"))
    assert reading.records[0].keywords == ["sea"]
    assert [(p.code, p.origin.line) for p in reading.problems] == [("repaired-syntax", 7)]


def test_the_repositorys_other_files_still_count():
    files = {"a.md": annotation("a", 'logo: "open'), "b.md": annotation("b")}
    catalogue = catalogue_of({"org/repo": files})
    assert list(catalogue.entries) == ["b"]
    (problem,) = catalogue.problems
    assert (problem.origin.path, problem.origin.line) == ("a.md", 6)
    assert "quote" in problem.message


@pytest.mark.parametrize("typed", ["1.10", "007", "no", "1e3", "0x1F", "12:30", "2020-01-01"])
def test_values_typed_by_accident_stay_as_typed(typed):
    (entry,) = read(annotation(typed, f"release-number: {typed}\nkeywords: [{typed}]")).records
    assert (entry.id, entry.version, entry.keywords) == (typed, typed, [typed])


def test_json_numbers_stay_as_typed():
    reading = read('{"component-id": 007, "release-number": 1.10}', "reeco.json")
    assert (reading.records[0].id, reading.records[0].version) == ("007", "1.10")
    assert set(codes(reading)) == {"missing-term"}


def test_aliases_and_merges_are_expanded():
    value, problems = parsed("a: &base {x: one, y: two}\nb: {<<: *base, y: own}", "yaml")
    assert (value["b"], problems) == ({"x": "one", "y": "own"}, [])


_texts = st.text(st.characters(min_codepoint=32, max_codepoint=126) | st.sampled_from("é\n漢"))
_data = st.recursive(
    _texts | st.booleans() | st.none() | st.integers(-(10**9), 10**9),
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(_texts, inner, max_size=4),
    max_leaves=12,
)


@given(_data)
def test_valid_json_is_read_as_the_standard_parser_reads_it(value):
    assert parsed(json.dumps(value, indent=1), "json") == (value, [])


@given(_data)
def test_written_yaml_is_read_back(value):
    assert parsed(dump_yaml({"key": value}), "yaml") == ({"key": value}, [])
