"""What every page is drawn on. Lengths are millimetres from the top left corner."""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple, Protocol

Point = tuple[float, float]
Face = Literal["Regular", "SemiBold", "Italic"]
Anchor = Literal["start", "middle", "end"]

INK = "#000000"
GREY = "#555555"
WHITE = "#ffffff"


class Pen(NamedTuple):
    width: float
    colour: str = INK
    dash: tuple[float, ...] = ()


class Font(NamedTuple):
    size: float
    face: Face = "Regular"
    colour: str = INK

    @property
    def height(self) -> float:
        """Of its digits and capitals."""
        return self.size * 0.69


RULE = Pen(0.15)
BORDER = Pen(0.35)


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def corners(self) -> list[Point]:
        left, top, right, bottom = self
        return [(left, top), (right, top), (right, bottom), (left, bottom)]

    def holds(self, point: Point) -> bool:
        return self.left <= point[0] <= self.right and self.top <= point[1] <= self.bottom

    def clip(self, points: Sequence[Point]) -> list[list[Point]]:
        """The parts of a line that lie inside."""
        parts: list[list[Point]] = []
        for index in range(len(points) - 1):
            if segment := self._clip_segment(points[index], points[index + 1]):
                if parts and math.dist(parts[-1][-1], segment[0]) < 1e-6:
                    parts[-1].append(segment[1])
                else:
                    parts.append(list(segment))
        return parts

    def _clip_segment(self, start: Point, end: Point) -> tuple[Point, Point] | None:
        (x, y), dx, dy = start, end[0] - start[0], end[1] - start[1]
        enters, leaves = 0.0, 1.0
        for at, step, low, high in ((x, dx, self.left, self.right), (y, dy, self.top, self.bottom)):
            if step:
                one, other = sorted(((low - at) / step, (high - at) / step))
                enters, leaves = max(enters, one), min(leaves, other)
            elif not low <= at <= high:
                return None
        if enters >= leaves or not (dx or dy):
            return None
        return (x + dx * enters, y + dy * enters), (x + dx * leaves, y + dy * leaves)


class Surface(Protocol):
    def line(self, points: Sequence[Point], pen: Pen) -> None: ...

    def shape(self, points: Sequence[Point], fill: str | None, pen: Pen | None = None) -> None: ...

    def text(self, at: Point, text: str, font: Font, anchor: Anchor = "start", angle: float = 0) -> None:
        """`at` is on the baseline, and `angle` is in degrees clockwise."""


def polygon(centre: Point, radius: float, sides: int) -> list[Point]:
    """A regular one, with a corner to the right."""
    turns = (2 * math.pi * side / sides for side in range(sides))
    return [(centre[0] + radius * math.cos(turn), centre[1] + radius * math.sin(turn)) for turn in turns]
