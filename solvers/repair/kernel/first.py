"""The first repair: the trains in conflict are laid by priority, and each pushes lower ones aside."""

from solvers.compiling import compiled
from solvers.repair.kernel import layout as at
from solvers.repair.kernel.layout import DEAR, FAR, Model
from solvers.repair.kernel.moves import begin, cancel, keep, lay, leave, lift, search, take_next, turn_of
from solvers.repair.kernel.ruin import aim_at_old


@compiled
def lift_troubled(model: Model) -> None:
    begin(model.desk[0])
    for me in range(len(model.movers)):
        if model.movers[me].troubled and model.movers[me].rank:
            lift(model, me, turn_of(model, me))
            if model.movers[me].troubled > 1:
                model.movers[me].turn += model.desk[0].ranks


@compiled
def lay_queued(model: Model, until: int) -> None:
    """Stops early once the desk has done that much work."""
    desk = model.desk[0]
    while desk.queued and desk.work < until:
        me = take_next(model)
        mover = model.movers[me]
        aim_at_old(desk)
        mover.force = desk.ranks + 1 if mover.troubled > 1 else mover.rank
        if lay(model, me, DEAR):
            continue
        mover.force = desk.ranks + 1
        if mover.cancelling < DEAR:
            cancel(model, me)
        elif not lay(model, me, DEAR):
            leave(model, me)
    if not desk.queued:
        keep(model)


@compiled
def give_up(model: Model) -> None:
    """Makes a valid result of an unfinished one."""
    while model.desk[0].queued:
        me = take_next(model)
        if model.movers[me].cancelling < DEAR:
            cancel(model, me)
        else:
            leave(model, me)
    keep(model)


@compiled
def find_least_delays(model: Model, until: int) -> None:
    """With only what stays put in its way. A mover that then has no path is never tried again."""
    desk = model.desk[0]
    while desk.measured < len(model.movers) and desk.work < until:
        me, mover = desk.measured, model.movers[desk.measured]
        desk.measured += 1
        if not mover.rank or not mover.troubled or mover.tied:
            continue
        desk.force, mover.kept_status = desk.ranks + 1, at.CANCELLED
        if search(model, me, mover.patience):
            soonest, last = FAR, mover.end - 2 - mover.first
            for number in range(model.first_way[last], model.first_way[last + 1]):
                soonest = min(soonest, model.ways[number].first_from)
            mover.least_late = max(0, soonest - model.slots[mover.end - 2].old)
        else:
            mover.least_late = mover.patience + 1
