"""Helsinki's clocks jump from 03:00 to 04:00 on 28 March 2027, and from 04:00 back to 03:00 on 31 October."""

import datetime
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given
from hypothesis import strategies as st

from timetables.in_force.clock import meets_clock_change, moment
from timetables.times import parse_time

HELSINKI = ZoneInfo("Europe/Helsinki")


@pytest.mark.parametrize(
    ("date", "time", "expected"),
    [
        ("2027-03-28", "02:59", "2027-03-28T02:59:00+02:00"),
        ("2027-03-28", "03:00", "2027-03-28T04:00:00+03:00"),
        ("2027-03-27", "27:30", "2027-03-28T04:00:00+03:00"),
        ("2027-03-28", "04:10", "2027-03-28T04:10:00+03:00"),
        ("2027-10-31", "03:30", "2027-10-31T03:30:00+03:00"),
        ("2027-10-30", "28:00", "2027-10-31T04:00:00+02:00"),
        ("2027-06-01", "-00:10", "2027-05-31T23:50:00+03:00"),
        ("2027-06-01", "110:05", "2027-06-05T14:05:00+03:00"),
    ],
)
def test_a_time_is_the_moment_when_the_clocks_first_reach_it(date, time, expected):
    assert moment(datetime.date.fromisoformat(date), parse_time(time), HELSINKI).isoformat() == expected


@pytest.mark.parametrize("date", [datetime.date(2027, 3, 28), datetime.date(2027, 10, 31)])
@pytest.mark.parametrize(
    ("start", "end", "meets"),
    [
        ("01:00", "02:59", False),
        ("02:00", "03:10", True),
        ("03:10", "03:20", True),
        ("02:00", "05:00", True),
        ("04:01", "09:00", False),
    ],
)
def test_a_journey_that_meets_the_change_is_flagged(date, start, end, meets):
    assert meets_clock_change(date, parse_time(start), parse_time(end), HELSINKI) == meets


@given(
    st.sampled_from(
        [
            ("Europe/Helsinki", 3, 27),
            ("Europe/Helsinki", 10, 30),
            ("America/Santiago", 9, 4),
            ("Australia/Lord_Howe", 10, 2),
        ]
    ),
    st.integers(0, 48 * 3600),
    st.integers(0, 7200),
)
def test_a_later_time_never_comes_earlier(night, time, later):
    zone, date = ZoneInfo(night[0]), datetime.date(2027, *night[1:])
    assert moment(date, time, zone) <= moment(date, time + later, zone)
