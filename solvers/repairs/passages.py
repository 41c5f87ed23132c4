"""Who uses a section or a station, and when, as the clock of one date shows it."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from timetables.calendars import Dates
from timetables.model import Possession, Train
from timetables.times import DAY, day_shifts
from timetables.timetable import Timetable


class Passage(NamedTuple):
    """The journey of `days` later on a section, which it enters from its `call`, or at that call."""

    start: int
    end: int
    train: Train
    call: int
    days: int

    @property
    def station(self) -> str:
        return self.train.calls[self.call].station


class Passages:
    def __init__(self, timetable: Timetable) -> None:
        self._timetable = timetable

    def on_section(self, section: str, date: Dates, start: int, end: int) -> Iterator[Passage]:
        for train, index in self._legs.get(section, ()):
            times = train.calls[index].departs, train.calls[index + 1].arrives
            yield from self._dated(train, index, times, date, start, end)

    def at_station(self, station: str, date: Dates, start: int, end: int) -> Iterator[Passage]:
        for train, index in self._calls.get(station, ()):
            times = train.calls[index].arrives, train.calls[index].departs
            yield from self._dated(train, index, times, date, start, end)

    def possessions(self, date: Dates, start: int, end: int) -> Iterator[tuple[Possession, int]]:
        """Those in force, each with the seconds to add to its times."""
        days = self._timetable.days
        for possession in self._timetable.possessions.values():
            for shift in day_shifts(possession.start, possession.end, start, end):
                if days.of_possession(possession) & days.later(date, shift):
                    yield possession, shift * DAY

    def section_track(self, train: Train, index: int) -> int:
        call = train.calls[index]
        section = self._timetable.network.between[call.station, train.calls[index + 1].station]
        return call.section_track or section.default_track(forward=section.from_ == call.station)

    def _dated(
        self, train: Train, index: int, times: tuple[int, int], date: Dates, start: int, end: int
    ) -> Iterator[Passage]:
        days = self._timetable.days
        for shift in day_shifts(*times, start, end):
            if days.of_train(train) & days.later(date, shift):
                yield Passage(times[0] + shift * DAY, times[1] + shift * DAY, train, index, shift)

    @cached_property
    def _legs(self) -> dict[str, list[tuple[Train, int]]]:
        found, between = defaultdict(list), self._timetable.network.between
        for train in self._timetable.trains.values():
            for index, (call, onward) in enumerate(pairwise(train.calls)):
                found[between[call.station, onward.station].id].append((train, index))
        return found

    @cached_property
    def _calls(self) -> dict[str, list[tuple[Train, int]]]:
        found = defaultdict(list)
        for train in self._timetable.trains.values():
            for index, call in enumerate(train.calls):
                found[call.station].append((train, index))
        return found
