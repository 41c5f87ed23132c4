"""`priority` against the checker, on random networks that use every feature of the format."""

import random
from itertools import product

import pytest
from msgspec.structs import replace

from solvers.contract import Problem
from solvers.requests import breaches, pinned_times, travel_time
from solvers.run import run_planner
from solvers.single import find_path
from tests.solvers.networks import RandomNetwork
from timetables.changes import Change
from timetables.checks import check
from timetables.model import Call, Pin, Train
from timetables.times import Time, format_time, parse_time

LONGEST_WAIT = 6


def plan(timetable, effort):
    return run_planner("priority", Problem(document=timetable.to_document(), options={"effort": effort}))


def test_the_checker_accepts_every_result():
    """`run_planner` raises if a path adds a conflict or falls short of its request."""
    laid = 0
    for seed in range(100):
        network = RandomNetwork(seed)
        timetable = network.timetable([network.request(n) for n in range(5)])
        proposal = plan(timetable, effort=0.002)
        assert proposal.laid + len(proposal.unmet) == 5, seed
        laid += proposal.laid
    assert laid > 250


def timings(request, route, timetable):
    """Every (arrival, departure) list in whole minutes, with runs that speed restrictions could allow."""
    extra = max(works.extra_time or 0 for works in timetable.possessions.values())
    dwells = [(request.dwells or {}).get(station) for station in route[1:-1]]
    waits = [range(dwell or 0, (dwell or 0) + LONGEST_WAIT * 60, 60) for dwell in dwells]
    slacks = [range(0, request.stretch + extra + 1, 60)] * (len(route) - 1)
    for start, wait, slack in product(
        range(request.earliest, request.latest + 1, 60), product(*waits), product(*slacks)
    ):
        stops = [True, *(w > 0 or dwell is not None for w, dwell in zip(wait, dwells, strict=True)), True]
        times = [(start, start)]
        for n, stay in enumerate([*wait, 0]):
            section = timetable.network.between[route[n], route[n + 1]]
            norm = section.norm(request.category, forward=section.from_ == route[n])
            arrival = times[-1][1] + norm.least(starts=stops[n], stops=stops[n + 1]) + slack[n]
            times.append((arrival, arrival + stay))
        yield times


def is_free(request, route, times, timetable, report):
    """Tracks are chosen station by station, so trying the nth track everywhere at once covers them all."""
    blocked = set(route)
    for n in range(3):
        calls = []
        for id, (arrival, departure) in zip(route, times, strict=True):
            tracks = timetable.stations[id].tracks
            track, dwell = tracks and tracks[n % len(tracks)].id, (request.dwells or {}).get(id)
            calls.append(
                Call(station=id, arrival=Time(arrival), departure=Time(departure), track=track, dwell=dwell)
            )
        fields = {name: getattr(request, name) for name in ("id", "number", "category", "calendar", "length")}
        changes = [Change("trains", request.id, None, Train(**fields, calls=tuple(calls)))]
        planned = timetable.with_changes(changes)
        if any(breaches(request, changes[0].after, planned)):
            return False
        after = report.after(planned, changes)
        places = {after.describe(conflict).place for conflict in after.new_since(report)}
        if places - set(route):
            return False
        if not (blocked := blocked & places):
            return True
    return False


def tiny(seed):
    network = RandomNetwork(seed, most_stations=3, paces=[60])
    request = network.request(0, via=0)
    request |= {
        "latest": format_time(parse_time(request["earliest"]) + 60),
        "stretch": min(request["stretch"], 60),
    }
    return network.timetable([request], most_trains=4)


@pytest.mark.parametrize("seed", range(30))
def test_brute_force_finds_no_path_that_the_planner_misses_and_no_quicker_one(seed):
    timetable = tiny(seed)
    request, report, proposal = timetable.requests["r0"], check(timetable), plan(timetable, effort=0)
    route = timetable.network.route([request.from_, request.to])
    candidates = list(timings(request, route, timetable))
    if proposal.laid:
        calls = proposal.changes[0].after.calls
        own = [(call.arrives, call.departs) for call in calls]
        assert any(call.section_track for call in calls) or is_free(request, route, own, timetable, report)
        duration = calls[-1].arrives - calls[0].departs
        candidates = [times for times in candidates if times[-1][0] - times[0][1] < duration]
        # Waiting at a halt is a last resort, even where it would be quicker.
        if timetable.stations[route[1]].halt and route[1] not in (request.dwells or {}):
            candidates = [times for times in candidates if times[1][0] == times[1][1]]
    assert not [times for times in candidates if is_free(request, route, times, timetable, report)]


@pytest.mark.parametrize("seed", range(30))
def test_brute_force_agrees_on_pinned_times(seed):
    timetable, chance = tiny(seed), random.Random(seed)
    request, report = timetable.requests["r0"], check(timetable)
    route = timetable.network.route([request.from_, request.to])
    every = list(timings(request, route, timetable))
    for _trial in range(3):
        model, pins = chance.choice(every), []
        for index in sorted(chance.sample(range(len(route)), chance.randint(1, 2))):
            kept = chance.choice([(0,), (1,), (0, 1)])
            pins.append(Pin(route[index], *(Time(model[index][k]) if k in kept else None for k in (0, 1))))
        pinned = replace(request, pins=tuple(pins))
        wanted = pinned_times(pinned, route).items()
        candidates = [times for times in every if all(times[n // 2][n % 2] == time for n, time in wanted)]
        # This raises if the path misses a pin or adds a conflict.
        if train := find_path(report, pinned).train:
            candidates = [times for times in candidates if times[-1][0] - times[0][1] < travel_time(train)]
            if timetable.stations[route[1]].halt and route[1] not in (request.dwells or {}):
                candidates = [times for times in candidates if times[1][0] == times[1][1]]
        assert not [times for times in candidates if is_free(request, route, times, timetable, report)]
