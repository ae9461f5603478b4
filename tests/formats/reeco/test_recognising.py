"""What is an annotation, and what only looks like one."""

import pytest

from tests.support.annotations import annotation, codes, read

TERMS = "component-id: a\ntype: Dataset\nname: A\ndescription: About it.\n"
OTHER = TERMS.replace("id: a", "id: b")


def as_item(terms):
    return "- " + terms.replace("\n", "\n  ").rstrip() + "\n"


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        (TERMS, ["a"]),
        (f"---\n{TERMS}---\n{OTHER}", ["a", "b"]),
        (as_item(TERMS) + as_item(OTHER), ["a", "b"]),
        (f"components:\n{as_item(TERMS)}{as_item(OTHER)}", ["a", "b"]),
        ("".join(f"- {line}\n" for line in TERMS.splitlines()), ["a"]),
    ],
)
def test_a_yaml_file_holds_one_entry_or_several(text, ids):
    reading = read(text, "anything.yml")
    assert ([entry.id for entry in reading.records], reading.problems) == (ids, [])


@pytest.mark.parametrize(
    ("path", "text"),
    [
        ("post.md", "---\nlayout: post\ntitle: Hello\n---\nText"),
        ("post.md", '---\ntitle: "never closed\n---\nText'),
        ("bug.md", "---\nname: Bug\ndescription: Report one\ntype: Task\n---\n"),
        ("rules.md", "---\nSome prose: between rules.\n\nMore.\n---\n"),
        ("guide.md", f"Write this:\n\n```yaml\n---\n{TERMS}---\n```\n"),
        ("guide.md", f"<!--\n{TERMS}-->\n"),
        ("guide.md", "- component-id: its id\n- name: its name\n"),
        ("mkdocs.yml", "site_name: x\nnav: [unclosed"),
        ("tags.yml", "containerId: GTM-1\nname: Site"),
    ],
)
def test_examples_and_other_tools_files_raise_no_noise(path, text):
    reading = read(text, path)
    assert (reading.records, reading.problems, reading.unreadable) == ([], [], False)


def test_an_annotation_with_no_dashes_gets_a_message():
    reading = read(f"# Title\n\n{TERMS}")
    (problem,) = reading.problems
    assert (reading.records, problem.code, problem.origin.line) == ([], "misplaced-annotation", 3)
    assert "`---`" in problem.remedy


@pytest.mark.parametrize("text", [f"---\n{TERMS}\n# Title\n", f"<!-- x -->\n---\n{TERMS}---\n"])
def test_front_matter_that_is_unclosed_or_not_first_is_not_passed_over(text):
    assert codes(read(text)) == ["misplaced-annotation"]


def test_a_site_generators_terms_are_kept_quietly():
    reading = read(annotation(more="layout: page\nnav_order: 2", body="# Hello\n"))
    (entry,) = reading.records
    assert ([extra.term for extra in entry.extras], reading.problems) == (
        ["layout", "nav_order"],
        [],
    )
    assert entry.text.markdown == "# Hello\n"


@pytest.mark.parametrize(("text", "code"), [("", "empty-file"), ("a: b", "unrecognised-file")])
def test_a_file_named_as_metadata_must_describe_something(text, code):
    assert codes(read(text, "reeco.yml")) == [code]
