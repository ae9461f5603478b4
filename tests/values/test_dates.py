import pytest
from hypothesis import given
from hypothesis import strategies as st

from harvester.model.facts import Date
from tests.support.annotations import annotation, read


def dated(text, order=None):
    reading = read(annotation(more=f"release-date: {text}"), date_order=order)
    return reading.records[0].released, reading.problems


@pytest.mark.parametrize(
    ("text", "iso"),
    [
        ("2022-02-02", "2022-02-02"),
        ("20/07/2022", "2022-07-20"),
        ("07/20/2022", "2022-07-20"),
        ("05.05.2022", "2022-05-05"),
        ("2024/1/03", "2024-01-03"),
        ("13-10-2022", "2022-10-13"),
        ("20220720", "2022-07-20"),
        ("01/2022", "2022-01"),
        ("2022", "2022"),
        ("March 2021", "2021-03"),
        ("3rd of Sept. 2021", "2021-09-03"),
        ("Dec 1, 2020", "2020-12-01"),
        ("1er août 2019", "2019-08-01"),
        ("2020-01-10T12:00:00", "2020-01-10T12:00:00"),
        ("2020-01-10 1:05 pm UTC", "2020-01-10T13:05:00Z"),
        ("2020-01-10T12:00:00+0100", "2020-01-10T12:00:00+01:00"),
    ],
)
def test_iso_at_the_sources_precision(text, iso):
    assert dated(text) == (Date(iso), [])


@pytest.mark.parametrize(
    ("text", "certain", "code", "cause"),
    [
        ("09/05/2023", "2023", "ambiguous-date", "2023-05-09 or 2023-09-05"),
        ("03/24", "", "ambiguous-date", "month and a year"),
        ("01/02/03", "", "ambiguous-date", "which number is the year"),
        ("2007-06-39", "2007-06", "invalid-date", "no day 39"),
        ("2023-02-29", "2023-02", "invalid-date", "no day 29"),
        ("2007-13-01", "2007", "invalid-date", "no month 13"),
        ("spring 2020", "2020", "invalid-date", "not a date"),
    ],
)
def test_only_what_is_certain_is_kept(text, certain, code, cause):
    date, (problem,) = dated(text)
    assert (date, problem.code, problem.origin.line) == (Date(certain, text), code, 6)
    assert cause in problem.message
    assert "`date-order`" in problem.remedy


@pytest.mark.parametrize(
    ("text", "order", "iso"),
    [
        ("09/05/2023", "dmy", "2023-05-09"),
        ("09/05/2023", "mdy", "2023-09-05"),
        ("20/07/2022", "mdy", "2022-07-20"),
        ("2023/09/05", "dmy", "2023-09-05"),
        ("03/24", "dmy", "2024-03"),
    ],
)
def test_date_order_settles_only_what_is_open(text, order, iso):
    assert dated(text, order) == (Date(iso), [])


@given(st.dates().filter(lambda day: day.year > 999), st.sampled_from(["%d/%m/%Y", "%m-%d-%Y"]))
def test_what_is_exported_is_never_wrong(day, layout):
    date, _ = dated(day.strftime(layout))
    assert date.iso
    assert day.isoformat().startswith(date.iso)
