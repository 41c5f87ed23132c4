import datetime

from tests.builders import raw_train, timetable
from timetables.checks import check
from timetables.checks.hits import hits, would_hit
from timetables.model import Possession
from timetables.times import parse_time

FIELDS = {
    "period": {"first": "2027-06-01", "last": "2027-06-14"},
    "calendars": [{"id": "day", "weekdays": [], "added": ["2027-06-05"]}],
    "categories": [{"id": kind, "name": kind, "kind": kind} for kind in ("freight", "works")],
}
CLOSED = {"id": "w", "section": "BC", "start": "00:00", "end": "02:00", "calendar": "day"}


def told(found):
    return [(each.train, str(each.dates[0]), each.state, each.replacement) for each in found["w"]]


def test_it_names_each_journey_and_what_became_of_it():
    trains = [
        raw_train("eve", "A 23:40, B 24:05, C 24:20"),
        raw_train("held", "B 00:30, C 00:45"),
        raw_train("new", "B 02:00, C 02:15", replaces="held", calendar="day"),
        raw_train("gone", "B 01:00, C 01:15"),
        raw_train("ballast", "B 01:20, C 01:50", category="works", possessions=["w"]),
    ]
    cancellations = [{"id": "x", "train": "gone", "calendar": "day"}]
    report = check(timetable(trains=trains, possessions=[CLOSED], cancellations=cancellations, **FIELDS))
    assert sorted(told(hits(report))) == [
        ("eve", "2027-06-04", "runs", None),
        ("gone", "2027-06-05", "cancelled", None),
        ("held", "2027-06-05", "replaced", "new"),
    ]
    assert [each.trains for each in report.conflicts] == [("eve",)]


def test_a_possession_can_be_tried_before_it_is_stored():
    report = check(timetable(trains=[raw_train("1", "A 10:00, B 10:20 track=2, C 10:40")], **FIELDS))
    hours, dates = {"start": parse_time("10:00"), "end": parse_time("11:00")}, [datetime.date(2027, 6, 2)]
    found = [would_hit(report, [Possession(id="w", station="B", track=id, **hours)], dates) for id in "12"]
    assert [told(each) for each in found] == [[], [("1", "2027-06-02", "runs", None)]]
