"""What one line's sheet shows. Times count from the midnight that starts the date printed."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from timetables.calendars import Dates
from timetables.model import Call, Possession, Train
from timetables.sheets.graph.axis import Axis, Visit
from timetables.sheets.links import Links
from timetables.sheets.order import SheetOrder
from timetables.times import DAY
from timetables.timetable import Timetable

ClosureKind = Literal["closed", "track", "slow"]
_LETTERS = "abcdefgh"
OTHER_DAYS = "*"


class Stay(NamedTuple):
    """A thread at one station."""

    row: int
    call: int
    arrival: int
    departure: int


@dataclass(eq=False)
class Thread:
    """One unbroken line on the sheet."""

    train: Train
    dates: Dates
    # Its service day, counted from the date printed.
    day: int
    stays: list[Stay]
    # From each stay to the next: its number, which is empty where its partner carries both.
    numbers: list[str]
    # The stays from which it carries a partner.
    coupled: set[int]
    # When it leaves its last stay as another train.
    turns_at: int | None

    @cached_property
    def rows(self) -> tuple[int, int]:
        """The highest and the lowest."""
        rows = [stay.row for stay in self.stays]
        return min(rows), max(rows)

    def call(self, stay: Stay) -> Call:
        return self.train.calls[stay.call]

    def changes_number(self, stay: Stay) -> bool:
        number = self.call(stay).number
        return bool(number and stay.call and number != self.train.number_at(stay.call - 1))


# A thread, and the stay from which it runs one section.
_Leg = tuple[Thread, int]


class Closure(NamedTuple):
    """One possession on one day. At a station both rows are the same."""

    possession: Possession
    kind: ClosureKind
    start: int
    end: int
    upper: int
    lower: int


class Scene:
    def __init__(self, timetable: Timetable, order: SheetOrder, axis: Axis) -> None:
        self.timetable, self.order, self.axis = timetable, order, axis
        self.start = order.start_hour * 3600
        self.end = self.start + order.hours * 3600
        self._links = Links(timetable, order)
        self.threads = self._distinct_threads()
        self._couple()
        self.closures = list(self._closures())

    @cached_property
    def day_marks(self) -> dict[Dates, str]:
        """With all dates on one sheet, what follows the number of a train that does not run daily."""
        if self.order.date:
            return {}
        counts = Counter(thread.dates for thread in self.threads)
        counts.pop(self.timetable.days.every_day, None)
        letters = iter(_LETTERS)
        return {dates: next(letters, OTHER_DAYS) for dates, _count in counts.most_common()}

    @cached_property
    def busy_hour(self) -> int:
        """How many trains a busy station sees in a busy hour."""
        hours = Counter((stay.row, stay.departure // 3600) for each in self.threads for stay in each.stays)
        return sorted(hours.values())[len(hours) * 9 // 10] if hours else 0

    def _days(self, start: int, end: int, dates: Dates) -> list[int]:
        """The service days on which something from `start` to `end` reaches the sheet."""
        days = range(-((end - self.start) // DAY), (self.end - start) // DAY + 1)
        return [day for day in days if self.order.covers(self.timetable, dates, day)]

    def _distinct_threads(self) -> list[Thread]:
        """Trains that differ only in their dates are one line."""
        found: dict[object, Thread] = {}
        for train in filter(self.order.shows, self.timetable.trains.values()):
            for run in self.axis.runs_of(train):
                for thread in self._threads(train, run):
                    key = train.category, thread.day, *thread.numbers, *thread.stays, thread.turns_at
                    found.setdefault(key, thread).dates |= thread.dates
        return list(found.values())

    def _threads(self, train: Train, run: list[Visit]) -> Iterator[Thread]:
        calls, dates = train.calls, self.timetable.days.of_train(train)
        start, end = calls[run[0].call].arrives, calls[run[-1].call].departs

        def turns(day: int | None) -> list[int]:
            successors = self._links.named_by(train, run[-1].call, "turnround", day)
            return [other.calls[at].departs + days * DAY for other, at, days in successors]

        numbers = [train.number_at(visit.call) for visit in run[:-1]]
        for day in self._days(start, max([end, *turns(None)]), dates):
            shift = day * DAY
            stays = [Stay(row, at, calls[at].arrives + shift, calls[at].departs + shift) for row, at in run]
            turns_at = next((time + shift for time in turns(day)), None)
            # A reader goes by the day on which it is first seen here, not by its service date.
            seen = self.timetable.days.later(dates, start // DAY)
            yield Thread(
                train,
                dates if dates == self.timetable.days.every_day else seen,
                day,
                stays,
                numbers.copy(),
                set(),
                turns_at,
            )

    def _couple(self) -> None:
        """Of the trains that run as one, the first carries all the numbers."""
        legs = {
            (thread.train.id, stay.call, stay.departure): (thread, index)
            for thread in self.threads
            for index, stay in enumerate(thread.stays[:-1])
        }
        carriers: dict[_Leg, _Leg] = {}

        def carrier(leg: _Leg) -> _Leg:
            return carrier(carriers[leg]) if leg in carriers else leg

        for (_id, call, departure), leg in legs.items():
            for other, at, _days in self._links.named_by(leg[0].train, call, "coupling", leg[0].day):
                partner = legs.get((other.id, at, departure))
                if partner and (first := carrier(leg)) != (second := carrier(partner)):
                    carriers[second] = first
                    (one, i), (two, j) = first, second
                    one.coupled.add(i)
                    one.numbers[i], two.numbers[j] = f"{one.numbers[i]} + {two.numbers[j]}", ""

    def _closures(self) -> Iterator[Closure]:
        places: dict[tuple[str | None, str | None], list[tuple[int, int]]] = defaultdict(list)
        for index, row in enumerate(self.axis.rows):
            places[row.station.id, None].append((index, index))
        for index, section in enumerate(self.axis.sections):
            if section:
                places[None, section.id].append((index, index + 1))
        for each in self.timetable.possessions.values():
            single = each.section is not None and self.timetable.sections[each.section].tracks == 1
            whole = each.track is None or single
            kind: ClosureKind = "slow" if each.extra_time is not None else "closed" if whole else "track"
            for upper, lower in places.get((each.station, each.section), ()):
                for day in self._days(each.start, each.end, self.timetable.days.of_possession(each)):
                    yield Closure(each, kind, each.start + day * DAY, each.end + day * DAY, upper, lower)
