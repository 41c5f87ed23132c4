"""Rail trips with their stops in order, mended where the meaning is plain and skipped where it is not."""

from collections import defaultdict
from collections.abc import Container, Iterable
from dataclasses import dataclass
from itertools import pairwise

from timetables.errors import NitkaError
from timetables.formats.gtfs import limits
from timetables.formats.gtfs.archive import Archive
from timetables.formats.gtfs.report import Finding, Report, at
from timetables.formats.gtfs.routes import Route
from timetables.formats.gtfs.rows import Row
from timetables.formats.gtfs.stops import Stops
from timetables.formats.imported import Progress
from timetables.i18n import gettext as _
from timetables.model import Boarding
from timetables.times import DAY

# By the value of pickup_type or drop_off_type.
BOARDING: tuple[Boarding | None, ...] = (None, "none", "by_phone", "on_request")
_FREEST_FIRST = (None, "on_request", "by_phone", "none")
_MOST_MIDNIGHTS = 100


@dataclass(slots=True)
class Stop:
    """A row of stop_times.txt. It has both times or neither."""

    line: int
    sequence: int
    station: str
    arrival: int | None
    departure: int | None
    # shape_dist_traveled, in the feed's own unit.
    distance: float | None
    approximate: bool
    pickup: Boarding | None
    drop_off: Boarding | None

    @property
    def for_passengers(self) -> bool:
        return not self.pickup == self.drop_off == "none"


@dataclass(slots=True)
class Trip:
    id: str
    route: Route
    service: str
    short_name: str
    stops: list[Stop]
    # The departures from its first stop, if it is given by frequencies.
    starts: list[int] | None = None


class _Broken(Exception):
    def __init__(self, finding: Finding, stop: Stop | None = None) -> None:
        self.finding, self.stop = finding, stop


def read_trips(
    archive: Archive,
    rows: dict[str, Row],
    known: Container[str],
    routes: dict[str, Route],
    stops: Stops,
    report: Report,
    progress: Progress,
) -> list[Trip]:
    """The sound trips among `rows`. `known` holds the ids of all trips, rail or not."""
    listed: dict[str, list[Stop]] = defaultdict(list)
    count = 0
    columns = ("trip_id", "arrival_time", "departure_time", "stop_id", "stop_sequence")
    for row in archive.rows("stop_times.txt", *columns, progress=progress):
        if (id := row.text("trip_id")) in rows:
            listed[id].append(_stop(row, stops))
            refuse_excess(len(listed), count := count + 1)
        elif id not in known:
            report.count("no_trip", row.id("trip_id"))
    _join_platforms(listed.values(), stops, report)
    trips = []
    for id, row in rows.items():
        try:
            ordered = _ordered(id, listed.pop(id, []), report)
        except _Broken as broken:
            report.count(broken.finding, at(id, "stop_times.txt", broken.stop.line) if broken.stop else id)
            continue
        route = routes[row.text("route_id")]
        trips.append(Trip(id, route, row.text("service_id"), row.name("trip_short_name"), ordered))
    return _with_frequencies(archive, trips, report)


def refuse_excess(trains: int, calls: int) -> None:
    if trains > limits.TRAINS or calls > limits.CALLS:
        raise NitkaError(
            _("The feed is too large: the limits are {trains:,} trains and {calls:,} calls.").format(
                trains=limits.TRAINS, calls=limits.CALLS
            )
        )


def _stop(row: Row, stops: Stops) -> Stop:
    arrival, departure = row.optional_time("arrival_time"), row.optional_time("departure_time")
    return Stop(
        line=row.line,
        sequence=row.whole("stop_sequence"),
        station=stops.station_of(row.text("stop_id")) or "",
        arrival=departure if arrival is None else arrival,
        departure=arrival if departure is None else departure,
        distance=row.number("shape_dist_traveled"),
        approximate=row.text("timepoint") == "0",
        pickup=_boarding(row, "pickup_type"),
        drop_off=_boarding(row, "drop_off_type"),
    )


def _boarding(row: Row, column: str) -> Boarding | None:
    return None if row.text(column) in ("", "0") else BOARDING[row.choice(column, 0, 1, 2, 3)]


def _join_platforms(trips: Iterable[list[Stop]], stops: Stops, report: Report) -> None:
    joined = stops.namesakes()
    for station in joined.values():
        report.count("namesakes", stops.stations[station].name)
    for trip in trips:
        for stop in trip:
            stop.station = joined.get(stop.station, stop.station)


def _ordered(trip: str, stops: list[Stop], report: Report) -> list[Stop]:
    stops.sort(key=lambda stop: stop.sequence)
    for stop in stops:
        if not stop.station:
            raise _Broken("no_stop", stop)
    for stop, following in pairwise(stops):
        if stop.sequence == following.sequence and stop.station != following.station:
            raise _Broken("repeated_sequence", following)
    # A row that is there twice is not a second visit.
    stops = list({(s.sequence, s.arrival, s.departure): s for s in stops}.values())
    wrapped = _carry_past_midnight(stops)
    merged = _one_stop_per_visit(stops)
    if len(merged) < 2:
        raise _Broken("too_short")
    for stop in (merged[0], merged[-1]):
        if stop.arrival is None:
            raise _Broken("untimed_end", stop)
    if wrapped:
        report.count("wrapped", trip)
    if len(merged) < len(stops):
        report.count("same_station", trip)
    if any(stop.arrival is None for stop in merged):
        report.count("blank_times", trip)
    return merged


def _carry_past_midnight(stops: list[Stop]) -> bool:
    """Reads 23:58, 00:03 as 23:58, 24:03. A step back of under 12 hours is a fault, not a midnight."""
    latest = midnights = 0
    wrapped = False

    def carried(time: int, stop: Stop) -> int:
        nonlocal latest, midnights, wrapped
        if time < DAY:
            if latest - (time + midnights * DAY) > DAY // 2:
                midnights, wrapped = midnights + 1, True
            time += midnights * DAY
        if time < latest or midnights > _MOST_MIDNIGHTS:
            raise _Broken("backwards", stop)
        latest = time
        return time

    for stop in stops:
        if stop.arrival is not None and stop.departure is not None:
            stop.arrival = carried(stop.arrival, stop)
            stop.departure = carried(stop.departure, stop)
    return wrapped


def _one_stop_per_visit(stops: list[Stop]) -> list[Stop]:
    """Some feeds give the arrival and the departure a row each, or list two platforms of one station."""
    merged: list[Stop] = []
    for stop in stops:
        if not merged or merged[-1].station != stop.station:
            merged.append(stop)
            continue
        visit = merged[-1]
        visit.pickup = min(visit.pickup, stop.pickup, key=_FREEST_FIRST.index)
        visit.drop_off = min(visit.drop_off, stop.drop_off, key=_FREEST_FIRST.index)
        if stop.departure is not None:
            visit.arrival = stop.arrival if visit.arrival is None else visit.arrival
            visit.departure = stop.departure
    return merged


def _with_frequencies(archive: Archive, trips: list[Trip], report: Report) -> list[Trip]:
    by_id = {trip.id: trip for trip in trips}
    departures: dict[str, set[int]] = defaultdict(set)
    trains = calls = 0
    for row in archive.rows("frequencies.txt", "trip_id", "start_time", "end_time", "headway_secs"):
        if trip := by_id.get(row.text("trip_id")):
            start, end, headway = row.time("start_time"), row.time("end_time"), row.whole("headway_secs")
            if headway == 0:
                raise row.misfit("headway_secs", _("{column} must be more than 0"))
            if end < start:
                end += DAY
                report.count("wrapped", trip.id)
            starts = range(start, end, headway)
            trains, calls = trains + len(starts), calls + len(starts) * len(trip.stops)
            if trains > limits.TRAINS or calls > limits.CALLS:
                cause = _("the frequencies give more than the limit of {trains:,} trains or {calls:,} calls")
                raise row.misfit("headway_secs", cause, trains=limits.TRAINS, calls=limits.CALLS)
            departures[trip.id].update(starts)
    for id, times in departures.items():
        by_id[id].starts = sorted(times)
        report.count("frequencies" if times else "no_departures", id)
    return [trip for trip in trips if trip.starts != []]
