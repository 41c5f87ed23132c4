"""Laying trains again: what a train keeps, and that none is ever lost or made unsafe."""

import pytest
from msgspec.structs import replace

from solvers import registry
from solvers.contract import Problem, Result, Scope, Window
from solvers.lifting import runs_within
from solvers.relaying import Task
from tests.builders import raw_train, train
from tests.solvers.networks import RandomNetwork
from tests.solvers.planning import PERIOD, Recorder, line, request, sketch
from timetables.changes import Change
from timetables.checks import check
from timetables.errors import NitkaError
from timetables.times import Time, parse_time
from timetables.timetable import Timetable
from timetables.validation import validate

SLOW = "A 10:00 track=2, B 10:13-10:40 track=2, C 10:53 track=2"


def task(timetable, *trains, requests=(), **scope):
    problem = Problem(
        document=timetable.to_document(), scope=Scope(requests, trains, **scope), options={"effort": 0}
    )
    return Task.of(problem)


def relay(timetable, *trains, **scope):
    """The proposal, and the timetable after it, which is valid and has no new conflict."""
    given = task(timetable, *trains, **scope)
    validate(Timetable.from_document(given.problem.document))
    proposal = given.proposal(registry.find("priority").solve(given.problem, Recorder()))
    after = timetable.with_changes(proposal.changes)
    validate(after)
    assert not check(after).new_since(check(timetable))
    assert all(
        change.after and change.before == timetable.trains.get(change.id) for change in proposal.changes
    )
    return proposal, after


def hours(start, end):
    return Window(parse_time(start), parse_time(end))


def test_a_needless_wait_goes_and_all_else_stays():
    slow = raw_train("1", SLOW.replace("10:40", "10:40 number=3"), unknown_fields={"depot": "North"})
    timetable = line(trains=[slow])
    proposal, after = relay(timetable, "1", leeway=0)
    new = after.trains["1"]
    assert sketch(new) == "A 10:00, B 10:12, C 10:23"
    assert [(call.id, call.track, call.number) for call in new.calls] == [
        ("A", "2", None),
        ("B", "2", "3"),
        ("C", "2", None),
    ]
    assert replace(new, calls=()) == replace(timetable.trains["1"], calls=())
    assert (proposal.laid, proposal.requested, proposal.travel_time, proposal.extra_stops) == (
        1,
        1,
        23 * 60,
        0,
    )


def test_a_train_that_comes_out_as_it_was_is_no_change():
    proposal, _after = relay(line(trains=[raw_train("1", "A 10:00, B 10:12, C 10:23")]), "1", leeway=0)
    assert (proposal.laid, proposal.changes) == (1, ())


def test_a_train_that_nothing_is_gained_by_moving_stays_where_it_is():
    proposal, _after = relay(line(trains=[raw_train("1", "A 10:00, B 10:12, C 10:23")]), "1")
    assert (proposal.laid, proposal.changes) == (1, ())


@pytest.mark.parametrize(
    ("route", "fields", "expected"),
    [
        (SLOW.replace("10:53", "10:53 pinned=arrival"), {}, "A 10:30, B 10:42, C 10:53"),
        (SLOW.replace("10:40", "10:40 pinned=both"), {}, "A 10:00, B 10:13-10:40, C 10:53"),
        (
            SLOW.replace("10:00", "10:00 pinned=both"),
            {"category": "passenger"},
            "A 10:00, B 10:13-10:40, C 10:53",
        ),
        (
            "A 10:00 pinned=both, B 10:13-10:40 dwell=120 technical, C 10:53",
            {"category": "passenger"},
            "A 10:00, B 10:13-10:15, C 10:28",
        ),
        ("A 10:00 pinned=both, B 10:05, C 11:00", {}, "A 10:00, B 10:12, C 10:23"),
    ],
)
def test_pins_and_stops_are_kept(route, fields, expected):
    timetable = line(trains=[raw_train("1", route, **fields)])
    proposal, after = relay(timetable, "1")
    assert (proposal.laid, sketch(after.trains["1"])) == (1, expected)
    for old, new in zip(timetable.trains["1"].calls, after.trains["1"].calls, strict=True):
        assert (old.pinned, old.dwell, old.technical) == (new.pinned, new.dwell, new.technical)


def test_times_outside_the_window_stay_even_if_faster_than_the_norm():
    timetable = line(stations="A B C D", trains=[raw_train("1", "A 09:50, B 09:55, C 10:06-10:40, D 10:53")])
    _proposal, after = relay(timetable, "1", window=hours("10:00", "11:00"))
    assert sketch(after.trains["1"]) == "A 09:50, B 09:55, C 10:05, D 10:16"


def test_without_norms_it_keeps_its_own_running_times():
    timetable = line(
        trains=[raw_train("1", "A 10:00, B 10:31-10:50, C 11:07")], section={"running_times": None}
    )
    assert sketch(relay(timetable, "1", leeway=0)[1].trains["1"]) == "A 10:00, B 10:31, C 10:48"


def test_it_leaves_within_its_own_requests_window():
    timetable = line(request("1", "A C", "14:00"), trains=[raw_train("1", SLOW)])
    assert sketch(relay(timetable, "1")[1].trains["1"]).startswith("A 14:00")


def test_a_conflict_is_mended():
    timetable = line(
        trains=[raw_train("1", "A 10:00, B 10:12, C 10:23"), raw_train("2", "C 10:05, B 10:17, A 10:28")]
    )
    assert check(timetable).conflicts
    assert not check(relay(timetable, "1")[1]).conflicts


def test_it_moves_no_further_than_it_must():
    works = {"id": "w", "section": "AB", "start": "09:50", "end": "10:04"}
    timetable = line(trains=[raw_train("1", "A 10:00, B 10:12, C 10:23")], possessions=[works])
    assert sketch(relay(timetable, "1")[1].trains["1"]) == "A 10:04, B 10:16, C 10:27"


def test_replaced_and_cancelled_dates_are_not_planned_for():
    calendars = [{"id": "odd", "month_days": "odd"}]
    trains = [
        raw_train("1", SLOW),
        raw_train("1a", "A 10:00, B 10:12, C 10:25", replaces="1", calendar="odd"),
    ]
    timetable = line(trains=trains, period=PERIOD, calendars=calendars)
    for ids in (["1"], ["1a"], ["1", "1a"]):
        proposal, after = relay(timetable, *ids, leeway=0)
        assert {sketch(change.after) for change in proposal.changes} == {"A 10:00, B 10:12, C 10:23"}
        assert (proposal.laid, after.trains["1a"].replaces, after.trains["1"].calendar) == (
            len(ids),
            "1",
            None,
        )


def test_a_turnround_keeps_its_time_and_track():
    back = raw_train("2", "C 11:10 track=2, B 11:22, A 11:33")
    timetable = line(trains=[raw_train("1", SLOW, turns_into={"train": "2", "least": 600}), back])
    new = relay(timetable, "1")[1].trains["1"]
    assert (sketch(new), new.calls[-1].track, new.turns_into.train) == ("A 10:30, B 10:42, C 10:53", "2", "2")


def test_a_coupled_train_stays_and_says_why():
    trains = [
        raw_train("1", "A 08:00 coupled_to=2, B 08:13"),
        raw_train("2", "A 08:00, B 08:13"),
        raw_train("3", SLOW),
    ]
    proposal, _after = relay(line(trains=trains), "2", "3")
    assert [change.id for change in proposal.changes] == ["3"]
    assert "keeps its old path. It runs coupled to train 1" in proposal.unmet[0].reason
    with pytest.raises(NitkaError, match="Train 1: It runs coupled to train 2"):
        task(line(trains=trains), "1")


def test_a_path_that_takes_the_place_of_an_unmet_train_is_not_proposed():
    timetable = line(request("9", "A B", "10:00"), trains=[raw_train("1", SLOW)], section={"headway": 300})
    path = train("9", "A 10:00 track=1, B 10:13 track=1")
    answer = Result(status="optimal", bound=780, changes=(Change("trains", "9", None, path),))
    proposal = task(timetable, "1", requests=None).proposal(answer)
    assert (proposal.status, proposal.bound) == ("finished", None)
    assert [(change.id, sketch(change.after)) for change in proposal.changes] == [
        ("1", "A 10:00, B 10:12, C 10:23")
    ]
    assert [(unmet.request, unmet.trains) for unmet in proposal.unmet] == [("9", ("1",))]


def test_a_result_that_is_worse_than_the_timetable_changes_nothing():
    """Each new path lies in the other train's old place, so neither could go back alone."""
    trains = [raw_train("1", "A 10:00, B 10:13"), raw_train("2", "B 10:20, A 10:33")]
    paths = [train("1", "A 10:20 track=1, B 10:34 track=1"), train("2", "B 10:00 track=1, A 10:14 track=1")]
    answer = Result(status="time_limit", changes=tuple(Change("trains", t.id, None, t) for t in paths))
    proposal = task(line(trains=trains), "1", "2").proposal(answer)
    assert (proposal.changes, proposal.travel_time) == ((), 26 * 60)


def test_a_stopped_planner_loses_no_train():
    proposal = task(line(trains=[raw_train("1", SLOW)]), "1").proposal(Result(status="stopped"))
    assert (proposal.changes, proposal.laid, proposal.requested) == ((), 0, 1)
    assert proposal.unmet[0].reason.startswith("It keeps its old path.")


def test_locks_and_the_scope_are_guarded():
    timetable = line(trains=[raw_train("1", SLOW), raw_train("2", "C 12:00, B 12:13", locked=True)])
    with pytest.raises(NitkaError, match="Train 2 is locked"):
        task(timetable, "1", "2")
    with pytest.raises(NitkaError, match="no train with the id “7”"):
        task(timetable, "7")
    with pytest.raises(NitkaError, match="must end after"):
        task(timetable, "1", window=hours("23:00", "01:00"))
    answer = Result(status="finished", changes=(Change("trains", "2", timetable.trains["2"], None),))
    with pytest.raises(NitkaError, match="Train 2 is locked, and no planner"):
        task(timetable, "1").proposal(answer)


def test_adding_one_path_changes_no_other_train():
    timetable = line(request("9", "C A", "09:55"), trains=[raw_train("1", SLOW)])
    proposal, after = relay(timetable, requests=None)
    assert [change.id for change in proposal.changes] == ["9"]
    assert after.trains["1"] == timetable.trains["1"]
    assert proposal.empty_line_speed == pytest.approx(20 / (23 / 60))
    assert (proposal.extra_stops, proposal.sectional_speed < proposal.empty_line_speed) == (1, True)


def test_on_random_networks_no_train_is_lost_and_no_conflict_added():
    moved = 0
    for seed in range(60):
        network = RandomNetwork(seed, paces=(60, 60, 47))
        timetable = network.timetable([network.request(0)])
        ids = network.chance.sample(sorted(timetable.trains), (len(timetable.trains) + 1) // 2)
        start = network.moment()
        window = Window(Time(start), Time(start + 1800)) if seed % 3 == 0 else None
        proposal, after = relay(timetable, *ids, requests=None, window=window)
        chosen = [id for id in ids if runs_within(timetable.trains[id], window)] or ids
        assert proposal.requested == len(chosen) + 1, seed
        assert {change.id for change in proposal.changes} <= {*ids, "r0"}
        for id in ids if window else ():
            for old, new in zip(timetable.trains[id].calls[:-1], after.trains[id].calls, strict=False):
                assert (old.departs - start) % 86400 <= 1800 or old.departs == new.departs, seed
        moved += sum(change.before is not None for change in proposal.changes)
    assert moved > 30
