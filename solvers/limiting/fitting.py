"""Turns a pattern round the clock until most of its slots miss the fixed trains and suit a request's window."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from solvers.limiting.flows import Flow, Stream
from solvers.limiting.pattern import Pattern
from solvers.paths.gaps import Gaps
from solvers.paths.occupancy import MINUTE, Occupancy, Outlook
from solvers.paths.rules import RunRule
from timetables.model import Request
from timetables.times import DAY

_MOST_SHIFTS = 120


class Booking(NamedTuple):
    request: Request
    # An arrival and a departure for each station of its route.
    times: list[int]


def fit(pattern: Pattern, flow: Flow, occupancy: Occupancy, pulse: Callable[[int], None]) -> list[Booking]:
    streams = []
    for direction, stream in enumerate(flow):
        slots = pattern.slots(direction)
        streams.append((stream, slots, _section_gaps(stream, slots[0][-1] - slots[0][0], occupancy)))
    most = sum(min(len(stream.requests), pattern.count) for stream in flow)
    minutes = -(-DAY // pattern.count // MINUTE)
    best: list[tuple[Request, list[int], int]] = []
    for shift in range(0, minutes * MINUTE, -(-minutes // _MOST_SHIFTS) * MINUTE):
        pulse(0)
        matches = []
        for stream, slots, gaps in streams:
            leaving = (((slot[0] + shift) % DAY, slot) for slot in slots)
            free = {time: slot for time, slot in leaving if _is_free(slot, time - slot[0], gaps)}
            matches += [(r, free[time % DAY], time) for r, time in _match(stream.requests, list(free))]
        best = max(best, matches, key=len)
        if len(best) == most:
            break
    return [Booking(request, [time - slot[0] + leaves for time in slot]) for request, slot, leaves in best]


def _section_gaps(stream: Stream, duration: int, occupancy: Occupancy) -> list[Gaps]:
    route, dates = stream.route, occupancy.timetable.days.of_calendar(stream.requests[0].calendar)
    outlook = Outlook(dates, 0, (2 + duration // DAY) * DAY)
    return [
        occupancy.lane(route.stretch(index), RunRule(route.way(index), route.leg(index), 0), outlook).gaps()
        for index in range(len(route.sections))
    ]


def _is_free(slot: Sequence[int], shift: int, gaps: Sequence[Gaps]) -> bool:
    return all(
        section.admits(slot[2 * index + 1] + shift, slot[2 * index + 2] + shift)
        for index, section in enumerate(gaps)
    )


def _match(requests: Sequence[Request], departures: list[int]) -> Iterator[tuple[Request, int]]:
    """The window that closes first takes the first departure in it. Those open all day take what is left."""
    for request in sorted(requests, key=lambda r: (r.latest - r.earliest >= DAY - MINUTE, r.latest)):
        wait = min(((time - request.earliest) % DAY for time in departures), default=None)
        if wait is not None and request.earliest + wait <= request.latest:
            departures.remove((request.earliest + wait) % DAY)
            yield request, request.earliest + wait
