"""Ruin and recreate: lift the paths around one point of the graph, lay them again, and keep what is not much worse."""

import math

from solvers.lay.kernel import layout as at
from solvers.lay.kernel.chance import below, uniform
from solvers.lay.kernel.compiling import compiled, entry
from solvers.lay.kernel.costs import unevenness
from solvers.lay.kernel.layout import Desk, Ints, Model
from solvers.lay.kernel.path import lay

MOST_LIFTED = 12
# Columns of `desk.chosen`: a train, the calls up to and from which its path is kept, and how near it runs.
TRAIN, FIRST, LAST, NEARNESS, CALL = range(5)


@entry
def lay_each(model: Model, plan: Ints, desk: Desk, trains: Ints) -> None:
    """Gives each train in turn its cheapest path among the others, or none."""
    for train in trains:
        window = (model.trains[train, at.EARLIEST], model.trains[train, at.LATEST])
        limit = model.trains[train, at.MOST_COST]
        most = min(max(3600, plan[train, at.COST]), limit)
        _unlay(plan, train)
        while not lay(model, plan, desk, train, -1, at.END, window, most, 0) and most < limit:
            most = min(4 * most, limit)


@compiled
def _unlay(plan: Ints, train: int) -> None:
    plan[train, at.COST], plan[train, at.LIFTED_AFTER], plan[train, at.LIFTED_BEFORE] = at.UNLAID, -1, at.END


@compiled
def _copy(source: Ints, target: Ints, cells: int) -> None:
    for cell in range(cells):
        target[cell] = source[cell]


@compiled
def _cells(model: Model, train: int) -> int:
    return int(at.HEAD + model.trains[train, at.STAGE_COUNT] * at.CALL)


@compiled
def standing(model: Model, plan: Ints, trains: Ints) -> tuple[int, int]:
    """Lower is better: how many have no path, and what the others cost."""
    unlaid, cost = 0, unevenness(model, plan, trains)
    for train in trains:
        unlaid += plan[train, at.COST] == at.UNLAID
        cost += max(0, plan[train, at.COST])
    return unlaid, cost


@entry
def anneal(
    model: Model, plan: Ints, best: Ints, desk: Desk, trains: Ints, work: int, heat: float, tune: Ints
) -> tuple[int, int]:
    """Works on `trains` for so many stages at a temperature in seconds. Gives the standing of `best`."""
    record, now, until = standing(model, best, trains), standing(model, plan, trains), desk.work[0] + work
    while desk.work[0] < until:
        desk.work[0] += 1
        if _move(model, plan, desk, trains, now, heat, tune):
            now = standing(model, plan, trains)
            if now < record:
                record = now
                for train in trains:
                    _copy(plan[train], best[train], _cells(model, train))
    return record


@compiled
def _move(
    model: Model, plan: Ints, desk: Desk, trains: Ints, now: tuple[int, int], heat: float, tune: Ints
) -> bool:
    unlaid, cost = now
    usual = cost // max(1, len(trains) - unlaid)
    seed = trains[below(desk, len(trains))]
    if unlaid and uniform(desk) < tune[0] / 100:
        while plan[seed, at.COST] != at.UNLAID:
            seed = trains[below(desk, len(trains))]
    count, tick = _choose(model, plan, desk, seed, usual, tune)
    # A path that is lost weighs this much, so that a hot search can give one up to gain another.
    loss = tune[1] * usual // 10 + 7200
    budget, dearest = int(-heat * math.log(1 - uniform(desk))) + unevenness(model, plan, trains), usual
    for slot in range(count):
        train = desk.chosen[slot, TRAIN]
        _copy(plan[train], desk.saved[slot], _cells(model, train))
        budget += (loss if plan[train, at.COST] == at.UNLAID else plan[train, at.COST]) - model.trains[
            train, at.LEAST_COST
        ]
        dearest = max(dearest, plan[train, at.COST])
    _lift(model, plan, desk, count, tune)

    noise = int(uniform(desk) ** 2 * tune[2])
    for slot in range(count):
        train, first, last = desk.chosen[slot, TRAIN], desk.chosen[slot, FIRST], desk.chosen[slot, LAST]
        least = model.trains[train, at.LEAST_COST]
        most = min(
            least + budget, max(least, dearest) * tune[3] // 10 + 3600, model.trains[train, at.MOST_COST]
        )
        leaves = tick if plan[train, at.COST] == at.UNLAID else plan[train, at.HEAD + at.TICK_OUT]
        reach = tune[4] * 60 // model.step
        window = (
            max(model.trains[train, at.EARLIEST], leaves - reach),
            min(model.trains[train, at.LATEST], leaves + reach),
        )
        if not lay(model, plan, desk, train, first, last, window, most, noise):
            _unlay(plan, train)
        budget -= (loss if plan[train, at.COST] == at.UNLAID else plan[train, at.COST]) - least
        if budget < 0:
            break
    if budget >= 0 and budget >= unevenness(model, plan, trains):
        return True
    for slot in range(count):
        train = desk.chosen[slot, TRAIN]
        _copy(desk.saved[slot], plan[train], _cells(model, train))
    return False


@compiled
def _choose(model: Model, plan: Ints, desk: Desk, seed: int, usual: int, tune: Ints) -> tuple[int, int]:
    """Puts the seed and its neighbours at one of its stations in `desk.chosen`, in the order to lay them."""
    chosen, stages = desk.chosen, model.trains[seed, at.STAGE_COUNT]
    index = below(desk, stages)
    stage, tick = model.stages[model.trains[seed, at.STAGE] + index], plan[seed, at.HEAD + at.TICK_OUT]
    time = plan[seed, at.HEAD + index * at.CALL + at.DEPARTURE]
    is_new = plan[seed, at.COST] == at.UNLAID
    if is_new:
        earliest = model.trains[seed, at.EARLIEST]
        tick = earliest + below(desk, model.trains[seed, at.LATEST] - earliest + 1)
        time = tick * model.step + stage[at.PASS_OUT] + usual * index // stages
    chosen[0, TRAIN], chosen[0, CALL], chosen[0, NEARNESS] = seed, index, -1
    wanted, count = 2 + below(desk, tune[5]), 1
    for member in model.members[stage[at.CALLERS] : stage[at.END_CALLERS]]:
        train, call = member[at.TRAIN], member[at.ORDER] >> 1
        if plan[train, at.COST] == at.UNLAID or _is_chosen(chosen, count, train):
            continue
        apart = (plan[train, at.HEAD + call * at.CALL + at.DEPARTURE] - time) % at.DAY
        nearness = min(apart, at.DAY - apart) + below(desk, tune[6] * 60)
        slot, count = count, min(count + 1, wanted)
        while chosen[slot - 1, NEARNESS] > nearness:
            _copy(chosen[slot - 1], chosen[slot], chosen.shape[1])
            slot -= 1
        chosen[slot, TRAIN], chosen[slot, CALL], chosen[slot, NEARNESS] = train, call, nearness
    for slot in range(int(is_new), count - 1):
        other = slot + below(desk, count - slot)
        for column in range(chosen.shape[1]):
            chosen[slot, column], chosen[other, column] = chosen[other, column], chosen[slot, column]
    return count, tick


@compiled
def _is_chosen(chosen: Ints, count: int, train: int) -> bool:
    found = False
    for slot in range(count):
        found |= chosen[slot, TRAIN] == train
    return found


@compiled
def _lift(model: Model, plan: Ints, desk: Desk, count: int, tune: Ints) -> None:
    """Lifts all or part of each chosen path. What stays is either kept, or only held for it until its turn."""
    partly = uniform(desk) < tune[7] / 100
    keep = uniform(desk) < tune[8] / 100
    radius = 1 + below(desk, tune[9])
    style = uniform(desk)
    for row in desk.chosen[:count]:
        train, stages = row[TRAIN], model.stages[model.trains[row[TRAIN], at.STAGE] :]
        first, last = -1, at.END
        if partly and plan[train, at.COST] != at.UNLAID:
            side = uniform(desk)
            both = style < tune[10] / 100
            if both or side < 0.5:
                first = row[CALL] - radius
                while first > 0 and stages[first, at.IS_HALT]:
                    first -= 1
            if both or side >= 0.5:
                last = row[CALL] + radius
                while last < model.trains[train, at.STAGE_COUNT] - 1 and stages[last, at.IS_HALT]:
                    last += 1
            first = first if first > 0 else -1
            last = last if last < model.trains[train, at.STAGE_COUNT] - 1 else at.END
        plan[train, at.LIFTED_AFTER], plan[train, at.LIFTED_BEFORE] = 2 * first, 2 * last
        row[FIRST], row[LAST] = (first, last) if keep else (-1, at.END)
