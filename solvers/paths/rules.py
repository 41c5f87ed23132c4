"""The conflict rules turned round: what each use forbids to a train that is yet to be laid.

The rules are values, so that trains which are bound alike share one lane.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Protocol

from solvers.paths.gaps import NEVER, Block, busy
from solvers.paths.uses import Closure, Crowd, Hold, Leg, Passage, Use
from timetables.timetable import Timetable


class Rule(Protocol):
    def blocks(self, use: Use, timetable: Timetable) -> Iterator[Block]: ...


@dataclass(frozen=True)
class TrackRule:
    """A call on one track, or on none where the tracks are unknown."""

    track: str | None
    hold: int

    def blocks(self, use: Use, timetable: Timetable) -> Iterator[Block]:
        if isinstance(use, Closure):
            if use.possession.track in (None, self.track):
                yield _closed_to_calls(use)
        elif isinstance(use, Crowd) or (isinstance(use, Hold) and self.track and use.track == self.track):
            yield busy(use.start - self.hold, use.end)


@dataclass(frozen=True)
class ArrivalRule:
    """Of two arrivals, the side of the later one sets the interval."""

    station: str
    came_from: str

    def blocks(self, use: Use, timetable: Timetable) -> Iterator[Block]:
        if isinstance(use, Hold) and use.came_from not in (None, self.came_from):
            station = timetable.stations[self.station]
            after, before = (station.interval("arrival_interval", s) for s in (self.came_from, use.came_from))
            if after or before:  # In a tie either of them is the later.
                yield use.start + max(after, 1), -NEVER, use.start - max(before, 1), NEVER


@dataclass(frozen=True)
class Way:
    """How a train uses a stretch. Keeping each run and halt clear of a time keeps the whole of it clear."""

    # Through tracks with their directions; two for a train that reverses at a halt.
    tracks: frozenset[tuple[int, bool]]
    # What others must keep to after it has left the stretch: on that station's side, and in that direction.
    crossing_interval: int
    headway: int

    def blocks(self, other: Passage, timetable: Timetable) -> Iterator[Block]:
        section = timetable.sections[other.runs[0][0].section]
        if section.tracks is None:
            return
        follows = opposes = False
        for leg, _entry, _exit in other.runs:
            follows = follows or (leg.through_track, leg.along) in self.tracks
            opposes = opposes or (leg.through_track, not leg.along) in self.tracks
        if opposes:
            yield _kept_off(other.start - self.crossing_interval, other.end + other.crossing_interval)
        if follows and section.block == "absolute":
            yield _kept_off(other.start - self.headway, other.end + other.runs[-1][0].headway)


@dataclass(frozen=True)
class RunRule:
    """A run that allows for speed restrictions of up to `extra_time`, and keeps out of worse ones."""

    way: Way
    leg: Leg
    extra_time: int

    def blocks(self, use: Use, timetable: Timetable) -> Iterator[Block]:
        if isinstance(use, Passage):
            yield from self.way.blocks(use, timetable)
            section = timetable.sections[self.leg.section]
            if section.block == "automatic" and section.tracks is not None:
                for leg, entry, exit in use.runs:
                    if leg == self.leg:
                        yield _in_order(entry, exit, leg.headway)
        elif isinstance(use, Closure):
            works = use.possession
            on_its_track = works.section == self.leg.section and works.track in (None, self.leg.track)
            if on_its_track and (works.extra_time is None or works.extra_time > self.extra_time):
                yield busy(use.start, use.end)


@dataclass(frozen=True)
class HaltRule:
    """A call at a halt, where the train is still on the stretch and nothing can overtake."""

    way: Way
    halt: str
    # None at a first or last call.
    between: tuple[Leg, Leg] | None

    def blocks(self, use: Use, timetable: Timetable) -> Iterator[Block]:
        if isinstance(use, Closure):
            if use.possession.station == self.halt and use.possession.track is None:
                yield _closed_to_calls(use)
        elif isinstance(use, Passage) and self.between:
            yield from self.way.blocks(use, timetable)
            section = timetable.sections[self.between[0].section]
            if section.block == "automatic" and section.tracks is not None:
                for (leg, _entry, arrival), (onward, departure, _exit) in pairwise(use.runs):
                    if (leg, onward) == self.between:
                        # With no headway a tie would leave it open who leads.
                        yield _in_order(arrival, departure, max(min(leg.headway, onward.headway), 1))


def _in_order(first: int, second: int, headway: int) -> Block:
    return first + headway, second + headway, first - headway, second - headway


def _kept_off(start: int, end: int) -> Block:
    # An instant would slip between a run and the halt that follows it.
    return busy(start, max(end, start + 1))


def _closed_to_calls(closure: Closure) -> Block:
    return closure.end, -NEVER, closure.start - 1, closure.start
