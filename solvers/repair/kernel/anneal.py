"""Ruin and recreate: a move is kept unless it is much worse, and `heat` says how much that is."""

import math

from solvers.compiling import compiled, entry
from solvers.repair.kernel import layout as at
from solvers.repair.kernel.chance import uniform
from solvers.repair.kernel.first import find_least_delays, give_up, lay_queued, lift_troubled
from solvers.repair.kernel.layout import Model
from solvers.repair.kernel.moves import begin, cancel, keep, lay, lift, return_to_best, take_back, take_next
from solvers.repair.kernel.ruin import aim_at_old, aim_at_random, ruin

LIFT_TROUBLED, LAY_QUEUED, GIVE_UP, FIND_LEAST_DELAYS, ANNEAL, RETURN_TO_BEST, TIDY = range(7)
_MOST_TOUCHED = 40


@entry
def perform(model: Model, step: int, until: int, heat: float) -> None:
    """The one way in, so that one function is compiled. It works until the desk's count is `until`."""
    if step == LIFT_TROUBLED:
        lift_troubled(model)
    elif step == LAY_QUEUED:
        lay_queued(model, until)
    elif step == GIVE_UP:
        give_up(model)
    elif step == FIND_LEAST_DELAYS:
        find_least_delays(model, until)
    elif step == ANNEAL:
        _anneal(model, until, heat)
    elif step == RETURN_TO_BEST:
        return_to_best(model)
    elif step == TIDY:
        _tidy(model, until)


@compiled
def _anneal(model: Model, until: int, heat: float) -> None:
    desk = model.desk[0]
    while desk.work < until:
        limit = desk.cost - heat * math.log(uniform(desk))
        begin(desk)
        ruin(model)
        desk.work += 20 if desk.queued else len(model.movers)
        _recreate(model, limit, heat > 0)


@compiled
def _tidy(model: Model, until: int) -> None:
    """Brings each changed train in turn as near to its old path as costs nothing."""
    desk = model.desk[0]
    while desk.tidied < len(model.movers) and desk.work < until:
        me, limit = desk.tidied, desk.cost
        desk.tidied += 1
        if model.movers[me].cost > 0 and model.movers[me].status != at.LEFT:
            begin(desk)
            lift(model, me, 0.0)
            _recreate(model, limit, False)


@compiled
def _recreate(model: Model, limit: float, wanders: bool) -> None:
    desk = model.desk[0]
    while desk.queued and desk.cost <= limit + 1e-9 and desk.touched <= _MOST_TOUCHED:
        me = take_next(model)
        if wanders:
            aim_at_random(model, me)
        else:
            aim_at_old(desk)
        if not lay(model, me, limit):
            if desk.cost - model.movers[me].cost + model.movers[me].cancelling > limit + 1e-9:
                take_back(model)
                return
            cancel(model, me)
    if desk.queued or desk.cost > limit + 1e-9:
        take_back(model)
    else:
        keep(model)
