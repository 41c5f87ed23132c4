"""What is to be printed, and on which paper."""

import datetime
from typing import Literal, get_args

from msgspec import Struct

from timetables.calendars import Dates
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.model import Train
from timetables.timetable import Timetable

Format = Literal["pdf", "svg"]
Paper = Literal["A4", "A3", "A2", "A1", "A0"]
FORMATS: tuple[Format, ...] = get_args(Format)
# The short and the long side, in millimetres.
PAPERS: dict[Paper, tuple[int, int]] = {
    "A4": (210, 297),
    "A3": (297, 420),
    "A2": (420, 594),
    "A1": (594, 841),
    "A0": (841, 1189),
}
MOST_PAGES = 1000


class SheetOrder(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """Whatever is left out is chosen so that the result is legible. Objects are named by id."""

    kind: Literal["graph", "trains", "station"] = "graph"
    paper: Paper | None = None
    orientation: Literal["landscape", "portrait"] | None = None
    date: datetime.date | None = None
    categories: tuple[str, ...] | None = None
    # The graph. The id "" stands for the whole network.
    line: str | None = None
    start_hour: int = 0
    hours: int = 24
    hours_per_page: int | None = None
    stations_per_page: int | None = None
    odd_down: bool = True
    monochrome: bool = False
    # Working timetables.
    trains: tuple[str, ...] | None = None
    # Arrivals and departures.
    station: str | None = None
    passenger_stops: bool = False

    def __post_init__(self) -> None:
        if not 0 <= self.start_hour <= 23:
            raise NitkaError(_("The starting hour must be from 0 to 23."))
        if not all(1 <= hours <= 48 for hours in (self.hours, self.hours_per_page) if hours is not None):
            raise NitkaError(_("The number of hours must be from 1 to 48."))
        if self.stations_per_page is not None and self.stations_per_page < 2:
            raise NitkaError(_("A page must hold at least 2 stations."))

    @property
    def size(self) -> tuple[int, int]:
        """The paper's width and height."""
        is_graph = self.kind == "graph"
        short, long = PAPERS[self.paper or ("A3" if is_graph else "A4")]
        landscape = self.orientation == "landscape" if self.orientation else is_graph
        return (long, short) if landscape else (short, long)

    def shows(self, train: Train) -> bool:
        return self.categories is None or train.category in self.categories

    def covers(self, timetable: Timetable, dates: Dates, days_later: int = 0) -> bool:
        """Whether `dates` hold the service day `days_later` than the date printed; with none, any day."""
        period = timetable.header.period
        if self.date is None or period is None:
            return bool(dates)
        day = (self.date - period.first).days + days_later
        return day >= 0 and bool(dates >> day & 1)


def limit_pages(count: int) -> None:
    if count > MOST_PAGES:
        raise NitkaError(
            _("That would take more than {n} pages. Print less at a time, or put more on a page.").format(
                n=MOST_PAGES
            )
        )
