"""Trains, with the numbers and categories that an engineer would know them by."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise
from statistics import median

from timetables.formats.deriving.hops import Hop, Pair, pair
from timetables.formats.deriving.sections import Layout
from timetables.formats.gtfs.calls import calls_of, starting_at
from timetables.formats.gtfs.report import Report
from timetables.formats.gtfs.routes import Route
from timetables.formats.gtfs.trips import Trip, refuse_excess
from timetables.formats.ids import Ids
from timetables.formats.imported import Progress
from timetables.formats.quoting import examples
from timetables.i18n import gettext as _
from timetables.i18n import ngettext
from timetables.model import Calendar, Category, Train
from timetables.times import format_time

_LONGEST_NUMBER = 12
_LONGEST_CATEGORY = 30
_MOST_ROUTE_CATEGORIES = 12
_SUBURBAN_STOP_SPACING = 10_000
_LONG_DISTANCE_TYPES = range(101, 106)
_SUBURBAN_TYPE = 109
_TRIPS_PER_PROGRESS = 500
# "Montréal - Halifax" says where a route goes, not what runs on it.
_FROM_TO = re.compile(r"\s(?:[-/]|to)\s|[–—↔→<>]")


def make_trains(
    trips: Sequence[Trip],
    hops: Mapping[Pair, Hop],
    layout: Layout,
    calendars: Mapping[str, Calendar],
    operators: Mapping[str, str],
    report: Report,
    progress: Progress,
) -> tuple[list[Train], list[Category]]:
    labels = _category_labels(trips)
    categories = _categories(trips, labels, hops)
    _report_numbers(trips, labels, report)
    ids, trains, call_count = Ids(), list[Train](), 0
    for done, trip in enumerate(trips):
        if done % _TRIPS_PER_PROGRESS == 0:
            progress(done / len(trips))
        calls = calls_of(trip, layout)
        runs = len(trip.starts) if trip.starts else 1
        refuse_excess(len(trains) + runs, call_count := call_count + runs * len(calls))
        category, calendar = categories[trip.id].id, calendars[trip.service].id
        number = trip.short_name if trip.short_name not in labels else ""
        number = number or (trip.id if len(trip.id) <= _LONGEST_NUMBER else "")
        stem = number or trip.short_name or trip.route.short_name or categories[trip.id].name
        for start in trip.starts or [calls[0].departs]:
            time = format_time(start)
            trains.append(
                Train(
                    id=ids.new(f"{trip.id}@{time}" if trip.starts else trip.id),
                    number=number if number and not trip.starts else f"{stem} {time}",
                    category=category,
                    calendar=calendar,
                    operator=operators.get(trip.route.agency),
                    calls=starting_at(calls, start) if trip.starts else calls,
                )
            )
    return trains, list(dict.fromkeys(categories.values()))


def _category_labels(trips: Sequence[Trip]) -> set[str]:
    """The values of trip_short_name that name a kind of train, such as IR or S1, and not one train."""
    uses = Counter((trip.short_name, trip.service) for trip in trips if trip.short_name)
    return {
        name
        for (name, _service), count in uses.items()
        if (len(name) <= 4 and not re.search(r"\d", name))
        or (count > 2 and not re.search(r"\d{3}|^\d+$", name))
    }


def _report_numbers(trips: Sequence[Trip], labels: set[str], report: Report) -> None:
    if labels:
        message = _("trip_short_name is read as the category where it is not a train number ({examples}).")
        report.say("assumed", message.format(examples=examples(sorted(labels))))
    if n := sum(not trip.short_name or trip.short_name in labels for trip in trips):
        message = ngettext(
            "{n} trip has no train number, so its trip_id or its departure time stands for one.",
            "{n} trips have no train number, so their trip_id or their departure time stands for one.",
            n,
        )
        report.say("assumed", message.format(n=n))


def _categories(trips: Sequence[Trip], labels: set[str], hops: Mapping[Pair, Hop]) -> dict[str, Category]:
    """The category of each trip, by the trip's id."""
    brands = {trip.route: _brand(trip.route) for trip in trips if trip.short_name not in labels}
    if len(set(brands.values())) > _MOST_ROUTE_CATEGORIES:
        # S1, S2, RE1, RE2…: the letters alone are the category.
        brands = {route: re.sub(r"[\s-]*\d.*", "", brand) for route, brand in brands.items()}
    if len(set(brands.values())) > 2 * _MOST_ROUTE_CATEGORIES:
        brands = {}
    members: dict[str, list[Trip]] = defaultdict(list)
    for trip in trips:
        name = trip.short_name if trip.short_name in labels else brands.get(trip.route)
        members[name or _type_name(trip.route.type)].append(trip)
    ids, categories = Ids(), {}
    for name, group in sorted(members.items()):
        id = ids.new(re.sub(r"\W+", "-", name.lower()).strip("-") or "rail")
        category = (
            Category(id, name, "suburban", 5)
            if _is_suburban(group, hops)
            else Category(id, name, "passenger", 10)
        )
        categories.update({trip.id: category for trip in group})
    return categories


def _brand(route: Route) -> str:
    for name in (route.long_name, route.short_name):
        if name and len(name) <= _LONGEST_CATEGORY and not _FROM_TO.search(name):
            return name
    return ""


def _type_name(route_type: int) -> str:
    return {
        101: _("High-speed"),
        102: _("Long-distance"),
        103: _("Interregional"),
        104: _("Car transport"),
        105: _("Sleeper"),
        106: _("Regional"),
        107: _("Tourist"),
        108: _("Shuttle"),
        109: _("Suburban"),
    }.get(route_type, _("Passenger"))


def _is_suburban(trips: Sequence[Trip], hops: Mapping[Pair, Hop]) -> bool:
    route_type = Counter(trip.route.type for trip in trips).most_common(1)[0][0]
    if route_type == _SUBURBAN_TYPE or route_type in _LONG_DISTANCE_TYPES:
        return route_type == _SUBURBAN_TYPE
    spacings = (hops[pair(a.station, b.station)].metres for trip in trips for a, b in pairwise(trip.stops))
    return median(spacings) < _SUBURBAN_STOP_SPACING
