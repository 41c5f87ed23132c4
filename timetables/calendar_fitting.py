"""Sets of dates, written as the shortest calendars that hold them."""

import datetime
from collections.abc import Iterator
from itertools import groupby
from typing import Literal, NamedTuple

from timetables.calendars import WEEKDAYS, Dates, ends, on_weekday, span
from timetables.i18n import gettext as _
from timetables.i18n import ngettext
from timetables.model import Calendar, Period

MonthDays = Literal["odd", "even"] | None
# Fewer dates than this may all be odd by chance.
_FEWEST_ALTERNATING = 8


class _Pattern(NamedTuple):
    weekdays: tuple[int, ...]
    month_days: MonthDays
    dates: Dates


class CalendarFitter:
    """For a timetable whose period runs from the first to the last of `every`. Bit 0 is `origin`."""

    def __init__(self, origin: datetime.date, every: Dates) -> None:
        self._origin = origin
        self._first, self._last = ends(every)
        self.period = Period(self._date(self._first), self._date(self._last))
        self._odd = int("".join(str(self._date(day).day % 2) for day in range(self._last, -1, -1)), 2)

    def calendar(self, id: str, dates: Dates, given_range: Dates = 0) -> Calendar:
        """`given_range` is the source's own first to last date, which may make for a shorter form."""
        if not dates:
            return Calendar(id, weekdays=(), name=_("Never"))
        whole, own = span(self._first, self._last), span(*ends(dates))
        # Of equally short forms the first wins, so one with no first and last date is preferred.
        within, pattern = min(
            (
                (within, pattern)
                for within in (whole, own, given_range & own)
                if within
                for pattern in self._patterns(dates, within)
            ),
            key=lambda form: (form[1].dates ^ dates).bit_count(),
        )
        if (
            pattern.dates ^ dates
        ).bit_count() >= dates.bit_count() or dates.bit_count() == 1 < whole.bit_count():
            within, pattern = whole, _Pattern((), None, 0)
        first, last = ends(within)
        added, removed = self._listed(dates & ~pattern.dates), self._listed(pattern.dates & ~dates)
        if pattern.weekdays:
            shown_range = (self._date(first), self._date(last)) if within != whole else None
            name = _pattern_name(pattern, shown_range, len(added) + len(removed))
        else:
            name = _dates_name(added)
        return Calendar(
            id,
            weekdays=tuple(WEEKDAYS[day] for day in pattern.weekdays) if len(pattern.weekdays) < 7 else None,
            month_days=pattern.month_days,
            first=self._date(first) if first > self._first else None,
            last=self._date(last) if last < self._last else None,
            added=added,
            removed=removed,
            name=name,
        )

    def _patterns(self, dates: Dates, within: Dates) -> Iterator[_Pattern]:
        """A weekday belongs to the pattern if the service runs on most such days."""
        choices: dict[MonthDays, Dates] = {None: within}
        if dates.bit_count() >= _FEWEST_ALTERNATING:
            choices |= {"odd": within & self._odd, "even": within & ~self._odd}
        for month_days, possible in choices.items():
            days = [on_weekday(self._origin, day, self._last + 1) & possible for day in range(7)]
            chosen = tuple(n for n in range(7) if 2 * (days[n] & dates).bit_count() > days[n].bit_count())
            yield _Pattern(chosen, month_days, sum(days[n] for n in chosen))

    def _listed(self, dates: Dates) -> tuple[datetime.date, ...]:
        listed = []
        while dates:
            listed.append(self._date(ends(dates)[0]))
            dates &= dates - 1
        return tuple(listed)

    def _date(self, day: int) -> datetime.date:
        return self._origin + datetime.timedelta(day)


def _pattern_name(pattern: _Pattern, within: tuple[datetime.date, datetime.date] | None, changes: int) -> str:
    parts = [_weekdays_name(pattern.weekdays)] if len(pattern.weekdays) < 7 else []
    if pattern.month_days:
        parts.append(_("Odd dates") if pattern.month_days == "odd" else _("Even dates"))
    name = ", ".join(parts) or _("Daily")
    if within:
        name = _("{days} from {first} to {last}").format(days=name, first=within[0], last=within[1])
    if changes:
        name = ngettext("{days} ({n} exception)", "{days} ({n} exceptions)", changes).format(
            days=name, n=changes
        )
    return name


def _weekdays_name(weekdays: tuple[int, ...]) -> str:
    names = (_("Mon"), _("Tue"), _("Wed"), _("Thu"), _("Fri"), _("Sat"), _("Sun"))
    parts = []
    for _gap, group in groupby(enumerate(weekdays), key=lambda item: item[1] - item[0]):
        run = [names[day] for _index, day in group]
        parts += [f"{run[0]}–{run[-1]}"] if len(run) > 2 else run
    return ", ".join(parts)


def _dates_name(dates: tuple[datetime.date, ...]) -> str:
    if len(dates) <= 2:
        return ", ".join(map(str, dates))
    return ngettext("{n} date from {first} to {last}", "{n} dates from {first} to {last}", len(dates)).format(
        n=len(dates), first=dates[0], last=dates[-1]
    )
