"""Constraints between two requested trains, or two days' journeys of one. The rules stay in `paths.rules`."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import Any, NamedTuple

from ortools.sat.python.cp_model import CpModel, IntVar

from solvers.exact.journey import Journey, Moment
from solvers.paths.finder import Finder
from solvers.paths.gaps import NEVER
from solvers.paths.probing import ANY_TRACK, probe_time, which_time
from solvers.paths.rules import ArrivalRule, HaltRule, Rule, RunRule, TrackRule
from solvers.paths.uses import Passage, PlaceKey, Use
from timetables.times import DAY, day_shifts

# (x, y, n): x comes at least n steps after y.
Order = tuple[Moment, Moment, int]


class _Presence(NamedTuple):
    """A journey at a place, if it takes one of these tracks."""

    number: int
    journey: Journey
    use: Use
    tracks: dict[str | None, IntVar]


class Meetings:
    """A rule holds both ways, so each journey keeps clear only of those that come after it in the list."""

    def __init__(
        self, model: CpModel, journeys: Sequence[Journey], finder: Finder, pulse: Callable[[int], None]
    ) -> None:
        self._model, self._journeys, self._finder, self._pulse = model, journeys, finder, pulse
        self._timetable, self._step = finder.occupancy.timetable, finder.occupancy.step
        self._present: dict[PlaceKey, list[_Presence]] = defaultdict(list)
        # By a journey and its time, and another and its time: by how much the first is later, and when.
        self._orders: dict[tuple[Journey, int, Journey, int], list[tuple[int, list[IntVar]]]] = defaultdict(
            list
        )
        for number, journey in enumerate(journeys):
            pulse(0)
            for key, use, tracks in self._uses(journey):
                self._present[key].append(_Presence(number, journey, use, tracks))

    def _uses(self, journey: Journey) -> Iterator[tuple[PlaceKey, Use, dict[str | None, IntVar]]]:
        times = [probe_time(k) for k in range(len(journey.moments))]
        named, runs = [ANY_TRACK] * len(journey.tracks), journey.section_tracks
        for track in dict.fromkeys(journey.through_track(k, n) for k, run in enumerate(runs) for n in run):
            numbers = [journey.through_track(k, track) for k in range(len(runs))]
            for key, use in self._finder.path(journey.candidate.request, times, named, numbers).uses:
                index = which_time(use.start)[0] // 2
                if not isinstance(use, Passage):
                    if track is None:
                        yield key, use, journey.tracks[index]
                elif numbers[index] in runs[index]:
                    yield key, use, {None: runs[index][numbers[index]]}

    def keep_headways_and_crossing_intervals(self) -> None:
        for number, journey in enumerate(self._journeys):
            route = journey.route
            for run, tracks in enumerate(journey.section_tracks):
                for section_track, taken in tracks.items():
                    track = journey.through_track(run, section_track)
                    rule = RunRule(route.way(run, track), route.leg(run, track), 0)
                    self._obey(rule, route.stretch(run), number, (2 * run + 1, 2 * run + 2), {None: taken})

    def cross_once_and_by_waiting(self) -> None:
        """It follows from the crossing intervals, but the solver would learn it anew for every minute."""
        for (one, leaves, other, arrives), orders in self._orders.items():
            self._pulse(0)
            if one.laid.index >= other.laid.index or not leaves % 2 or arrives % 2:
                continue
            at_this_station = self._orders.get((other, arrives + 1, one, leaves - 1), ())
            for (n, when), (m, also) in product(orders, at_this_station):
                if n + m > 0:
                    waiting = one.lasts[leaves - 1] + other.lasts[arrives]
                    self._model.add(waiting >= n + m).only_enforce_if(when + also)
            further_on = self._orders.get((other, arrives - 3, one, leaves + 3), ())
            for (n, when), (m, also) in product(orders, further_on):
                if n + m > 0:
                    self._model.add_bool_or([]).only_enforce_if(when + also)

    def keep_order_at_halts(self) -> None:
        for number, journey in enumerate(self._journeys):
            route = journey.route
            for run, visit in enumerate(route.visits[1:-1]):
                for section_track, taken in journey.section_tracks[run].items() if visit.station.halt else ():
                    track = journey.through_track(run, section_track)
                    between = route.leg(run, track), route.leg(run + 1, track)
                    rule = HaltRule(route.way(run, track), visit.station.id, between)
                    self._obey(rule, route.stretch(run), number, (2 * run + 2, 2 * run + 3), {None: taken})

    def keep_arrival_intervals(self) -> None:
        for number, journey in enumerate(self._journeys):
            stations = [visit.station.id for visit in journey.route.visits]
            for index in range(1, len(stations)):
                rule = ArrivalRule(stations[index], stations[index - 1])
                self._obey(rule, ("station", stations[index]), number, (2 * index, 2 * index), None)

    def keep_track_intervals(self) -> None:
        for number, journey in enumerate(self._journeys):
            for index, visit in enumerate(journey.route.visits):
                if visit.station.tracks:
                    rule, key = TrackRule(ANY_TRACK, visit.held_after), ("station", visit.station.id)
                    self._obey(rule, key, number, (2 * index, 2 * index + 1), journey.tracks[index])

    def _obey(
        self,
        rule: Rule,
        key: PlaceKey,
        number: int,
        times: tuple[int, int],
        tracks: dict[str | None, IntVar] | None,
    ) -> None:
        """With `tracks`, the rule binds only trains that take the same one of them."""
        journey = self._journeys[number]
        first, second = (journey.moments[k] for k in times)
        self._pulse(0)
        for other in self._present[key]:
            if other.number < number:
                continue
            for after, before in self._alternatives(rule, journey, first, second, other):
                both = [journey.laid, other.journey.laid]
                shared = [[on, other.tracks[id]] for id, on in (tracks or {}).items() if id in other.tracks]
                cases = [both] if tracks is None else [both + pair for pair in shared]
                for (x, y, n), when in self._either(after, before, cases):
                    if key[0] == "stretch":
                        is_own = x is first or x is second
                        late, early = (journey, other.journey) if is_own else (other.journey, journey)
                        self._orders[late, x.stage, early, y.stage].append((n, when))

    def _alternatives(
        self, rule: Rule, journey: Journey, first: Moment, second: Moment, other: _Presence
    ) -> Iterator[tuple[list[Order], list[Order]]]:
        """What it takes to come after the other, and before it, for each day on which they may meet."""
        step, days, theirs = self._step, self._timetable.days, other.journey.moments
        for block in rule.blocks(other.use, self._timetable):
            lower, upper = (
                [
                    (own, theirs[k], seconds)
                    for own, limit in zip((first, second), limits, strict=True)
                    if abs(limit) < NEVER
                    for k, seconds in [which_time(limit)]
                ]
                for limits in (block[:2], block[2:])
            )
            if block[2] == block[3]:  # The first time is never after the second.
                del upper[0]
            start = min(their.earliest * step + seconds for _own, their, seconds in upper)
            end = max(their.latest * step + seconds for _own, their, seconds in lower)
            for later in day_shifts(start, end, first.earliest * step, second.latest * step):
                is_another = later > 0 or other.journey is not journey
                if is_another and journey.dates & days.later(other.journey.dates, -later):
                    shift = later * DAY
                    yield (
                        [(own, their, -(-(seconds + shift) // step)) for own, their, seconds in lower],
                        [(their, own, -((seconds + shift) // step)) for own, their, seconds in upper],
                    )

    def _either(
        self, after: list[Order], before: list[Order], cases: list[list[IntVar]]
    ) -> list[tuple[Order, list[IntVar]]]:
        """One of the two must hold in each of the cases. What the spans of the times settle is left out."""
        model = self._model
        sides = [[(x, y, n) for x, y, n in side if x.earliest - y.latest < n] for side in (after, before)]
        if not all(sides) or not cases:
            return []
        sides = [side for side in sides if all(x.latest - y.earliest >= n for x, y, n in side)]
        conditions: list[list[Any]]  # Variables and their negations.
        if len(cases) == 1 and len(sides) == 2:
            is_after = model.new_bool_var("")
            conditions = [[is_after, *cases[0]], [~is_after, *cases[0]]]
        else:
            holds = [model.new_bool_var("") for _side in sides]
            conditions = [[side] for side in holds]
            for case in cases:
                model.add_bool_or(holds).only_enforce_if(case)
        orders = [(order, when) for side, when in zip(sides, conditions, strict=True) for order in side]
        for (x, y, n), when in orders:
            model.add(x.time - y.time >= n).only_enforce_if(when)
        return orders
