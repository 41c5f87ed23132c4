"""The rules at a station, but for its capacity."""

import math
from collections.abc import Iterable

import numpy as np

from timetables.checks.arrays import Flags, Ints, per_value
from timetables.checks.conflict import Conflict
from timetables.checks.layout import UNKNOWN
from timetables.checks.rules.turns import Turns
from timetables.checks.scene import Figures, Scene
from timetables.checks.tables import NONE, UNNAMED, Calls
from timetables.checks.windows import overlaps
from timetables.model import Track


def dwell(scene: Scene[Calls]) -> Iterable[Conflict]:
    calls = scene.rows
    shortfall = calls.dwell - (calls.departure - calls.arrival)
    rows = np.flatnonzero(scene.focus & (shortfall > 0) & (calls.call > 0) & ~calls.last)
    figures = _standing(calls, rows)._replace(
        warning=calls.estimated[rows], shortfall=shortfall[rows], needed=calls.dwell[rows]
    )
    return scene.of_one("dwell", rows, figures)


def arrival(scene: Scene[Calls]) -> Iterable[Conflict]:
    calls, limits = scene.rows, scene.layout.stations
    interval = scene.interval("arrival_interval", calls.station, calls.came_by)
    # The later train's side decides, so look as far ahead as any side asks.
    longest = interval
    if limits.sided.any():
        by_station = np.zeros_like(limits.sided)
        np.maximum.at(by_station, calls.station, interval)
        longest = by_station[calls.station]
    arrives = (calls.came_by != NONE) & (longest > 0) & (limits.halt[calls.station] == 0)
    pairs = overlaps(scene.windows(arrives, calls.station, calls.arrival, calls.arrival + longest))
    pairs = pairs.where(calls.came_by[pairs.a] != calls.came_by[pairs.b])

    # Of two that arrive together, the one that needs the longer interval counts as the later.
    until = calls.arrival + interval
    turns = Turns.of(pairs, calls.arrival, until)
    gap = turns.second(calls.arrival) - turns.first(calls.arrival)
    pairs = scene.meetings(pairs.where(gap < interval[turns.behind]))
    turns = Turns.of(pairs, calls.arrival, until)
    figures = turns.too_soon(calls.station, calls.estimated, calls.arrival, calls.arrival, interval)
    free = turns.first(calls.arrival) + interval[turns.behind]
    figures = figures._replace(end=free, shortfall=free - figures.start, needed=interval[turns.behind])
    return scene.of_two("arrival", pairs, figures)


def station_track(scene: Scene[Calls]) -> Iterable[Conflict]:
    calls, interval = scene.rows, held_after_departure(scene)
    track = calls.station * len(scene.codes.tracks) + calls.track
    named = _tracks_known(scene) & (calls.track != UNNAMED)
    pairs = scene.meetings(overlaps(scene.windows(named, track, calls.arrival, calls.departure + interval)))
    turns = Turns.of(pairs, calls.arrival, calls.departure)
    figures = turns.too_soon(calls.station, calls.estimated, calls.arrival, calls.departure, interval)
    return scene.of_two("station_track", pairs, figures._replace(track=calls.track[pairs.a]))


def track_length(scene: Scene[Calls]) -> Iterable[Conflict]:
    def longest(station: int, track: int) -> float:
        lengths = [math.inf if t.length is None else t.length for t in _choice(scene, station, track)]
        return max(lengths, default=0)

    calls, lengths = scene.rows, scene.codes.lengths.by_number
    length = per_value(lambda code: lengths[code] or 0, float, calls.length)
    rows = np.flatnonzero(scene.focus & calls.stops & (length > 0) & _tracks_known(scene))
    excess = length[rows] - per_value(longest, float, calls.station[rows], calls.track[rows])
    rows, excess = rows[excess > 0], excess[excess > 0]
    figures = _standing(calls, rows)._replace(
        shortfall=np.ceil(excess).astype(np.int64), length=calls.length[rows]
    )
    return scene.of_one("track_length", rows, figures)


def platform(scene: Scene[Calls]) -> Iterable[Conflict]:
    def carries_passengers(category: int) -> bool:
        kind = scene.timetable.categories[scene.codes.categories.by_number[category]].kind
        return kind in ("passenger", "suburban")

    def has_platform(station: int, track: int) -> bool:
        return any(choice.platform for choice in _choice(scene, station, track))

    calls = scene.rows
    rows = np.flatnonzero(scene.focus & (calls.dwell != NONE) & ~calls.technical & _tracks_known(scene))
    rows = rows[per_value(carries_passengers, bool, calls.category[rows])]
    rows = rows[~per_value(has_platform, bool, calls.station[rows], calls.track[rows])]
    return scene.of_one("platform", rows, _standing(calls, rows))


def possession(scene: Scene[Calls]) -> Iterable[Conflict]:
    calls = scene.rows
    if not scene.works.possessions:
        return ()
    gone = np.maximum(calls.departure, calls.arrival + 1)
    pairs = scene.shut_out(calls.station, calls.track, calls.arrival, gone)
    start, end = scene.time_under_works(pairs, calls.arrival, gone)
    figures = Figures(calls.station[pairs.a], calls.estimated[pairs.a], start, start, end, end - start)
    return scene.of_works("possession", pairs, figures)


def held_after_departure(scene: Scene[Calls]) -> Ints:
    return np.maximum(scene.interval("track_interval", scene.rows.station, scene.rows.leaves_by), 1)


def _tracks_known(scene: Scene[Calls]) -> Flags:
    return np.not_equal(scene.layout.stations.tracks[scene.rows.station], UNKNOWN)


def _choice(scene: Scene[Calls], station: int, track: int) -> Iterable[Track]:
    """The track that a call names, or all that it could take."""
    tracks = scene.timetable.stations[scene.layout.station_ids[station]].tracks or ()
    name = scene.codes.tracks.by_number[track]
    return tracks if name is None else [track for track in tracks if track.id == name]


def _standing(calls: Calls, rows: Ints) -> Figures:
    """An error that lasts as long as the call."""
    arrives = calls.arrival[rows]
    return Figures(
        calls.station[rows],
        np.zeros(len(rows), bool),
        arrives,
        arrives,
        calls.departure[rows],
        track=calls.track[rows],
    )
