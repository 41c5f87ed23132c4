"""The calls, legs and possessions of a timetable, filed by the place where they can conflict."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Generic, TypeVar

import numpy as np

from timetables.calendars import Dates, RunningDays
from timetables.checks.arrays import Ints, differs_from_previous
from timetables.checks.layout import Layout
from timetables.checks.scene import DatedPossession
from timetables.checks.sharing import SharedMap
from timetables.checks.tables import Codes, Records, Table, tabulate
from timetables.model import Train

T = TypeVar("T", bound=Table)

# Rows to work on at a time: few enough to stay in the processor's cache, and to bound the memory for pairs.
_BATCH = 30_000


@dataclass(frozen=True)
class Filing(Generic[T]):
    """Calls by station, or legs by stretch. A train's rows at a place are together and in order."""

    table: type[T]
    # Records as bytes, which cannot be changed and are quick to join.
    records: SharedMap[int, bytes]
    possessions: SharedMap[int, tuple[DatedPossession, ...]]

    @classmethod
    def empty(cls, table: type[T]) -> "Filing[T]":
        return cls(table, SharedMap(b""), SharedMap(()))

    def at(self, places: Iterable[int]) -> Records:
        return np.frombuffer(b"".join([self.records[place] for place in places]), self.table.record())

    def batches(self, places: Iterable[int]) -> Iterator[list[int]]:
        batch, size, limit = [], 0, _BATCH * self.table.record().itemsize
        for place in sorted(places):
            if records := self.records[place]:
                batch.append(place)
                size += len(records)
            if size >= limit:
                yield batch
                batch, size = [], 0
        if batch:
            yield batch

    def with_rows(
        self, left: Iterable[int], gone: Ints, added: Sequence[tuple[Ints, Records]]
    ) -> tuple["Filing[T]", set[int]]:
        """With the trains `gone` from the places they `left`, and rows added; and where it differs."""
        blocks = dict(_blocks(added, self.table.record()))
        places = {*left, *blocks}
        if known := [place for place in places if self.records[place]]:
            records = self.at(known)
            place = np.repeat(known, [len(self.records[place]) // records.itemsize for place in known])
            stays = np.flatnonzero(~np.isin(records["train"], gone))
            for number, block in _cut(place[stays], records.take(stays)):
                blocks[number] = block + blocks.get(number, b"")
        return replace(self, records=self.records.updated(dict.fromkeys(places, b"") | blocks)), places

    def with_possessions(
        self, left: Iterable[int], gone: Collection[str], added: Iterable[tuple[int, DatedPossession]]
    ) -> "Filing[T]":
        new: dict[int, list[DatedPossession]] = defaultdict(list, {place: [] for place in left})
        for place, possession in added:
            new[place].append(possession)
        kept = {
            place: (*(known for known in self.possessions[place] if known[0].id not in gone), *more)
            for place, more in new.items()
        }
        return replace(self, possessions=self.possessions.updated(kept))


def rows_of(
    trains: Iterable[Train], days: RunningDays, layout: Layout, codes: Codes
) -> tuple[list[tuple[Ints, Records]], list[tuple[Ints, Records]]]:
    """The calls with their stations and the legs with their stretches, of the trains that ever run."""
    at_stations, on_stretches = [], []
    for batch, dates in _running_trains(trains, days):
        calls, legs = tabulate(batch, dates, layout, codes)
        at_stations.append((calls.station, calls.packed()))
        on_stretches.append((layout.stretch_of[legs.section], legs.packed()))
    return at_stations, on_stretches


def _running_trains(trains: Iterable[Train], days: RunningDays) -> Iterator[tuple[list[Train], list[Dates]]]:
    batch, dates, size = [], [], 0
    for train in trains:
        if runs := days.of_train(train):
            batch.append(train)
            dates.append(runs)
            size += len(train.calls)
        if size >= _BATCH // 4:
            yield batch, dates
            batch, dates, size = [], [], 0
    if batch:
        yield batch, dates


def _blocks(parts: Sequence[tuple[Ints, Records]], record: np.dtype[np.void]) -> Iterator[tuple[int, bytes]]:
    if parts:
        place = np.concatenate([places for places, _records in parts])
        records = np.frombuffer(b"".join([records.data for _places, records in parts]), record)
        # NumPy sorts small integers in linear time.
        order = np.argsort(place.astype(np.min_scalar_type(place.max())), kind="stable")
        yield from _cut(place[order], records.take(order))


def _cut(place: Ints, records: Records) -> Iterator[tuple[int, bytes]]:
    firsts = np.flatnonzero(differs_from_previous(place))
    data = records.view(np.uint8).data
    bounds = pairwise([*(firsts * records.itemsize).tolist(), len(data)])
    return zip(place[firsts].tolist(), [bytes(data[low:high]) for low, high in bounds], strict=True)
