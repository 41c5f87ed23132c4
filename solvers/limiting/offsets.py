"""The cheapest way through layers of steps. Each moves an offset round a circle, and costs as much."""

from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple, Protocol, TypeVar

import numpy as np
from numpy.typing import NDArray

Costs = NDArray[np.float32]
# From one offset round to another, both included.
Arc = tuple[int, int]


class Limits(NamedTuple):
    least: int
    most: int
    # The offset lies on all of these arcs before the step, and on all of those after it.
    before: tuple[Arc, ...] = ()
    after: tuple[Arc, ...] = ()
    # For a step that may not go round: the highest offset that it may reach.
    ceiling: int | None = None


class Step(Protocol):
    @property
    def source(self) -> Hashable: ...

    @property
    def target(self) -> Hashable: ...

    @property
    def limits(self) -> Limits: ...


S = TypeVar("S", bound=Step)


def cheapest(
    layers: Sequence[Sequence[S]], circle: int, pulse: Callable[[int], None]
) -> tuple[int, list[tuple[S, int]]] | None:
    """The first offset, and for each layer the step that is taken and how far it moves."""
    tables: list[dict[Hashable, Costs]] = [{step.source: np.zeros(circle, np.float32) for step in layers[0]}]
    for layer in layers:
        pulse(0)
        table: dict[Hashable, Costs] = {}
        for step in layer:
            if step.source in tables[-1]:
                costs = _moved(tables[-1][step.source], step.limits)
                if costs.min() < np.inf:
                    table[step.target] = np.minimum(costs, table.get(step.target, costs))
        if not table:
            return None
        tables.append(table)
    last = tables.pop()
    state = min(last, key=lambda state: float(last[state].min()))
    offset, taken = int(last[state].argmin()), []
    for layer, table in zip(reversed(layers), reversed(tables), strict=True):
        steps = [step for step in layer if step.target == state and step.source in table]
        ways = [(*_came_by(table[step.source], step.limits, offset), step) for step in steps]
        _cost, move, step = min(ways, key=lambda way: way[:2])
        taken.append((step, move))
        state, offset = step.source, (offset - move) % circle
    return offset, taken[::-1]


def _on(arcs: Sequence[Arc], costs: Costs) -> Costs:
    for first, last in arcs:
        costs = np.where((np.arange(len(costs)) - first) % len(costs) <= last - first, costs, np.inf)
    return costs


def _moved(costs: Costs, limits: Limits) -> Costs:
    circle, spare = len(costs), limits.most - limits.least
    line = np.full((2 + limits.most // circle) * circle, np.inf, np.float32)
    if spare >= 0:
        line[limits.least : limits.least + circle] = _on(limits.before, costs) + limits.least
    reach = 0
    while reach < spare:  # Each round doubles the moves that are allowed for.
        move = min(reach + 1, spare - reach)
        line[move:] = np.minimum(line[move:], line[:-move] + move)
        reach += move
    if limits.ceiling is not None:
        line[max(limits.ceiling + 1, 0) :] = np.inf
    return _on(limits.after, line.reshape(-1, circle).min(axis=0))


def _came_by(costs: Costs, limits: Limits, offset: int) -> tuple[float, int]:
    """The least cost at which the step reaches `offset`, and the move that does it."""
    circle, moves = len(costs), np.arange(limits.least, limits.most + 1)
    if not len(moves) or any((offset - first) % circle > last - first for first, last in limits.after):
        return np.inf, 0
    sources = (offset - moves) % circle
    totals = _on(limits.before, costs)[sources] + moves
    if limits.ceiling is not None:
        totals[sources + moves > limits.ceiling] = np.inf
    return float(totals.min()), int(moves[totals.argmin()])
