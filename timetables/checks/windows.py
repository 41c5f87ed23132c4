"""Finds the spans of time that overlap, on whichever days their journeys run.

Every span is laid on one 24-hour clock, so the work does not depend on the length of the period.
Whether two that overlap there ever run on the right dates is asked afterwards. Where a place has very many
trains of a few dates each, most such pairs would be idle, and each journey is laid on its own date instead.
"""

from typing import NamedTuple

import numpy as np

from timetables.checks.arrays import Flags, Ints, differs_from_previous, spread
from timetables.times import DAY

# A clock so slow that no period goes round it.
_FOR_EVER = 1 << 33


class Journeys(NamedTuple):
    """Each row of a table once for each of its dates, which count from the period's first."""

    row: Ints
    date: Ints


class Windows(NamedTuple):
    """Spans from `start` up to `end`, each of one `row` of a table. Only those of one `group` can overlap."""

    row: Ints
    group: Ints
    start: Ints
    end: Ints
    # The seconds after which the clock comes round, and the date of each span if that is not a day.
    cycle: int = DAY
    date: Ints | None = None

    @classmethod
    def of(
        cls, chosen: Flags, group: Ints, start: Ints, end: Ints, journeys: Journeys | None = None
    ) -> "Windows":
        """They come in clock order, which the searches below rely on."""
        if journeys is None:
            row = np.flatnonzero(chosen)
            row = row[np.argsort(group[row] * DAY + start[row] % DAY)]
            return cls(row, group[row], start[row], end[row])
        row, date = (column[chosen[journeys.row]] for column in journeys)
        order = np.argsort(group[row] * _FOR_EVER + (start[row] + date * DAY) % _FOR_EVER)
        row, date = row[order], date[order]
        return cls(row, group[row], start[row] + date * DAY, end[row] + date * DAY, _FOR_EVER, date)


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
    return _rows(pairs.where(windows.start[a] < windows.end[b] + days * windows.cycle), windows, windows)


def overlaps_between(ones: Windows, others: Windows) -> Pairs:
    """Each overlapping pair of one of `ones`, as `a`, and one of `others`, as `b`."""
    later, earlier = _starts(ones, others), _starts(others, ones)
    earlier = earlier.where(others.start[earlier.a] < ones.start[earlier.b] + earlier.days * ones.cycle)
    later = later.where(ones.start[later.a] < others.end[later.b] + later.days * ones.cycle)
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
    cycle = inner.cycle
    inner_day = inner.start // cycle
    clock = (inner.group - inner_day) * cycle + inner.start
    # Cut each outer window at midnight, into one piece a day.
    first_day = outer.start // cycle
    window, day = spread(first_day, np.maximum((outer.end - 1) // cycle - first_day + 1, 0))
    base, start, end = (
        outer.group[window] * cycle,
        outer.start[window] - day * cycle,
        outer.end[window] - day * cycle,
    )
    if skip_earlier:  # The two are the same windows, and a pair that starts together must come only once.
        low = window + 1
        low[start < 0] = np.searchsorted(clock, base[start < 0])
    else:
        low = np.searchsorted(clock, base + np.maximum(start, 0))
    high = np.searchsorted(clock, base + np.minimum(end, cycle))
    piece, found = spread(low, np.maximum(high - low, 0))
    return Pairs(window[piece], found, day[piece] - inner_day[found])


def _rows(positions: Pairs, ones: Windows, others: Windows) -> Pairs:
    a, b = ones.row[positions.a], others.row[positions.b]
    if ones.date is None or others.date is None:
        return Pairs(a, b, positions.days)
    days = others.date[positions.b] - ones.date[positions.a]
    # Two rows that overlap on many dates are one pair.
    pairs = Pairs(a, b, days).where(np.lexsort((days, b, a)))
    return pairs.where(np.logical_or.reduce([differs_from_previous(column) for column in pairs]))
