"""The signs on a train's line."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from timetables.sheets.drawing import WHITE, Box, Pen, Point, Surface, polygon
from timetables.sheets.graph.scene import Thread

Sign = Literal["origin", "end", "joins", "leaves", "stop", "technical", "number"]
_STALK = 2.2


class Mark(NamedTuple):
    sign: Sign
    time: int
    row: int
    # 1 if it stands under the station's line, and -1 if over it.
    side: int = 0


def marks_of(thread: Thread) -> Iterator[Mark]:
    first, second, *_rest = stays = thread.stays
    last = stays[-1]
    ends = 0, len(thread.train.calls) - 1
    yield Mark("origin" if first.call in ends else "joins", first.arrival, first.row, first.row - second.row)
    if thread.turns_at is None:
        yield Mark(
            "end" if last.call in ends else "leaves", last.departure, last.row, last.row - stays[-2].row
        )
    for stay in stays:
        call = thread.call(stay)
        if thread.changes_number(stay):
            yield Mark("number", stay.departure, stay.row)
        if stay.call in ends:
            continue
        if call.technical and thread.train.stops_at(stay.call):
            yield Mark("technical", (stay.arrival + stay.departure) // 2, stay.row)
        elif call.dwell is not None and stay.arrival == stay.departure:
            yield Mark("stop", stay.arrival, stay.row)


def draw_mark(surface: Surface, sign: Sign, at: Point, side: int, colour: str) -> Box:
    """Gives the room that it takes."""
    x, y = at
    pen, tip = Pen(0.2, colour), y + side * _STALK
    if sign == "origin":
        surface.line([at, (x, tip)], pen)
        surface.line([(x - 0.8, tip), (x + 0.8, tip)], Pen(0.35, colour))
    elif sign == "end":
        base = tip - side * 1.2
        surface.line([at, (x, base)], pen)
        surface.shape([(x - 0.65, base), (x + 0.65, base), (x, tip)], colour)
    elif sign in ("joins", "leaves"):
        end = x + (0.6 if sign == "leaves" else -0.6), tip - side * 0.4
        surface.line([at, end], pen)
        surface.shape(polygon(end, 0.42, 12), WHITE, pen)
    elif sign == "stop":
        surface.shape(polygon(at, 0.42, 12), colour)
    elif sign == "technical":
        surface.shape(Box(x - 0.45, y - 0.45, x + 0.45, y + 0.45).corners, WHITE, pen)
    else:
        surface.shape(polygon(at, 0.8, 4), colour)
    return Box(x - 0.7, min(y, tip), x + 0.7, max(y, tip)) if side else Box(x, y, x, y)


def turnround(arrival: Point, departure: float, rise: float) -> list[Point]:
    """A bracket from an arrival to the departure of the train that it turns into."""
    x, y = arrival
    bevel = max(-0.8, min(0.8, (departure - x) / 3))
    knee, top = y + rise * 0.6, y + rise
    return [arrival, (x, knee), (x + bevel, top), (departure - bevel, top), (departure, knee), (departure, y)]


def draw_coupled(surface: Surface, points: list[Point], colour: str) -> None:
    surface.line(points, Pen(1.0, colour))
    surface.line(points, Pen(0.4, WHITE))
