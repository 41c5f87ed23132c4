"""The least harmful times at which a possession may start."""

import datetime
from collections.abc import Sequence

from msgspec import Struct

from solvers.contract import Window
from solvers.repairs.harm import Place, first_dates, together
from timetables.calendars import Dates
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.model import Possession
from timetables.times import DAY, Time, format_duration
from timetables.timetable import Timetable

STEP = 600
_MOST_SUGGESTED = 4
_LEAST_APART = 3600


class StartTime(Struct, frozen=True):
    start: Time
    end: Time
    # An estimate of a repair's cost.
    harm: float
    # The journeys that it hits, and how many of them are locked.
    hit: int
    locked: int


class StartTimes(Struct, frozen=True):
    starts: tuple[StartTime, ...]
    # The least harmful first, at least an hour apart where the hours allow.
    best: tuple[StartTime, ...]
    # The scope for repairs that try them out; null with no period.
    dates: tuple[datetime.date, ...] | None


def start_times(
    timetable: Timetable,
    possessions: Sequence[Possession],
    hours: Window,
    dates: Sequence[datetime.date] | None = None,
) -> StartTimes:
    """They share the first one's length and calendar, and lie wholly within the `hours`."""
    possession = possessions[0]
    length = possession.end - possession.start
    if hours.end - hours.start < length:
        message = _("The possession lasts {length}, which does not fit into the allowed hours. Widen them.")
        raise NitkaError(message.format(length=format_duration(length)))
    if not (sample := first_dates(dates_in_force(timetable, possession, dates))):
        raise NitkaError(_("The possession is in force on none of these dates. Change its dates first."))
    latest = min(hours.end - length, hours.start + DAY - STEP)
    places, starts = [Place(timetable, each, sample, hours.start, latest) for each in possessions], []
    for start in (*range(hours.start, latest, STEP), latest):
        harm = together(place.harm(start) for place in places)
        starts.append(
            StartTime(Time(start), Time(start + length), harm.cost, len(harm.hit), len(harm.locked))
        )
    apart = min(_LEAST_APART, max(STEP, (latest - hours.start) // _MOST_SUGGESTED))
    best: list[StartTime] = []
    for each in sorted(starts, key=lambda each: (each.locked, each.harm, each.hit)):
        if len(best) < _MOST_SUGGESTED and all(abs(each.start - other.start) >= apart for other in best):
            best.append(each)
    reached = dates_reached(timetable, sample, hours.start, latest + length)
    return StartTimes(tuple(starts), tuple(best), reached)


def dates_in_force(
    timetable: Timetable, possession: Possession, among: Sequence[datetime.date] | None
) -> Dates:
    days = timetable.days
    return days.of_possession(possession) & (
        days.every_day if among is None else sum({*map(days.of_date, among)})
    )


def dates_reached(
    timetable: Timetable, sample: Sequence[Dates], start: int, end: int
) -> tuple[datetime.date, ...] | None:
    """Those on which some of `start`…`end` falls, counted from each date of the `sample`."""
    days, reached = timetable.days, 0
    for shift in range(start // DAY, (end - 1) // DAY + 1):
        reached |= days.later(sum(sample), shift)
    return None if days.endless else tuple(days.listed(reached & days.every_day))
