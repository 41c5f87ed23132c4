"""A station's arrivals and departures, by the clock."""

from collections.abc import Iterator
from typing import NamedTuple

from timetables.checks.joins import serves_passengers
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.model import Train
from timetables.sheets.order import SheetOrder
from timetables.sheets.printout import Heading, Page
from timetables.sheets.tables.remarks import Remarks, times_at
from timetables.sheets.tables.table import Column, Row, table_pages
from timetables.sheets.words import DaysOfRunning, categories_printed, dates_printed
from timetables.times import DAY, format_clock
from timetables.timetable import Timetable


class _Visit(NamedTuple):
    # When it is listed, from the midnight that starts the day.
    time: int
    train: Train
    call: int
    # Its service day, counted from that day.
    day: int


def station_pages(timetable: Timetable, order: SheetOrder) -> list[Page]:
    if not order.station:
        raise NitkaError(_("Choose a station."))
    heading = Heading(
        _("Arrivals and departures: {station}").format(station=timetable.stations[order.station].name),
        dates_printed(timetable, order),
        categories_printed(timetable, order),
    )
    columns = [
        Column(_("Arrival"), "middle", stressed=True),
        Column(_("Departure"), "middle", stressed=True),
        Column(_("Train"), stressed=True),
        Column(_("Category")),
        Column(_("From")),
        Column(_("To")),
        Column(_("Track"), "middle"),
        Column(_("Days of running"), prose=True),
        Column(_("Remarks"), prose=True),
    ]
    rows = list(_rows(timetable, order))
    if not rows:
        note = _("No such train comes to this station.")
    elif order.passenger_stops:
        note = _("Only stops that passengers can use.")
    else:
        note = _("Stops are in bold; for other trains the departure is the passing time.")
    return table_pages(order, heading, [note], columns, rows)


def _visits(timetable: Timetable, order: SheetOrder) -> Iterator[_Visit]:
    for train in filter(order.shows, timetable.trains.values()):
        carries = timetable.categories[train.category].kind in ("passenger", "suburban")
        for index, call in enumerate(train.calls):
            if call.station != order.station:
                continue
            if order.passenger_stops and not (carries and serves_passengers(train, index)):
                continue
            time = call.arrives if index == len(train.calls) - 1 else call.departs
            days = {-(time // DAY): time}
            if order.date:  # A train that stands over midnight is on the sheets of both dates.
                days.setdefault(-(call.arrives // DAY), call.arrives)
            for day, listed in days.items():
                if order.covers(timetable, timetable.days.of_train(train), day):
                    yield _Visit(listed + day * DAY, train, index, day)


def _rows(timetable: Timetable, order: SheetOrder) -> Iterator[Row]:
    remarks, days = Remarks(timetable, order), DaysOfRunning(timetable)
    name = timetable.network.station_name
    dated = not order.date and not timetable.days.endless
    visits = sorted(_visits(timetable, order), key=lambda each: (each.time, each.train.number))
    shaded_hours = sorted({each.time // 3600 for each in visits})[1::2]
    for time, train, index, day in visits:
        call, stops, last = train.calls[index], train.stops_at(index), index == len(train.calls) - 1
        cells = [
            *times_at(train, index, day),
            train.number_at(max(index - 1, 0)),
            timetable.categories[train.category].name,
            name(train.calls[0].station) if index else "",
            "" if last else name(train.calls[-1].station),
            call.track or "",
            # The days on which it is here, which may follow those on which it starts.
            days(timetable.days.of_train(train), -day) if dated else "",
            "; ".join(remarks(train, index, day, for_passengers=order.passenger_stops)),
        ]
        yield Row(
            cells, format_clock(time), "SemiBold" if stops else "Regular", shaded=time // 3600 in shaded_hours
        )
