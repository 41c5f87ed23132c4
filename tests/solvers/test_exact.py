"""`exact` against the checker, brute force and the other planners."""

from itertools import product

import pytest

from solvers.exact import model, search
from solvers.requests import breaches
from tests.builders import raw_train
from tests.solvers.networks import RandomNetwork
from tests.solvers.planning import Recorder, line, norms, plan, request, sketch
from timetables.changes import Change
from timetables.checks import check
from timetables.model import Call, Train
from timetables.times import Time

PAIR = (request("1", "A C", "10:00"), request("2", "C A", "10:00"))


@pytest.fixture(autouse=True)
def poor_first_result(monkeypatch):
    """One ordering only, so that it is the model that finds the best."""
    monkeypatch.setattr(search, "_WORK_FOR_FIRST_RESULT", 1e-9)


def travel_time(changes):
    return sum(change.after.calls[-1].arrives - change.after.calls[0].departs for change in changes)


def rank(changes):
    return -len(changes), travel_time(changes)


def test_the_checker_accepts_its_results_and_priority_beats_neither_them_nor_the_bound():
    better = 0
    for seed in range(12):
        network = RandomNetwork(seed)
        timetable = network.timetable([network.request(n) for n in range(4)])
        exact, other = plan(timetable, "exact"), plan(timetable, options={"effort": 0.01})
        assert rank(exact.changes) <= rank(other.changes), seed
        assert (exact.status, exact.bound) == ("optimal", travel_time(exact.changes)), seed
        better += rank(exact.changes) < rank(other.changes)
    assert better


def ways(wanted, track):
    """Every train over B that waits there for up to five minutes, where a run takes 2, and 1 to stop."""
    for start, wait in product(range(wanted.earliest, wanted.latest + 1, 60), range(0, 301, 60)):
        arrival = start + 120 + 60 * bool(wait)
        calls = (
            Call(station=wanted.from_, departure=Time(start), track=track),
            Call(station="B", arrival=Time(arrival), departure=Time(arrival + wait), track=track),
            Call(station=wanted.to, arrival=Time(arrival + wait + 180), track=track),
        )
        train = Train(id=wanted.id, number=wanted.number, category=wanted.category, calls=calls)
        yield Change("trains", wanted.id, None, train)


@pytest.mark.parametrize(
    ("route", "window", "station", "section"),
    [
        ("C A", "23:58-23:59", {"crossing_interval": 60, "arrival_interval": 120}, {}),
        ("C A", "24:00", {"crossing_interval": 120}, {}),
        ("C A", "23:58", {"crossing_interval": 1200}, {}),
        ("A C", "23:59-24:01", {}, {"block": "absolute", "headway": 60}),
    ],
)
def test_it_equals_brute_force(route, window, station, section):
    requests = request("1", "A C", "23:57-23:58", stretch=0), request("2", route, window, stretch=0)
    timetable = line(*requests, station=station, section=section | {"running_times": norms(120, 0, 60)})
    choices = [[None, *ways(wanted, wanted.id)] for wanted in timetable.requests.values()]
    plans = sorted(([change for change in changes if change] for changes in product(*choices)), key=rank)
    best = next(changes for changes in plans if not check(timetable.with_changes(changes)).conflicts)
    assert not any(any(breaches(timetable.requests[c.id], c.after, timetable)) for c in best)
    proposal = plan(timetable, "exact")
    assert proposal.status == "optimal"
    # Brute force knows no long wait, which alone can make room for one more.
    assert rank(proposal.changes) == rank(best) or proposal.laid > len(best)


def test_it_lays_a_pair_that_no_order_of_quickest_paths_does():
    timetable = line(*PAIR, station={"crossing_interval": 300})
    monitor = Recorder()
    proposal = plan(timetable, "exact", monitor)
    assert (proposal.status, proposal.laid) == ("optimal", 2)
    assert any(progress.laid == 2 and progress.fraction < 1 for progress in monitor.reports)


def test_it_keeps_pinned_times():
    pinned = request("1", "A C", "09:00-11:00", pins=[{"station": "B", "departure": "10:12"}])
    proposal = plan(line(pinned, request("2", "C A", "09:50-09:55")), "exact")
    assert (proposal.status, proposal.laid) == ("optimal", 2)
    assert sketch(proposal.changes[0].after).split(", ")[1].endswith("10:12")


@pytest.mark.parametrize(("tracks", "laid"), [(2, 1), (3, 2)])
def test_a_call_that_names_no_track_takes_one(tracks, laid):
    station = {"tracks": [{"id": str(n)} for n in range(tracks)]}
    standing = raw_train("x", "A 08:00, B 08:15-13:00, C 13:15")
    proposal = plan(line(*PAIR, trains=[standing], station=station), "exact")
    assert (proposal.status, proposal.laid) == ("optimal", laid)


def test_a_costly_stop_is_saved_and_the_bound_still_speaks_of_travel_time():
    slow = raw_train("x", "C 10:00, B 10:20, A 11:00")
    timetable = line(request("1", "A C", "10:00", stretch=1200), trains=[slow])
    proposal = plan(timetable, "exact", options={"stop_cost": 30})
    assert all(call.arrives == call.departs for call in proposal.changes[0].after.calls)
    assert proposal.status == "optimal"
    assert proposal.bound <= travel_time(plan(timetable, "exact").changes)


def test_groups_prove_a_day_of_pairs():
    requests = [
        request(f"{ends[0]}{hour}", ends, f"{hour}:00") for hour in (10, 12, 14) for ends in ("A C", "C A")
    ]
    station = {"crossing_interval": 120}
    day, pair = plan(line(*requests, station=station), "exact"), plan(line(*PAIR, station=station), "exact")
    assert (day.status, day.laid, day.bound) == ("optimal", 6, 3 * pair.bound)


def test_a_problem_too_large_to_model_keeps_the_first_result(monkeypatch):
    monkeypatch.setattr(model, "_MOST_CONSTRAINTS", 10)
    proposal = plan(line(*PAIR, station={"crossing_interval": 120}), "exact")
    assert (proposal.status, proposal.laid, proposal.bound) == ("finished", 1, 23 * 60)


def test_nothing_is_proven_where_a_running_time_is_a_guess():
    proposal = plan(line(PAIR[0], section={"running_times": None}), "exact")
    assert (proposal.status, proposal.laid, proposal.bound) == ("finished", 1, None)


def test_nothing_is_proven_where_another_route_is_as_short():
    sections = [
        {"id": ends, "from": ends[0], "to": ends[1], "length": 1000, "tracks": 1, "running_times": norms()}
        for ends in ("AB", "BC", "AD", "DC")
    ]
    proposal = plan(line(PAIR[0], stations="A B C D", sections=sections), "exact")
    assert (proposal.status, proposal.laid, proposal.bound) == ("finished", 1, None)


def test_stopping_the_solver_keeps_its_result_and_a_bound(monkeypatch):
    solving, solve = [], model.Model.solve
    monkeypatch.setattr(model.Model, "solve", lambda *args: solving.append(True) or solve(*args))
    requests = [request(str(n), "A F" if n % 2 else "F A", "10:00-13:00") for n in range(12)]
    monitor = Recorder(enough=lambda progress: bool(solving))
    proposal = plan(
        line(*requests, stations="A B C D E F", section={"headway": 600}, station={"crossing_interval": 180}),
        "exact",
        monitor,
    )
    assert proposal.status == "stopped"
    assert 0 < proposal.bound <= travel_time(proposal.changes)
