"""A ── B ── C on single track: 10 minutes a section, 2 more to start and 1 to stop."""

import datetime

import pytest

from solvers.contract import Scope
from tests.builders import invented, raw_train
from tests.solvers.networks import RandomNetwork
from tests.solvers.planning import Recorder, line, plan, sketch
from tests.solvers.repair.works import CALENDARS, DATE, passenger, repair, replacements, with_works, works
from timetables.checks import check

DOWN, UP = (
    "A 10:00 track=1, B 10:12 track=1, C 10:23 track=1",
    "C 10:30 track=1, B 10:42 track=1, A 10:53 track=1",
)


def test_a_train_waits_for_the_possession_on_that_date_alone():
    timetable = with_works([raw_train("1", DOWN)], works("BC", "10:00-11:00"))
    proposal = repair(timetable)
    new = replacements(proposal)["1"]
    repaired = timetable.with_changes(proposal.changes)
    assert sketch(new).endswith("C 11:11") and new.calls[1].departs >= 11 * 3600
    assert [str(date) for date in repaired.days.listed(repaired.days.of_train(new))] == [DATE]
    assert repaired.trains["1"] == timetable.trains["1"] and not check(repaired).conflicts
    [row] = proposal.repair.journeys
    assert (row.minutes_late, proposal.repair.cost) == (48, 48)
    assert "possession B – C 10:00–11:00" in row.cause


def test_after_the_possession_the_higher_priority_goes_first():
    proposal = repair(with_works([raw_train("1", DOWN), passenger("2", UP)], works("BC", "10:00-11:00")))
    new = replacements(proposal)
    assert sketch(new["2"]).startswith("C 11:00") and new["1"].calls[1].departs >= new["2"].calls[1].arrives
    assert proposal.repair.cost == 10 * 30 + 60


def test_a_long_wait_is_blamed_on_what_takes_most_of_it():
    first = passenger("1", DOWN) | {"turns_into": {"train": "2", "least": 300}}
    trains = [first, raw_train("2", UP), raw_train("3", "A 10:20 track=2, B 10:32 track=2, C 10:43 track=2")]
    proposal = repair(with_works(trains, works("AB", "09:50-13:00")))
    causes = {row.number: row.cause for row in proposal.repair.journeys if row.minutes_late > 60}
    assert "at C for 1, which turns round as this train" in causes["2"]
    assert "possession A – B 09:50–13:00" in causes["3"]


def test_both_directions_work_over_the_open_track_and_only_there():
    trains = [raw_train("1", DOWN), raw_train("2", "C 10:10, B 10:22, A 10:33")]
    proposal = repair(with_works(trains, works("BC", "09:00-15:00", track=1), section={"tracks": 2}))
    new = replacements(proposal)
    assert [call.section_track for call in new["1"].calls] == [None, 2, None]
    assert proposal.repair.cost == 10 and list(new) == ["1"]


def test_a_closed_station_track_costs_only_a_change_of_track():
    proposal = repair(with_works([raw_train("1", DOWN)], works("B", "10:00-11:00", track="1")))
    assert [call.track for call in replacements(proposal)["1"].calls] == ["1", "2", "1"]
    assert (proposal.repair.cost, proposal.repair.changed) == (0, 1)
    assert proposal.repair.journeys[0].change == "changes track at B"


def test_a_speed_restriction_is_made_up_from_the_reserve_but_no_stop_is_left_early():
    train = passenger("1", "A 10:00, B 10:13-10:20 dwell=60, C 10:40")
    proposal = repair(with_works([train], works("AB", "09:00-11:00", extra_time=300)))
    assert sketch(replacements(proposal)["1"]) == "A 10:00, B 10:18-10:20, C 10:40"


def test_only_freight_is_cancelled_unless_passenger_trains_may_be():
    timetable = with_works([raw_train("1", DOWN), passenger("2", UP)], works("BC", "10:00-30:00"))
    kept, allowed = repair(timetable).repair, repair(timetable, cancel_passenger=True).repair
    assert [(row.number, row.replacement is None) for row in kept.journeys] == [("2", False), ("1", True)]
    assert (kept.cost, allowed.cost, allowed.cancelled) == (10 * 19.5 * 60 + 720, 11 * 720, 2)


def test_delay_spills_into_the_next_day():
    trains = [passenger("1", "A 23:00, B 23:12, C 23:23"), raw_train("2", "C 00:35, B 00:47, A 00:58")]
    proposal = repair(with_works(trains, works("BC", "23:00-24:30")))
    assert [(row.number, str(row.date)) for row in proposal.repair.journeys] == [
        ("1", DATE),
        ("2", "2027-06-06"),
    ]
    assert "gives way to 1 at C" in proposal.repair.journeys[1].cause


def test_a_locked_train_stays_put_and_the_report_says_so():
    trains = [raw_train("1", DOWN, locked=True), passenger("2", "C 10:15, B 10:27, A 10:38")]
    assert list(replacements(repair(with_works(trains)))) == ["2"]
    [left] = repair(with_works(trains[:1], works("BC", "10:00-11:00"))).repair.unmended
    assert "Train 1 is locked" in left.reason


def test_a_late_train_keeps_its_pinned_past():
    late = raw_train("1", "A 10:25 pinned=both, B 10:37, C 10:48", calendar="day")
    new = replacements(repair(with_works([late, passenger("2", "C 10:20, B 10:32, A 10:43")])))
    assert "1" not in new or new["1"].calls[0].departs == 10 * 3600 + 25 * 60
    assert new["2"].calls[1].departs >= 10 * 3600 + 37 * 60


def test_a_works_train_stays_in_its_own_possession():
    trains = [raw_train("1", DOWN, category="works", possessions=["w"]), raw_train("2", UP)]
    categories = [{"id": kind, "name": kind, "kind": kind} for kind in ("freight", "passenger", "works")]
    timetable = with_works(trains, works("BC", "10:00-11:00"), categories=categories)
    assert list(replacements(repair(timetable))) == ["2"]


def test_a_turnround_and_a_connection_pass_the_delay_on():
    trains = [
        passenger("1", "A 10:00, B 10:13 connects=3/300", turns_into={"train": "2", "least": 600}),
        passenger("2", "B 10:30, A 10:43"),
        passenger("3", "B 10:20, C 10:33"),
    ]
    new = replacements(repair(with_works(trains, works("AB", "09:50-10:20"))))
    assert [sketch(new[id]) for id in "123"] == ["A 10:20, B 10:33", "B 10:43, A 10:56", "B 10:38, C 10:51"]


def test_a_nightly_possession_gives_one_replacement_for_all_its_nights():
    season = {"period": {"first": "2027-01-01", "last": "2027-12-31"}}
    calendars = [{"id": "day", "first": "2027-03-01", "last": "2027-08-31"}]
    proposal = repair(
        with_works([raw_train("1", DOWN)], works("BC", "10:00-11:00"), calendars=calendars, **season)
    )
    assert [change.collection for change in proposal.changes] == ["calendars", "trains"]
    assert (proposal.repair.changed, proposal.repair.conflicts_left) == (184, 0)


def test_it_keeps_to_the_dates_of_its_scope():
    calendars = [{**CALENDARS[0], "added": [DATE, "2027-06-12"]}]
    timetable = with_works([raw_train("1", DOWN)], works("BC", "10:00-11:00"), calendars=calendars)
    report = repair(timetable, scope=Scope(dates=(datetime.date(2027, 6, 12),))).repair
    assert [str(row.date) for row in report.journeys] == ["2027-06-12"]


def test_a_day_that_repeats_for_ever_is_repaired_too():
    closed = {"id": "w", "section": "BC", "start": "10:00", "end": "11:00"}
    [row] = repair(line(trains=[raw_train("1", DOWN)], possessions=[closed])).repair.journeys
    assert (row.date, row.minutes_late) == (None, 48)


def test_warnings_can_be_left_alone():
    trains = [raw_train("1", "A 10:00, B 10:13 estimated"), raw_train("2", "B 10:05 estimated, A 10:18")]
    assert repair(with_works(trains)).changes and not repair(with_works(trains), warnings=False).changes


def test_no_train_is_cancelled_for_a_fault_in_the_data():
    short = {"tracks": [{"id": "1", "length": 500}]}
    proposal = repair(with_works([raw_train("1", DOWN, length=900)], overrides={"C": short}))
    assert not proposal.changes and "by hand" in proposal.repair.unmended[0].reason


@pytest.mark.parametrize("seed", range(60))
def test_on_random_networks_it_passes_the_verifier_and_adds_no_conflict(seed):
    timetable = RandomNetwork(seed, paces=(60, 47)).timetable([])
    report = repair(timetable, effort=0.01).repair
    is_linked = any(
        t.turns_into or any(c.coupled_to or c.connections for c in t.calls) for t in timetable.trains.values()
    )
    assert report.conflicts_left <= (report.conflicts if is_linked else 0)


def test_small_comes_within_five_per_cent_of_the_optimum_and_repeats_itself():
    """CP-SAT proves 2,592: see tests/benchmarks/repairing.py."""
    one, other = (plan(invented("lines/small.possessions"), "repair", time_limit=600) for _ in range(2))
    assert 2592 <= one.repair.cost <= 2592 * 1.05 and one.repair.conflicts_left == 0
    assert one == other


def test_long_is_free_of_conflicts_at_once_and_improves_with_effort():
    timetable, monitor = invented("lines/long.possessions"), Recorder(lambda progress: progress.cost)
    first, stopped, better = (
        repair(timetable, effort=0),
        repair(timetable, monitor),
        repair(timetable, effort=0.002),
    )
    assert [each.repair.conflicts_left for each in (first, stopped, better)] == [0, 0, 0]
    assert better.repair.cost < 0.9 * first.repair.cost
    assert stopped.status == "stopped" and monitor.reports[-1].cost == pytest.approx(stopped.repair.cost)


@pytest.mark.parametrize("seconds", [1e-6, 0.2])
def test_at_the_time_limit_it_returns_what_it_has(seconds):
    proposal = plan(invented("lines/long.possessions"), "repair", time_limit=seconds)
    assert proposal.status == "time_limit" and proposal.repair.conflicts_left <= proposal.repair.conflicts
