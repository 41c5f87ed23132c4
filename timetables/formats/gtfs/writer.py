"""From a timetable to a zipped feed."""

import csv
import datetime
import io
import unicodedata
import zipfile
from collections.abc import Sequence
from functools import lru_cache, reduce
from operator import or_

from timetables.calendar_fitting import CalendarFitter
from timetables.calendars import WEEKDAYS, Dates, RunningDays
from timetables.errors import NitkaError
from timetables.formats.gtfs.journeys import PublicTrain, public_trains
from timetables.formats.gtfs.needs import refuse_incomplete, web_address
from timetables.formats.gtfs.report import Report
from timetables.formats.gtfs.services import DAY_COLUMNS
from timetables.formats.gtfs.trips import BOARDING
from timetables.formats.ids import Ids
from timetables.formats.imported import Exported
from timetables.formats.quoting import examples, on_one_line
from timetables.i18n import gettext as _
from timetables.model import Period
from timetables.times import DAY
from timetables.timetable import Timetable

_COLUMNS = {
    "agency": "agency_id agency_name agency_url agency_timezone agency_phone",
    "stops": "stop_id stop_code stop_name stop_lat stop_lon",
    "routes": "route_id agency_id route_short_name route_long_name route_type",
    "trips": "route_id service_id trip_id trip_short_name trip_headsign direction_id",
    "stop_times": "trip_id arrival_time departure_time stop_id stop_sequence "
    "pickup_type drop_off_type timepoint",
    "calendar": f"service_id {' '.join(DAY_COLUMNS)} start_date end_date",
    "calendar_dates": "service_id date exception_type",
}
_RAIL = 2
_ADDED, _REMOVED = 1, 2


def write(timetable: Timetable) -> Exported:
    """The same timetable always gives the same bytes."""
    report = Report()
    public = public_trains(timetable, report)
    if not public:
        causes = [remark.message for remark in report.remarks()]
        raise NitkaError(
            "\n".join([_("The timetable has no passenger train to put in a GTFS feed."), *causes])
        )
    refuse_incomplete(timetable, public)
    assert timetable.header.period
    feed = _Feed()
    agencies = _write_agencies(feed, timetable, public, report)
    stops = _write_stops(feed, timetable, public)
    services = _write_services(feed, timetable.header.period, public)
    routes = _write_routes(feed, timetable, public, agencies)
    ids = Ids()
    for each, service, (route, direction) in zip(public, services, routes, strict=True):
        trip, shift = ids.new(_id(each.train.id)), each.days_early * DAY
        headsign = _station_name(timetable, each.stops[-1].station)
        feed.add("trips", route, service, trip, _text("/".join(each.numbers)), headsign, direction)
        for sequence, call in enumerate(each.stops, 1):
            times = _clock(call.arrives + shift), _clock(call.departs + shift)
            boarding = BOARDING.index(call.pickup), BOARDING.index(call.drop_off)
            feed.add(
                "stop_times", trip, *times, stops[call.station], sequence, *boarding, int(not call.estimated)
            )
    report.say("skipped", _("Tracks, sections, norms, possessions and requests, which a feed cannot hold."))
    return Exported(feed.zipped(), report.remarks())


class _Feed:
    def __init__(self) -> None:
        self._texts = {table: io.StringIO() for table in _COLUMNS}
        self._writers = {table: csv.writer(text) for table, text in self._texts.items()}
        for table, columns in _COLUMNS.items():
            self.add(table, *columns.split())

    def add(self, table: str, *cells: object) -> None:
        self._writers[table].writerow(cells)

    def zipped(self) -> bytes:
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for table, text in self._texts.items():
                member = zipfile.ZipInfo(f"{table}.txt")
                # As made on Unix and readable by all, wherever it is written.
                member.create_system, member.external_attr = 3, 0o100644 << 16
                archive.writestr(member, text.getvalue(), zipfile.ZIP_DEFLATED)
        return buffer.getvalue()


def _write_agencies(
    feed: _Feed, timetable: Timetable, public: Sequence[PublicTrain], report: Report
) -> dict[str | None, str]:
    """Gives the agency_id of each operator."""
    agency = timetable.header.agency
    assert agency and agency.url
    main, url = _text(agency.name), web_address(agency.url)
    names = {each.train.operator: _text(each.train.operator or "") or main for each in public}
    ids, by_name = Ids(), {}
    for name in sorted(set(names.values())):
        by_name[name] = ids.new(name)
        phone = _text(agency.phone or "") if name == main else ""
        feed.add("agency", by_name[name], name, url, timetable.header.timezone, phone)
    if others := [name for name in by_name if name != main]:
        sentence = _("Other operators are given the web address of {agency} ({examples}).")
        report.say("assumed", sentence.format(agency=main, examples=examples(others)))
    return {operator: by_name[name] for operator, name in names.items()}


def _write_stops(feed: _Feed, timetable: Timetable, public: Sequence[PublicTrain]) -> dict[str, str]:
    """Gives the stop_id of each station."""
    ids, stops = Ids(), {}
    for id in sorted({call.station for each in public for call in each.stops}):
        station, stops[id] = timetable.stations[id], ids.new(_id(id))
        place = (
            f"{degrees:.7f}".rstrip("0").rstrip(".") for degrees in (station.latitude, station.longitude)
        )
        feed.add("stops", stops[id], _text(station.code or ""), _station_name(timetable, id), *place)
    return stops


def _write_routes(
    feed: _Feed, timetable: Timetable, public: Sequence[PublicTrain], agencies: dict[str | None, str]
) -> list[tuple[str, int]]:
    """One for each agency, category and pair of ends. Gives each train's route_id and direction_id."""
    ids, routes, of_trains = Ids(), dict[tuple[str, ...], str](), []
    for each in public:
        agency, category = agencies[each.train.operator], timetable.categories[each.train.category]
        ends = sorted((each.stops[0].station, each.stops[-1].station))
        if (key := (agency, category.id, *ends)) not in routes:
            routes[key] = ids.new(_id("~".join(key[1:])))
            long_name = " – ".join(_station_name(timetable, id) for id in ends)
            feed.add("routes", routes[key], agency, _text(category.name), long_name, _RAIL)
        of_trains.append((routes[key], int(each.stops[0].station != ends[0])))
    return of_trains


def _write_services(feed: _Feed, period: Period, public: Sequence[PublicTrain]) -> list[str]:
    """Gives each train's service_id."""
    lead = max(each.days_early for each in public)
    origin = period.first - datetime.timedelta(lead)
    of_trains = [each.dates << (lead - each.days_early) for each in public]
    fitter = CalendarFitter(origin, reduce(or_, of_trains))
    days = RunningDays(Period(origin, period.last), {}, {}, {})
    ids, services = Ids(), dict[Dates, str]()
    for each, dates in zip(public, of_trains, strict=True):
        if dates in services:
            continue
        id = services[dates] = ids.new(_id(each.train.calendar or "daily"))
        calendar = fitter.calendar(id, dates)
        # GTFS has no odd and even dates.
        if calendar.month_days or calendar.weekdays == ():
            exceptions = [(date, _ADDED) for date in days.listed(dates)]
        else:
            weekdays = (int(day in (calendar.weekdays or WEEKDAYS)) for day in WEEKDAYS)
            first, last = calendar.first or fitter.period.first, calendar.last or fitter.period.last
            feed.add("calendar", id, *weekdays, _date(first), _date(last))
            exceptions = [(date, _ADDED) for date in calendar.added]
            exceptions += [(date, _REMOVED) for date in calendar.removed]
        for date, kind in sorted(exceptions):
            feed.add("calendar_dates", id, _date(date), kind)
    return [services[dates] for dates in of_trains]


def _text(text: str) -> str:
    """Validators refuse line breaks, and the mark of a character that was lost in decoding."""
    return unicodedata.normalize("NFC", on_one_line(text)).replace("\ufffd", "?")


def _id(id: str) -> str:
    return _text(id) or "_"


def _station_name(timetable: Timetable, id: str) -> str:
    return _text(timetable.stations[id].name) or _id(id)


@lru_cache(maxsize=1 << 14)
def _clock(time: int) -> str:
    return f"{time // 3600:02}:{time // 60 % 60:02}:{time % 60:02}"


def _date(date: datetime.date) -> str:
    return date.isoformat().replace("-", "")
