"""Constraints between the requested trains and what is fixed: trains and possessions. The board is empty."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ortools.sat.python.cp_model import CpModel, IntervalVar, IntVar

from solvers.exact.journey import Choice, Journey, Moment
from solvers.paths.crowds import crowds_during
from solvers.paths.occupancy import Lane, Occupancy
from solvers.paths.uses import Crowd
from timetables.calendars import Dates
from timetables.times import DAY, day_shifts


def keep_to_free_sections(model: CpModel, journey: Journey, step: int) -> None:
    """Headways, crossings, closures and speed restrictions, on runs and at halts."""
    for k, stage in enumerate(journey.stages):
        if k % 2 or journey.route.visits[k // 2].station.halt:
            by_lane: dict[Lane, list[Choice]] = defaultdict(list)
            for choice in stage:
                by_lane[choice.move.lanes[0]].append(choice)
            for lane, choices in by_lane.items():
                least = min(choice.move.least for choice in choices) // step
                when = [journey.laid, journey.any_of(choices)]
                _take_a_gap(model, lane, journey.moments[k : k + 2], least, step, when)


def keep_to_free_station_tracks(model: CpModel, journey: Journey, step: int) -> None:
    for index, stage in enumerate(journey.stages[::2]):
        if not journey.route.visits[index].station.halt:
            lanes = {id: lane for c in stage for id, lane in zip(c.move.tracks, c.move.lanes, strict=True)}
            for id, lane in lanes.items():
                when = [journey.laid, journey.tracks[index][id]]
                _take_a_gap(model, lane, journey.moments[2 * index : 2 * index + 2], 0, step, when)


def keep_arrival_intervals_to_fixed_trains(model: CpModel, journey: Journey, step: int) -> None:
    for stage, arrival in zip(journey.stages[1::2], journey.moments[2::2], strict=True):
        if gate := stage[0].move.gate:
            _take_a_gap(model, gate, (arrival, arrival), 0, step, [journey.laid])


def _take_a_gap(
    model: CpModel, lane: Lane, moments: Sequence[Moment], least: int, step: int, when: list[IntVar]
) -> None:
    (first, second), gaps, usable = moments, lane.gaps(), []
    for limits in zip(gaps.first_from, gaps.first_until, gaps.second_from, gaps.second_until, strict=True):
        a, c, b, d = (limit // step for limit in limits)
        if a <= first.earliest and first.latest <= c and b <= second.earliest and second.latest <= d:
            return
        a, c = max(a, first.earliest), min(c, first.latest)
        b, d = max(b, second.earliest), min(d, second.latest)
        if a <= c and max(b, a + least) <= d:
            usable.append((a, c, b, d))
    taken = [model.new_bool_var("") for _gap in usable]
    for gap, (a, c, b, d) in zip(taken, usable, strict=True):
        model.add_linear_constraint(first.time, a, c).only_enforce_if(gap)
        model.add_linear_constraint(second.time, b, d).only_enforce_if(gap)
    model.add_bool_or(taken).only_enforce_if(when)


class _Caller(NamedTuple):
    journey: Journey
    arrival: Moment
    departure: Moment
    # In steps.
    held_after: int


def leave_tracks_for_unnamed_calls(
    model: CpModel, journeys: Sequence[Journey], occupancy: Occupancy, pulse: Callable[[int], None]
) -> None:
    """A fixed train that names no track needs just some track, so trains are counted while it is there."""
    timetable, step = occupancy.timetable, occupancy.step
    callers: dict[str, list[_Caller]] = defaultdict(list)
    for journey in journeys:
        for index, visit in enumerate(journey.route.visits):
            arrival, departure = journey.moments[2 * index : 2 * index + 2]
            callers[visit.station.id].append(
                _Caller(journey, arrival, departure, -(-visit.held_after // step))
            )
    for station, here in callers.items():
        place, tracks = occupancy.place(("station", station)), len(timetable.stations[station].tracks or ())
        for unnamed in place.crowds:
            # The lanes already keep everyone out while no track is free.
            for free in range(1, tracks):
                pulse(0)
                if len(list(_visitors(unnamed.start, unnamed.end, here, step))) > free:
                    for crowd in crowds_during(unnamed, place.fixed, tracks - free, timetable.days):
                        _admit_at_most(model, free, tracks, crowd, here, occupancy)


def _visitors(start: int, end: int, callers: Sequence[_Caller], step: int) -> Iterator[tuple[_Caller, int]]:
    """Those that may be there between these times, and by how many days they must be moved for it."""
    for caller in callers:
        since, until = caller.arrival.earliest * step, (caller.departure.latest + caller.held_after) * step
        yield from ((caller, later) for later in day_shifts(since, until, start + 1, end - 1))


def _admit_at_most(
    model: CpModel, free: int, tracks: int, crowd: Crowd, callers: Sequence[_Caller], occupancy: Occupancy
) -> None:
    step, days = occupancy.step, occupancy.timetable.days
    # The crowd's dates, split so that the same trains run on all the dates of a part.
    parts: dict[Dates, list[IntervalVar]] = {crowd.dates: []}
    for caller, later in _visitors(crowd.start, crowd.end, callers, step):
        dates, stay = days.later(caller.journey.dates, -later), _stay(model, caller, later * DAY // step)
        parts = {
            part: present
            for whole, stays in parts.items()
            for part, present in ((whole & dates, [*stays, stay]), (whole & ~dates, stays))
            if part
        }
    start, end = crowd.start // step, -(-crowd.end // step)
    for stays in parts.values():
        if len(stays) > free:
            fixed = model.new_fixed_size_interval_var(start, end - start, "")
            model.add_cumulative([fixed, *stays], [tracks - free] + [1] * len(stays), tracks)


def _stay(model: CpModel, caller: _Caller, shift: int) -> IntervalVar:
    journey, arrival, departure, held = caller
    size = model.new_int_var(held, departure.latest - arrival.earliest + held, "")
    return model.new_optional_interval_var(
        arrival.time + shift, size, departure.time + held + shift, journey.laid, ""
    )
