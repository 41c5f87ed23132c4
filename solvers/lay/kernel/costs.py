"""What the search minimises, in seconds of travel time."""

from solvers.compiling import compiled
from solvers.lay.kernel import layout as at
from solvers.lay.kernel.layout import Ints, Model


@compiled
def cost_of(model: Model, plan: Ints, me: int) -> int:
    """A path's delay, and its stops that nobody asked for."""
    row, count = plan[me, at.HEAD :], model.trains[me, at.STAGE_COUNT]
    cost = (row[(count - 1) * at.CALL + at.TICK_IN] - row[at.TICK_OUT]) * model.step
    for index in range(count if model.stop_cost else 0):
        if row[index * at.CALL + at.STOPS] and model.stages[model.trains[me, at.STAGE] + index, at.MAY_PASS]:
            cost += model.stop_cost
    return int(cost)


@compiled
def spacing_cost(model: Model, plan: Ints, me: int, tick: int) -> float:
    """By how much a departure at `tick` would fall short of even spacing from the trains of its kind."""
    kind, alike, ahead, behind = model.trains[me, at.KIND], 0, at.DAY, at.DAY
    for other in range(kind, len(model.trains)):
        if model.trains[other, at.KIND] != kind:
            break
        alike += 1
        if other != me and plan[other, at.COST] != at.UNLAID and plan[other, at.LIFTED_AFTER] >= 0:
            gap = (plan[other, at.HEAD + at.TICK_OUT] - tick) * model.step % at.DAY
            ahead, behind = min(ahead, gap), min(behind, at.DAY - gap)
    even = at.DAY // alike
    return float(model.evenness * (max(0, even - ahead) + max(0, even - behind)))


@compiled
def unevenness(model: Model, plan: Ints, trains: Ints) -> int:
    total = 0.0
    for train in trains if model.evenness else trains[:0]:
        if plan[train, at.COST] != at.UNLAID:
            total += (
                spacing_cost(model, plan, train, plan[train, at.HEAD + at.TICK_OUT]) / 2
            )  # Seen from both sides.
    return int(total)
