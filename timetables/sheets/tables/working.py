"""A train's working timetable."""

import re
from collections.abc import Iterator

from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.model import Train
from timetables.sheets.order import SheetOrder, limit_pages
from timetables.sheets.printout import Heading, Page
from timetables.sheets.tables.meetings import Meetings
from timetables.sheets.tables.remarks import Remarks, times_at
from timetables.sheets.tables.table import Column, Row, table_pages
from timetables.sheets.words import DaysOfRunning, dates_printed, format_kilometres, format_minutes
from timetables.timetable import Timetable


def train_pages(timetable: Timetable, order: SheetOrder) -> list[Page]:
    """Each train starts a page, so that it can be handed to its crew."""
    trains = _chosen(timetable, order)
    if not trains:
        raise NitkaError(_("There is no train to print. Choose another date, or other trains or categories."))
    limit_pages(len(trains))
    book = _Book(timetable, order, trains)
    pages: list[Page] = []
    for train in trains:
        pages += book.pages(train)
        limit_pages(len(pages))
    return pages


def _chosen(timetable: Timetable, order: SheetOrder) -> list[Train]:
    def by_number(train: Train) -> str:
        return re.sub("[0-9]+", lambda digits: digits[0].zfill(12), train.number)

    if order.trains is not None:
        return sorted((timetable.trains[id] for id in dict.fromkeys(order.trains)), key=by_number)
    running = (
        each for each in timetable.trains.values() if order.covers(timetable, timetable.days.of_train(each))
    )
    return sorted(filter(order.shows, running), key=by_number)


class _Book:
    def __init__(self, timetable: Timetable, order: SheetOrder, trains: list[Train]) -> None:
        self._timetable, self._order = timetable, order
        self._meetings = Meetings(timetable, order, {call.station for each in trains for call in each.calls})
        self._remarks = Remarks(timetable, order)
        self._days = DaysOfRunning(timetable)

    def pages(self, train: Train) -> list[Page]:
        timetable, order = self._timetable, self._order
        first, last = (timetable.stations[train.calls[end].station].name for end in (0, -1))
        heading = Heading(
            _("Working timetable: train {number}").format(number=train.number),
            dates_printed(timetable, order),
            f"{timetable.categories[train.category].name}, {first} – {last}",
        )
        columns = [
            Column(_("Station"), stressed=True),
            Column(_("km"), "end"),
            Column(_("Running time, min"), "end"),
            Column(_("Arrival"), "middle", stressed=True),
            Column(_("Stop, min"), "end"),
            Column(_("Departure"), "middle", stressed=True),
            Column(_("Track"), "middle"),
            Column(_("Crossings and overtakings"), prose=True),
            Column(_("Remarks"), prose=True),
        ]
        rows = list(self._rows(train))
        return table_pages(order, heading, list(self._notes(train, rows)), columns, rows)

    def _notes(self, train: Train, rows: list[Row]) -> Iterator[str]:
        dates = self._timetable.days.of_train(train)
        facts = [_("Runs {days}.").format(days=self._days(dates))]
        if dates and not self._order.covers(self._timetable, dates):
            facts.append(_("It does not run on the date of this sheet."))
        if train.length is not None:
            facts.append(_("Length {n} m.").format(n=f"{train.length:g}"))
        yield " ".join(facts)
        keys = [_("Stops are in bold; at other stations the departure is the passing time.")]
        if any(call.estimated for call in train.calls):
            keys.append(_("≈ marks an estimated time."))
        if any("*" in row.cells[-2] for row in rows):
            keys.append(_("* marks a train that is met only on some dates."))
        yield " ".join(keys)

    def _rows(self, train: Train) -> Iterator[Row]:
        timetable, calls = self._timetable, train.calls
        metres: float | None = 0
        for index, call in enumerate(calls):
            running = ""
            if index:
                length = timetable.network.between[calls[index - 1].station, call.station].length
                metres = None if metres is None or length is None else metres + length
                running = format_minutes(call.arrives - calls[index - 1].departs)
            elif timetable.network.between[call.station, calls[1].station].length is None:
                metres = None
            stops, stay = train.stops_at(index), call.departs - call.arrives
            arrival, departure = times_at(train, index)
            name = timetable.stations[call.station].name
            cells = [
                name,
                "" if metres is None else format_kilometres(metres),
                running,
                arrival,
                format_minutes(stay) if stay else "",
                departure,
                call.track or "",
                self._met(train, index),
                "; ".join([*self._remarks(train, index), *self._section_track(train, index)]),
            ]
            yield Row(cells, name, "SemiBold" if stops else "Regular", shaded=stops)

    def _met(self, train: Train, index: int) -> str:
        numbers: dict[str, dict[str, None]] = {}
        for kind, number, always in self._meetings.at(train, index):
            numbers.setdefault(kind, {})[number if always else f"{number}*"] = None
        wordings = {
            "crosses": _("crosses {numbers}"),
            "overtaken": _("overtaken by {numbers}"),
            "overtakes": _("overtakes {numbers}"),
        }
        return "; ".join(wordings[kind].format(numbers=", ".join(met)) for kind, met in numbers.items())

    def _section_track(self, train: Train, index: int) -> Iterator[str]:
        """Only if it is not the usual one."""
        call = train.calls[index]
        if call.section_track and index + 1 < len(train.calls):
            section = self._timetable.network.between[call.station, train.calls[index + 1].station]
            if call.section_track != section.default_track(forward=section.from_ == call.station):
                yield _("leaves on section track {n}").format(n=call.section_track)
