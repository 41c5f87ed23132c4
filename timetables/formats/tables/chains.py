"""Stations in order, from a list or down the side of a grid, become a line and its sections."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from timetables.formats.tables import values
from timetables.formats.tables.draft import Draft, Fields
from timetables.formats.tables.table import Row
from timetables.i18n import gettext as _


@dataclass(slots=True)
class Point:
    station: str
    row: Row
    metres: float | None = None
    from_previous: float | None = None
    # What the row says of the section to the next point.
    onward: Fields = field(default_factory=dict)
    is_estimated: bool = False


@dataclass
class Chain:
    name: str | None
    points: list[Point]


def lay(chain: Chain, draft: Draft, *, is_list: bool) -> None:
    """Only a list says that its neighbours are joined; a grid may leave stations out."""
    points = chain.points
    if len(points) < 2 or not _in_order(points):
        return
    _estimate(points, draft)
    known = set(draft.base.stations if is_list else {id for key in draft.between for id in key})
    # Routes are found first, as each new section has the network worked out again.
    routes = [
        draft.route(one.station, other.station) if {one.station, other.station} <= known else None
        for one, other in pairwise(points)
    ]
    stations = [points[0].station]
    for (one, other), route in zip(pairwise(points), routes, strict=True):
        if route and len(route) > 2 and not _is_shorter(_length(one, other), route, draft):
            stations += route[1:]
        elif one.station != other.station:
            _join(one, other, draft, is_list=is_list)
            stations.append(other.station)
    _note_bypasses([point.station for point in points], draft)
    _add_line(chain, stations, draft, is_list=is_list)


def _in_order(points: Sequence[Point]) -> bool:
    placed = [(point.metres, point.row) for point in points if point.metres is not None]
    if len(placed) < 2:
        return True
    texts = [row.text("km") for _metres, row in placed]
    if all(map(values.THOUSANDS.fullmatch, texts)) and abs(placed[-1][0] - placed[0][0]) < 500 * (
        len(placed) - 1
    ):
        placed[0][1].problem("km", str(values.in_doubt(texts[0])))
        return False
    steps = [(after - before, row) for (before, _row), (after, row) in pairwise(placed)]
    rises = sum(step > 0 for step, _row in steps) >= sum(step < 0 for step, _row in steps)
    wrong = [row for step, row in steps if step and (step > 0) != rises]
    for row in wrong:
        message = _("“{text}” is out of order: kilometres must rise or fall all along a line.")
        row.problem("km", message.format(text=row.text("km")))
    return not wrong


def _estimate(points: Sequence[Point], draft: Draft) -> None:
    placed = [(index, point.metres) for index, point in enumerate(points) if point.metres is not None]
    for (start, before), (end, after) in pairwise(placed):
        for index in range(start + 1, end):
            points[index].metres = round(before + (after - before) * (index - start) / (end - start))
            points[index].is_estimated = True
            draft.report.count("km", draft.name_of(points[index].station))


def _length(one: Point, other: Point) -> float | None:
    if one.metres is None or other.metres is None:
        return other.from_previous
    return values.tidy(round(abs(other.metres - one.metres), 3))


def _is_shorter(length: float | None, route: Sequence[str], draft: Draft) -> bool:
    """Whether two known stations have a way of their own, rather than a list that skips those between."""
    lengths = [section.length for step in pairwise(route) if (section := draft.section(*step))]
    return length is not None and None not in lengths and 1.5 * length < sum(filter(None, lengths))


def _join(one: Point, other: Point, draft: Draft, *, is_list: bool) -> None:
    known, length, fields = draft.section(one.station, other.station), _length(one, other), dict(one.onward)
    is_known = known is not None and known.length is not None
    # A grid's kilometres are rounded, and an estimate is no news.
    if length is not None and not (is_known and (one.is_estimated or other.is_estimated or not is_list)):
        fields["length"] = length
    elif not is_known:
        draft.report.count("no_length", draft.section_name(one.station, other.station))
    if known is None and not is_list:
        fields["assumed"] = True
        draft.report.count("new_sections", draft.section_name(one.station, other.station))
    elif known is None and "headway" not in fields:
        draft.report.count("no_headway", draft.section_name(one.station, other.station))
    draft.join(one.station, other.station, fields, other.row.spot())


def _note_bypasses(stations: Sequence[str], draft: Draft) -> None:
    old = [(index, id) for index, id in enumerate(stations) if id in draft.base.stations]
    for (start, one), (end, other) in pairwise(old):
        if end > start + 1 and (one, other) in draft.base.network.between:
            draft.report.count("bypass", draft.section_name(one, other))


def _add_line(chain: Chain, stations: list[str], draft: Draft, *, is_list: bool) -> None:
    lines, shown = draft.lists["lines"], set(stations)
    name = chain.name or draft.section_name(stations[0], stations[-1])
    covering = [
        line for line in lines.values() if stations[0] in line.stations and shown <= set(line.stations)
    ]
    if covering and not (is_list and chain.name):
        return
    namesakes = (
        line.id
        for line in draft.base.lines.values()
        if line.name == name and not shown.isdisjoint(line.stations)
    )
    same = [line.id for line in covering if line.name == name] or [
        line.id for line in covering if line.id in draft.base.lines and len(line.stations) == len(stations)
    ]
    if same:
        return
    id = next(namesakes, None) if is_list else None
    fields: Fields = {"name": name, "stations": stations}
    first, last = chain.points[0].metres, chain.points[-1].metres
    if first is not None and last is not None and 0 < first <= last:
        fields["origin"] = first
    if id is None or not shown.issuperset(lines[id].stations):
        id = draft.new_id("lines", f"{stations[0]}~{stations[-1]}")
    draft.put("lines", id, fields, chain.points[0].row.spot())
