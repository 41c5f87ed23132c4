"""From a zipped feed to a timetable."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from timetables.calendars import Dates
from timetables.formats.deriving.hops import Hop, Pair, pair
from timetables.formats.deriving.lines import make_lines
from timetables.formats.deriving.sections import Layout
from timetables.formats.deriving.tracks import USUAL_HEADWAY, Occupation
from timetables.formats.gtfs.agencies import Agencies
from timetables.formats.gtfs.archive import Archive
from timetables.formats.gtfs.calendars import Calendars
from timetables.formats.gtfs.couplings import with_couplings
from timetables.formats.gtfs.hops import find_hops
from timetables.formats.gtfs.report import Report
from timetables.formats.gtfs.routes import chosen_trips, read_routes
from timetables.formats.gtfs.rows import Row
from timetables.formats.gtfs.services import Services, read_services
from timetables.formats.gtfs.stops import Stops
from timetables.formats.gtfs.trains import make_trains
from timetables.formats.gtfs.trips import Trip, read_trips
from timetables.formats.ids import Ids
from timetables.formats.imported import NO_CHOICES, Choices, Imported, Progress, Survey, Unreadable, unwatched
from timetables.i18n import gettext as _
from timetables.i18n import ngettext
from timetables.model import Document, Line, Section, Train
from timetables.times import format_duration
from timetables.timetable import Timetable
from timetables.validation import validate


def read(
    data: bytes, file_name: str, choices: Choices = NO_CHOICES, progress: Progress = unwatched
) -> Imported:
    """The chosen journeys of a feed, by default those by rail. `file_name` names it if no agency does."""
    report, survey = Report(), Survey()
    archive = Archive(data, report)
    stops, agencies = Stops(archive), Agencies(archive)
    routes = read_routes(archive, agencies)
    listed = archive.by_id("trips.txt", "trip_id", "route_id", "service_id")
    chosen = chosen_trips(listed, routes, agencies, choices, survey, report)
    dated, services = _dated(archive, chosen, report)
    trips = read_trips(archive, dated, listed, routes, stops, report, _part(progress, 0.05, 0.4))
    if not trips:
        causes = [remark.message for remark in report.remarks() if remark.kind == "skipped"]
        raise Unreadable("\n".join([_("The feed has no rail trip that can be imported."), *causes]), survey)
    header = agencies.header([trip.route.agency for trip in trips], file_name, choices, survey, report)
    calendars = Calendars(services, (trip.service for trip in trips))
    dates: dict[str | None, Dates] = {c.id: services.dates[id] for id, c in calendars.of_service.items()}
    progress(0.4)

    hops = find_hops(trips, stops.stations)
    layout = Layout(hops)
    trains, categories = make_trains(
        trips, hops, layout, calendars.of_service, agencies.operators, report, _part(progress, 0.5, 0.7)
    )
    trains = with_couplings(trains, dates, report)
    progress(0.75)
    lines = make_lines(trains, layout.sections, stops.stations)
    occupation = Occupation(trains, dates)
    progress(0.9)
    double = occupation.double_track(line.stations for line in lines)
    stations = {id: stops.stations[id] for line in lines for id in line.stations}
    for station in stations.values():
        if station.latitude is None:
            report.count("no_coordinates", station.name)
    _report_network(layout.sections, len(double), trips, trains, report)

    timetable = Timetable.from_document(
        Document(
            format="nitka/1",
            name=header.name,
            timezone=header.timezone,
            agency=header.agency,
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
    progress(1)
    return Imported(timetable, report.remarks(), survey)


def _part(progress: Progress, start: float, end: float) -> Progress:
    return lambda share: progress(start + share * (end - start))


def _dated(archive: Archive, trips: dict[str, Row], report: Report) -> tuple[dict[str, Row], Services]:
    services = read_services(archive, {row.text("service_id") for row in trips.values()}, report)
    dated = {}
    # In the order of their ids, so that the order of a table's rows makes no difference.
    for id in sorted(trips, key=lambda id: (len(id), id)):
        if services.dates.get(trips[id].text("service_id")):
            dated[id] = trips[id]
        else:
            report.count("no_dates", id)
    return dated, services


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
