import datetime

import pytest

from solvers.capacity.occupancy import occupancy
from solvers.capacity.periods import Deductions, capacity
from solvers.capacity.reserves import reserves
from solvers.capacity.spare import spare_requests
from tests.builders import invented, raw_train, timetable
from timetables.analysis.selection import Selection
from timetables.changes import Change
from timetables.checks import check
from timetables.errors import NitkaError
from timetables.slack import shifted

NORM = {"pure": 600, "start": 60, "stop": 60}
NORMS = {"running_times": {"freight": {"forward": NORM, "backward": NORM}}}


def along(line, **more):
    return Selection(line, next(iter(line.lines)), **more)


def test_the_textbook_line():
    found = capacity(along(invented("lines/textbook")), Deductions())
    [limiting] = [row for row in found.stretches if row.is_limiting]
    assert ([period // 60 for period in limiting.periods], found.capacity) == ([59, 55, 57, 57], 26)
    assert (
        capacity(along(invented("lines/textbook")), Deductions(maintenance=60, reliability=0.92)).capacity
        == 23
    )


def test_double_track_at_nine_minutes():
    assert capacity(along(timetable(section={"tracks": 2, "headway": 540})), Deductions()).capacity == 160


def test_a_section_says_what_it_lacks():
    line = timetable("A B C D", overrides={"AB": {"tracks": None}, "CD": {"tracks": 2}})
    found = capacity(along(line), Deductions())
    assert ([row.lacks for row in found.stretches], found.capacity) == (["tracks", "norms", "headway"], None)
    with pytest.raises(NitkaError, match="running times first"):
        spare_requests(along(line), None, None)


def test_more_is_asked_for_than_can_fit():
    requests = spare_requests(along(invented("lines/textbook")), None, 950)
    assert len(requests) > 52 and {(each.from_, each.to) for each in requests} == {("s1", "s8"), ("s8", "s1")}


def test_compression_on_single_track():
    """Two follow each other at 5 min, and one comes back 2 min after the second is through."""
    trains = [
        raw_train("1", "A 10:00, B 10:20"),
        raw_train("3", "A 10:30, B 10:50"),
        raw_train("2", "B 23:50, A 24:10"),
    ]
    line = timetable("A B", trains, station={"crossing_interval": 120}, section={"headway": 300})
    [row] = occupancy(along(line)).stretches
    minutes = {hour: round(share * 60) for hour, share in enumerate(row.hours) if share}
    assert (minutes, row.trains, row.day) == ({0: 12, 10: 5 + 22, 23: 10}, 3, pytest.approx(49 / 1440))


def test_on_double_track_a_slow_train_ahead_takes_more_and_the_busier_track_counts():
    trains = [
        raw_train("1", "A 10:00, B 10:20"),
        raw_train("3", "A 10:30, B 10:40"),
        raw_train("2", "B 10:00, A 10:10"),
    ]
    [row] = occupancy(along(timetable("A B", trains, section={"tracks": 2, "headway": 300}))).stretches
    assert row.hours[10] * 60 == pytest.approx(15 + 5)


def test_reserves_are_above_the_norm_and_the_required_dwell():
    train = raw_train("1", "A 10:00, B 10:15-10:25 dwell=120, C 10:37")
    [row] = reserves(along(timetable(trains=[train], section=NORMS))).trains
    assert (row.norm, row.runs, row.stands, row.running, row.dwell) == (
        1440,
        [180, 0, None],
        [None, 480, None],
        180,
        480,
    )


def test_a_pair_is_of_one_real_day_also_across_midnight():
    trains = [raw_train("1", "A 23:40, B 23:59", calendar="mon"), raw_train("2", "B 00:05, A 00:25")]
    fields = {
        "period": {"first": "2027-03-01", "last": "2027-03-14"},
        "calendars": [{"id": "mon", "weekdays": ["mon"]}],
    }
    line = timetable("A B", trains, station={"crossing_interval": 120}, **fields)
    pairs = {day: reserves(along(line, date=datetime.date(2027, 3, day))).pairs for day in (2, 4)}
    assert ([(each.first, each.rule, each.buffer) for each in pairs[2]], pairs[4]) == (
        [("1", "opposing", 240)],
        [],
    )


def test_a_buffer_is_what_the_checker_lets_the_first_train_slip():
    line = invented("lines/small.possessions")
    line = line.with_changes(Change("possessions", id, each, None) for id, each in line.possessions.items())
    report, pairs = check(line), reserves(along(line)).pairs
    assert pairs[0].buffer >= 0 and max(max(row.hours) for row in occupancy(along(line)).stretches) <= 1
    for pair in pairs[:25]:
        train = line.trains[pair.first]
        changes = [Change("trains", train.id, train, shifted(train, pair.buffer + 1))]
        found = report.after(line.with_changes(changes), changes).conflicts
        assert any(each.rule == pair.rule and pair.second in each.trains for each in found)
