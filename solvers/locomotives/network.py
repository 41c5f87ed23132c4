"""The ways of one type of locomotive through a day that repeats, as a time-space network.

Train i has a node for its departure, i, and one for being ready after it, n + i. Arc i is the train itself.
At each station the departures form a ring of waiting, and so do the arrivals. Other arcs lead from an arrival
to the first departure that it can make, there or, running light, elsewhere. A flow needs as many locomotives
as it passes midnight.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from timetables.model import Train
from timetables.rotations.traction import Traction
from timetables.times import DAY

Numbers = NDArray[np.int64]
_NO_WAY = -1


class _Rings:
    """Events, each with the next one at its station."""

    def __init__(self, stations: Sequence[str], clock: Numbers) -> None:
        self.clock = clock
        members: dict[str, list[int]] = {}
        for index in np.argsort(clock, kind="stable").tolist():
            members.setdefault(stations[index], []).append(index)
        self.at = {station: np.array(ring) for station, ring in members.items()}
        self.station, self.next, self.is_last = np.zeros((3, len(clock)), np.int64)
        for number, ring in enumerate(self.at.values()):
            self.station[ring], self.next[ring], self.is_last[ring[-1]] = number, np.roll(ring, -1), 1

    def waits(self, first_node: int) -> tuple[Any, ...]:
        tails = np.flatnonzero(self.next != np.arange(len(self.next)))
        return first_node + tails, first_node + self.next[tails], self.is_last[tails], 0 * tails


class Network:
    def __init__(self, traction: Traction, trains: Sequence[Train]) -> None:
        self.traction, self.trains = traction, trains
        n = len(trains)
        leaves = np.array([train.calls[0].departs for train in trains], np.int64)
        ready = np.array([traction.ready(train) for train in trains], np.int64)
        departures = _Rings([train.calls[0].station for train in trains], leaves % DAY)
        arrivals = _Rings([train.calls[-1].station for train in trains], ready % DAY)
        own = np.arange(n)
        arcs = [
            (own, n + own, ready // DAY - leaves // DAY, 0 * own),
            departures.waits(0),
            arrivals.waits(n),
            *self._transfers(arrivals, departures),
        ]
        self.tails, self.heads, self.midnights, self.light = map(np.concatenate, zip(*arcs, strict=True))
        self.capacities = np.where(np.arange(len(self.tails)) < n, 1, n)
        clock = np.concatenate([departures.clock, arrivals.clock])
        self.seconds = self.midnights * DAY + clock[self.heads] - clock[self.tails]

    def _transfers(self, arrivals: _Rings, departures: _Rings) -> Iterator[tuple[Any, ...]]:
        reach = [self.traction.light_times(station) for station in arrivals.at]
        for station, ring in departures.at.items():
            light = np.array([times.get(station, _NO_WAY) for times in reach])[arrivals.station]
            is_elsewhere = np.array([other != station for other in arrivals.at])[arrivals.station]
            days, clock = np.divmod(
                arrivals.clock + light + is_elsewhere * self.traction.turnaround(station), DAY
            )
            # Departures are counted on through the days.
            first = days * len(ring) + np.searchsorted(departures.clock[ring], clock)
            # Of the arrivals that make the same departure only the last needs an arc: the others can wait.
            is_needed = first != first[arrivals.next] + arrivals.is_last * len(ring)
            tails = np.flatnonzero(is_needed & (light != _NO_WAY))
            midnights, position = np.divmod(first[tails], len(ring))
            yield len(self.trains) + tails, ring[position], midnights, light[tails]

    def cycles(self, flows: Numbers) -> list[list[Train]]:
        """The trains of a circulation, in the orders in which locomotives work them."""
        n = len(self.trains)
        onward: dict[int, list[int]] = {}
        for arc in (n + np.flatnonzero(flows[n:])).tolist():
            onward.setdefault(int(self.tails[arc]), []).extend([int(self.heads[arc])] * int(flows[arc]))
        hauled = np.flatnonzero(flows[:n]).tolist()
        waiting, following = set(hauled), {}
        # First in, first out, which spreads the spare time evenly.
        for index in sorted(hauled, key=lambda index: self.traction.ready(self.trains[index]) % DAY):
            node = n + index
            while node not in waiting:
                node = onward[node].pop()
            waiting.remove(node)
            following[index] = node
        cycles = []
        for index in hauled:
            cycle = []
            while index in following:
                cycle.append(self.trains[index])
                index = following.pop(index)
            if cycle:
                cycles.append(cycle)
        return cycles
