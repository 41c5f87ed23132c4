"""Passes delays through an event graph, for many runs at once."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from timetables.analysis.robustness.events import EventGraph, Step, Wait
from timetables.checks.arrays import Ints, spread

# Whole seconds, with a column for each run. They are exact up to 194 days, and cannot overflow.
Seconds = NDArray[np.float32]


class _Inputs(NamedTuple):
    """The steps or the waits that lead to some events: a column for each event, padded with idle ones."""

    earlier: Ints
    reserve: Seconds
    # The leg of a step, or the cause of a wait.
    row: Ints


class _Level(NamedTuple):
    """Events that depend only on those of earlier levels."""

    events: Ints
    steps: _Inputs
    waits: _Inputs
    under_works: list[int]


class Sweep:
    def __init__(self, graph: EventGraph) -> None:
        self.graph = graph
        depth = np.array(_depths(graph), np.int64)
        order = np.argsort(depth, kind="stable")
        sizes = np.bincount(depth)
        column = np.empty_like(order)
        column[order] = spread(np.zeros_like(sizes), sizes)[1]
        under_works = defaultdict(list)
        for event in {*graph.closures, *graph.restrictions}:
            under_works[int(depth[event])].append(event)
        self._levels = list(
            map(
                _Level,
                np.split(order, np.cumsum(sizes)[:-1]),
                _inputs(graph.steps, depth, column, sizes),
                _inputs(graph.waits, depth, column, sizes),
                [under_works[level] for level in range(len(sizes))],
            )
        )

    def blank(self, runs: int) -> tuple[Seconds, Seconds]:
        """No delays of events, and no extensions of legs."""
        events, legs = len(self.graph.traffic.planned), self.graph.first_legs[-1]
        return np.zeros((events, runs), np.float32), np.zeros((legs, runs), np.float32)

    def run(self, delays: Seconds, extensions: Seconds) -> NDArray[np.float64]:
        """Raises `delays` to what the rules ask. Gives the seconds lost to each cause, over all runs."""
        lost = np.zeros(len(self.graph.causes))
        for events, steps, waits, under_works in self._levels:
            late = delays[events]
            if len(steps.earlier):
                alone = delays[steps.earlier] + extensions[steps.row] - steps.reserve
                np.maximum(late, alone.max(axis=0), out=late)
            if len(waits.earlier):
                asked = delays[waits.earlier] - waits.reserve
                most = asked.max(axis=0)
                event, run = held = np.nonzero(most > late)
                if len(event):
                    decisive = asked[:, event, run].argmax(axis=0)
                    np.add.at(lost, waits.row[decisive, event], (most - late)[held].astype(np.float64))
                    np.maximum(late, most, out=late)
            delays[events] = late
            for each in under_works:
                while self._mind_works(each, delays, extensions, lost):
                    pass  # Waiting for one possession can lead into another.
        return lost

    def _mind_works(
        self, event: int, delays: Seconds, extensions: Seconds, lost: NDArray[np.float64]
    ) -> bool:
        late, moved = delays[event], False
        latest = late.max()

        def put_off(chosen: NDArray[np.bool_], until: Seconds | int, cause: int) -> bool:
            more = np.maximum(until - late, 0) * chosen
            lost[cause] += more.sum()
            np.add(late, more, out=late)
            return bool(more.any())

        for (earlier, _later, reserve, leg), low, high, cause in self.graph.restrictions.get(event, ()):
            if latest > low and earlier != event:
                entry = delays[earlier]
                moved |= put_off((late > low) & (entry < high), entry + extensions[leg] - reserve, cause)
        for low, high, cause in self.graph.closures.get(event, ()):
            if latest > low:
                moved |= put_off(late > low, high, cause)
        return moved


def _depths(graph: EventGraph) -> list[int]:
    """For each event, the longest chain that leads to it."""
    planned = graph.traffic.planned
    unmet, depth, done = [0] * len(planned), [0] * len(planned), [False] * len(planned)
    onward: list[list[int]] = [[] for _time in planned]
    for earlier, later, _reserve, _row in chain(graph.steps, graph.waits):
        onward[earlier].append(later)
        unmet[later] += 1
    # Only events of the very same second can form a ring. It is cut at the first of them.
    by_time = sorted(range(len(planned)), key=planned.__getitem__)
    for first in chain([event for event in by_time if not unmet[event]], by_time):
        ready = [] if done[first] else [first]
        done[first] = True
        for event in ready:
            for later in onward[event]:
                if not done[later]:
                    depth[later] = max(depth[later], depth[event] + 1)
                    unmet[later] -= 1
                    if not unmet[later]:
                        done[later] = True
                        ready.append(later)
    return depth


def _inputs(links: Sequence[Step | Wait], depth: Ints, column: Ints, sizes: Ints) -> list[_Inputs]:
    """Those of each level. All are cut from three long arrays."""
    table = np.fromiter(chain.from_iterable(links), np.int64, 4 * len(links)).reshape(-1, 4)
    table = table[depth[table[:, 0]] < depth[table[:, 1]]]
    earlier, later, reserve, row = table[np.argsort(table[:, 1], kind="stable")].T
    counts = np.bincount(later, minlength=len(depth))
    heights = np.zeros_like(sizes)
    np.maximum.at(heights, depth, counts)
    ends = np.cumsum(heights * sizes)
    starts, level = ends - heights * sizes, depth[later]
    cell = starts[level] + spread(np.zeros_like(counts), counts)[1] * sizes[level] + column[later]
    sources, rows = np.zeros((2, ends[-1]), np.int64)
    reserves = np.full(ends[-1], np.inf, np.float32)
    sources[cell], rows[cell], reserves[cell] = earlier, row, reserve
    return [
        _Inputs(sources[a:b].reshape(-1, n), reserves[a:b].reshape(-1, n, 1), rows[a:b].reshape(-1, n))
        for a, b, n in zip(starts.tolist(), ends.tolist(), sizes.tolist(), strict=True)
    ]
