"""Dates, days of running and measures as a sheet writes them."""

import datetime
from collections import Counter

from timetables.calendars import Dates
from timetables.checks.date_words import dates_in_words
from timetables.diff.vocabulary import listed
from timetables.i18n import gettext as _
from timetables.sheets.order import SheetOrder
from timetables.times import date_text
from timetables.timetable import Timetable

_MOST_EXCEPTIONS = 8


def _later(date: datetime.date, days: int) -> datetime.date:
    return datetime.date.fromordinal(min(max(date.toordinal() + days, 1), datetime.date.max.toordinal()))


def format_date(date: datetime.date, days_later: int = 0) -> str:
    return date_text(_later(date, days_later))


def format_kilometres(metres: float) -> str:
    whole, tenths = divmod(round(metres / 100), 10)
    return _("{whole}.{tenths}").format(whole=whole, tenths=tenths)


def format_minutes(seconds: int) -> str:
    """`12`, or `12:30` with seconds."""
    minutes, rest = divmod(seconds, 60)
    return f"{minutes}:{rest:02}" if rest else str(minutes)


def dates_printed(timetable: Timetable, order: SheetOrder) -> str:
    if order.date:
        days = (
            _("Monday"),
            _("Tuesday"),
            _("Wednesday"),
            _("Thursday"),
            _("Friday"),
            _("Saturday"),
            _("Sunday"),
        )
        return f"{days[order.date.weekday()]}, {format_date(order.date)}"
    if period := timetable.header.period:
        return _("All dates, {first} to {last}").format(
            first=format_date(period.first), last=format_date(period.last)
        )
    return _("Every day")


def categories_printed(timetable: Timetable, order: SheetOrder) -> str:
    if order.categories is None or timetable.categories.keys() <= set(order.categories):
        return ""
    names = [timetable.categories[id].name for id in order.categories]
    return _("Only these categories: {names}").format(names=listed(names, most=6) or _("none"))


class DaysOfRunning:
    """Words that a reader can act on: a pattern and its exceptions, where there is one."""

    def __init__(self, timetable: Timetable) -> None:
        self._days = timetable.days
        self._known: dict[tuple[Dates, int], str] = {}

    def __call__(self, dates: Dates, days_later: int = 0) -> str:
        if (dates, days_later) not in self._known:
            self._known[dates, days_later] = self._words(dates, days_later)
        return self._known[dates, days_later]

    def _words(self, dates: Dates, days_later: int) -> str:
        period = self._days.period
        if not dates:
            return _("on no date")
        if period is None or dates.bit_count() <= 3:
            return dates_in_words(dates, period, days_later)
        # From its first date to its last, each with whether it runs.
        low = (dates & -dates).bit_length() - 1
        span = [
            (_later(period.first, low + day + days_later), bit == "1")
            for day, bit in enumerate(f"{dates >> low:b}"[::-1])
        ]
        first, last = span[0][0], span[-1][0]
        if all(runs == (date.day % 2 == first.day % 2) for date, runs in span):
            words = _("on odd dates") if first.day % 2 else _("on even dates")
            if low <= 2 and self._days.length - dates.bit_length() <= 2:
                return words
            return _("{weekdays} from {first} to {last}").format(
                weekdays=words, first=format_date(first), last=format_date(last)
            )
        votes = Counter((date.weekday(), runs) for date, runs in span)
        usual = [votes[date.weekday(), True] > votes[date.weekday(), False] for date, _runs in span]
        exceptions = [day for day, as_a_rule in zip(span, usual, strict=True) if day[1] != as_a_rule]
        if not any(usual) or len(exceptions) > _MOST_EXCEPTIONS:
            return dates_in_words(dates, period, days_later)
        pattern = int("".join("01"[day] for day in reversed(usual)), 2) << low
        parts = [dates_in_words(pattern, period, days_later)]
        for wording, added in ((_("except {dates}"), False), (_("also {dates}"), True)):
            if found := [format_date(date) for date, runs in exceptions if runs == added]:
                parts.append(wording.format(dates=", ".join(found)))
        return ", ".join(parts)
