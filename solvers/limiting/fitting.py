"""Turns a pattern round the clock until most of its slots miss the fixed trains and suit a window."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from solvers.limiting.flows import Flow, Stream
from solvers.limiting.pattern import Pattern
from solvers.paths.gaps import Gaps
from solvers.paths.occupancy import MINUTE, Occupancy, Outlook
from solvers.paths.rules import ArrivalRule, Rule, RunRule, TrackRule
from solvers.paths.uses import PlaceKey
from timetables.model import Request
from timetables.times import DAY

_MOST_SHIFTS = 120


class Booking(NamedTuple):
    request: Request
    # An arrival and a departure for each station of its route.
    times: list[int]


def fit(pattern: Pattern, flow: Flow, occupancy: Occupancy, pulse: Callable[[int], None]) -> list[Booking]:
    streams = []
    for stream, slots in zip(flow, pattern.slots(), strict=True):
        longest = max(slot[-1] - slot[0] for slot in slots)
        streams.append((stream, slots, _Room(stream, longest, occupancy)))
    most = flow.served_by(pattern.count, pattern.extra)
    minutes = -(-DAY // pattern.count // MINUTE)
    best: list[tuple[Request, list[int], int]] = []
    for shift in range(0, minutes * MINUTE, -(-minutes // _MOST_SHIFTS) * MINUTE):
        pulse(0)
        matches = []
        for stream, slots, room in streams:
            leaving = (((slot[0] + shift) % DAY, slot) for slot in slots)
            free = {time: slot for time, slot in leaving if room.admits(slot, time - slot[0])}
            matches += [(r, free[time % DAY], time) for r, time in _match(stream.requests, list(free))]
        best = max(best, matches, key=len)
        if len(best) == most:
            break
    return [Booking(request, [time - slot[0] + leaves for time in slot]) for request, slot, leaves in best]


class _Room:
    """What the fixed trains and the possessions leave free along a stream's route."""

    def __init__(self, stream: Stream, duration: int, occupancy: Occupancy) -> None:
        route, dates = stream.route, occupancy.timetable.days.of_calendar(stream.requests[0].calendar)
        outlook = Outlook(dates, 0, (2 + duration // DAY) * DAY)

        def gaps(place: PlaceKey, rule: Rule) -> Gaps:
            return occupancy.lane(place, rule, outlook).gaps()

        # Two stages of a slot, and gaps of which one must admit their times.
        self._needs: list[tuple[int, int, list[Gaps]]] = []
        for index in range(len(route.sections)):
            rule = RunRule(route.way(index), route.leg(index), 0)
            self._needs.append((2 * index + 1, 2 * index + 2, [gaps(route.stretch(index), rule)]))
        for index, visit in enumerate(route.visits):
            place, arrival = ("station", visit.station.id), 2 * index
            if visit.station.halt:
                continue
            tracks = [gaps(place, TrackRule(track, visit.held_after)) for track in visit.pass_tracks]
            self._needs.append((arrival, arrival + 1, tracks))
            if index:
                coming = ArrivalRule(visit.station.id, route.visits[index - 1].station.id)
                self._needs.append((arrival, arrival, [gaps(place, coming)]))

    def admits(self, slot: Sequence[int], shift: int) -> bool:
        return all(
            any(gaps.admits(slot[first] + shift, slot[second] + shift) for gaps in choices)
            for first, second, choices in self._needs
        )


def _match(requests: Sequence[Request], departures: list[int]) -> Iterator[tuple[Request, int]]:
    """The window that closes first takes the first departure in it. Those open all day take what is left."""
    for request in sorted(requests, key=lambda r: (r.latest - r.earliest >= DAY - MINUTE, r.latest)):
        wait = min(((time - request.earliest) % DAY for time in departures), default=None)
        if wait is not None and request.earliest + wait <= request.latest:
            departures.remove((request.earliest + wait) % DAY)
            yield request, request.earliest + wait
