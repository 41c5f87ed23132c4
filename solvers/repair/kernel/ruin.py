"""Which movers one move lifts, in what order they are laid again, and how each chooses among equal paths."""

from solvers.compiling import compiled
from solvers.repair.kernel import layout as at
from solvers.repair.kernel.blocks import collect
from solvers.repair.kernel.chance import below, uniform
from solvers.repair.kernel.layout import FAR, NOBODY, Desk, Model
from solvers.repair.kernel.moves import CHANGED_JOURNEY, lift

_MOST_LIFTED = 7


@compiled
def ruin(model: Model) -> None:
    """Around a point at which some changed train loses time."""
    desk, slots = model.desk[0], model.slots
    me = _seed(model)
    if me == NOBODY:
        return
    mover = model.movers[me]
    slot = _where_it_loses(model, me)
    moment = slots[slot].time + below(desk, slots[slot + 1].time - slots[slot].time + 1)
    if mover.status != at.RUNNING or uniform(desk) < 0.2:  # Where it would rather be.
        moment = slots[slot].old + below(desk, max(moment - slots[slot].old, mover.least_late) + 1)
    lag, reach = moment - slots[slot].time, (10 + below(desk, 50)) * desk.minute
    wanted, is_partial = 1 + below(desk, _MOST_LIFTED), uniform(desk) < 0.5
    before, after = below(desk, 120 * desk.minute), FAR if uniform(desk) < 0.7 else 2 * reach
    lift(model, me, uniform(desk) + (0.5 if uniform(desk) < 0.5 else 0.0))
    if uniform(desk) < 0.15:
        mover.force, mover.turn = mover.rank + 1, 2.0
    elif is_partial and mover.kept_status == at.RUNNING:
        mover.free_from, mover.free_until = moment - before, moment + after
    for attempt in range(2 * wanted):
        if desk.queued >= wanted:
            break
        near = min(max(slot + below(desk, 2 * attempt + 3) - attempt - 1, mover.first), mover.end - 2)
        time = moment if abs(near - slot) < 2 else slots[near].time + min(lag, 0)
        collect(model, near, time - reach, time + reach, True)
        other = model.blocks[below(desk, desk.blocks)].owner if desk.blocks else NOBODY
        if other == NOBODY or not model.movers[other].rank:
            continue
        lift(model, other, uniform(desk))
        if is_partial and model.movers[other].kept_status == at.RUNNING:
            own = _on_its_day(model, other, moment)
            model.movers[other].free_from, model.movers[other].free_until = own - before, own + after
    if uniform(desk) < 0.5:
        for index in range(desk.queued):
            model.movers[model.queue[index]].turn += model.movers[model.queue[index]].rank


@compiled
def _seed(model: Model) -> int:
    """Seldom one that is changed but not late."""
    desk, me = model.desk[0], 0
    for _attempt in range(50 * len(model.movers)):
        me = below(desk, len(model.movers))
        mover = model.movers[me]
        can_gain = mover.cost > 0 and mover.least_late <= mover.patience
        if can_gain and (mover.cost > 2 * CHANGED_JOURNEY * mover.journeys or uniform(desk) < 0.25):
            return me
    return NOBODY


@compiled
def _where_it_loses(model: Model, me: int) -> int:
    desk, slots, mover = model.desk[0], model.slots, model.movers[me]
    best, most = mover.first, -FAR
    for _attempt in range(1 + below(desk, (mover.end - mover.first) // 3)):
        slot = mover.first + below(desk, mover.end - mover.first - 1)
        lost = slots[slot + 1].time - slots[slot].time - model.stages[slots[slot].stage].pure
        if slot == mover.first:
            lost = slots[slot + 1].time - slots[slot + 1].old
        if lost > most:
            best, most = slot, lost
    return best


@compiled
def _on_its_day(model: Model, me: int, moment: int) -> int:
    """The same time of day, as near as can be to the middle of its journey."""
    mover, day = model.movers[me], model.desk[0].day
    middle = (model.slots[mover.first].time + model.slots[mover.end - 1].time) // 2
    return moment + (middle - moment + day // 2) // day * day


@compiled
def aim_at_old(desk: Desk) -> None:
    desk.follows_old, desk.lean_before, desk.lean_after, desk.crawls, desk.shuffles = 1, 0, 0, 0, 0


@compiled
def aim_at_random(model: Model, me: int) -> None:
    desk, mover = model.desk[0], model.movers[me]
    aim_at_old(desk)
    desk.follows_old = int(uniform(desk) < 0.5 or mover.kept_status != at.RUNNING)
    if uniform(desk) < (0.6 if mover.kept_cost > 0 else 0.2):
        desk.pivot = below(desk, mover.end - mover.first)
        desk.lean_before, desk.lean_after = _lean(desk), _lean(desk)
        desk.crawls, desk.shuffles = int(uniform(desk) < 0.25), int(uniform(desk) < 0.15)


@compiled
def _lean(desk: Desk) -> int:
    return (below(desk, 3) - 1) * (desk.day if uniform(desk) < 0.7 else below(desk, 30 * desk.minute))
