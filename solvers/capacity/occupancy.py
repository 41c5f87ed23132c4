"""Occupancy by compression (UIC 406): each stretch's trains are pushed together, in their order."""

import datetime
from itertools import zip_longest

from msgspec import Struct

from solvers.capacity.day import Dated, Day
from solvers.paths.uses import Passage, PlaceKey
from timetables.analysis.selection import Selection
from timetables.times import DAY

HOUR = 3600


class StretchOccupancy(Struct, frozen=True):
    """Shares of each hour and of the whole day, on the busier track. Null if the tracks are unknown."""

    name: str
    trains: int
    hours: list[float] | None
    day: float | None


class Occupancy(Struct, frozen=True):
    date: datetime.date | None
    stretches: list[StretchOccupancy]


def occupancy(selection: Selection) -> Occupancy:
    day, rows = Day(selection), []
    for key, stretch in day.stretches.items():
        tracks = day.tracks(key)
        trains = sum(each.is_today for track in tracks for each in track)
        if stretch.sections[0].tracks is None:
            rows.append(StretchOccupancy(day.name(stretch), trains, None, None))
            continue
        taken = [_compressed(day, key, track) for track in tracks] or [[0] * 24]
        hours = [max(seconds) / HOUR for seconds in zip(*taken, strict=True)]
        rows.append(StretchOccupancy(day.name(stretch), trains, hours, max(map(sum, taken)) / DAY))
    return Occupancy(selection.day, rows)


def _compressed(day: Day, key: PlaceKey, passages: list[Dated[Passage]]) -> list[int]:
    """By hour. A train takes the time from its entry until the next one could enter."""
    seconds = [0] * 24
    for first, second in zip_longest(passages, passages[1:]):
        second = second or first  # With none in sight, another like itself.
        end = second.start - day.buffer(key, first, second)
        for hour in range(max(first.start // HOUR, 0), min(end // HOUR + 1, 24)):
            seconds[hour] += max(0, min(end, (hour + 1) * HOUR) - max(first.start, hour * HOUR))
    return seconds
