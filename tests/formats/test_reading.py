"""Files that are nearly metadata are read, or at least answered."""

from tests.support.annotations import codes, read


def test_a_file_pasted_with_its_code_fence_is_read_with_true_line_numbers():
    reading = read('```json\n{"name": "Gauge",\n"version": NaN}\n```\n', "codemeta.json")
    assert [(record.name, record.version) for record in reading.records] == [("Gauge", "")]
    assert [p.origin.line for p in reading.problems if p.code == "repaired-syntax"] == [1, 3]


def test_a_vocabularys_file_with_nothing_to_catalogue_gets_a_note():
    context = '"@context": "https://w3id.org/skg-if/context/1.1.0/skg-if.json"'
    reading = read(f'{{{context}, "@graph": [{{"entity_type": "servce"}}]}}', "a.skg-if.json")
    assert codes(reading) == ["nothing-described"]


def test_another_tools_file_gets_no_message():
    assert codes(read("```yml\nsee: https://w3id.org/everse/\n```", "everse-ci.yml")) == []
