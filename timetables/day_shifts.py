"""Which other days' journeys and possessions a journey meets."""

from timetables.calendars import Dates, RunningDays
from timetables.times import DAY


def seen_from(days: RunningDays, dates: Dates, later: int) -> Dates:
    """The dates that lie `later` days before one of `dates`."""
    if days.endless:
        return dates
    return dates >> later if later >= 0 else dates << -later


def day_shifts(start: int, end: int, first: int, last: int) -> range:
    """The numbers of days by which `start`…`end` can be moved so that it touches `first`…`last`."""
    return range(-((end - first) // DAY), (last - start) // DAY + 1)
