"""Agencies and routes: whose feed it is, and which of its trips are trains."""

from collections import Counter, defaultdict
from typing import NamedTuple

from timetables.errors import NitkaError
from timetables.formats.gtfs.archive import Archive
from timetables.formats.gtfs.report import Report, at, examples
from timetables.formats.gtfs.rows import Row
from timetables.i18n import gettext as _
from timetables.i18n import ngettext
from timetables.validation.infrastructure import is_timezone


class Route(NamedTuple):
    type: int
    short_name: str
    long_name: str
    agency: str

    @property
    def is_rail(self) -> bool:
        return self.type == 2 or 100 <= self.type <= 117


def read_routes(archive: Archive) -> dict[str, Route]:
    return {
        id: Route(
            row.whole("route_type"),
            row.name("route_short_name"),
            row.name("route_long_name"),
            row.text("agency_id"),
        )
        for id, row in archive.by_id("routes.txt", "route_id", "route_type").items()
    }


def rail_trips(trips: dict[str, Row], routes: dict[str, Route], report: Report) -> dict[str, Row]:
    rail = {}
    others: dict[str, list[str]] = defaultdict(list)
    for id, row in trips.items():
        route = routes.get(row.text("route_id"))
        if route is None:
            report.count("no_route", at(id, row.table, row.line))
        elif route.is_rail:
            rail[id] = row
        else:
            others[_mode(route.type)].append(route.long_name or route.short_name or row.text("route_id"))
    if others and not rail and not any(route.is_rail for route in routes.values()):
        raise NitkaError(
            _("The feed has no rail routes (route_type 2 or 100–117), only trips by {modes}.").format(
                modes=", ".join(others)
            )
        )
    for mode, names in others.items():
        sentence = ngettext(
            "{n} trip by {mode}, as only rail is imported ({examples}).",
            "{n} trips by {mode}, as only rail is imported ({examples}).",
            len(names),
        )
        report.say("skipped", sentence.format(n=len(names), mode=mode, examples=examples(names)))
    return rail


def _mode(route_type: int) -> str:
    family = route_type // 100
    if route_type in (3, 11) or family in (2, 7, 8):
        return _("bus")
    if route_type in (0, 5) or family == 9:
        return _("tram")
    if route_type in (1, 12) or family in (4, 5, 6):
        return _("metro")
    if route_type == 4 or family in (10, 12):
        return _("ferry")
    return _("route_type {n}").format(n=route_type)


def name_and_timezone(
    archive: Archive, routes: list[Route], file_name: str, report: Report
) -> tuple[str, str]:
    """From the agencies that run the trains, each of which has its route in `routes`."""
    agencies = list({tuple(row.cells): row for row in archive.rows("agency.txt", "agency_timezone")}.values())
    trains = Counter(route.agency for route in routes)
    running = [row for row in agencies if row.text("agency_id") in trains] or agencies
    if not running:
        report.say("assumed", _("The feed names no agency, so its time zone is taken to be UTC."))
        return file_name, "UTC"
    main = max(running, key=lambda row: trains[row.text("agency_id")])
    timezone = main.id("agency_timezone")
    if not is_timezone(timezone):
        raise main.misfit("agency_timezone", _("{column} “{value}” is not a time zone such as Europe/Warsaw"))
    if any(row.text("agency_timezone") != timezone for row in running):
        message = _("The agencies give different time zones. All times are taken to be in {zone}.")
        report.say("assumed", message.format(zone=timezone))
    name, others = main.name("agency_name") or file_name, len(running) - 1
    if others:
        wording = ngettext("{name} and {n} other operator", "{name} and {n} other operators", others)
        name = wording.format(name=name, n=others)
    return name, timezone
