"""The hours and stations of one page, and where they fall on the paper."""

from collections.abc import Sequence
from itertools import accumulate

from timetables.sheets.drawing import Box, Point

# Room beyond the outer stations, for marks and turnrounds.
VERGE = 6.0
# Between two stations: a minute digit under one, and another over the next.
LEAST_GAP = 4.6


class Window:
    def __init__(self, box: Box, start: int, end: int, rows: range, lengths: Sequence[float]) -> None:
        """`lengths` are those of the whole axis."""
        self.box, self.start, self.end, self.rows = box, start, end, rows
        gaps = _spread(lengths[rows.start : max(rows.stop - 1, 0)], box.height - 2 * VERGE)
        self._ys = list(accumulate(gaps, initial=box.top + (VERGE if gaps else box.height / 2)))

    def x(self, time: float) -> float:
        return self.box.left + (time - self.start) / (self.end - self.start) * self.box.width

    def y(self, row: int) -> float:
        """Rows of other pages lie beyond the edges, so that a line points to where it goes on."""
        nearest = min(max(row - self.rows.start, 0), len(self._ys) - 1)
        return self._ys[nearest] + (row - self.rows.start - nearest) * VERGE

    def point(self, time: float, row: int) -> Point:
        return self.x(time), self.y(row)

    def shows(self, time: int, row: int) -> bool:
        return self.start <= time <= self.end and row in self.rows

    def between_stations(self, beyond: float) -> Box:
        return self.box._replace(top=self._ys[0] - beyond, bottom=self._ys[-1] + beyond)


def _spread(lengths: Sequence[float], height: float) -> list[float]:
    """To scale, except that short sections are given the room that their lettering needs."""
    if not lengths:
        return []
    least = min(LEAST_GAP, 0.9 * height / len(lengths))
    rest = sum(lengths)
    for length in sorted(lengths):
        if length * height / rest >= least:
            break
        height, rest = height - least, rest - length
    return [max(least, length * height / rest) for length in lengths]
