"""Finds room for lettering on a page, so that none of it piles up."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from timetables.sheets.drawing import Box, Point

Floats = NDArray[np.float64]
Cells = tuple[NDArray[np.intp], NDArray[np.intp]]

_CELL = 0.25
_STEP = 1.0
_CLEARANCE = 0.75
# A number at the very start of its line could be taken for a minute digit.
_LEAD_IN = 4
# What a place for a number costs: for lying wholly over other lines, for each millimetre that its own line
# bends away from it, for each millimetre along the line, for being under it, and for ousting digits.
_OVER_LINES, _BEND, _LATE, _UNDER, _OUSTING = 60, 2.5, 0.03, 0.8, 40
# Trains that stand at one station share a line, so a number beside it could be anyone's.
_STANDING = 8


class Place(NamedTuple):
    """Where a number's baseline starts, its angle, and the ground that it covers."""

    at: Point
    angle: float
    outline: list[Point]


class Room:
    """The page as small cells, each of which may hold a line, a digit, or something that cannot give way."""

    def __init__(self, box: Box) -> None:
        self._box = box
        shape = math.ceil(box.height / _CELL) + 3, math.ceil(box.width / _CELL) + 3
        self._lines = np.zeros(shape, np.bool_)
        self._digits = np.zeros(shape, np.int32)
        self._taken = np.zeros(shape, np.bool_)
        # Whatever lies outside is looked up in this rim.
        self._taken[[0, -1], :] = self._taken[:, [0, -1]] = True
        self.ousted: set[int] = set()

    def _cells(self, points: Floats) -> Cells:
        rows, columns = self._taken.shape
        return (
            np.clip((points[..., 1] - self._box.top) / _CELL + 1, 0, rows - 1).astype(np.intp),
            np.clip((points[..., 0] - self._box.left) / _CELL + 1, 0, columns - 1).astype(np.intp),
        )

    def _area(self, box: Box) -> tuple[slice, slice]:
        def span(low: float, high: float, origin: float) -> slice:
            first, last = (max(int((each - origin) / _CELL + 1), 0) for each in (low, high))
            return slice(first, last + 1)

        return span(box.top, box.bottom, self._box.top), span(box.left, box.right, self._box.left)

    def add_line(self, points: Sequence[Point]) -> None:
        path = _Path(points)
        self._lines[self._cells(path.at(np.arange(0, path.length, _CELL, dtype=np.float64)))] = True

    def take(self, box: Box) -> None:
        self._taken[self._area(box)] = True

    def is_free(self, box: Box) -> bool:
        area = self._area(box)
        return box.left < self._box.right and not (self._taken[area].any() or self._digits[area].any())

    def is_crossed(self, box: Box) -> bool:
        return bool(self._lines[self._area(box)].any())

    def add_digit(self, box: Box, key: int) -> None:
        """`key`, which is over 0, comes into `ousted` if a number needs the place."""
        self._digits[self._area(box)] = key

    def place_along(
        self, points: Sequence[Point], width: float, height: float, *, needed: bool, away: float = 0
    ) -> Place | None:
        """Takes the best place beside a line. Only a number that is `needed` ousts digits."""
        clearance = _CLEARANCE + away
        # One that may stand further off may also stand further beyond the ends of a short line.
        path = _Path(points, least=width + 2 * away)
        starts = np.arange(0, max(path.length - width, 0) + 0.01, _STEP, dtype=np.float64)
        samples = path.at(starts[:, None] + np.linspace(0, width, 7))
        chord = samples[:, -1] - samples[:, 0]
        along = chord / np.maximum(np.hypot(*chord.T), 1e-9)[:, None]
        up = np.stack([along[:, 1], -along[:, 0]], axis=1)
        bends = np.einsum("ijk,ik->ij", samples - samples[:, :1], up)
        # Each start is tried over the line, and under it.
        lifts = np.concatenate([bends.max(axis=1) + clearance, bends.min(axis=1) - clearance - height])
        along, up = np.tile(along, (2, 1)), np.tile(up, (2, 1))
        origins = np.tile(samples[:, 0], (2, 1)) + up * lifts[:, None]

        def ground(chosen: slice, margin: float, step: float) -> Floats:
            xs, ys = (
                np.linspace(-margin, side + margin, math.ceil((side + 2 * margin) / step) + 1)
                for side in (width, height)
            )
            return np.asarray(
                origins[chosen, None, None]
                + along[chosen, None, None] * xs[None, :, None, None]
                + up[chosen, None, None] * ys[None, None, :, None]
            )

        cells = self._cells(ground(slice(None), 0.2, 0.45))
        ousting = (self._digits[cells] > 0).mean(axis=(1, 2))
        costs = (
            _OVER_LINES * self._lines[cells].mean(axis=(1, 2))
            + np.tile(_BEND * np.ptp(bends, axis=1) + _LATE * np.abs(starts - _LEAD_IN), 2)
            + _STANDING * (np.abs(along[:, 1]) < 0.1)
            + np.repeat([0, _UNDER], len(starts))
            + _OUSTING * ((ousting > 0) + ousting)
        )
        costs[self._taken[cells].any(axis=(1, 2)) | ((ousting > 0) & (not needed))] = np.inf
        best = int(costs.argmin())
        if np.isinf(costs[best]):
            return None
        self.ousted.update(self._digits[cells[0][best], cells[1][best]].ravel().tolist())
        covered = ground(slice(best, best + 1), 0.25, _CELL * 0.6)[0]
        self._taken[self._cells(covered)] = True
        outline = [(float(x), float(y)) for x, y in covered[[0, -1, -1, 0], [0, 0, -1, -1]]]
        angle = math.degrees(math.atan2(along[best, 1], along[best, 0]))
        return Place((float(origins[best, 0]), float(origins[best, 1])), angle, outline)


class _Path:
    """A line measured along its length. One shorter than `least` is drawn out at both ends."""

    def __init__(self, points: Sequence[Point], least: float = 0) -> None:
        self._points = np.array(points, np.float64)
        self._measure()
        if self.length < least:
            chord = self._points[-1] - self._points[0]
            extra = chord / max(float(np.hypot(*chord)), 1e-9) * (least - self.length)
            self._points = np.vstack([self._points[0] - extra, self._points, self._points[-1] + extra])
            self._measure()

    def _measure(self) -> None:
        self._distances = np.concatenate([[0], np.hypot(*np.diff(self._points, axis=0).T).cumsum()])
        self.length = float(self._distances[-1])

    def at(self, distances: Floats) -> Floats:
        return np.stack([np.interp(distances, self._distances, each) for each in self._points.T], axis=-1)
