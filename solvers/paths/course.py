"""Every way in which a requested train may work its route, as a graph to search.

Stage 2i is the call at the route's station i, and stage 2i + 1 the run from there to the next.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from solvers.paths.gaps import NEVER
from solvers.paths.occupancy import MINUTE, Lane, Occupancy, Outlook
from solvers.paths.route import Route, Visit
from solvers.paths.rules import ArrivalRule, HaltRule, RunRule, TrackRule
from solvers.paths.uses import Leg, stretch_key
from timetables.limits import intervals
from timetables.model import Request
from timetables.times import DAY, day_shifts

# A path that loses more than this by waiting is not looked for.
LONGEST_DELAY = DAY
SHORTEST_STOP = MINUTE


@dataclass(eq=False)
class Node:
    """The train about to begin a stage, stopping at its station or passing, on a given section track."""

    stage: int
    moves: list["Move"] = field(default_factory=list)
    # The least time from here to the destination on an empty line.
    rest: int = NEVER
    # The time at which its stage must begin, if that is pinned.
    pinned: int | None = None


class Move(NamedTuple):
    target: Node
    least: int
    most: int
    # Any one of them will do; the first is best. Each goes with the track of the same position.
    lanes: Sequence[Lane]
    tracks: Sequence[str | None] = (None,)
    section_track: int | None = None
    # The arrival interval at the end of a run.
    gate: Lane | None = None
    # A run that allows for a speed restriction must meet it: (latest entry, earliest exit).
    meets: tuple[int, int] | None = None


class Course:
    """With `liberal`, the train may also wait at halts and take the other tracks of a double line."""

    def __init__(self, request: Request, route: Route, occupancy: Occupancy, *, liberal: bool) -> None:
        self._route, self._occupancy, self._liberal = route, occupancy, liberal
        self._timetable = occupancy.timetable
        days = -(-(route.least + LONGEST_DELAY) // DAY)
        self._outlook = Outlook(
            self._timetable.days.of_calendar(request.calendar),
            request.earliest // DAY * DAY,
            (request.latest // DAY + 1 + days) * DAY,
        )
        self._nodes: dict[tuple[int, bool, int | None], Node] = {}
        self.start = Node(0)
        self.end = Node(2 * len(route.visits) - 1, rest=0)
        self.start.moves += self._calls(0, True, None)
        for index in range(len(route.visits) - 1):
            for track in self._section_tracks(index):
                for stopped in self._ways_to_call(index):
                    self._node(2 * index + 1, stopped, track).moves += self._runs(index, stopped, track)
            for track in self._section_tracks(index) if route.visits[index + 1].station.halt else (None,):
                for stops in self._ways_to_call(index + 1):
                    self._node(2 * index + 2, stops, track).moves += self._calls(index + 1, stops, track)
        pins = route.pinned(request)
        for node in (self.start, *self._nodes.values(), self.end):
            node.pinned = pins.get(node.stage)
        for node in [*sorted(self._nodes.values(), key=lambda node: -node.stage), self.start]:
            node.rest = min((move.least + move.target.rest for move in node.moves), default=NEVER)

    def _node(self, stage: int, stops: bool, track: int | None) -> Node:
        return self._nodes.setdefault((stage, stops, track), Node(stage))

    def _ways_to_call(self, index: int) -> tuple[bool, ...]:
        visit = self._route.visits[index]
        if visit.must_stop:
            return (True,)
        may_wait = self._liberal if visit.station.halt else bool(visit.stop_tracks)
        return (False, True) if may_wait else (False,)

    def _section_tracks(self, index: int) -> list[int | None]:
        """None is the usual track. A train keeps to one track through a stretch."""
        count = self._route.sections[index].tracks or 1
        return [None, *range(1, count + 1)] if self._liberal and count > 1 else [None]

    def _calls(self, index: int, stops: bool, track: int | None) -> Iterator[Move]:
        visits = self._route.visits
        visit, at_end = visits[index], index in (0, len(visits) - 1)
        least, most = (0, 0) if at_end or not stops else self._stop_limits(visit)
        if index == len(visits) - 1:
            targets = [self.end]
        else:
            onward = [track] if visit.station.halt and index else self._section_tracks(index)
            targets = [self._node(2 * index + 1, stops, choice) for choice in onward]
        if visit.station.halt:
            run = max(index - 1, 0)
            between = None if at_end else (self._route.leg(run, track), self._route.leg(index, track))
            lanes = [
                self._stretch_lane(run, HaltRule(self._route.way(run, track), visit.station.id, between))
            ]
            tracks: Sequence[str | None] = (None,)
        else:
            key = "station", visit.station.id
            tracks = visit.stop_tracks if stops else visit.pass_tracks
            lanes = [
                self._occupancy.lane(key, TrackRule(id, visit.held_after), self._outlook) for id in tracks
            ]
        if least <= most:
            yield from (Move(target, least, most, lanes, tracks) for target in targets)

    def _stop_limits(self, visit: Visit) -> tuple[int, int]:
        least = SHORTEST_STOP if visit.dwell is None else visit.dwell
        most, dates = least + LONGEST_DELAY, self._outlook.dates
        if visit.station.tracks and dates & self._timetable.days.later(dates, -1):
            most = DAY - max(visit.held_after, self._occupancy.step)  # Tomorrow's needs the track.
        return least, most

    def _runs(self, index: int, stopped: bool, track: int | None) -> Iterator[Move]:
        here, there = (visit.station for visit in self._route.visits[index : index + 2])
        way, leg, gate = self._route.way(index, track), self._route.leg(index, track), None
        if any(intervals(there, "arrival_interval")) and not there.halt:
            rule = ArrivalRule(there.id, here.id)
            gate = self._occupancy.lane(("station", there.id), rule, self._outlook)
        for extra, meets in [(0, None), *restrictions(self._occupancy, leg, self._outlook)]:
            lanes = [self._stretch_lane(index, RunRule(way, leg, extra))]
            for stops in self._ways_to_call(index + 1):
                least, most = self._route.running_time(index, starts=stopped, stops=stops)
                target = self._node(2 * index + 2, stops, track if there.halt else None)
                yield Move(
                    target, least + extra, most + extra, lanes, (None,), track and leg.track, gate, meets
                )

    def _stretch_lane(self, index: int, rule: RunRule | HaltRule) -> Lane:
        return self._occupancy.lane(self._route.stretch(index), rule, self._outlook)


def restrictions(occupancy: Occupancy, leg: Leg, outlook: Outlook) -> Iterator[tuple[int, tuple[int, int]]]:
    """Each speed restriction's extra time, and the latest entry and earliest exit that meet it."""
    (dates, first, last), step, timetable = outlook, occupancy.step, occupancy.timetable
    for closure in occupancy.closures(stretch_key(timetable.network.stretches[leg.section])):
        works = closure.possession
        if works.extra_time and works.section == leg.section and works.track in (None, leg.track):
            for later in day_shifts(closure.start, closure.end, first, last):
                if dates & timetable.days.later(closure.dates, -later):
                    shift = later * DAY
                    yield works.extra_time, (closure.end + shift - step, closure.start + shift + step)
