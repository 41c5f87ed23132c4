"""From a zipped feed to a timetable."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from timetables.errors import NitkaError
from timetables.formats.gtfs.archive import Archive
from timetables.formats.gtfs.calendars import Calendars
from timetables.formats.gtfs.hops import Hop, Pair, find_hops, pair
from timetables.formats.gtfs.ids import Ids
from timetables.formats.gtfs.lines import make_lines
from timetables.formats.gtfs.report import Report
from timetables.formats.gtfs.routes import name_and_timezone, rail_trips, read_routes
from timetables.formats.gtfs.sections import Layout
from timetables.formats.gtfs.services import Services, read_services
from timetables.formats.gtfs.stops import Stops
from timetables.formats.gtfs.tracks import USUAL_HEADWAY, Occupation
from timetables.formats.gtfs.trains import make_trains
from timetables.formats.gtfs.trips import Trip, read_trips
from timetables.formats.imported import Imported
from timetables.i18n import gettext as _
from timetables.i18n import ngettext
from timetables.model import Document, Line, Section, Train
from timetables.times import format_duration
from timetables.timetable import Timetable
from timetables.validation import validate


def read(data: bytes, file_name: str) -> Imported:
    """The rail journeys of a feed. `file_name` names the timetable if no agency does."""
    report = Report()
    archive = Archive(data, report)
    stops = Stops(archive)
    trips, services = _running_trips(archive, stops, report)
    name, timezone = name_and_timezone(archive, [trip.route for trip in trips], file_name, report)
    calendars = Calendars(services, (trip.service for trip in trips))

    hops = find_hops(trips, stops.stations)
    layout = Layout(hops)
    trains, categories = make_trains(trips, hops, layout, calendars.of_service, report)
    lines = make_lines(trains, layout.sections, stops.stations)
    occupation = Occupation(trains, {c.id: services.dates[id] for id, c in calendars.of_service.items()})
    double = occupation.double_track(line.stations for line in lines)
    stations = {id: stops.stations[id] for line in lines for id in line.stations}
    for station in stations.values():
        if station.latitude is None:
            report.count("no_coordinates", station.name)
    _report_network(layout.sections, len(double), trips, trains, report)

    timetable = Timetable.from_document(
        Document(
            format="nitka/1",
            name=name,
            timezone=timezone,
            period=calendars.period,
            categories=tuple(categories),
            stations=tuple(stations.values()),
            sections=_sections(lines, layout.sections, double, occupation),
            lines=tuple(lines),
            calendars=tuple({c.id: c for c in calendars.of_service.values()}.values()),
            trains=tuple(trains),
        )
    )
    validate(timetable)
    return Imported(timetable, report.remarks())


def _running_trips(archive: Archive, stops: Stops, report: Report) -> tuple[list[Trip], Services]:
    routes = read_routes(archive)
    listed = archive.by_id("trips.txt", "trip_id", "route_id", "service_id")
    rail = rail_trips(listed, routes, report)
    services = read_services(archive, {row.text("service_id") for row in rail.values()}, report)
    dated = {}
    # In the order of their ids, so that the order of a table's rows makes no difference.
    for id in sorted(rail, key=lambda id: (len(id), id)):
        if services.dates.get(rail[id].text("service_id")):
            dated[id] = rail[id]
        else:
            report.count("no_dates", id)
    trips = read_trips(archive, dated, listed, routes, stops, report)
    if not trips:
        causes = [remark.message for remark in report.remarks() if remark.kind == "skipped"]
        raise NitkaError("\n".join([_("The feed has no rail trip that can be imported."), *causes]))
    return trips, services


def _sections(
    lines: Sequence[Line], hops: Mapping[Pair, Hop], double: set[Pair], occupation: Occupation
) -> tuple[Section, ...]:
    """Forward is down the first sheet that shows the section."""
    ids = Ids()
    sections: dict[Pair, Section] = {}
    for line in lines:
        for one, other in pairwise(line.stations):
            if (key := pair(one, other)) not in sections:
                length = hops[key].length
                sections[key] = Section(
                    ids.new("~".join(key)),
                    one,
                    other,
                    length=None if length is None else max(1, round(length)),
                    tracks=2 if key in double else 1,
                    headway=occupation.headway(key),
                    assumed=True,
                )
    return tuple(sections.values())


def _report_network(
    sections: Mapping[Pair, Hop], double: int, trips: Sequence[Trip], trains: Sequence[Train], report: Report
) -> None:
    message = _(
        "A feed gives no tracks. Sections are taken as double track where opposing trains meet ({double}) "
        "and as single track elsewhere ({single}). Conflicts on assumed tracks are only warnings."
    )
    report.say("assumed", message.format(double=double, single=len(sections) - double))
    message = _("The headway is {usual}, or less on sections where published trains follow more closely.")
    report.say("assumed", message.format(usual=format_duration(USUAL_HEADWAY)))
    if n := sum(hop.measured is None and hop.straight is not None for hop in sections.values()):
        message = ngettext(
            "The length of {n} section is the straight line between its stations, so it is a little short.",
            "The lengths of {n} sections are straight lines between stations, so they are a little short.",
            n,
        )
        report.say("assumed", message.format(n=n))
    published = sum(len(trip.stops) * len(trip.starts or [0]) for trip in trips)
    if n := sum(len(train.calls) for train in trains) - published:
        message = ngettext(
            "Expresses run over the stopping trains' sections, with {n} estimated passing time.",
            "Expresses run over the stopping trains' sections, with {n} estimated passing times.",
            n,
        )
        report.say("assumed", message.format(n=n))
