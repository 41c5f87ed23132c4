"""Routes, and which of their trips are imported."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from timetables.formats.gtfs.agencies import Agencies
from timetables.formats.gtfs.archive import Archive
from timetables.formats.gtfs.report import Report, at
from timetables.formats.gtfs.rows import Row
from timetables.formats.imported import Choices, Named, RouteSurvey, Survey, Unreadable
from timetables.formats.quoting import examples
from timetables.i18n import gettext as _
from timetables.i18n import ngettext

_MOST_LISTED = 30


class Route(NamedTuple):
    type: int
    short_name: str
    long_name: str
    agency: str

    @property
    def is_rail(self) -> bool:
        return self.type == 2 or 100 <= self.type <= 117


def read_routes(archive: Archive, agencies: Agencies) -> dict[str, Route]:
    return {
        id: Route(
            row.whole("route_type"),
            row.name("route_short_name"),
            row.name("route_long_name"),
            agencies.of_route(row),
        )
        for id, row in archive.by_id("routes.txt", "route_id", "route_type").items()
    }


def chosen_trips(
    trips: dict[str, Row],
    routes: dict[str, Route],
    agencies: Agencies,
    choices: Choices,
    survey: Survey,
    report: Report,
) -> dict[str, Row]:
    """Also fills in the survey's routes."""
    survey.routes = _surveyed(
        routes, Counter(row.text("route_id") for row in trips.values()), agencies, choices
    )
    names = {route.id: route.name for route in survey.routes}
    _refuse_unknown(_("The feed has no route {ids}. Its routes are: {known}."), choices.routes, names, survey)
    known = agencies.names | {route.agency.id: route.agency.name for route in survey.routes}
    _refuse_unknown(
        _("The feed has no agency {ids}. Its agencies are: {known}."), choices.agencies, known, survey
    )

    wanted = {route.id for route in survey.routes if route.is_chosen}
    chosen, unwanted = {}, []
    other_modes: dict[str, list[str]] = defaultdict(list)
    for id, row in trips.items():
        if (route := row.text("route_id")) not in routes:
            report.count("no_route", at(id, row.table, row.line))
        elif route in wanted:
            chosen[id] = row
        elif routes[route].is_rail or choices.routes is not None:
            unwanted.append(names[route])
        else:
            other_modes[_mode(routes[route].type)].append(routes[route].long_name or names[route])
    if other_modes and not any(route.is_rail for route in routes.values()):
        message = _("The feed has no rail routes (route_type 2 or 100–117), only trips by {modes}.")
        raise Unreadable(message.format(modes=", ".join(other_modes)), survey)
    if unwanted and not chosen:
        raise Unreadable(_("The chosen agencies and routes have no trip to import. Choose others."), survey)
    _report_left_out(unwanted, other_modes, report)
    return chosen


def _surveyed(
    routes: dict[str, Route], trips: Counter[str], agencies: Agencies, choices: Choices
) -> list[RouteSurvey]:
    wanted = {id for id in routes if routes[id].is_rail} if choices.routes is None else set(choices.routes)
    return [
        RouteSurvey(
            id,
            name=" ".join(dict.fromkeys(filter(None, (route.short_name, route.long_name)))) or id,
            agency=Named(route.agency, agencies.names.get(route.agency, route.agency)),
            trips=trips[id],
            is_rail=route.is_rail,
            is_chosen=id in wanted and (choices.agencies is None or route.agency in choices.agencies),
        )
        for id, route in sorted(routes.items(), key=lambda item: (len(item[0]), item[0]))
    ]


def _refuse_unknown(
    message: str, chosen: tuple[str, ...] | None, names: Mapping[str, str], survey: Survey
) -> None:
    if unknown := [f"“{id}”" for id in chosen or () if id not in names]:
        known = (f"“{id}” ({name})" if name and name != id else f"“{id}”" for id, name in names.items())
        raise Unreadable(message.format(ids=examples(unknown), known=examples(known, _MOST_LISTED)), survey)


def _report_left_out(unwanted: list[str], other_modes: Mapping[str, list[str]], report: Report) -> None:
    if unwanted:
        sentence = ngettext(
            "{n} trip of an agency or a route that was not chosen ({examples}).",
            "{n} trips of agencies or routes that were not chosen ({examples}).",
            len(unwanted),
        )
        report.say("skipped", sentence.format(n=len(unwanted), examples=examples(unwanted)))
    for mode, names in other_modes.items():
        sentence = ngettext(
            "{n} trip by {mode}, as only rail is imported ({examples}).",
            "{n} trips by {mode}, as only rail is imported ({examples}).",
            len(names),
        )
        report.say("skipped", sentence.format(n=len(names), mode=mode, examples=examples(names)))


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
