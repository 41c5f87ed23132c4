"""When a possession should start, alone and beside its neighbours."""

import pytest
from msgspec.structs import replace

from solvers.contract import Window
from solvers.repairs.lining_up import line_ups
from solvers.repairs.start_times import start_times
from tests.builders import invented, raw_train
from tests.solvers.repair.works import passenger, repair, with_works, works
from timetables.changes import Change
from timetables.errors import NitkaError
from timetables.times import format_time, parse_time


def hours(start, end):
    return Window(parse_time(start), parse_time(end))


def moved(timetable, *times):
    return timetable.with_changes(
        Change("possessions", id, None, replace(timetable.possessions[id], start=each.start, end=each.end))
        for id, each in times
    )


def test_the_gap_comes_first_and_freight_is_hit_before_passengers():
    trains = [passenger("1", "B 08:50, C 09:03"), raw_train("2", "B 11:10, C 11:23")]
    timetable = with_works(trains, works("BC", "08:00-10:00"))
    found = start_times(timetable, [timetable.possessions["w"]], hours("08:00", "13:00"))
    assert (format_time(found.best[0].start), found.best[0].hit, found.best[0].harm) == ("09:10", 0, 0)
    assert found.starts[-1].harm < found.starts[0].harm


def test_hours_that_are_too_short_are_refused():
    timetable = with_works([], works("BC", "08:00-10:00"))
    with pytest.raises(NitkaError, match="lasts 2 h, which does not fit"):
        start_times(timetable, [timetable.possessions["w"]], hours("08:00", "09:00"))


def test_the_suggested_time_really_costs_less_than_the_worst():
    timetable = invented("lines/small.possessions")
    timetable = timetable.with_changes([Change("possessions", "w2", None, None)])
    found = start_times(timetable, [timetable.possessions["w1"]], hours("00:00", "24:00"))
    best, worst = found.best[0], max(found.starts, key=lambda each: each.harm)
    costs = [repair(moved(timetable, ("w1", each)), effort=0.1).repair.cost for each in (best, worst)]
    assert costs[0] < costs[1] / 2


def test_neighbours_in_one_break_hold_each_train_once():
    trains = [raw_train(str(h), f"A {h}:00, B {h}:12, C {h}:22, D {h}:33") for h in range(10, 18)]
    apart = works("AB", "10:00-12:00"), works("CD", "14:00-16:00", id="v")
    timetable = with_works(trains, *apart, stations="A B C D")
    found = line_ups(timetable)
    assert set(found.possessions) == {"w", "v"}
    lined_up = moved(timetable, *((each.id, each) for each in found.arrangements[0].times))
    assert repair(lined_up).repair.cost < 0.7 * repair(timetable).repair.cost


def test_only_closures_of_sections_line_up():
    timetable = with_works([], works("AB", "10:00-12:00"), works("B", "10:00-12:00", id="v"))
    assert line_ups(timetable).arrangements == ()
    with pytest.raises(NitkaError, match="“v” is not a possession that closes a section"):
        line_ups(timetable, ["w", "v"])
