"""The columns at the side: running times, sections, kilometres, stations and their tracks."""

from collections import Counter
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from timetables.i18n import gettext as _
from timetables.model import Section, Station
from timetables.sheets.drawing import BORDER, GREY, RULE, Anchor, Box, Font, Pen, Point, Surface
from timetables.sheets.graph.grid import HOUR_BAND
from timetables.sheets.graph.scene import Scene
from timetables.sheets.graph.window import Window
from timetables.sheets.lettering import width_of, write_within
from timetables.sheets.words import format_kilometres, format_minutes

_PADDING = 1.0
_NAME = 2.8
_SMALL = Font(2.1)
_DIVIDER = Pen(0.1, "#999999")
# From these widths of the page on, there is room for one more category's running times.
_ROOM_FOR_NORMS = (270, 390, 560)
_ROOM_FOR_SECOND_NAMES = 390


class _Column(NamedTuple):
    titles: tuple[str, ...]
    width: float
    # Draws the cell of a station, or of the section under it.
    cell: Callable[[Surface, Box, int], None]
    of_sections: bool = False


def block_names() -> dict[str, tuple[str, str]]:
    """In short and in full."""
    return {"automatic": (_("auto"), _("automatic block")), "absolute": (_("abs."), _("absolute block"))}


def draw_tracks(surface: Surface, top: Point, height: float, tracks: int, *, assumed: bool = False) -> None:
    pen = Pen(0.3, dash=(0.7, 0.5) if assumed else ())
    step = min(0.8, 2.4 / tracks)
    for track in range(tracks):
        x = top[0] + (track - (tracks - 1) / 2) * step
        surface.line([(x, top[1]), (x, top[1] + height)], pen)


class Columns:
    """Only those about which something is known."""

    def __init__(self, scene: Scene, page_width: float) -> None:
        self._scene = scene
        rows, sections = scene.axis.rows, [each for each in scene.axis.sections if each]
        self._lone_tracks = min((len(row.station.tracks) for row in rows if row.station.tracks), default=0)
        widest = max((width_of(row.station.name, Font(_NAME, "SemiBold")) for row in rows), default=0)
        names = _Column((_("Station"),), min(max(widest, 11), 40, page_width / 6) + 2 * _PADDING, self._name)
        self._columns = [
            _Column((scene.timetable.categories[id].name, _("min ↓ ↑")), 14, partial(self._norms, id), True)
            for id in self._normed(sections)[: sum(page_width >= width for width in _ROOM_FOR_NORMS)]
        ]
        if any(section.tracks for section in sections):
            self._columns.append(_Column((_("Section"),), 11, self._section, True))
        if any(row.metres is not None for row in rows):
            self._columns.append(_Column((_("km"),), 9, self._post))
        self._columns.append(names)
        if self._lone_tracks:
            self._columns.append(_Column((_("Tracks"),), 7, self._tracks))
        self._second_names = names if page_width >= _ROOM_FOR_SECOND_NAMES else None
        self.left = sum(column.width for column in self._columns)
        self.right = names.width if self._second_names else 0

    def _normed(self, sections: list[Section]) -> list[str]:
        """The categories that have running times here, the one with the most trains first."""
        trains = Counter(thread.train.category for thread in self._scene.threads)
        shown = self._scene.order.categories
        ids = {
            id for section in sections for id in section.running_times or () if shown is None or id in shown
        }
        return sorted(ids, key=lambda id: (-trains[id], id))

    def draw(self, surface: Surface, window: Window) -> None:
        self._draw_block(surface, window, self._columns, window.box.left - self.left)
        if self._second_names:
            self._draw_block(surface, window, [self._second_names], window.box.right)

    def _draw_block(self, surface: Surface, window: Window, columns: list[_Column], left: float) -> None:
        top, bottom = window.box.top, window.box.bottom
        block = Box(left, top - HOUR_BAND, left + sum(column.width for column in columns), bottom)
        for titles, width, cell, of_sections in columns:
            right = left + width
            for line, title in enumerate(titles):
                y = top - HOUR_BAND / 2 + 0.7 + (line - (len(titles) - 1) / 2) * 2.5
                write_within(surface, (left + width / 2, y), title, _SMALL, width - 0.8, "middle")
            for row in window.rows:
                y = window.y(row)
                if not of_sections:
                    reach = min(y - window.y(row - 1), window.y(row + 1) - y) / 2
                    cell(surface, Box(left, y - reach, right, y + reach), row)
                    continue
                surface.line([(left, y), (right, y)], _DIVIDER)
                if row + 1 in window.rows:
                    cell(surface, Box(left, y, right, window.y(row + 1)), row)
            surface.line([(right, block.top), (right, bottom)], RULE)
            left = right
        surface.line([(block.left, top), (block.right, top)], RULE)
        surface.shape(block.corners, None, BORDER)

    def _name(self, surface: Surface, box: Box, row: int) -> None:
        station = self._scene.axis.rows[row].station
        font = Font(_NAME, "SemiBold" if self._is_major(station, row) else "Regular")
        _write(surface, box, station.name, Font(2.4, "Italic") if station.halt else font, "start")

    def _is_major(self, station: Station, row: int) -> bool:
        """An end of the line, a junction, or a station with many more tracks than a loop has."""
        return (
            row in (0, len(self._scene.axis.rows) - 1)
            or len(self._scene.timetable.network.sections_at(station.id)) != 2
            or len(station.tracks or ()) > 2 * self._lone_tracks
        )

    def _post(self, surface: Surface, box: Box, row: int) -> None:
        if (metres := self._scene.axis.rows[row].metres) is not None:
            _write(surface, box, format_kilometres(metres), Font(2.3), "end")

    def _tracks(self, surface: Surface, box: Box, row: int) -> None:
        if tracks := self._scene.axis.rows[row].station.tracks:
            _write(surface, box, str(len(tracks)), Font(2.3), "middle")

    def _section(self, surface: Surface, box: Box, row: int) -> None:
        section = self._scene.axis.sections[row]
        if section and section.tracks:
            centre = box.left + (box.width / 2 if section.assumed else 2.2)
            draw_tracks(surface, (centre, box.top), box.height, section.tracks, assumed=section.assumed)
            if not section.assumed:
                short = block_names()[section.block][0]
                _write(
                    surface, box._replace(left=box.left + 3), short, _SMALL._replace(colour=GREY), "middle"
                )

    def _norms(self, category: str, surface: Surface, box: Box, row: int) -> None:
        section = self._scene.axis.sections[row]
        if section is None:
            return
        down = section.from_ == self._scene.axis.rows[row].station.id
        middle = (box.left + box.right) / 2
        for half, forward in ((box._replace(right=middle), down), (box._replace(left=middle), not down)):
            if norm := section.norm(category, forward=forward):
                _write(surface, half, format_minutes(norm.pure), _SMALL, "middle")


def _write(surface: Surface, box: Box, text: str, font: Font, anchor: Anchor) -> None:
    font = font._replace(size=min(font.size, box.height * 0.95))
    x = {"start": box.left + _PADDING, "middle": (box.left + box.right) / 2, "end": box.right - _PADDING}[
        anchor
    ]
    y = (box.top + box.bottom + font.height) / 2
    write_within(surface, (x, y), text, font, box.width - 2 * _PADDING + 0.01, anchor)
