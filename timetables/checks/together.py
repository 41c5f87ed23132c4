"""What ties mean for the rules: mates take up a station as one, and are not in each other's way."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from msgspec import structs

from timetables.calendars import Dates
from timetables.checks.arrays import listed, per_value
from timetables.checks.conflict import Conflict
from timetables.checks.scene import Scene
from timetables.checks.sharing import SharedMap
from timetables.checks.tables import NONE, Calls
from timetables.checks.ties import Mate, Ties
from timetables.model import Train
from timetables.timetable import Timetable

_STAND_COLUMNS = ("dates", "track", "length", "departure", "leaves_by")


def standing_together(scene: Scene[Calls], ties: SharedMap[str, Ties | None]) -> Scene[Calls]:
    """A call that has mates becomes one row for each of its stands, and one for its other dates."""
    calls, codes, layout = scene.rows, scene.codes, scene.layout
    between, ids = scene.timetable.network.between, codes.trains.by_number
    tied = np.flatnonzero(per_value(lambda train: ties[ids[train]] is not None, bool, calls.train))
    alone, stands, leaders = calls.dates.copy(), [], []
    for row, train, call, number, dates in listed(
        tied, calls.train[tied], calls.call[tied], calls.station[tied], calls.dates[tied]
    ):
        own = ties[ids[train]]
        if own and call in own.stands:
            rest, station = codes.dates.by_number[dates], layout.station_ids[number]
            for stand in own.stands[call]:
                rest &= ~stand.dates
                way = layout.section_numbers[between[station, stand.towards].id] if stand.towards else NONE
                coded = codes.dates[stand.dates], codes.tracks[stand.track], codes.lengths[stand.length]
                stands.append((row, *coded, stand.departure, way))
                leaders.append(stand.leader)
            alone[row] = codes.dates[rest] if rest else NONE
    if not stands:
        return scene
    source, *values = np.array(stands, np.int64).T
    rows = np.r_[source, np.flatnonzero(alone != NONE)]
    columns: dict[str, Any] = {
        name: column[rows] for name, column in (vars(calls) | {"dates": alone}).items()
    }
    for name, column in zip(_STAND_COLUMNS, values, strict=True):
        columns[name][: len(stands)] = column
    return replace(scene, rows=Calls(**columns), focus=scene.focus[rows], leaders=leaders)


def between_strangers(
    conflicts: Iterable[Conflict], ties: SharedMap[str, Ties | None], timetable: Timetable
) -> Iterator[Conflict]:
    """The conflicts without the dates on which their two parties are one train."""
    for conflict in conflicts:
        if conflict.rule in ("arrival", "station_track", "following", "opposing") and (
            own := ties[conflict.parties[0][0]]
        ):
            if dates := conflict.dates & ~_as_one(conflict, own, timetable):
                yield structs.replace(conflict, dates=dates)
        else:
            yield conflict


def _as_one(conflict: Conflict, ties: Ties, timetable: Timetable) -> Dates:
    (train, *_), (other, _station, _visit, days) = conflict.parties
    call, other_call = conflict.calls

    def mate(index: int) -> Mate:
        return other, index, days

    if conflict.place_kind == "station" or conflict.cause == "leader_change":
        return ties.at_station.get(call, {}).get(mate(other_call), 0)
    if conflict.rule == "following" and timetable.sections[conflict.place].block == "automatic":
        return ties.on_section.get(call, {}).get(mate(other_call), 0)
    end = end_of_stretch(timetable.trains[train], call, timetable)
    other_end = end_of_stretch(timetable.trains[other], other_call, timetable)
    dates = 0
    for leg in range(call, end):
        for other_leg in range(other_call, other_end):
            dates |= ties.on_section.get(leg, {}).get(mate(other_leg), 0)
    if conflict.rule == "opposing":  # A train that turns round does not cross itself.
        dates |= ties.at_station.get(end, {}).get(mate(other_call), 0)
        dates |= ties.at_station.get(call, {}).get(mate(other_end), 0)
    return dates


def end_of_stretch(train: Train, index: int, timetable: Timetable) -> int:
    """The call at which the train leaves the stretch that it is on after this one."""
    index += 1
    while index + 1 < len(train.calls) and timetable.stations[train.calls[index].station].halt:
        index += 1
    return index
