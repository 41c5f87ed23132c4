"""A set of dates in a few words."""

import datetime
from collections.abc import Sequence
from functools import lru_cache

from timetables.calendars import Dates
from timetables.i18n import gettext as _
from timetables.i18n import ngettext
from timetables.model import Period

_MOST_LISTED = 3


def dates_in_words(dates: Dates, period: Period | None, days_later: int = 0) -> str:
    """`on 12 June 2027`, `on Mondays and Fridays from … to …`, with each date moved by `days_later`."""
    every_day = _("every day")
    if period is None:
        return every_day
    return _words(dates, period.first, period.last, days_later, every_day)


def in_a_row(words: Sequence[str]) -> str:
    """`A, B and C`."""
    if len(words) == 1:
        return words[0]
    return _("{others} and {last}").format(others=", ".join(words[:-1]), last=words[-1])


# `every_day` comes translated, which also keeps the languages apart in the caches.
@lru_cache(maxsize=4096)
def _words(dates: Dates, start: datetime.date, end: datetime.date, days_later: int, every_day: str) -> str:
    origin, count = start.toordinal() + days_later, dates.bit_count()
    low, high = (dates & -dates).bit_length() - 1, dates.bit_length() - 1
    if count == (end - start).days + 1 > 1:
        return every_day
    if count <= _MOST_LISTED:
        days = sorted({low, high, (dates ^ 1 << high or dates).bit_length() - 1})
        return _("on {dates}").format(dates=in_a_row([_date(origin + day, every_day) for day in days]))
    first, last = _date(origin + low, every_day), _date(origin + high, every_day)
    if count == high - low + 1:
        return _("every day from {first} to {last}").format(first=first, last=last)
    run = dates >> low
    if high - low >= 7 and run >> 7 == run & (1 << high - low - 6) - 1:  # Each week is like the one before.
        weekdays = sorted((origin + low + day - 1) % 7 for day in range(7) if run >> day & 1)
        days_named = _weekdays_in_words(weekdays)
        # The range goes without saying if no such weekday of the period lies outside it.
        outside = [*range(low)[-7:], *range(high + 1, (end - start).days + 1)[:7]]
        if all((origin + day - 1) % 7 not in weekdays for day in outside):
            return days_named
        return _("{weekdays} from {first} to {last}").format(weekdays=days_named, first=first, last=last)
    message = ngettext("on {n} date from {first} to {last}", "on {n} dates from {first} to {last}", count)
    return message.format(n=count, first=first, last=last)


def _weekdays_in_words(weekdays: list[int]) -> str:
    if weekdays == [0, 1, 2, 3, 4]:
        return _("on weekdays")
    names = _weekday_names()
    return _("on {weekdays}").format(weekdays=in_a_row([names[weekday] for weekday in weekdays]))


def _weekday_names() -> list[str]:
    return [
        _("Mondays"),
        _("Tuesdays"),
        _("Wednesdays"),
        _("Thursdays"),
        _("Fridays"),
        _("Saturdays"),
        _("Sundays"),
    ]


@lru_cache(maxsize=4096)
def _date(ordinal: int, _language: str) -> str:
    date = datetime.date.fromordinal(min(max(ordinal, 1), datetime.date.max.toordinal()))
    months = [
        _("{day} January {year}"),
        _("{day} February {year}"),
        _("{day} March {year}"),
        _("{day} April {year}"),
        _("{day} May {year}"),
        _("{day} June {year}"),
        _("{day} July {year}"),
        _("{day} August {year}"),
        _("{day} September {year}"),
        _("{day} October {year}"),
        _("{day} November {year}"),
        _("{day} December {year}"),
    ]
    return months[date.month - 1].format(day=date.day, year=date.year)
