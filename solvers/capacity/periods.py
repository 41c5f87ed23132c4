"""Capacity by the period of the graph: N = (1440 − maintenance minutes) × reliability / period."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import Annotated, Any, Literal

from msgspec import Meta, Struct
from msgspec.structs import replace

from solvers.capacity.day import Day
from solvers.limiting.period import Pair, pairs_of
from solvers.paths.route import Impossible, Route
from solvers.paths.uses import stretch_key
from timetables.analysis.selection import Selection
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.model import Request
from timetables.times import DAY, Time


class Deductions(Struct, frozen=True):
    """`category` is that of the trains that are counted; by default, freight."""

    category: str | None = None
    maintenance: Annotated[float, Meta(ge=0, le=1440)] = 0
    reliability: Annotated[float, Meta(gt=0, le=1)] = 1

    def fitting(self, period: float) -> int:
        return math.floor(round((DAY - 60 * self.maintenance) * self.reliability / period, 9))


class StretchCapacity(Struct, frozen=True):
    """Periods are seconds; double track has one, its headway. `capacity` and `used` are trains each way."""

    name: str
    tracks: int | None
    lacks: Literal["tracks", "norms", "headway"] | None
    periods: list[int]
    period: int | None
    capacity: int | None
    used: int
    is_limiting: bool = False


class Capacity(Struct, frozen=True):
    category: str
    stretches: list[StretchCapacity]
    capacity: int | None


def capacity(selection: Selection, deductions: Deductions) -> Capacity:
    timetable, day, rows = selection.timetable, Day(selection), []
    category = counted_category(selection, deductions.category)
    for pair in _pairs(selection, category):
        route, first = pair.down.route, pair.down.first
        key = stretch_key(timetable.network.stretches[route.sections[first].id])
        if key not in day.stretches:
            continue
        lacks = _lack(pair, category)
        periods = [] if lacks else pair.periods() if pair.is_single else [pair.period]
        ways = [each.use.runs[0][0].along for track in day.tracks(key) for each in track if each.is_today]
        rows.append(
            StretchCapacity(
                name=f"{pair.down.entry.station.name} – {pair.down.exit.station.name}",
                tracks=route.sections[first].tracks,
                lacks=lacks,
                periods=periods,
                period=min(periods, default=None),
                capacity=deductions.fitting(min(periods)) if periods else None,
                used=max(ways.count(True), ways.count(False)),
            )
        )
    longest = max((row.period for row in rows if row.period), default=0)
    rows = [replace(row, is_limiting=row.period == longest) for row in rows]
    return Capacity(category, rows, next((row.capacity for row in rows if row.is_limiting), None))


def counted_category(selection: Selection, wanted: str | None) -> str:
    """By default, one that has running times here, and of those freight first."""
    categories = selection.timetable.categories
    if wanted is not None and wanted not in categories:
        raise NitkaError(_("There is no category “{name}”.").format(name=wanted[:200]))
    normed = {id for section in selection.sections.values() for id in section.running_times or ()}
    return wanted or max(
        categories, key=lambda id: (id in normed, categories[id].kind == "freight"), default=""
    )


def ways_of(selection: Selection) -> Iterator[list[str]]:
    """The stations of each unbroken part of the selection's line."""
    if not selection.line:
        raise NitkaError(_("Capacity is worked out along a line. Make one under Network → Lines."))
    timetable = selection.timetable
    network = timetable.network
    chosen = {each.id for id in selection.sections for each in network.stretches[id].sections}

    def is_chosen(pair: tuple[str, str]) -> bool:
        return pair in network.between and network.between[pair].id in chosen

    for is_inside, pairs in groupby(pairwise(timetable.lines[selection.line].stations), is_chosen):
        if is_inside:
            first, *rest = pairs
            yield [*first, *(there for _here, there in rest)]


def request_over(stations: Sequence[str], category: str, id: str = "", **fields: Any) -> Request:
    return Request(
        id=id,
        number=id,
        category=category,
        from_=stations[0],
        to=stations[-1],
        via=tuple(stations[1:-1]),
        earliest=Time(0),
        latest=Time(DAY - 60),
        **fields,
    )


def _pairs(selection: Selection, category: str) -> Iterator[Pair]:
    """Over the whole line, since trains need not stop where a district ends."""
    timetable = selection.timetable
    for way in ways_of(Selection(timetable, selection.line)):
        try:
            down, up = (Route(request_over(each, category), timetable, 1) for each in (way, way[::-1]))
        except Impossible as error:
            raise NitkaError(str(error)) from error
        yield from pairs_of(down, up)


def _lack(pair: Pair, category: str) -> Literal["tracks", "norms", "headway"] | None:
    sections = pair.down.route.sections[pair.down.first : pair.down.last]
    if sections[0].tracks is None:
        return "tracks"
    if pair.is_single or pair.is_absolute:
        norms = (each.norm(category, forward=forward) for each in sections for forward in (True, False))
        return None if all(norms) else "norms"
    return None if pair.down.headway and pair.up.headway else "headway"
