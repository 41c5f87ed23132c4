"""Which dates a variant's objects have to do with. A journey may last past its service date."""

import datetime
from collections.abc import Collection, Iterable, Iterator
from functools import reduce
from operator import or_
from typing import Any

from timetables.calendars import Dates
from timetables.changes import Key
from timetables.checks.withdrawals import withdrawn_by
from timetables.model import Possession, Request, Train
from timetables.times import DAY
from timetables.timetable import Timetable

DATED = ("trains", "cancellations", "possessions", "requests")
# How long after a variant's dates the delays of a repair may last.
SPILL_DAYS = 7


def journeys_touching(timetable: Timetable, value: Any, dates: Iterable[datetime.date]) -> Dates:
    """The service dates on which a train or a possession would lie at least partly on one of `dates`."""
    days = timetable.days
    wanted = reduce(or_, map(days.of_date, dates), 0)
    return _spread(timetable, wanted, [-day for day in _days_spanned(timetable, value)])


def dates_reached(timetable: Timetable, own: Iterable[Key]) -> list[datetime.date]:
    """The calendar dates on which the objects lie, or take something away."""
    reached = 0
    for key in own:
        if key.collection in DATED:
            value = timetable.get(key)
            service = timetable.days.of_calendar(value.calendar)
            reached |= _spread(timetable, service, _days_spanned(timetable, value))
    return list(timetable.days.listed(reached))


def strays(
    timetable: Timetable, own: Iterable[Key], dates: Collection[datetime.date]
) -> Iterator[tuple[Key, datetime.date | None]]:
    """The objects that are not confined to about these dates, each with such a date; None for no calendar."""
    for key in own:
        if key.collection not in DATED:
            continue
        value = timetable.get(key)
        if value.calendar is None:
            yield key, None
            continue
        touching = journeys_touching(timetable, value, dates)
        near = _spread(timetable, touching, range(-SPILL_DAYS, SPILL_DAYS + 1))
        if far := timetable.days.of_calendar(value.calendar) & ~near:
            yield key, next(timetable.days.listed(far))


def _spread(timetable: Timetable, dates: Dates, shifts: Iterable[int]) -> Dates:
    days = timetable.days
    return reduce(or_, (days.later(dates, shift) for shift in shifts), 0) & days.every_day


def _days_spanned(timetable: Timetable, value: Any) -> set[int]:
    """Counted from its service date, together with those of what it replaces, cancels or lifts."""
    target = withdrawn_by(value)
    days: set[int] = set()
    for each in (value, target and timetable.get(target)):
        match each:
            case Train(calls=calls):
                days.update(range(calls[0].arrives // DAY, calls[-1].departs // DAY + 1))
            case Possession(start=start, end=end):
                days.update(range(start // DAY, max(start, end - 1) // DAY + 1))
            case Request(earliest=earliest, latest=latest):
                days.update(range(earliest // DAY, latest // DAY + 1))
    return days
