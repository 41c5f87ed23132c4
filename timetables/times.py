"""Times of the service day, and durations."""

import datetime
import re
from functools import lru_cache

from timetables.i18n import gettext as _

DAY = 24 * 3600
_PATTERN = re.compile(r"(-?)([0-9]{1,4}):([0-5][0-9])(?::([0-5][0-9]))?")


class Time(int):
    """Seconds from the start of a journey's service day; may be negative or pass 24:00.

    A type of its own so that it is written as `HH:MM`. Sums are plain ints: wrap them again.
    """

    __slots__ = ()


def parse_time(text: str) -> Time:
    match = _PATTERN.fullmatch(text)
    if not match:
        raise ValueError(_("“{text}” is not a time; write HH:MM or HH:MM:SS").format(text=text[:40]))
    sign, hours, minutes, seconds = match.groups()
    total = int(hours) * 3600 + int(minutes) * 60 + int(seconds or 0)
    return Time(-total if sign else total)


def format_time(time: int) -> str:
    """As a document stores it: `25:10`, `-00:10`, `07:05:30`."""
    minutes, seconds = divmod(abs(time), 60)
    text = f"{'-' if time < 0 else ''}{minutes // 60:02}:{minutes % 60:02}"
    return f"{text}:{seconds:02}" if seconds else text


@lru_cache(maxsize=1 << 14)
def format_with_day(time: int) -> str:
    """As the studio shows it: `25:10` is `01:10 +1`."""
    return f"{format_clock(time)} {time // DAY:+}" if time // DAY else format_time(time)


def format_clock(time: int) -> str:
    """As a station clock shows it: `25:10` is `01:10`."""
    return format_time(time % DAY)


def date_text(date: datetime.date) -> str:
    """In figures, in the order of the user's language."""
    year, month, day = date.isoformat().split("-")
    return _("{year}-{month}-{day}").format(year=year, month=month, day=day)


def format_duration(seconds: int) -> str:
    """`1 h 5 min`, `2 min 30 s`, `0 s`. The sign is dropped."""
    return _duration(abs(seconds), _("{n} h"), _("{n} min"), _("{n} s"))


@lru_cache(maxsize=1 << 12)
def _duration(seconds: int, in_hours: str, in_minutes: str, in_seconds: str) -> str:
    minutes, rest = divmod(seconds, 60)
    hours, minutes = divmod(minutes, 60)
    parts = [(hours, in_hours), (minutes, in_minutes), (rest, in_seconds)]
    return " ".join(unit.format(n=n) for n, unit in parts if n) or in_seconds.format(n=0)


def day_shifts(start: int, end: int, first: int, last: int) -> range:
    """The numbers of days by which `start`…`end` can be moved so that it touches `first`…`last`."""
    return range(-((end - first) // DAY), (last - start) // DAY + 1)
