"""The best rotations for one type, as a circulation of least cost."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow  # type: ignore[import-untyped]

from solvers.locomotives.network import Network, Numbers
from timetables.errors import NitkaError
from timetables.i18n import gettext as _


class Score(NamedTuple):
    """Less is better."""

    # The number of trains hauled, negated.
    trains: int
    locomotives: int
    light: int


class Circulation(NamedTuple):
    network: Network
    flows: Numbers

    @property
    def hauled(self) -> set[str]:
        return {train.id for train, flow in zip(self.network.trains, self.flows, strict=False) if flow}


def score(circulations: Iterable[Circulation]) -> Score:
    total = np.zeros(3, np.int64)
    for network, flows in circulations:
        total += (-flows[: len(network.trains)].sum(), flows @ network.midnights, flows @ network.light)
    return Score(*total.tolist())


def best_circulation(network: Network, taken: Iterable[str] = ()) -> Circulation:
    """Over its trains, less those that are `taken`."""
    n, taken = len(network.trains), set(taken)
    is_open = np.array([train.id not in taken for train in network.trains], np.int64)
    capacities, supplies = network.capacities.copy(), np.zeros(2 * n, np.int64)
    if network.traction.type.light_speed is None:
        # One more train outweighs any number of locomotives.
        costs = network.midnights.copy()
        costs[:n] -= int(costs[:n].sum()) + 2 * n + 1
        capacities[:n], fixed = is_open, 0 * is_open
    else:
        # It can return the way it came, so it hauls them all. One locomotive outweighs any light running.
        costs = network.midnights * (n * int(network.light.max()) + 1) + network.light
        capacities[:n], fixed = 0, is_open
        supplies[:n], supplies[n:] = -is_open, is_open
    flows = _cheapest(network, capacities, costs, supplies)
    flows[:n] += fixed
    return Circulation(network, flows)


def least_cost(network: Network, costs: Numbers) -> int:
    """Of a circulation that is free to haul or leave each train."""
    supplies = np.zeros(2 * len(network.trains), np.int64)
    return int(costs @ _cheapest(network, network.capacities, costs, supplies))


def _cheapest(network: Network, capacities: Numbers, costs: Numbers, supplies: Numbers) -> Numbers:
    solver = SimpleMinCostFlow()
    arcs = solver.add_arcs_with_capacity_and_unit_cost(network.tails, network.heads, capacities, costs)
    solver.set_nodes_supplies(np.arange(len(supplies)), supplies)
    if solver.solve() != solver.OPTIMAL:
        message = _(
            "The light runs of {type} are too long to plan. Check its speed and the sections' lengths."
        )
        raise NitkaError(message.format(type=network.traction.type.name))
    flows: Numbers = solver.flows(arcs)
    return flows
