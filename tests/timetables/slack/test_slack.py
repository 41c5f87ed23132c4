"""How far a train can move. The line is A ── B ── C, single track, unless a test says otherwise."""

import random

import pytest

from tests.builders import from_raw, raw_train, timetable
from tests.timetables.checks import random_timetables
from timetables.checks import check
from timetables.checks.stands import Stands
from timetables.slack import REACH, moved, slack
from timetables.slack.partners import coupled_with, partners

DOWN = raw_train("1", "A 10:00 track=1, B 10:10 track=1, C 10:20 track=1")


def leeways(*others, train=DOWN, **fields):
    """Earlier and later: the seconds, and the rule that blocks."""
    made = timetable(trains=[train, *others], **fields)
    found = slack(check(made), made.trains["1"])
    return [(way.seconds, way.blocker and way.blocker.rule) for way in (found.earlier, found.later)]


def test_on_an_empty_line_nothing_blocks():
    assert leeways() == [(REACH, None), (REACH, None)]


def test_it_moves_up_to_the_limits_of_the_trains_on_either_side():
    before, after = raw_train("2", "B 09:20, A 09:30"), raw_train("3", "B 10:25:07, C 10:35:07")
    found = leeways(before, after, station={"crossing_interval": 120}, section={"headway": 300})
    assert found == [(28 * 60, "opposing"), (607, "following")]


def test_a_track_that_is_held_for_one_second_is_not_stepped_over():
    passing = raw_train("2", "C 10:50, B 11:00:01 track=1, A 11:10")
    assert leeways(passing, section={"tracks": 2})[1] == (3000, "station_track")


def test_with_no_headway_it_stops_before_it_would_be_overtaken():
    quicker = raw_train("2", "A 10:30, B 10:39:58")
    assert leeways(quicker, station={"tracks": None})[1] == (1798, "following")


def test_a_conflict_that_it_has_already_does_not_block_it():
    assert leeways(raw_train("2", "B 10:01, A 10:09"))[0] == (REACH, None)


def test_a_train_of_other_dates_is_not_in_the_way_but_one_from_before_midnight_is():
    calendars = [{"id": days, "month_days": days} for days in ("odd", "even")]
    night = raw_train("1", "A 00:30, B 00:40", calendar="odd")
    others = (
        raw_train("2", "B 00:50, A 01:00", calendar="even"),
        raw_train("3", "B 23:40, A 23:50", calendar="even"),
    )
    period = {"first": "2027-06-01", "last": "2027-06-14"}
    found = leeways(*others, train=night, period=period, calendars=calendars)
    assert found == [(2400, "opposing"), (REACH, None)]


def test_a_possession_blocks_it():
    works = [{"id": "w", "section": "BC", "start": "11:00", "end": "11:00:01"}]
    assert leeways(possessions=works)[1] == (2400, "possession")


def test_it_may_arrive_later_until_its_turnround_is_too_short():
    back = raw_train("2", "C 11:00 track=1, B 11:10")
    found = leeways(back, train=DOWN | {"turns_into": {"train": "2", "least": 900}})
    assert found[1] == (1500, "turnround")


def test_it_may_leave_later_until_the_train_that_it_is_formed_from_is_in_another_s_way():
    formed_from = raw_train("2", "B 09:00, A 09:10 track=2", turns_into={"train": "1"})
    wants_the_track = raw_train("3", "B 10:20, A 10:30 track=2")
    found = leeways(
        formed_from, wants_the_track, train=raw_train("1", "A 10:00, B 10:10"), section={"tracks": 2}
    )
    assert found == [(3000, "turnround"), (1799, "station_track")]


def test_coupled_trains_move_as_one_and_an_error_that_is_there_is_named():
    pair = [raw_train("1", "A 10:00 coupled_to=2, B 10:10"), raw_train("2", "A 10:00, B 10:10")]
    report = check(timetable("A B", [*pair, raw_train("3", "B 10:30, A 10:40")]))
    found = slack(report, report.timetable.trains["2"])
    assert (found.later.seconds, found.later.blocker.rule, found.conflict) == (1200, "opposing", None)

    report = check(timetable("A B", [pair[1], raw_train("3", "B 10:05, A 10:15")]))
    assert slack(report, report.timetable.trains["2"]).conflict.trains == ("2", "3")


def step_by_step(report, train, sign, reach):
    """All times and limits are whole minutes, so each second next to a minute stands for those between."""
    trains, stands = coupled_with(report.timetable, train), Stands.of_report(report)
    linked = [other for each in trains for other in partners(report.timetable, stands, each)]
    for seconds in (second for second in range(1, reach + 1) if second % 60 in (0, 1)):
        after, conflicts = moved(report, trains, linked, sign * seconds)
        if conflicts:
            return seconds - 1, after.describe(conflicts[0])
    return reach, None


@pytest.mark.parametrize("seed", range(25))
def test_it_agrees_with_shifting_step_by_step(seed):
    chance, reach = random.Random(seed), 1200
    report = check(from_raw(random_timetables.document(chance)))
    train = chance.choice(list(report.timetable.trains.values()))
    found = slack(report, train, reach)
    for sign, way in ((-1, found.earlier), (1, found.later)):
        assert (way.seconds, way.blocker) == step_by_step(report, train, sign, reach)
