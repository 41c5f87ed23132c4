"""Requests as the kernel's model, and its plans as paths."""

from collections.abc import Callable, Hashable, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from solvers.lay.kernel import layout as at
from solvers.lay.kernel.layout import Desk, Ints, Model
from solvers.lay.kernel.ruin import CALL, MOST_LIFTED
from solvers.lay.kernel.stages import LANES, ROWS, STOP_VALUE
from solvers.lay.watches import Watches
from solvers.paths.course import SHORTEST_STOP, restrictions
from solvers.paths.finder import Finder, Path
from solvers.paths.gaps import NEVER
from solvers.paths.occupancy import MINUTE, Outlook
from solvers.paths.route import Route
from solvers.paths.rules import ArrivalRule, HaltRule, RunRule
from timetables.model import Request
from timetables.times import DAY

# The grid for a timetable in seconds. Only waiting is rounded to it.
_FINE_STEP = 20
# More than this of a request's `stretch` is left to the exact search.
_MOST_STRETCH = 180
_LONGEST_DELAY = 20 * 3600


class Tables:
    def __init__(
        self,
        requests: Sequence[Request],
        finder: Finder,
        stop_cost: int,
        evenness: float,
        pulse: Callable[[int], None],
    ) -> None:
        self._finder, self._timetable = finder, finder.occupancy.timetable
        self._step = step = MINUTE if finder.occupancy.step == MINUTE else _FINE_STEP
        kinds: dict[Hashable, list[Request]] = {}
        for request in requests:
            kinds.setdefault(
                (finder.route(request), request.calendar, request.pins, request.earliest % step), []
            ).append(request)
        self.requests = [request for alike in kinds.values() for request in alike]
        self.routes = [finder.route(request) for request in self.requests]
        self._watches = watches = Watches(finder.occupancy, self.routes)
        self._stages: list[list[int]] = []
        self._tracks: list[int] = []

        calendars = list(dict.fromkeys(request.calendar for request in self.requests))
        trains: list[tuple[int, ...]] = []
        for alike in kinds.values():
            pulse(0)
            route, stage, kind = finder.route(alike[0]), len(self._stages), len(trains)
            phase = alike[0].earliest % step
            self._add_stages(alike, route, phase)
            most = _most_delay(route)
            for request in alike:
                latest = min(request.latest, request.earliest + DAY - 1)
                window = -((phase - request.earliest) // step), (latest - phase) // step
                trains.append(
                    (stage, len(route.visits), *window, calendars.index(request.calendar), kind, most, 0)
                )
        days, apart = self._timetable.days, range(-at.DAYS_APART, at.DAYS_APART + 1)
        dates = [days.of_calendar(calendar) for calendar in calendars]
        self.model = Model(
            stages=_table(self._stages, at.STAGE_COLUMNS),
            tracks=np.array(self._tracks, np.int64),
            watches=_table(watches.watches, at.END_RELATIONS + 1),
            fixed=_table(watches.fixed, at.REACH + 1),
            relations=_table(watches.relations, at.TERMS + 8),
            members=_table(watches.members, at.ORDER + 1),
            trains=_table(trains, at.LEAST_COST + 1),
            meets=np.array([[[bool(a & days.later(b, -n)) for n in apart] for b in dates] for a in dates]),
            step=step,
            stop_cost=stop_cost,
            evenness=float(evenness),
        )
        self._longest = max(len(route.visits) for route in self.routes)

    def empty_plan(self) -> Ints:
        plan = np.zeros((len(self.requests), at.HEAD + self._longest * at.CALL), np.int64)
        plan[:, [at.COST, at.LIFTED_AFTER, at.LIFTED_BEFORE]] = at.UNLAID, -1, at.END
        return plan

    def desk(self) -> Desk:
        blocks = self._watches.most_blocks + 1
        return Desk(
            chance=chance_of([0]),
            values=np.empty(
                (self._longest, ROWS, (DAY + _LONGEST_DELAY) // self._step + 8 + LANES), np.int32
            ),
            spans=np.zeros((self._longest, STOP_VALUE + 1), np.int64),
            blocks=np.empty((blocks, at.TRACK + 1), np.int64),
            stairs=np.empty((blocks, 2), np.int64),
            track_ends=np.empty(self.model.stages[:, at.TRACK_COUNT].max(), np.int64),
            chosen=np.zeros((MOST_LIFTED + 1, CALL + 1), np.int64),
            saved=np.empty((MOST_LIFTED, at.HEAD + self._longest * at.CALL), np.int64),
            work=np.zeros(1, np.int64),
        )

    def path(self, plan: Ints, train: int) -> Path:
        route = self.routes[train]
        calls = plan[train, at.HEAD :].reshape(-1, at.CALL)[: len(route.visits)]
        tracks = [
            visit.station.tracks[number].id if visit.station.tracks else None
            for visit, number in zip(route.visits, calls[:, at.ON_TRACK], strict=True)
        ]
        times = calls[:, [at.ARRIVAL, at.DEPARTURE]].ravel().tolist()
        return self._finder.path(self.requests[train], times, tracks)

    def put(self, plan: Ints, train: int, path: Path) -> bool:
        """Writes another planner's path into the plan, unless it is off the grid or the usual tracks."""
        stages = self.model.stages[self.model.trains[train, at.STAGE] :]
        calls = plan[train, at.HEAD :].reshape(-1, at.CALL)
        for stage, cells, call, visit in zip(
            stages, calls, path.train.calls, self.routes[train].visits, strict=False
        ):
            stops = int(stage[at.MAY_STOP] and (call.departs > call.arrives or not stage[at.MAY_PASS]))
            comes, early = divmod(call.arrives - stage[at.PASS_IN + 2 * stops], self._step)
            goes, late = divmod(call.departs - stage[at.PASS_OUT + 2 * stops], self._step)
            if early or late or call.section_track or (goes != comes and not stops):
                return False
            ids = [track.id for track in visit.station.tracks or ()]
            track = ids.index(call.track) if call.track in ids else 0
            cells[: at.TICK_OUT + 1] = call.arrives, call.departs, track, stops, comes, goes
        extra_stops = sum(call.departs > call.arrives and call.dwell is None for call in path.train.calls)
        plan[train, : at.LIFTED_BEFORE + 1] = path.delay + extra_stops * self.model.stop_cost, 0, 0
        return True

    def _add_stages(self, alike: Sequence[Request], route: Route, clock: int) -> None:
        """`clock` follows a train that sets off at tick 0 and is never held."""
        outlook = Outlook(
            self._timetable.days.of_calendar(alike[0].calendar),
            min(request.earliest for request in alike) // DAY * DAY,
            (max(request.earliest for request in alike) + route.least + _LONGEST_DELAY) // DAY * DAY
            + 2 * DAY,
        )
        visits, pins, stages = route.visits, route.pinned(alike[0]), []
        for index, visit in enumerate(visits):
            stage, is_end = [0] * at.STAGE_COLUMNS, index in (0, len(visits) - 1)
            braking = (
                self._running(route, index - 1, stops=True) - self._running(route, index - 1) if index else 0
            )
            starting = (
                0
                if index == len(visits) - 1
                else self._running(route, index, starts=True) - self._running(route, index)
            )
            dwell = 0 if is_end else SHORTEST_STOP if visit.dwell is None else visit.dwell
            stays = visit.must_stop and not is_end
            may_stop = not is_end and not visit.station.halt and bool(visit.stop_tracks)
            leaves = clock + dwell * stays
            stage[at.PASS_IN : at.STOP_OUT + 1] = clock, leaves, clock + braking, leaves - starting
            stage[at.STOP_TICKS] = 0 if stays else -(-(braking + dwell + starting) // self._step)
            stage[at.MAY_PASS], stage[at.MAY_STOP] = not (stays and may_stop), may_stop
            stage[at.PIN_IN], stage[at.PIN_OUT] = (pins.get(2 * index + n, at.NO_PIN) for n in (0, 1))
            self._add_station(stage, route, index, outlook)
            if index < len(visits) - 1:
                self._add_runs(stage, route, index, outlook)
                clock = leaves + self._running(route, index)
            stages.append(stage)
        self._stages += stages

    @staticmethod
    def _running(route: Route, index: int, *, starts: bool = False, stops: bool = False) -> int:
        """With the stops that it must make, and these."""
        here, there = route.visits[index : index + 2]
        return route.running_time(index, starts=starts or here.must_stop, stops=stops or there.must_stop)[0]

    def _add_station(self, stage: list[int], route: Route, index: int, outlook: Outlook) -> None:
        visit, watches = route.visits[index], self._watches
        station, key = visit.station, ("station", visit.station.id)
        numbers = {track.id: number for number, track in enumerate(station.tracks or ())}
        stage[at.IS_HALT], stage[at.TRACK_COUNT] = station.halt, len(numbers) or 1
        to_pass = visit.stop_tracks if visit.must_stop else visit.pass_tracks
        for column, ids in ((at.PASS_TRACKS, to_pass), (at.STOP_TRACKS, visit.stop_tracks)):
            stage[column] = len(self._tracks)
            self._tracks += [numbers.get(id or "", 0) for id in ids]
        stage[at.END_TRACKS] = len(self._tracks)
        callers = watches.callers(station.id)
        stage[at.CALLERS], stage[at.END_CALLERS] = callers.start, callers.stop
        if station.halt:
            run = max(index - 1, 0)
            between = (route.leg(run), route.leg(index)) if 0 < index < len(route.sections) else None
            halt = HaltRule(route.way(run), station.id, between)
            stage[at.ARRIVAL_WATCH] = watches.of_rule(route.stretch(run), halt, outlook)
            stage[at.TRACK_WATCH] = watches.of_rule(key, None, outlook)
        else:
            arrival = ArrivalRule(station.id, route.visits[index - 1].station.id) if index else None
            stage[at.ARRIVAL_WATCH] = watches.of_rule(key, arrival, outlook)
            stage[at.TRACK_WATCH] = watches.of_tracks(station.id, visit.held_after, outlook)

    def _add_runs(self, stage: list[int], route: Route, index: int, outlook: Outlook) -> None:
        step, leg, key = self._step, route.leg(index), route.stretch(index)
        least, most = route.running_time(index, starts=False, stops=False)
        stretch = most - least
        least, longest = self._running(route, index), self._running(route, index, starts=True, stops=True)
        found = list(restrictions(self._finder.occupancy, leg, outlook))
        worst = max((extra for extra, _meets in found), default=0)
        for extra in dict.fromkeys((0, worst)):
            # A run that allows for a restriction must meet it, so the times between two of them are barred.
            times = [
                (-NEVER // 2, 0),
                *sorted(meets for size, meets in found if size == extra),
                (0, NEVER // 2),
            ]
            apart = tuple(
                (-NEVER, b, c, NEVER) for (c, _), (_, b) in pairwise(times) if extra and b - c > least + extra
            )
            fewest, most = -(-extra // step), (extra + min(stretch, _MOST_STRETCH)) // step
            if fewest <= most:
                watch = self._watches.of_rule(key, RunRule(route.way(index), leg, extra), outlook, apart)
                column = at.FIRST_RUN + stage[at.RUN_COUNT] * at.RUN_COLUMNS
                limits = watch, fewest, most, least + fewest * step, longest + most * step
                stage[column : column + at.RUN_COLUMNS] = limits
                stage[at.RUN_COUNT] += 1


def chance_of(seed: Sequence[int]) -> NDArray[np.uint64]:
    state = np.random.SeedSequence([part % 2**64 for part in seed]).generate_state(1, np.uint64)
    return np.array([int(state[0]) | 1], np.uint64)


def _table(rows: Sequence[Sequence[int]], columns: int) -> Ints:
    return np.array(rows, np.int64).reshape(-1, columns)


def _most_delay(route: Route) -> int:
    """The kernel does not look at a train's own journey of the next day, so it must stay out of its reach."""
    longest = stay = 0
    for index, visit in enumerate(route.visits[1:]):
        stay += route.running_time(index, starts=True, stops=True)[0] + (visit.dwell or 0)
        longest, stay = max(longest, stay), stay * visit.station.halt
    return min(
        _LONGEST_DELAY, DAY - 2 * route.longest_interval - (route.least if route.comes_back else longest)
    )
