"""Finds the spans of time that overlap, on whichever days their journeys run.

Every span is laid on one 24-hour clock, so the work does not depend on the length of the period.
Whether two that overlap there ever run on the right dates is asked afterwards.
"""

from typing import NamedTuple

import numpy as np

from timetables.checks.arrays import Flags, Ints, spread
from timetables.times import DAY


class Windows(NamedTuple):
    """Spans from `start` up to `end`, each of one `row` of a table. Only those of one `group` can overlap."""

    row: Ints
    group: Ints
    start: Ints
    end: Ints

    @classmethod
    def of(cls, chosen: Flags, group: Ints, start: Ints, end: Ints) -> "Windows":
        row = np.flatnonzero(chosen)
        # In clock order, which makes the searches below several times quicker.
        row = row[np.argsort(group[row] * DAY + start[row] % DAY)]
        return cls(row, group[row], start[row], end[row])


class Pairs(NamedTuple):
    """Rows `a` and `b`, where the service day of `b` is `days` after that of `a`."""

    a: Ints
    b: Ints
    days: Ints

    def where(self, chosen: Flags | Ints) -> "Pairs":
        return Pairs(self.a[chosen], self.b[chosen], self.days[chosen])

    def swapped(self, chosen: Flags) -> "Pairs":
        a, b, days = self
        return Pairs(np.where(chosen, b, a), np.where(chosen, a, b), np.where(chosen, -days, days))


def overlaps(windows: Windows) -> Pairs:
    """Each overlapping pair once, a window and its own repeat on another day included."""
    a, b, days = pairs = _starts(windows, windows, skip_earlier=True)
    return _rows(pairs.where(windows.start[a] < windows.end[b] + days * DAY), windows, windows)


def overlaps_between(ones: Windows, others: Windows) -> Pairs:
    """Each overlapping pair of one of `ones`, as `a`, and one of `others`, as `b`."""
    later, earlier = _starts(ones, others), _starts(others, ones)
    earlier = earlier.where(others.start[earlier.a] < ones.start[earlier.b] + earlier.days * DAY)
    later = later.where(ones.start[later.a] < others.end[later.b] + later.days * DAY)
    both = Pairs(np.r_[later.a, earlier.b], np.r_[later.b, earlier.a], np.r_[later.days, -earlier.days])
    return _rows(both, ones, others)


def open_at_starts(windows: Windows) -> Pairs:
    """For each window `a`, every window `b` that is open when it starts, itself included."""
    open_, starting, days = _rows(_starts(windows, windows), windows, windows)
    return Pairs(starting, open_, -days)


def _starts(outer: Windows, inner: Windows, *, skip_earlier: bool = False) -> Pairs:
    """The positions of the pairs in which `inner` starts within `outer`."""
    if not len(outer.row) or not len(inner.row):
        return Pairs(*np.empty((3, 0), np.int64))
    inner_day = inner.start // DAY
    clock = (inner.group - inner_day) * DAY + inner.start
    # Cut each outer window at midnight, into one piece a day.
    first_day = outer.start // DAY
    window, day = spread(first_day, np.maximum((outer.end - 1) // DAY - first_day + 1, 0))
    base, start, end = (
        outer.group[window] * DAY,
        outer.start[window] - day * DAY,
        outer.end[window] - day * DAY,
    )
    if skip_earlier:  # The two are the same windows, and a pair that starts together must come only once.
        low = window + 1
        low[start < 0] = np.searchsorted(clock, base[start < 0])
    else:
        low = np.searchsorted(clock, base + np.maximum(start, 0))
    high = np.searchsorted(clock, base + np.minimum(end, DAY))
    piece, found = spread(low, np.maximum(high - low, 0))
    return Pairs(window[piece], found, day[piece] - inner_day[found])


def _rows(positions: Pairs, ones: Windows, others: Windows) -> Pairs:
    return Pairs(ones.row[positions.a], others.row[positions.b], positions.days)
