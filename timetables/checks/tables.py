"""Trains as two tables: their calls at stations, and their legs from one station to the next."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from functools import cache
from operator import attrgetter
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from timetables.calendars import Dates
from timetables.checks.arrays import Flags, Ints, differs_from_previous, spread
from timetables.checks.layout import Layout
from timetables.checks.sharing import Numbering
from timetables.model import Train

Records = NDArray[np.void]
NONE = -1
UNNAMED = 0


class Codes:
    """What the numbers in the tables stand for."""

    def __init__(self) -> None:
        self.trains: Numbering[str] = Numbering()
        self.categories: Numbering[str] = Numbering()
        self.dates: Numbering[Dates] = Numbering()
        self.lengths: Numbering[float | None] = Numbering()
        self.tracks: Numbering[str | None] = Numbering([None])  # So that no track is UNNAMED.


@dataclass(frozen=True)
class Table:
    """Columns of equal length. Between checks the rows are kept packed, as records."""

    train: Ints
    dates: Ints
    category: Ints
    # The call's position in its train, its station, and how often the train was there before.
    call: Ints
    station: Ints
    visit: Ints
    track: Ints

    @classmethod
    @cache
    def record(cls) -> np.dtype[np.void]:
        return np.dtype([(field.name, bool if field.type is Flags else np.int32) for field in fields(cls)])

    @classmethod
    def unpacked(cls, records: Records) -> Self:
        return cls(*(records[f.name].astype(bool if f.type is Flags else np.int64) for f in fields(cls)))

    def packed(self) -> Records:
        records = np.empty(len(self.train), self.record())
        for name, column in vars(self).items():
            records[name] = column
        return records


@dataclass(frozen=True)
class Calls(Table):
    arrival: Ints
    departure: Ints
    dwell: Ints
    length: Ints
    # The sections it arrives and leaves by; NONE at a first and a last call.
    came_by: Ints
    leaves_by: Ints
    last: Flags
    stops: Flags
    technical: Flags
    estimated: Flags


@dataclass(frozen=True)
class Legs(Table):
    """`call` is the one it leaves, and `track` is UNNAMED where the default applies."""

    section: Ints
    to: Ints
    entry: Ints
    exit: Ints
    backward: Flags
    stopped_before: Flags
    stops_after: Flags
    entry_estimated: Flags
    exit_estimated: Flags


def tabulate(
    trains: Sequence[Train], dates: Sequence[Dates], layout: Layout, codes: Codes
) -> tuple[Calls, Legs]:
    """Each train's rows come together and in order."""
    calls = [call for train in trains for call in train.calls]
    counts = _ints([len(train.calls) for train in trains])
    owner, position = spread(np.zeros_like(counts), counts)

    def of_trains(numbering: Numbering[Any], values: Iterable[Any]) -> Ints:
        return _ints([numbering[value] for value in values])[owner]

    stations, tracks = layout.station_numbers, codes.tracks
    station = _ints([stations[call.station] for call in calls])
    arrival = _ints([call.departure if call.arrival is None else call.arrival for call in calls])
    departure = _ints([call.arrival if call.departure is None else call.departure for call in calls])
    dwell = _ints([NONE if call.dwell is None else call.dwell for call in calls])
    last = position == counts[owner] - 1
    leaves = np.flatnonzero(~last)
    reaches = leaves + 1
    backward, section = layout.sections_between(station[leaves], station[reaches])
    came_by = np.full(len(calls), NONE)
    came_by[reaches] = section
    at = Calls(
        train=of_trains(codes.trains, map(attrgetter("id"), trains)),
        dates=of_trains(codes.dates, dates),
        category=of_trains(codes.categories, map(attrgetter("category"), trains)),
        call=position,
        station=station,
        visit=_earlier_equals(owner * len(stations) + station),
        track=_ints([tracks[call.track] for call in calls]),
        arrival=arrival,
        departure=departure,
        dwell=dwell,
        length=of_trains(codes.lengths, map(attrgetter("length"), trains)),
        came_by=came_by,
        leaves_by=np.roll(came_by, -1),
        last=last,
        stops=(position == 0) | last | (dwell != NONE) | (departure > arrival),
        technical=_bytes([call.technical for call in calls]) > 0,
        estimated=_bytes([call.estimated for call in calls]) > 0,
    )
    return at, Legs(
        train=at.train[leaves],
        dates=at.dates[leaves],
        category=at.category[leaves],
        call=position[leaves],
        station=station[leaves],
        visit=at.visit[leaves],
        track=_bytes([call.section_track or UNNAMED for call in calls])[leaves],
        section=section,
        to=station[reaches],
        entry=departure[leaves],
        exit=arrival[reaches],
        backward=backward > 0,
        stopped_before=at.stops[leaves],
        stops_after=at.stops[reaches],
        entry_estimated=at.estimated[leaves],
        exit_estimated=at.estimated[reaches],
    )


def _ints(values: Sequence[int | None]) -> Ints:
    return np.fromiter(values, np.int64, len(values))


def _bytes(values: Sequence[int]) -> Ints:
    """The quickest way into an array, for numbers below 256."""
    return np.frombuffer(bytes(values), np.uint8).astype(np.int64)


def _earlier_equals(values: Ints) -> Ints:
    order, steps = np.argsort(values, kind="stable"), np.arange(len(values))
    counts = np.empty_like(values)
    counts[order] = steps - np.maximum.accumulate(steps * differs_from_previous(values[order]))
    return counts
