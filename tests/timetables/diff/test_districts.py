"""Whose districts an edit touches.

A - B  |  C - D  |  E
 west  |  east   |  no district
"""

import pytest

from tests.builders import raw_train, timetable, train
from tests.timetables.merge.editing import PERIOD, drop, edit, put
from timetables.diff import districts_touched
from timetables.model import Calendar, Cancellation, Link

LINE = timetable(
    "A B C D E",
    [raw_train("1", "A 10:00, B 10:10-10:12, C 10:22, D 10:32"), raw_train("3", "A 11:00, B 11:10")],
    overrides={id: {"district": "west" if id in "AB" else "east"} for id in "ABCD"},
    period=PERIOD,
    calendars=[{"id": "c"}],
    requests=[
        {"id": "r", "number": "9", "category": "freight", "from": "A", "to": "D"}
        | {"earliest": "05:00", "latest": "06:00"}
    ],
)
BOTH = {"west", "east"}


@pytest.mark.parametrize(
    ("after", "districts"),
    [
        (put(LINE, train("1", "A 09:58, B 10:08-10:13, C 10:22, D 10:32")), {"west"}),
        (put(LINE, train("1", "A 10:00, B 10:10-10:12, C 10:24, D 10:34")), {"east"}),
        (put(LINE, train("1", "A 10:01, B 10:11-10:13, C 10:23, D 10:33")), BOTH),
        (put(LINE, train("1", "A 10:00, B 10:10-10:12, C 10:22 id=new, D 10:32")), {"east"}),
        (put(LINE, train("1", "A 10:00, B 10:10-10:12, C 10:22")), {"east"}),
        (put(LINE, train("3", "A 11:00, B 11:10, C 11:20")), BOTH),
        (put(LINE, train("5", "A 11:00, B 11:10", replaces="1")), BOTH),
        (put(LINE, train("5", "D 11:00, E 11:10")), {"east", None}),
        (put(LINE, train("r", "A 05:00, B 05:10")), BOTH),
        (edit(LINE, "trains", "1", number="7"), BOTH),
        (edit(LINE, "trains", "1", turns_into=Link("3")), {"east"}),
        (put(LINE, train("1", "A 10:00, B 10:10-10:12 connects=3/0, C 10:22, D 10:32")), {"west"}),
        (drop(LINE, "trains", "3"), {"west"}),
        (put(LINE, Cancellation("x", "c", train="3")), {"west"}),
        (edit(LINE, "sections", "AB", headway=60), {"west"}),
        (edit(LINE, "sections", "BC", headway=60), BOTH),
        (edit(LINE, "stations", "B", district="east"), BOTH),
        (edit(LINE, "lines", "main", stations=tuple("BCDE")), {"west"}),
        (put(LINE, Calendar("new")), {None}),
    ],
)
def test_districts_touched(after, districts):
    assert districts_touched(LINE, after, LINE.changes_to(after)) == districts
    assert districts_touched(after, LINE, after.changes_to(LINE)) == districts
