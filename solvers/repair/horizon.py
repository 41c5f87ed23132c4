"""The service dates that a repair works on, in groups whose journeys get the same paths.

Dates are alike if the days around them are, so a possession on every night of a season costs no more than
one of a fortnight, and gives each train one replacement for all the nights in between.
"""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass
from functools import reduce
from operator import or_

from solvers.repairs.journeys import CANCELLED_MINUTES
from timetables.calendars import Dates, RunningDays
from timetables.model import Possession, Train
from timetables.times import DAY
from timetables.timetable import Timetable

# The days after the trouble into which delays may spill.
_SPILL_DAYS = 2
_MOST_PATIENCE = 5 * DAY


@dataclass(frozen=True)
class DateGroup:
    dates: Dates
    # Otherwise its journeys are only in the way.
    moves: bool


class Horizon:
    def __init__(self, timetable: Timetable, troubled: Mapping[str, Dates]) -> None:
        self._timetable, self._days, self._troubled = timetable, timetable.days, troubled
        self._trouble = reduce(or_, troubled.values())
        # Seconds that a train which may not be cancelled can be held.
        closed = max(map(self._closed_for, timetable.possessions.values()), default=0)
        self.patience = min(closed + 2 * CANCELLED_MINUTES * 60, _MOST_PATIENCE)
        spanned = _days_spanned(timetable.trains[id] for id in troubled)
        self._before, self._after = max(spanned, 1), max(spanned, closed // DAY) + _SPILL_DAYS
        self._moving = _widened(self._days, self._trouble, range(-self._before, self._after + 1))

    @property
    def most_groups(self) -> int:
        return min(self._moving.bit_count(), 30)

    def reach(self, trains: Iterable[Train]) -> range:
        """The days between the service dates of journeys that could meet."""
        days = _days_spanned(trains, self.patience)
        return range(-days, days + 1)

    def groups(self, trains: Collection[Train]) -> list[DateGroup]:
        days = self._days
        if days.endless:
            return [DateGroup(1, moves=True)]
        sets = {*map(days.of_train, trains), *map(days.of_possession, self._timetable.possessions.values())}
        sets.update(self._troubled.values())
        known: dict[Hashable, int] = {}
        kinds: dict[int, int] = {}

        def kind_of(day: int) -> int:
            if day not in kinds:
                held = day >= 0 and tuple(dates >> day & 1 for dates in sets)
                kinds[day] = known.setdefault(held, len(known))
            return kinds[day]

        # Seen from each date with trouble in its reach, the trouble lies differently.
        around = range(-self._after, self._before + 1)
        groups: dict[tuple[bool, Hashable], Dates] = defaultdict(int)
        wanted = _widened(days, self._moving, self.reach(trains))
        for day in range(wanted.bit_length()):
            if self._moving >> day & 1:
                groups[True, tuple(kind_of(day + shift) for shift in around)] |= 1 << day
            elif wanted >> day & 1:
                groups[False, kind_of(day)] |= 1 << day
        return [DateGroup(dates, moves) for (moves, _kind), dates in groups.items()]

    def _closed_for(self, possession: Possession) -> int:
        """With those of its next dates that leave hardly a break."""
        dates = self._days.of_possession(possession) & _widened(self._days, self._trouble, range(-7, 8))
        if not dates or possession.extra_time is not None:
            return 0
        length = possession.end - possession.start
        while length > DAY * 5 // 6 and not self._days.endless and (dates := dates & dates >> 1):
            length += DAY
        return length


def _days_spanned(trains: Iterable[Train], late: int = 0) -> int:
    spans = [(train.calls[0].arrives, train.calls[-1].departs) for train in trains]
    return (max(end for _start, end in spans) + late - min(start for start, _end in spans)) // DAY + (
        late > 0
    )


def _widened(days: RunningDays, dates: Dates, shifts: range) -> Dates:
    return reduce(or_, (days.later(dates, shift) for shift in shifts)) & days.every_day
