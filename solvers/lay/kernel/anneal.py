"""Ruin and recreate: lift some paths, lay them again, and keep what is not much worse."""

import math

from solvers.compiling import compiled, entry
from solvers.lay.kernel import layout as at
from solvers.lay.kernel.chance import below, uniform
from solvers.lay.kernel.costs import unevenness
from solvers.lay.kernel.layout import Desk, Ints, Model
from solvers.lay.kernel.path import lay
from solvers.lay.kernel.ruin import FIRST, LAST, TRAIN, choose, copy, lift

# The share of moves that begin with a train that has no path, while there is one.
_FOR_THE_UNLAID = 0.3
# Seconds by which a path may miss the cheapest, move its departure, and fall behind its old self.
_NOISE, _REACH, _LEASH = 100, 7200, 9000


@entry
def lay_each(model: Model, plan: Ints, desk: Desk, trains: Ints) -> None:
    """Gives each train in turn its cheapest path among the others, or none."""
    for train in trains:
        window = (model.trains[train, at.EARLIEST], model.trains[train, at.LATEST])
        limit = model.trains[train, at.MOST_COST]
        most = min(max(3600, plan[train, at.COST]), limit)
        _unlay(plan, train)
        while not lay(model, plan, desk, train, -1, at.END, window, most, 0, at.END) and most < limit:
            most = min(4 * most, limit)


@compiled
def _unlay(plan: Ints, train: int) -> None:
    plan[train, at.COST], plan[train, at.LIFTED_AFTER], plan[train, at.LIFTED_BEFORE] = at.UNLAID, -1, at.END


@compiled
def _cells(model: Model, train: int) -> int:
    return int(at.HEAD + model.trains[train, at.STAGE_COUNT] * at.CALL)


@entry
def standing(model: Model, plan: Ints, trains: Ints) -> tuple[int, int]:
    """Lower is better: how many have no path, and what the others cost."""
    unlaid, cost = 0, unevenness(model, plan, trains)
    for train in trains:
        unlaid += plan[train, at.COST] == at.UNLAID
        cost += max(0, plan[train, at.COST])
    return unlaid, cost


@entry
def anneal(
    model: Model,
    plan: Ints,
    best: Ints,
    desk: Desk,
    trains: Ints,
    work: int,
    heat: float,
    hours: tuple[int, int],
) -> tuple[int, int]:
    """Works on `trains` for so many stages at a temperature in seconds. Gives the standing of `best`.

    It lifts paths only around the `hours`: a time of day and a length, both in seconds.
    """
    record, now, until = standing(model, best, trains), standing(model, plan, trains), desk.work[0] + work
    while desk.work[0] < until:
        desk.work[0] += 1
        if _move(model, plan, desk, trains, now, heat, hours):
            now = standing(model, plan, trains)
            if now < record:
                record = now
                for train in trains:
                    copy(plan[train], best[train], _cells(model, train))
    return record


@compiled
def _move(
    model: Model,
    plan: Ints,
    desk: Desk,
    trains: Ints,
    now: tuple[int, int],
    heat: float,
    hours: tuple[int, int],
) -> bool:
    unlaid, cost = now
    usual = cost // max(1, len(trains) - unlaid)
    seed = trains[below(desk, len(trains))]
    if unlaid and uniform(desk) < _FOR_THE_UNLAID:
        while plan[seed, at.COST] != at.UNLAID:
            seed = trains[below(desk, len(trains))]
    count, tick = choose(model, plan, desk, seed, usual, hours)
    if not count:
        return False
    chosen = desk.chosen[:count]
    # A lost path weighs this much, so that a hot search can give one up to gain another.
    loss = 3 * usual + 7200
    # The most that may be spent is drawn first, so that a hopeless move ends early.
    budget, dearest = int(-heat * math.log(1 - uniform(desk))) + unevenness(model, plan, trains), usual
    for slot, train in enumerate(chosen[:, TRAIN]):
        copy(plan[train], desk.saved[slot], _cells(model, train))
        budget += _excess(model, plan, train, loss)
        dearest = max(dearest, plan[train, at.COST])
    lift(model, plan, desk, count)

    noise, reach = int(uniform(desk) ** 2 * _NOISE), _REACH // model.step
    for row in chosen:
        train, limits = row[TRAIN], model.trains[row[TRAIN]]
        least, is_new = limits[at.LEAST_COST], plan[train, at.COST] == at.UNLAID
        most = min(least + budget, max(least, dearest) * 3 // 2 + 3600, limits[at.MOST_COST])
        leaves = tick if is_new else plan[train, at.HEAD + at.TICK_OUT]
        window = max(limits[at.EARLIEST], leaves - reach), min(limits[at.LATEST], leaves + reach)
        leash = at.END if is_new else _LEASH // model.step
        if not lay(model, plan, desk, train, row[FIRST], row[LAST], window, most, noise, leash):
            _unlay(plan, train)
        budget -= _excess(model, plan, train, loss)
        if budget < 0:
            break
    if budget >= 0 and budget >= unevenness(model, plan, trains):
        return True
    for slot, train in enumerate(chosen[:, TRAIN]):
        copy(desk.saved[slot], plan[train], _cells(model, train))
    return False


@compiled
def _excess(model: Model, plan: Ints, train: int, loss: int) -> int:
    cost = plan[train, at.COST]
    return int(loss if cost == at.UNLAID else cost - model.trains[train, at.LEAST_COST])
