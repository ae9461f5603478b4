"""No reader raises, whatever it is given."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from harvester.formats.registry import FORMAT_NAMES, get_format
from tests.support.fuzzing import damaged_file, read_and_export
from tests.support.mutation import PIECES

NAMES = ["README.md", "eosc.xml", *(f.filename for f in map(get_format, FORMAT_NAMES) if f.read)]


@settings(max_examples=300)
@given(st.sampled_from(NAMES), st.binary() | st.lists(st.sampled_from(PIECES)).map(b"".join))
def test_any_bytes(name, content):
    assert read_and_export(name, content)


@pytest.mark.parametrize("first", range(0, 1000, 250))
def test_damaged_files_of_every_format(first):
    for seed in range(first, first + 250):
        assert read_and_export(*damaged_file(seed)), seed
