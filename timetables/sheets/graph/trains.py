"""The trains of one page: their lines, marks, minute digits and numbers."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from timetables.sheets.drawing import WHITE, Box, Font, Pen, Point, Surface
from timetables.sheets.graph.marks import draw_coupled, draw_mark, marks_of, turnround
from timetables.sheets.graph.room import Room
from timetables.sheets.graph.scene import Scene, Thread
from timetables.sheets.graph.window import VERGE, Window
from timetables.sheets.lettering import shortened, width_of

_DIGIT = 2.0
_NUMBER = Font(2.3, "SemiBold")
_CAPTION = Font(2)
_LONGEST_NUMBER = 30
# A number is repeated about this often along its line, and left off a scrap of line at the page's edge.
_REPEAT = 150
_SCRAP = 3
# What is tried where room is short: a size of type, and how much further from its line it stands.
_FALLBACKS = [(size, away) for away in (0, 1, 2.2) for size in (_NUMBER.size, 1.8)]
_TURN_RISES = (2.8, 3.7, 4.6, 5.4)


class _Lettering(NamedTuple):
    text: str
    font: Font
    at: Point
    # Whitened under it.
    ground: Sequence[Point]
    angle: float = 0


def draw_trains(
    surface: Surface,
    scene: Scene,
    window: Window,
    pens: Mapping[str, Pen],
    captions: Sequence[tuple[Box, list[str]]],
) -> int:
    """Gives how many numbers and digits found no room."""
    page = _Page(surface, scene, window, pens)
    page.write_digits()
    page.write_numbers()
    for box, texts in captions:
        page.write_caption(box, texts)
    return page.finish()


class _Page:
    """Lettering keeps clear of the lines where it can, and interrupts them where it cannot."""

    def __init__(self, surface: Surface, scene: Scene, window: Window, pens: Mapping[str, Pen]) -> None:
        self._surface, self._scene, self._window = surface, scene, window
        self._room = Room(window.box)
        self._digits: list[_Lettering] = []
        self._words: list[_Lettering] = []
        self._written: set[tuple[int, int, int, int]] = set()
        self._left_out = 0
        threads = [
            thread
            for thread in scene.threads
            if thread.stays[0].arrival <= window.end
            and max(thread.stays[-1].departure, thread.turns_at or -math.inf) >= window.start
            and thread.rows[0] < window.rows.stop
            and thread.rows[1] >= window.rows.start
        ]
        # The bolder lines go on top.
        self._pens = {
            thread: pens[thread.train.category]
            for thread in sorted(threads, key=lambda thread: pens[thread.train.category].width)
        }
        self._field = window.between_stations(VERGE / 2)
        self._lines = [
            (part, pen)
            for thread, pen in self._pens.items()
            for part in self._field.clip(self._points(thread, 0, len(thread.stays) - 1))
        ]
        self._lines += self._turnrounds()
        for points, _pen in self._lines:
            self._room.add_line(points)
        for thread, pen in self._pens.items():
            for sign, time, row, side in marks_of(thread):
                if side and window.shows(time, row):
                    self._room.take(draw_mark(surface, sign, window.point(time, row), side, pen.colour))

    def _points(self, thread: Thread, first: int, last: int) -> list[Point]:
        return [
            self._window.point(time, stay.row)
            for stay in thread.stays[first : last + 1]
            for time in (stay.arrival, stay.departure)
        ]

    def _turnrounds(self) -> Iterator[tuple[list[Point], Pen]]:
        """Those that overlap in time stand at different heights."""
        free_from: dict[tuple[int, int], list[float]] = defaultdict(lambda: [-math.inf] * len(_TURN_RISES))
        for thread in sorted(self._pens, key=lambda thread: thread.stays[-1].arrival):
            last = thread.stays[-1]
            if thread.turns_at is None or last.row not in self._window.rows:
                continue
            side = last.row - thread.stays[-2].row
            levels = free_from[last.row, side]
            level = next(
                (at for at, time in enumerate(levels) if time < last.arrival), levels.index(min(levels))
            )
            levels[level] = thread.turns_at
            arrival = self._window.point(last.arrival, last.row)
            bracket = turnround(arrival, self._window.x(thread.turns_at), side * _TURN_RISES[level])
            for part in self._window.box.clip(bracket):
                yield part, Pen(0.2, self._pens[thread].colour)

    def write_digits(self) -> None:
        for thread, pen in reversed(self._pens.items()):
            stays = thread.stays
            for index, stay in enumerate(stays):
                call = thread.call(stay)
                font = Font(_DIGIT, "Italic" if call.estimated else "Regular", pen.colour)
                leaves = index < len(stays) - 1
                # The obtuse angle is after an arrival and before a departure, on the side of the section.
                if index and (stay.arrival < stay.departure or not leaves) and thread.numbers[index - 1]:
                    self._write_digit(stay.arrival, stay.row, stays[index - 1].row - stay.row, 1, font)
                if leaves and thread.numbers[index]:
                    self._write_digit(stay.departure, stay.row, stays[index + 1].row - stay.row, -1, font)

    def _write_digit(self, time: int, row: int, side: int, onward: int, font: Font) -> None:
        window = self._window
        # Trains of different dates may share a line, and then a digit.
        if not window.shows(time, row) or (time, row, side, onward) in self._written:
            return
        self._written.add((time, row, side, onward))
        text = str(time // 60 % 10)
        (x, y), width = window.point(time, row), width_of(text, font)
        top = y + 0.5 if side > 0 else y - 0.5 - font.height
        # At the edge of the page, only the other angle is left.
        if not window.box.holds((x + onward * (width + 0.4), y)):
            onward, x = -onward, x - onward * 1.2

        def place(away: float, out: float = 0) -> Box:
            left, high = x + away if onward > 0 else x - away - width, top + side * out
            return Box(left, high, left + width, high + font.height)

        room = self._room
        near, far = [place(0.25), place(0.7), place(1.2)], [place(0.25, 1.8), place(1.9)]
        clear = next((box for box in near if not room.is_crossed(box) and room.is_free(box)), None)
        box = clear or next(filter(room.is_free, near + far), None)
        if box is None:
            self._left_out += 1
            return
        self._digits.append(_Lettering(text, font, (box.left, box.bottom), () if clear else box.corners))
        room.add_digit(box, len(self._digits))

    def write_numbers(self) -> None:
        """Every line gets its number, the shortest first, before any gets a second."""
        box = self._window.box
        for y in map(self._window.y, self._window.rows):
            self._room.add_line([(box.left, y), (box.right, y)])
        pieces = sorted(self._numbered_pieces(), key=lambda piece: _length(piece[2]))
        for text, font, points in pieces:
            found = self._write_number(text, font, _portions(points)[0], needed=False) or any(
                self._write_number(text, font._replace(size=size), points, needed=True, away=away)
                for size, away in _FALLBACKS
            )
            self._left_out += not found
        for text, font, points in pieces:
            for portion in _portions(points)[1:]:
                self._write_number(text, font, portion, needed=False)

    def _numbered_pieces(self) -> Iterator[tuple[str, Font, list[Point]]]:
        field = self._window.between_stations(0.01)
        for thread, pen in self._pens.items():
            mark = self._scene.day_marks.get(thread.dates)
            for number, group in groupby(range(len(thread.numbers)), thread.numbers.__getitem__):
                legs = list(group)
                text = shortened(number, _NUMBER, _LONGEST_NUMBER) + (f" ({mark})" if mark else "")
                whole = self._points(thread, legs[0], legs[-1] + 1)[1:-1]
                for part in field.clip(whole) if number else ():
                    if _length(part) >= min(_SCRAP, _length(whole) * 0.99):
                        yield text, _NUMBER._replace(colour=pen.colour), part

    def _write_number(
        self, text: str, font: Font, points: list[Point], *, needed: bool, away: float = 0
    ) -> bool:
        place = self._room.place_along(points, width_of(text, font), font.height, needed=needed, away=away)
        if place:
            self._words.append(_Lettering(text, font, place.at, place.outline, place.angle))
        return place is not None

    def write_caption(self, area: Box, texts: Sequence[str]) -> None:
        """The first of the texts that fits, in the middle of a possession or else just over it."""
        x = (area.left + area.right) / 2
        for text in texts:
            reach = width_of(text, _CAPTION) / 2 + 0.4
            for y in ((area.top + area.bottom) / 2, area.top - 1.4):
                box = Box(x - reach, y - 1.1, x + reach, y + 1.1)
                if box.width <= max(area.width, 16) and self._room.is_free(box):
                    self._room.take(box)
                    at = box.left + 0.4, y + _CAPTION.height / 2
                    self._words.append(_Lettering(text, _CAPTION, at, box.corners))
                    return

    def finish(self) -> int:
        surface = self._surface
        for points, pen in self._lines:
            surface.line(points, pen)
        for thread, pen in self._pens.items():
            for index in sorted(thread.coupled):
                # A stop between two coupled sections is coupled too.
                points = self._points(thread, index, index + 1)[1 : 4 if index + 1 in thread.coupled else 3]
                for part in self._field.clip(points):
                    draw_coupled(surface, part, pen.colour)
        for thread, pen in self._pens.items():
            for sign, time, row, side in marks_of(thread):
                if not side and self._window.shows(time, row):
                    draw_mark(surface, sign, self._window.point(time, row), side, pen.colour)
        digits = [digit for key, digit in enumerate(self._digits, 1) if key not in self._room.ousted]
        for each in digits + self._words:
            if each.ground:
                surface.shape(each.ground, WHITE)
        for text, font, at, _ground, angle in digits + self._words:
            surface.text(at, text, font, angle=angle)
        return self._left_out + len(self._digits) - len(digits)


def _length(points: Sequence[Point]) -> float:
    return sum(math.dist(one, other) for one, other in pairwise(points))


def _portions(points: list[Point]) -> list[list[Point]]:
    """A long line in parts that are each to carry its number."""
    share = _length(points) / max(round(_length(points) / _REPEAT), 1)
    portions, length = [points[:1]], 0.0
    for one, other in pairwise(points):
        if length > share * len(portions):
            portions.append([one])
        portions[-1].append(other)
        length += math.dist(one, other)
    return portions
