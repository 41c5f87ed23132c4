"""Each rule passes on just what its reserve cannot absorb. Train 1 always leaves A ten minutes late."""

import datetime

import pytest

from tests.builders import raw_train, timetable
from tests.timetables.analysis.robustness.test_simulation import NORMS, WEEK
from timetables.analysis.robustness.spread import spread_of
from timetables.analysis.selection import Selection
from timetables.errors import NitkaError

FIRST = "A 10:00, B 10:10"
HALT = {"overrides": {"B": {"halt": True, "tracks": None}}}
ONE_TRACK = {"overrides": {"B": {"tracks": [{"id": "1"}], "track_interval": 60}}}


def minutes_late(*trains, section=None, **fields):
    trains = [raw_train(str(n), each) if isinstance(each, str) else each for n, each in enumerate(trains, 1)]
    line = timetable(trains=trains, section=NORMS | (section or {}), **fields)
    return [each.at_end / 60 for each in spread_of(Selection(line), "1", "A", 600).journeys]


@pytest.mark.parametrize(
    ("trains", "fields", "expected"),
    [
        (["A 10:00, B 10:12-10:17 dwell=120, C 10:28"], {}, [4]),
        ([FIRST, "B 10:15, A 10:25"], {"station": {"crossing_interval": 120}}, [10, 7]),
        ([FIRST, "B 10:15, A 10:25"], {"section": {"tracks": 2}}, [10]),
        ([FIRST, "B 10:15, A 10:25"], {"section": {"tracks": None}}, [10]),
        (["A 10:00, B 10:10, C 10:20", "C 10:24, B 10:34, A 10:44"], HALT, [10, 6]),
        ([FIRST, "A 10:08, B 10:18"], {"section": {"headway": 300}}, [10, 7]),
        ([FIRST, "A 10:18, B 10:28"], {"section": {"headway": 300, "block": "absolute"}}, [10, 7]),
        ([FIRST, "C 10:05, B 10:15"], {"station": {"arrival_interval": 180}}, [10, 8]),
        ([f"{FIRST} track=2", "C 10:05, B 10:15 track=2"], {"station": {"track_interval": 60}}, [10, 6]),
        ([FIRST, "C 10:05, B 10:15"], ONE_TRACK, [10, 6]),
        ([FIRST, "C 10:05, B 10:15"], {}, [10]),
        ([f"{FIRST} connects=2/300", "B 10:18, C 10:28"], {}, [10, 7]),
        ([raw_train("1", FIRST, turns_into={"train": "2", "least": 900}), "B 10:30, A 10:40"], {}, [10, 5]),
        (["A 10:00, B 10:10-10:12 coupled_to=2, C 10:22", "B 10:12, C 10:22"], {}, [8, 8]),
        (["A 47:50, B 48:00", "B 00:04, A 00:14"], {}, [10, 6]),
    ],
)
def test_rules(trains, fields, expected):
    assert minutes_late(*trains, **fields) == expected


@pytest.mark.parametrize(
    ("possession", "expected"),
    [
        ({"section": "AB", "start": "10:15", "end": "11:00"}, 60),
        ({"section": "AB", "start": "10:20", "end": "11:00"}, 10),
        ({"section": "AB", "start": "10:15", "end": "11:00", "extra_time": 180}, 13),
        ({"section": "AB", "start": "09:00", "end": "11:00", "extra_time": 180}, 10),
        ({"section": "AB", "start": "09:00", "end": "11:00"}, 10),
        ({"station": "B", "start": "10:15", "end": "11:00"}, 50),
        ({"station": "B", "track": "1", "start": "10:15", "end": "11:00"}, 10),
    ],
)
def test_possessions(possession, expected):
    assert minutes_late(FIRST, possessions=[{"id": "p", **possession}]) == [expected]


def test_only_the_journeys_that_really_run_are_reached():
    trains = [raw_train("1", "A 23:45, B 23:55"), raw_train("2", "B 00:00, A 00:10", calendar="tuesdays")]
    line = timetable(trains=trains, period=WEEK, calendars=[{"id": "tuesdays", "weekdays": ["tue"]}])
    monday, tuesday = (Selection(line, date=datetime.date(2027, 3, day)) for day in (1, 2))
    [_first, held] = spread_of(monday, "1", "A", 600).journeys
    assert (held.day, held.train.calls[0].departure, held.place, held.held_by) == (1, 300, "A – B", "1")
    assert spread_of(tuesday, "1", "A", 600).reached == 0
    with pytest.raises(NitkaError, match="does not run on 2027-03-01"):
        spread_of(monday, "2", "B", 600)
