"""The inner loop of the relaxation: primal-dual hybrid gradient steps, reflected and anchored (Halpern).

OR-Tools' PDLP is of the same family, but a step of it takes eight times as long on these networks.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.compiling import entry

Reals = NDArray[np.float64]
# Unsigned, which spares the compiled code its test for a negative index.
Indices = NDArray[np.uint32]


class Arcs(NamedTuple):
    """Those that haul a train come first."""

    tails: Indices
    heads: Indices
    # For each arc that hauls a train, the row of that train.
    trains: Indices
    costs: Reals
    flows: Reals


class Rows(NamedTuple):
    """A balance for each node, and a row for each train."""

    demands: Reals
    ceilings: Reals
    prices: Reals


def advance(arcs: Arcs, rows: Rows, steps: int, weight: float) -> None:
    """Moves the flows and the prices towards the optimum. More `weight` moves the prices faster."""
    count = len(rows.prices)
    degrees = np.bincount(np.concatenate([arcs.tails, arcs.heads, arcs.trains]), minlength=count)
    paces = weight / np.maximum(degrees, 1)
    _steps(arcs, rows, arcs.flows.copy(), rows.prices.copy(), paces, np.zeros(count), steps, 0.99 / weight)


def compile_now() -> None:
    indices, reals = np.zeros(0, np.uint32), np.zeros(0)
    advance(Arcs(indices, indices, indices, reals, reals), Rows(reals, reals, reals), 0, 1.0)


@entry
def _steps(
    arcs: Arcs,
    rows: Rows,
    first_flows: Reals,
    first_prices: Reals,
    paces: Reals,
    sums: Reals,
    steps: int,
    pace: float,
) -> None:
    tails, heads, trains, costs, flows = arcs
    demands, ceilings, prices = rows
    # Each pace is divided by the number of rows that the arc is in, which makes the steps converge.
    hauling_pace, other_pace = pace / 3, pace / 2
    for step in range(steps):
        # The last step is a plain one, so that it ends within the bounds.
        reach, pull = (2.0, 1 / (step + 2)) if step < steps - 1 else (1.0, 0.0)
        for arc in range(len(trains)):
            tail, head, train, flow = tails[arc], heads[arc], trains[arc], flows[arc]
            slope = costs[arc] + prices[tail] - prices[head] - prices[train]
            move = min(max(flow - hauling_pace * slope, 0.0), 1.0) - flow
            sums[tail] -= flow + 2 * move
            sums[head] += flow + 2 * move
            sums[train] += flow + 2 * move
            flows[arc] = (1 - pull) * (flow + reach * move) + pull * first_flows[arc]
        for other in range(np.uint64(len(trains)), np.uint64(len(flows))):
            tail, head, flow = tails[other], heads[other], flows[other]
            move = max(flow - other_pace * (costs[other] + prices[tail] - prices[head]), 0.0) - flow
            sums[tail] -= flow + 2 * move
            sums[head] += flow + 2 * move
            flows[other] = (1 - pull) * (flow + reach * move) + pull * first_flows[other]
        for row in range(len(prices)):
            price = prices[row]
            move = min(price + paces[row] * (demands[row] - sums[row]), ceilings[row]) - price
            prices[row] = (1 - pull) * (price + reach * move) + pull * first_prices[row]
            sums[row] = 0
