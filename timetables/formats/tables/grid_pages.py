"""Trains as grids: a page for each line and direction."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from timetables import codec
from timetables.formats.tables.cells import Cells, Names
from timetables.formats.tables.grid_cells import ESTIMATED, PART
from timetables.formats.tables.kinds import kinds
from timetables.formats.tables.sheets import Cell, Page
from timetables.formats.tables.titles import written
from timetables.formats.tables.traffic_pages import train_cells
from timetables.i18n import gettext as _
from timetables.model import Call, Train
from timetables.times import DAY, format_time
from timetables.timetable import Timetable

_LABELS = ("train_id", "category", "days", "length")
_DRAWN = ("arrival", "departure", "estimated")


class _Part(NamedTuple):
    labels: Cells
    # The place of its first call among the page's stations.
    start: int
    calls: tuple[Call, ...]


class _Sheets:
    """The stations of each page, and which of them a train can follow farthest."""

    def __init__(self, timetable: Timetable) -> None:
        self.stations: list[tuple[str, ...]] = []
        self._places: dict[tuple[str, ...], list[tuple[int, int]]] = defaultdict(list)
        for line in timetable.lines.values():
            self._add(line.stations)
            self._add(line.stations[::-1])

    def _add(self, stations: tuple[str, ...]) -> None:
        for index in range(len(stations) - 1):
            self._places[stations[index : index + 2]].append((len(self.stations), index))
        self.stations.append(stations)

    def cut(self, route: tuple[str, ...]) -> Iterator[tuple[int, int, int, int]]:
        """For each part: its page, its place there, and its first and last call."""
        first = 0
        while first < len(route) - 1:
            if route[first : first + 2] not in self._places:  # Off every line, it gets a page of its own.
                end = first + 2
                while (
                    end < len(route)
                    and route[end - 1 : end + 1] not in self._places
                    and route[end] not in route[first:end]
                ):
                    end += 1
                self._add(route[first:end])
            reach, sheet, start = max(
                (self._reach(route[first:], self.stations[sheet][start:]), -sheet, start)
                for sheet, start in self._places[route[first : first + 2]]
            )
            yield -sheet, start, first, first + reach - 1
            first += reach - 1

    @staticmethod
    def _reach(route: tuple[str, ...], stations: tuple[str, ...]) -> int:
        steps = zip(route, stations, strict=False)
        return next(
            (n for n, (one, other) in enumerate(steps) if one != other), min(len(route), len(stations))
        )


def grid_pages(timetable: Timetable, names: Names) -> tuple[list[Page], list[Train]]:
    """And the trains that a grid cannot hold."""
    sheets, parts, left = _Sheets(timetable), defaultdict(list), []
    for train in timetable.trains.values():
        fields = codec.to_builtins(train)
        details = [
            {name: value for name, value in call.items() if name not in _DRAWN}
            for call in fields.pop("calls")
        ]
        if not names.stands_alone and any(len(call) > 1 for call in details):
            fields["calls"] = details
        labels = train_cells(fields, names)
        more = labels.pop("train_more", [None])
        if len(more) > 1:
            left.append(train)
            continue
        cuts = list(sheets.cut(tuple(call.station for call in train.calls)))
        for number, (sheet, start, first, last) in enumerate(cuts, 1):
            own = labels | {"train_more": more[0] if number == 1 else None}
            if len(cuts) > 1 or PART in train.id:
                own["train_id"] = f"{train.id}{PART}{number}"
            parts[sheet].append(_Part(own, start, train.calls[first : last + 1]))
    pages = [_page(sheets.stations[sheet], parts[sheet], timetable, names) for sheet in sorted(parts)]
    return pages, left


def _page(stations: tuple[str, ...], parts: list[_Part], timetable: Timetable, names: Names) -> Page:
    parts.sort(key=lambda part: part.calls[0].departs % DAY)
    titles = kinds()["runs"].fields

    def labelled(field: str) -> list[list[Cell]]:
        cells = [part.labels.get(field) for part in parts]
        return [[written(titles[field]), None, *cells]] if any(cell is not None for cell in cells) else []

    rows: list[list[Cell]] = [[_("Station"), None, *(part.labels.get("train") for part in parts)]]
    rows += [row for field in _LABELS for row in labelled(field)]
    for index, station in enumerate(stations):
        calls = [
            part.calls[index - part.start] if 0 <= index - part.start < len(part.calls) else None
            for part in parts
        ]
        for event, label in (("arrival", _("arr.")), ("departure", _("dep."))):
            rows.append([names.station(station), label, *(_time(call, event) for call in calls)])
    ends = (timetable.stations[id].name[:14] for id in (stations[0], stations[-1]))
    return Page(" – ".join(ends), rows + labelled("train_more"), fixed_columns=2)


def _time(call: Call | None, event: str) -> str | None:
    time = getattr(call, event, None)
    return None if call is None or time is None else ESTIMATED * call.estimated + format_time(time)
