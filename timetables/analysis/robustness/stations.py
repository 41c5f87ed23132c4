"""The waits of `arrival`, `station_track` and `station_capacity`."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from timetables.analysis.robustness.events import EventGraph, at_station, in_turn
from timetables.analysis.robustness.traffic import Visit
from timetables.analysis.robustness.works import Spell, Works
from timetables.model import Station
from timetables.possessions import may_enter


class _Hold(NamedTuple):
    """Visits that take up one track together."""

    start: int
    end: int
    track: str | None
    visits: list[Visit]


@dataclass
class _Room:
    """A place for one train: a named track, or any one of a station's tracks."""

    free_at: float = -float("inf")
    last: _Hold | None = None
    # The track whose closure it last stood for.
    closed: int | str | None = None


def add_station_waits(graph: EventGraph, works: Works) -> None:
    visits = defaultdict(list)
    for journey in graph.traffic.journeys:
        for visit in journey.visits:
            visits[visit.call.station].append(visit)
    for id, here in visits.items():
        station = graph.traffic.timetable.stations[id]
        if station.halt:
            continue
        _arrive_in_turn(graph, station, here)
        if station.tracks:
            holds = _holds(graph, station, here)
            rooms: dict[str, _Room] = defaultdict(_Room)
            for hold in holds:
                if hold.track is not None:
                    _take(graph, "station_track", station, rooms[hold.track], hold)
            if any(hold.track is None for hold in holds):
                spells = works.during(("station", id), holds[0].start, holds[-1].start + 1)
                _share_tracks(graph, station, holds, [s for s in spells if s.possession.track is not None])


def _arrive_in_turn(graph: EventGraph, station: Station, visits: list[Visit]) -> None:
    arrivals = [visit for visit in visits if visit.came_from is not None]
    intervals = {side: station.interval("arrival_interval", side) for side in {v.came_from for v in arrivals}}
    if len(intervals) < 2 or not any(intervals.values()):
        return
    arrivals.sort(key=lambda visit: (graph.traffic.planned[visit.arrival], intervals[visit.came_from]))
    for ahead, behind in in_turn(
        arrivals, lambda visit: visit.came_from, lambda a, b: a.journey == b.journey or a.stand == b.stand
    ):
        # Of two that arrive together, the one that needs the longer interval counts as the later.
        needed = intervals[behind.came_from] or min(intervals[ahead.came_from], 1)
        needed *= ahead.came_from != behind.came_from
        graph.wait("arrival", at_station(behind, ahead), ahead.arrival, behind.arrival, needed)


def _clearing(station: Station, visit: Visit) -> int:
    return max(station.interval("track_interval", visit.towards), 1)


def _holds(graph: EventGraph, station: Station, visits: list[Visit]) -> list[_Hold]:
    planned, stands = graph.traffic.planned, defaultdict(list)
    for visit in visits:
        stands[visit.stand, visit.track].append(visit)
    holds = []
    for (_stand, track), together in stands.items():
        start = min([planned[visit.arrival] for visit in together])
        ends = [planned[v.departure] + (0 if v.turns_round else _clearing(station, v)) for v in together]
        holds.append(_Hold(start, max(ends), track, together))
    return sorted(holds, key=lambda hold: hold[:2])


def _take(graph: EventGraph, rule: str, station: Station, room: _Room, hold: _Hold) -> None:
    for ahead in room.last.visits if room.last else ():
        for behind in hold.visits:
            if ahead.journey != behind.journey and not ahead.turns_round:
                cause = at_station(behind, ahead)
                graph.wait(rule, cause, ahead.departure, behind.arrival, _clearing(station, ahead))
    if hold.end >= room.free_at:
        room.free_at, room.last = hold.end, hold


def _share_tracks(graph: EventGraph, station: Station, holds: list[_Hold], closures: list[Spell]) -> None:
    """Each train takes the room that the plan has had free for longest, and so does each closed track."""
    traffic, rooms = graph.traffic, [_Room() for _track in station.tracks or ()]
    coming = closures[::-1]
    for hold in holds:
        while coming and coming[-1].start <= hold.start:
            start, end, possession = coming.pop()
            already = (room for room in rooms if room.closed == possession.track and room.free_at > start)
            room = next(already, None) or min(rooms, key=lambda room: room.free_at)
            room.free_at, room.closed = max(room.free_at, end), possession.track
        train = traffic.journeys[hold.visits[0].journey].train
        if train.possessions and any(
            start <= hold.start < end and may_enter(traffic.timetable, train, possession)
            for start, end, possession in closures
        ):
            continue
        room = min(rooms, key=lambda room: room.free_at)
        if room.closed is not None and room.free_at > hold.start:
            graph.broken.add(("station_capacity", at_station(hold.visits[0])))
        else:
            room.closed = None
            _take(graph, "station_capacity", station, room, hold)
