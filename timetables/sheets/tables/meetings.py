"""Which trains a train crosses, overtakes or is overtaken by at a station."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Literal, NamedTuple

from timetables.model import Train
from timetables.sheets.order import SheetOrder
from timetables.times import DAY
from timetables.timetable import Timetable

Kind = Literal["crosses", "overtaken", "overtakes"]


class _Stay(NamedTuple):
    train: Train
    call: int
    arrival: int
    departure: int
    previous: str | None
    onward: str | None

    @property
    def hours(self) -> set[int]:
        """Of the clock."""
        return {hour % 24 for hour in range(self.arrival // 3600, self.departure // 3600 + 1)[:24]}


class Meeting(NamedTuple):
    kind: Kind
    number: str
    # Whether they meet on every date printed on which this train runs.
    always: bool


def _stay(train: Train, index: int) -> _Stay:
    calls = train.calls
    previous = calls[index - 1].station if index else None
    onward = calls[index + 1].station if index + 1 < len(calls) else None
    return _Stay(train, index, calls[index].arrives, calls[index].departs, previous, onward)


class Meetings:
    def __init__(self, timetable: Timetable, order: SheetOrder, stations: set[str]) -> None:
        self._timetable, self._order = timetable, order
        self._stays: dict[tuple[str, int], list[_Stay]] = defaultdict(list)
        for train in timetable.trains.values():
            for index, call in enumerate(train.calls):
                if call.station in stations:
                    stay = _stay(train, index)
                    for hour in stay.hours:
                        self._stays[call.station, hour].append(stay)

    def at(self, train: Train, index: int) -> Iterator[Meeting]:
        """In order of time, on the date printed or else on any."""
        station, mine = train.calls[index].station, _stay(train, index)
        running = self._timetable.days
        dates = running.of_train(train)
        near = {
            (each.train.id, each.call): each
            for hour in mine.hours
            for each in self._stays[station, hour]
            if each.train is not train
        }
        for theirs in sorted(near.values(), key=lambda each: (each.departure - mine.arrival) % DAY):
            first, last = (
                -((theirs.departure - mine.arrival) // DAY),
                (mine.departure - theirs.arrival) // DAY,
            )
            for days in range(first, last + 1):
                kind = self._kind(station, mine, theirs, days * DAY)
                if kind is None:
                    continue
                both = dates & running.later(running.of_train(theirs.train), -days)
                if self._order.covers(self._timetable, both):
                    always = self._order.date is not None or both == dates
                    always = always or running.of_train(theirs.train) == running.every_day
                    yield Meeting(kind, theirs.train.number_at(theirs.call), always)

    def _kind(self, station: str, mine: _Stay, theirs: _Stay, shift: int) -> Kind | None:
        arrival, departure = theirs.arrival + shift, theirs.departure + shift
        if mine.onward and mine.onward == theirs.onward and mine.previous and theirs.previous:
            if mine.arrival < arrival and departure < mine.departure:
                return "overtaken"
            if arrival < mine.arrival and mine.departure < departure:
                return "overtakes"
        # Opposing trains on double track only pass each other.
        for one, other in ((mine.onward, theirs.previous), (mine.previous, theirs.onward)):
            if one and one == other and self._timetable.network.between[station, one].tracks in (1, None):
                return "crosses"
        return None
