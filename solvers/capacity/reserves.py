"""Time above the norm in each train, and above the least interval between each pair."""

import datetime
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import Literal, NamedTuple

from msgspec import Struct

from solvers.capacity.day import Dated, Day, are_opposing
from solvers.paths.uses import Hold
from timetables.analysis.selection import Selection
from timetables.model import Train

BufferRule = Literal["opposing", "following", "arrival", "station_track"]


class TrainReserves(Struct, frozen=True):
    """Seconds. The lists have an entry for each call: the run that starts there, and the stand at it.

    An entry is null outside the selection, and where there is no norm or no neighbour.
    """

    train: str
    number: str
    norm: int
    running: int
    dwell: int
    least_buffer: int | None
    runs: list[int | None]
    stands: list[int | None]
    buffers: list[int | None]


class PairBuffer(Struct, frozen=True):
    """Where two trains come closest to the least interval. `time` is the second's, on the day."""

    first: str
    second: str
    numbers: list[str]
    rule: BufferRule
    place: str
    station: str
    time: int
    buffer: int


class Reserves(Struct, frozen=True):
    """Pairs are those of one day, the tightest first."""

    date: datetime.date | None
    trains: list[TrainReserves]
    pairs: list[PairBuffer]


class _Meeting(NamedTuple):
    buffer: int
    rule: BufferRule
    place: str
    station: str
    time: int
    # Each train, with the span of its own times that the buffer is shown on.
    parties: tuple[tuple[str, int, int], ...]


def reserves(selection: Selection) -> Reserves:
    trains = selection.timetable.trains
    tightest: dict[frozenset[str], _Meeting] = {}
    near: dict[str, list[tuple[int, int, int]]] = defaultdict(list)
    for meeting in _meetings(Day(selection)):
        pair = frozenset(id for id, _start, _end in meeting.parties)
        if len(pair) == 2:
            tightest[pair] = min(tightest.get(pair, meeting), meeting)
            for id, start, end in meeting.parties:
                near[id].append((start, end, meeting.buffer))
    pairs = []
    for buffer, rule, place, station, time, ((first, *_), (second, *_)) in sorted(tightest.values()):
        numbers = [trains[first].number, trains[second].number]
        pairs.append(PairBuffer(first, second, numbers, rule, place, station, time, buffer))
    return Reserves(
        selection.day, [_of_train(selection, each, near[each.id]) for each in selection.trains()], pairs
    )


def _of_train(selection: Selection, train: Train, near: list[tuple[int, int, int]]) -> TrainReserves:
    """`near` has its buffers, each with the span of the train's own times in which it lies."""
    runs: list[int | None] = [None] * len(train.calls)
    stands, buffers, norms = runs.copy(), runs.copy(), 0
    for index, (here, there) in enumerate(pairwise(train.calls)):
        section = selection.timetable.network.between[here.station, there.station]
        if index and here.station in selection.stations:
            stands[index] = here.departs - here.arrives - (here.dwell or 0)
        if section.id not in selection.sections:
            continue
        if norm := section.norm(train.category, forward=section.from_ == here.station):
            least = norm.least(starts=train.stops_at(index), stops=train.stops_at(index + 1))
            runs[index], norms = there.arrives - here.departs - least, norms + least
        touching = (buffer for start, end, buffer in near if start < there.arrives and here.departs < end)
        buffers[index] = min(touching, default=None)
    least_buffer = min((buffer for _start, _end, buffer in near), default=None)
    running, dwell = (sum(filter(None, each)) for each in (runs, stands))
    return TrainReserves(train.id, train.number, norms, running, dwell, least_buffer, runs, stands, buffers)


def _meetings(day: Day) -> Iterator[_Meeting]:
    for key, stretch in day.stretches.items():
        name = day.name(stretch)
        for track in day.tracks(key) if stretch.sections[0].tracks else ():
            for first, second in pairwise(track):
                if first.is_today or second.is_today:
                    rule: BufferRule = "opposing" if are_opposing(first.use, second.use) else "following"
                    station = stretch.stations[0 if second.use.runs[0][0].along else -1]
                    parties = tuple(
                        (each.use.owner.id, each.use.start, each.use.end) for each in (first, second)
                    )
                    yield _Meeting(day.buffer(key, first, second), rule, name, station, second.start, parties)
    for id, holds in day.holds.items():
        yield from _at_station(day, id, holds)


def _at_station(day: Day, id: str, holds: list[Dated[Hold]]) -> Iterator[_Meeting]:
    station = day.selection.timetable.stations[id]
    on_track: dict[str | None, Dated[Hold]] = {}
    from_side: dict[str | None, Dated[Hold]] = {}
    for second in holds:
        hold = second.use
        found: list[tuple[BufferRule, Dated[Hold], int]] = []
        if hold.track and station.tracks and (first := on_track.get(hold.track)):
            found.append(("station_track", first, second.start - first.use.end - first.shift))
        for side, first in from_side.items():
            if side and hold.came_from and side != hold.came_from:
                interval = station.interval("arrival_interval", hold.came_from)
                found.append(("arrival", first, second.start - first.start - interval))
        for rule, first, buffer in found:
            if (first.is_today or second.is_today) and first.use.leader != hold.leader:
                # It shows on the run that leads into the station.
                parties = tuple(
                    (each.use.owner.id, each.use.start - 1, each.use.start) for each in (first, second)
                )
                yield _Meeting(buffer, rule, station.name, id, second.start, parties)
        on_track[hold.track] = from_side[hold.came_from] = second
