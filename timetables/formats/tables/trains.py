"""The trains of all the tables, fitted to the network."""

import datetime
from collections import defaultdict, deque
from collections.abc import Callable
from itertools import pairwise

from timetables.errors import NitkaError
from timetables.formats.ids import Ids
from timetables.formats.tables import limits
from timetables.formats.tables.categories import Categories
from timetables.formats.tables.days import Days
from timetables.formats.tables.draft import Draft, Fields, stated
from timetables.formats.tables.routing import Router
from timetables.formats.tables.runs import Run, Stop
from timetables.i18n import gettext as _
from timetables.model import Call, Station, Train
from timetables.times import format_time


def with_calendars(runs: list[Run], days: Days) -> list[Run]:
    """Journeys that differ only in their date become one train."""
    alike: dict[object, tuple[Run, set[datetime.date]]] = {}
    for index, run in enumerate(runs):
        key: object = index
        if run.date and not run.id and "calendar" not in run.fields:
            key = (run.number, repr([run.fields, [(s.station, s.times, s.fields) for s in run.stops]]))
        dates = alike.setdefault(key, (run, set()))[1]
        dates.update([run.date] if run.date else ())
    for run, dates in alike.values():
        if dates and "calendar" not in run.fields:
            run.fields["calendar"] = days.of_dates(dates, run.spot)
    return [run for run, _dates in alike.values()]


def add_trains(
    runs: list[Run], draft: Draft, categories: Categories, days: Days, tick: Callable[[], None]
) -> None:
    router, names, count = Router(runs, draft), _Names(runs, draft), 0
    for run in runs:
        tick()
        fields = {"number": run.number} | run.fields
        if isinstance(calendar := fields.get("calendar"), str):
            fields["calendar"] = days.settled(calendar)
        id = run.id or names.of(run.number, fields)
        if id in draft.lists["trains"]:
            draft.report.problem(run.spot, _("An earlier row has the same id."))
            continue
        if (known := draft.base.trains.get(id)) and not draft.is_exact:
            fields = stated(category=known.category, calendar=known.calendar, length=known.length) | fields
            if not run.states_stops and not run.details:
                # A time alone does not tell a brief stop from a pass.
                run.details = [
                    stated(station=c.station, dwell=0 if _stops_briefly(c) else None) for c in known.calls
                ]
        if "category" not in fields:
            fields["category"] = categories.default("passenger", run.number, run.spot)
        fields["calls"] = _calls(run, router, draft)
        if (count := count + len(fields["calls"])) > limits.CALLS:
            raise NitkaError(_("The trains have more than {n} calls.").format(n=limits.CALLS))
        draft.put("trains", id, fields, run.spot)
    if not draft.report.survey.problems:
        router.add_lines()


def _stops_briefly(call: Call) -> bool:
    return call.dwell == 0 and call.arrives == call.departs


class _Names:
    """Ids for trains that have none: that of the project's same train, or else the number."""

    def __init__(self, runs: list[Run], draft: Draft) -> None:
        self._draft, self._ids = draft, Ids()
        self._taken = {run.id for run in runs}
        self._namesakes: dict[str, list[Train]] = defaultdict(list)
        for train in draft.base.trains.values():
            if train.id not in self._taken and train.replaces is None:
                self._namesakes[train.number].append(train)

    def of(self, number: str, fields: Fields) -> str:
        base, namesakes = self._draft.base, self._namesakes[number]
        for train in namesakes:
            if fields.get("calendar", train.calendar) == train.calendar:
                namesakes.remove(train)
                return train.id
        while (id := self._ids.new(number)) in self._taken or id in base.trains or id in base.requests:
            pass
        return id


def _calls(run: Run, router: Router, draft: Draft) -> list[Fields]:
    stations = draft.lists["stations"]
    first, last = run.stops[0], run.stops[-1]
    calls = [_call(first, stations.get(first.station))]
    assert first.times  # `count_times` saw to it.
    left, metres = first.times[1], 0.0
    untimed: list[tuple[Fields, float]] = []
    for previous, stop in pairwise(run.stops):
        call = _call(stop, stations.get(stop.station))
        for station, length in router.way(previous.station, stop.station):
            metres += length
            if station != stop.station or not stop.times:
                untimed.append((call if station == stop.station else {"station": station}, metres))
        if stop.times:
            for passed, along in untimed:
                time = format_time(left + round((stop.times[0] - left) * along / metres))
                calls.append(passed | {"arrival": time, "departure": time, "estimated": True})
                draft.report.count("skips", run.number)
            calls.append(call)
            left, metres, untimed = stop.times[1], 0.0, []
    if not (first.arrival and first.departure):
        del calls[0]["arrival"]
    if not (last.arrival and last.departure):
        del calls[-1]["departure"]
    if not run.id and any(
        one["station"] == two["station"] for one, two in zip(calls, calls[2:], strict=False)
    ):
        draft.report.count("reverses", run.number)
    return _with_details(calls, run.details) if run.details else calls


def _call(stop: Stop, station: Station | None) -> Fields:
    call = stop.fields | {"station": stop.station}
    if stop.times:
        call["arrival"], call["departure"] = map(format_time, stop.times)
    if station and station.tracks and isinstance(track := call.get("track"), str):
        # A spreadsheet makes 2 of track 002.
        alike = [each.id for each in station.tracks if each.id.lstrip("0") == track.lstrip("0")]
        call["track"] = alike[0] if len(alike) == 1 else track
    return call


def _with_details(calls: list[Fields], details: list[Fields]) -> list[Fields]:
    """Matched by station, so that they survive a call added to the grid or taken from it."""
    visits: dict[str, deque[Fields]] = defaultdict(deque)
    for each in details:
        visits[str(each.get("station"))].append(each)
    return [(visits[call["station"]].popleft() if visits[call["station"]] else {}) | call for call in calls]
