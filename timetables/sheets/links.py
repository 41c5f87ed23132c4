"""Which journeys of two trains belong together."""

from timetables.calendars import Dates
from timetables.model import Train
from timetables.sheets.order import SheetOrder
from timetables.times import DAY
from timetables.timetable import Timetable

_EARLIEST_LINK = 6 * 3600


def linked_day(arrival: int, departure: int) -> int:
    """How many days later the journey starts to which a link leads from this arrival."""
    return -((departure - arrival + _EARLIEST_LINK) // DAY)


def dates_against(timetable: Timetable, other: Train, days_later: int) -> Dates:
    """The dates from which `other` starts `days_later`."""
    dates = timetable.days.of_train(other)
    if timetable.days.endless:
        return dates
    return dates >> days_later if days_later >= 0 else dates << -days_later


def run_together(
    timetable: Timetable, order: SheetOrder, train: Train, other: Train, days_later: int, day: int = 0
) -> bool:
    """Whether `other` starts `days_later` than `train` does on `day`, counted from the date printed."""
    both = timetable.days.of_train(train) & dates_against(timetable, other, days_later)
    return order.covers(timetable, both, day)
