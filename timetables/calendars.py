"""On which dates trains run and possessions hold."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property, lru_cache
from typing import get_args

from timetables.model import Calendar, Cancellation, Period, Possession, Train, Weekday

WEEKDAYS: tuple[Weekday, ...] = get_args(Weekday)

# A set of dates: bit n stands for the period's first date + n days.
Dates = int


def days_later(dates: Dates, days: int) -> Dates:
    return dates << days if days >= 0 else dates >> -days


def span(first: int, last: int) -> Dates:
    return ((1 << (last - first + 1)) - 1) << first if first <= last else 0


def ends(dates: Dates) -> tuple[int, int]:
    """The first and the last day of a set that is not empty."""
    return (dates & -dates).bit_length() - 1, dates.bit_length() - 1


@lru_cache(maxsize=256)
def on_weekday(origin: datetime.date, weekday: int, days: int) -> Dates:
    """Every such weekday (0 is Monday) in at least the first `days` days."""
    return int("0000001" * (days // 7 + 1), 2) << (weekday - origin.weekday()) % 7


class RunningDays:
    """With no period the one day repeats for ever (`endless`): a set of dates is then 1, or 0 for never."""

    def __init__(
        self,
        period: Period | None,
        calendars: Mapping[str, Calendar],
        trains: Mapping[str, Train],
        cancellations: Mapping[str, Cancellation],
    ) -> None:
        self.period = period
        self.endless = period is None
        self.length = (period.last - period.first).days + 1 if period else 1
        self.every_day: Dates = (1 << self.length) - 1
        self._calendars = calendars
        self._trains = trains
        self._cancellations = cancellations
        self._of_calendar: dict[str | None, Dates] = {None: self.every_day}

    def of_calendar(self, calendar: str | None) -> Dates:
        if calendar not in self._of_calendar:
            assert calendar is not None and self.period
            self._of_calendar[calendar] = _dates_of(self._calendars[calendar], self.period)
        return self._of_calendar[calendar]

    def of_train(self, train: Train) -> Dates:
        """Its calendar, less the dates on which it is replaced or cancelled."""
        return self.of_calendar(train.calendar) & ~self._withdrawn.get(("trains", train.id), 0)

    def of_possession(self, possession: Possession) -> Dates:
        """Its calendar, less the dates on which it is lifted."""
        return self.of_calendar(possession.calendar) & ~self._withdrawn.get(("possessions", possession.id), 0)

    def of_date(self, date: datetime.date) -> Dates:
        """The set that holds just this date; empty if it is outside the period."""
        return _bits([date], self.period) if self.period else 1

    def later(self, dates: Dates, days: int) -> Dates:
        """Each date moved on by `days`. For ever stays for ever."""
        return dates if self.endless else days_later(dates, days)

    def listed(self, dates: Dates) -> Iterator[datetime.date]:
        """The dates of a set in order; none if there is no period."""
        while dates and self.period:
            lowest = dates & -dates
            yield self.period.first + datetime.timedelta(lowest.bit_length() - 1)
            dates ^= lowest

    @cached_property
    def _withdrawn(self) -> Mapping[tuple[str, str | None], Dates]:
        withdrawn: dict[tuple[str, str | None], Dates] = defaultdict(int)
        for train in self._trains.values():
            if train.replaces is not None:
                withdrawn["trains", train.replaces] |= self.of_calendar(train.calendar)
        for item in self._cancellations.values():
            key = ("trains", item.train) if item.train else ("possessions", item.possession)
            withdrawn[key] |= self.of_calendar(item.calendar)
        return withdrawn


def _dates_of(calendar: Calendar, period: Period) -> Dates:
    dates = _pattern(period.first, period.last, calendar.weekdays, calendar.month_days)
    if calendar.first:
        before = max(0, (calendar.first - period.first).days)
        dates = dates >> before << before
    if calendar.last and calendar.last < period.last:
        dates &= (1 << max(0, (calendar.last - period.first).days + 1)) - 1
    return (dates | _bits(calendar.added, period)) & ~_bits(calendar.removed, period)


@lru_cache(maxsize=1024)
def _pattern(
    first: datetime.date, last: datetime.date, weekdays: tuple[Weekday, ...] | None, month_days: str | None
) -> Dates:
    def matches(date: datetime.date) -> bool:
        return (weekdays is None or WEEKDAYS[date.weekday()] in weekdays) and (
            month_days is None or (date.day % 2 == 1) == (month_days == "odd")
        )

    latest_first = map(datetime.date.fromordinal, range(last.toordinal(), first.toordinal() - 1, -1))
    return int("".join("1" if matches(date) else "0" for date in latest_first), 2)


def _bits(dates: Iterable[datetime.date], period: Period) -> Dates:
    return sum({1 << (date - period.first).days for date in dates if period.first <= date <= period.last})
