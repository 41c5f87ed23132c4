"""Types that share trains, as a linear programme in which a train may be split among them.

An arc costs its duration in days, so a circulation costs its locomotives. A train left costs a penalty.
The programme is solved only roughly: its prices give a limit that holds whatever they are, and its flows
only suggest who hauls what.
"""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from solvers.locomotives.flow import least_cost
from solvers.locomotives.network import Network, Numbers
from solvers.locomotives.stepping import Arcs, Reals, Rows, advance
from solvers.watch import Watch
from timetables.times import DAY

Mask = NDArray[np.bool_]

# Rounds in which the flows settle, and then rounds in which the prices do: steps and weight.
_PRICING = [(500, 0.15)] * 4 + [(500, 1.5)] * 5
# Prices are rounded to whole parts of a locomotive, so that the limit is exact.
_PARTS = 10_000
# Light runs at each node: at first, and at each look at the prices, if their reduced cost is below this.
_FIRST_RUNS, _MORE_RUNS, _PROMISING = 4, 2, 0.02

_ROUNDS, _STEPS, _WEIGHT, _ROUNDS_BETWEEN_RUNS = 40, 250, 0.15, 4
# In locomotives: for a day of light running, for a type's whole share of a train, and to break ties.
_LIGHT_COST, _REWARD, _NOISE = 0.03, 0.03, 0.001
# A share within this of 0 or 1 counts as whole.
_NEARLY = 0.1


class Relaxation:
    def __init__(self, networks: Sequence[Network], watch: Watch) -> None:
        self._networks, self._watch = networks, watch
        # Steps taken, times the arcs in each.
        self.work = 0
        self._ids = list(dict.fromkeys(train.id for network in networks for train in network.trains))
        numbers = {id: number for number, id in enumerate(self._ids)}
        sizes = [len(network.trains) for network in networks]
        *first_nodes, self._nodes = 2 * np.cumsum([0, *sizes])

        def joined(parts: Sequence[Numbers]) -> Numbers:
            """The arcs of all types, with those that haul a train first."""
            pairs = list(zip(parts, sizes, strict=True))
            return np.concatenate([part[:n] for part, n in pairs] + [part[n:] for part, n in pairs])

        placed = list(zip(networks, first_nodes, strict=True))
        self._tails = joined([network.tails + first for network, first in placed]).astype(np.uint32)
        self._heads = joined([network.heads + first for network, first in placed]).astype(np.uint32)
        self._days = joined([network.seconds for network in networks]) / DAY
        self._light = joined([network.light for network in networks]) / DAY
        self._trains = np.array([numbers[train.id] for network in networks for train in network.trains])
        self._types = np.repeat(np.arange(len(networks)), sizes)
        # More than it takes to haul a train and come back. With much more the prices settle too slowly.
        self._penalty = 2 + math.ceil(2 * self._days.max())
        is_train = np.arange(self._nodes + len(self._ids)) >= self._nodes
        self._rows = Rows(1.0 * is_train, np.where(is_train, self._penalty, np.inf), 0.0 * is_train)
        self._flows = np.zeros(len(self._days))
        self._split, self._least = self._flows.copy(), 0

    def price(self) -> None:
        """Finds what each train is worth, and from that a lower limit."""
        arcs = self._with_runs(self._days + self._light, self._light > 0, _FIRST_RUNS)
        for steps, weight in _PRICING:
            self._advance(arcs, self._days, steps, weight)
            arcs = self._promising(self._days)
        self._split = self._flows.copy()
        prices = np.round(self._rows.prices[self._nodes :].clip(max=self._penalty) * _PARTS).astype(np.int64)
        # Paid its price for any train, each type may haul what it likes, over all its arcs.
        total = int(prices.sum())
        for number, network in enumerate(self._networks):
            self._watch.pulse(0)
            costs = network.midnights * _PARTS
            costs[: len(network.trains)] -= prices[self._trains[self._types == number]]
            total += least_cost(network, costs)
        self._least = math.ceil(total / _PARTS)

    def fewest(self, trains: int) -> int:
        """No fewer locomotives can haul so many trains."""
        return max(0, self._least - self._penalty * (len(self._ids) - trains))

    def shares(self, chance: np.random.Generator) -> list[set[str]]:
        """The trains for each type. A growing reward for the share that a type has makes the shares whole."""
        hauling = slice(len(self._trains))
        plain = self._days + _LIGHT_COST * self._light
        plain[hauling] += _NOISE * chance.random(len(self._trains))
        costs = plain.copy()
        for round in range(_ROUNDS):
            if round % _ROUNDS_BETWEEN_RUNS == 0:
                arcs = self._promising(plain)
            self._advance(arcs, costs, _STEPS, _WEIGHT)
            shares = self._flows[hauling]
            if np.minimum(shares, 1 - shares).max() < _NEARLY:
                break
            costs[hauling] = plain[hauling] - _REWARD * (round + 1) / _ROUNDS * shares
        table = np.zeros((len(self._networks), len(self._ids)))
        table[self._types, self._trains] = shares
        owners = np.where(table.max(axis=0) > _NEARLY, table.argmax(axis=0), -1)
        return [{self._ids[train] for train in np.flatnonzero(owners == type)} for type in range(len(table))]

    def loosen(self) -> None:
        """Forgets the last shares, so that the next can differ."""
        self._flows[:] = self._split

    def _advance(self, arcs: Mask, costs: Reals, steps: int, weight: float) -> None:
        self._watch.pulse(0)
        used = np.flatnonzero(arcs)
        rows = (self._nodes + self._trains).astype(np.uint32)
        part = Arcs(self._tails[used], self._heads[used], rows, costs[used], self._flows[used])
        advance(part, self._rows, steps, weight)
        self._flows[:] = 0
        self._flows[used] = part.flows
        self.work += steps * len(used)

    def _promising(self, costs: Reals) -> Mask:
        """Most arcs are light runs, and few of those are of use. The prices say which."""
        reduced = costs + self._rows.prices[self._tails] - self._rows.prices[self._heads]
        arcs = self._with_runs(reduced, (self._light > 0) & (reduced < _PROMISING), _MORE_RUNS)
        return arcs | (self._flows > 1e-3)

    def _with_runs(self, costs: Reals, runs: Mask, count: int) -> Mask:
        """All arcs but the light runs, and of `runs` the `count` cheapest from and to each node."""
        arcs: Mask = self._light == 0
        cheapest = np.flatnonzero(runs)
        cheapest = cheapest[np.argsort(costs[cheapest], kind="stable")]
        for ends in (self._tails, self._heads):
            # The narrowest integers, as numpy sorts those much faster.
            nodes = ends[cheapest].astype(np.min_scalar_type(self._nodes))
            order = np.argsort(nodes, kind="stable")
            ranks = np.arange(len(order)) - np.searchsorted(nodes[order], nodes[order])
            arcs[cheapest[order[ranks < count]]] = True
        return arcs
