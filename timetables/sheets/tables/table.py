"""A table that runs over as many pages as it needs, with its head on each."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from timetables.sheets.drawing import BORDER, RULE, Anchor, Box, Face, Font, Pen, Surface
from timetables.sheets.lettering import width_of, wrapped
from timetables.sheets.order import PAPERS, SheetOrder
from timetables.sheets.printout import Heading, Page, body_of

_SIZE = 3.0
_HEAD = Font(2.5, "SemiBold")
_NOTE = Font(2.8)
_LEADING = 3.5
_PADDING = 1.2
_SPACE = 1.3
_MOST_LINES = 12
_DIVIDER = Pen(0.1, "#999999")
_SHADE = "#ececec"


class Column(NamedTuple):
    title: str
    anchor: Anchor = "start"
    # It wraps, and shares what the others leave.
    prose: bool = False
    # It is set in its row's face.
    stressed: bool = False


class Row(NamedTuple):
    cells: Sequence[str]
    # Names it in the title block, if it is the first or the last of a page.
    name: str
    face: Face = "Regular"
    shaded: bool = False


class _Set(NamedTuple):
    """A row with each cell broken into lines."""

    row: Row
    cells: list[tuple[Font, list[str]]]

    @property
    def height(self) -> float:
        return max(1, *(len(lines) for _font, lines in self.cells)) * _LEADING + _SPACE


def table_pages(
    order: SheetOrder, heading: Heading, notes: Sequence[str], columns: Sequence[Column], rows: Sequence[Row]
) -> list[Page]:
    """Empty columns are left out. Larger paper gives the same pages, enlarged."""
    zoom = min(order.size) / PAPERS["A4"][0]
    body = body_of(order.size, zoom)
    kept = [index for index in range(len(columns)) if not rows or any(row.cells[index] for row in rows)]
    columns = [columns[index] for index in kept]
    rows = [row._replace(cells=[row.cells[index] for index in kept]) for row in rows]
    widths = _widths(columns, rows, body.width)

    def set_row(row: Row, fonts: Sequence[Font]) -> _Set:
        cells = zip(row.cells, fonts, widths, strict=True)
        return _Set(
            row, [(font, wrapped(text, font, room - 2 * _PADDING, _MOST_LINES)) for text, font, room in cells]
        )

    head = set_row(Row([column.title for column in columns], "", shaded=True), [_HEAD] * len(columns))
    lines = [line for note in notes for line in wrapped(note, _NOTE, body.width, 3)]
    height = body.height - len(lines) * _LEADING - _SPACE - head.height
    parts: list[list[_Set]] = [[]]
    left = height
    for row in rows:
        each = set_row(row, [_font(column, row) for column in columns])
        if each.height > left and parts[-1]:
            parts.append([])
            left = height
        parts[-1].append(each)
        left -= each.height
    return [
        Page(
            heading,
            [f"{part[0].row.name} – {part[-1].row.name}"] if part else [],
            partial(_draw, body, lines, list(zip(columns, widths, strict=True)), [head, *part]),
            zoom,
        )
        for part in parts
    ]


def _font(column: Column, row: Row) -> Font:
    return Font(_SIZE, row.face) if column.stressed else Font(_SIZE - 0.4 * column.prose)


def _widths(columns: Sequence[Column], rows: Sequence[Row], room: float) -> list[float]:
    """To fit their cells. If that is too much, the widest give way; prose gets most of the rest."""
    wishes = [
        max(
            *(width_of(word, _HEAD) for word in column.title.split()),
            *(width_of(row.cells[index], _font(column, row)) for row in rows),
            5,
        )
        + 2 * _PADDING
        + 0.1
        for index, column in enumerate(columns)
    ]
    rest, widest = room, room
    for done, wish in enumerate(sorted(wishes)):
        if wish > rest / (len(wishes) - done):
            widest = rest / (len(wishes) - done)
            break
        rest -= wish
    widths = [min(wish, widest) for wish in wishes]
    shares = [4 if column.prose else 1 for column in columns]
    over = (room - sum(widths)) / sum(shares)
    return [width + over * share for width, share in zip(widths, shares, strict=True)]


def _draw(
    body: Box,
    notes: Sequence[str],
    columns: Sequence[tuple[Column, float]],
    rows: Sequence[_Set],
    surface: Surface,
) -> None:
    for index, note in enumerate(notes):
        surface.text((body.left, body.top + (index + 0.7) * _LEADING), note, _NOTE)
    top = y = body.top + len(notes) * _LEADING + _SPACE
    for each in rows:
        box = body._replace(top=y, bottom=y + each.height)
        if each.row.shaded:
            surface.shape(box.corners, _SHADE)
        surface.line([(box.left, y), (box.right, y)], BORDER if y == top + rows[0].height else _DIVIDER)
        left = box.left
        for (column, width), (font, lines) in zip(columns, each.cells, strict=True):
            x = left + {"start": _PADDING, "middle": width / 2, "end": width - _PADDING}[column.anchor]
            for index, line in enumerate(lines):
                surface.text((x, y + (index + 1) * _LEADING - 0.05), line, font, column.anchor)
            left += width
        y = box.bottom
    x = body.left
    for _column, width in columns[:-1]:
        x += width
        surface.line([(x, top), (x, y)], RULE)
    surface.shape(body._replace(top=top, bottom=y).corners, None, BORDER)
