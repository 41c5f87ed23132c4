"""Lifting movers and laying them again, as one move that can be taken back."""

from solvers.compiling import compiled
from solvers.repair.kernel import layout as at
from solvers.repair.kernel.blocks import applies, collect, gives_way
from solvers.repair.kernel.layout import DEAR, FAR, NOBODY, Desk, Model, Mover
from solvers.repair.kernel.reach import explore
from solvers.repair.kernel.tracing import trace

# Far below a second's delay: they only decide among equal costs.
CHANGED_JOURNEY = 1e-4
_CHANGED_STAGE = 1e-8
# Leaving a conflict is dearer than any repair.
LEFT_JOURNEY = 1e6


@compiled
def begin(desk: Desk) -> None:
    desk.move += 1
    desk.queued, desk.touched = 0, 0


@compiled
def lift(model: Model, me: int, turn: float) -> None:
    """Queues it to be laid again: the highest `turn` first."""
    desk, mover = model.desk[0], model.movers[me]
    if mover.move != desk.move:
        mover.move, mover.pushed, mover.force = desk.move, 0, 0
        mover.kept_status, mover.kept_cost = mover.status, mover.cost
        for slot in range(mover.first, mover.end):
            row = model.slots[slot]
            row.kept_time, row.kept_track = row.time, row.track
        model.touched[desk.touched] = me
        desk.touched += 1
    _become(desk, mover, at.LIFTED, min(mover.least_late * mover.weight, mover.cancelling))
    mover.turn, mover.free_from, mover.free_until = turn, -FAR, FAR
    model.queue[desk.queued] = me
    desk.queued += 1


@compiled
def turn_of(model: Model, me: int) -> float:
    """By priority, and then first come, first laid."""
    mover = model.movers[me]
    return mover.rank - (mover.group + model.slots[mover.first].old / model.desk[0].day) / 1e4


@compiled
def take_next(model: Model) -> int:
    desk, queue, best = model.desk[0], model.queue, 0
    for index in range(1, desk.queued):
        if model.movers[queue[index]].turn > model.movers[queue[best]].turn:
            best = index
    me = queue[best]
    desk.queued -= 1
    queue[best] = queue[desk.queued]
    return me


@compiled
def lay(model: Model, me: int, limit: float) -> bool:
    """On a path that arrives soonest, if that keeps the whole cost within `limit`.

    Those that had to give way are lifted in their turn.
    """
    desk, mover = model.desk[0], model.movers[me]
    allowed = min(limit - desk.cost + mover.cost, mover.cancelling)
    most = mover.patience
    if allowed < most * mover.weight:
        most = int(allowed / mover.weight + 1e-6) if allowed >= 0 else -1
    desk.force, desk.pulls = mover.force, 0
    if not search(model, me, most):
        desk.pulls = 1
        if not mover.tied or not search(model, me, most):
            return False
    trace(model, me)
    _become(desk, mover, at.RUNNING, _cost(model, mover))
    if desk.force > 1 or desk.pulls:
        push_aside(model, me)
    return True


@compiled
def search(model: Model, me: int, most: int) -> bool:
    """It looks at the nearest hours first, which is much less work."""
    mover, more = model.movers[me], 20 * model.desk[0].minute
    late = mover.least_late
    if mover.kept_status == at.RUNNING:
        late = max(late, model.slots[mover.end - 2].kept_time - model.slots[mover.end - 2].old)
    while most >= mover.least_late:
        if explore(model, me, min(late + more, most)):
            return True
        if late + more >= most:
            break
        more *= 4
    return False


@compiled
def cancel(model: Model, me: int) -> None:
    _become(model.desk[0], model.movers[me], at.CANCELLED, model.movers[me].cancelling)


@compiled
def leave(model: Model, me: int) -> None:
    """Back on its old path, where those that have moved must keep clear of it."""
    mover = model.movers[me]
    for slot in range(mover.first, mover.end):
        row = model.slots[slot]
        row.time, row.track = row.old, model.stages[row.stage].old_track
    _become(model.desk[0], mover, at.LEFT, LEFT_JOURNEY * mover.journeys)
    push_aside(model, me)


@compiled
def push_aside(model: Model, me: int) -> None:
    desk, slots, slot = model.desk[0], model.slots, model.movers[me].first
    while slot < model.movers[me].end - 1:
        first, second, queued = slots[slot].time, slots[slot + 1].time, desk.queued
        collect(model, slot, first, second, True)
        for index in range(desk.blocks):
            block = model.blocks[index]
            if block.owner == NOBODY or not applies(block, slots[slot].track, FAR):
                continue
            if (first >= block.a and second >= block.b) or (first <= block.c and second <= block.d):
                continue
            other = model.movers[block.owner]
            is_moved = other.status == at.RUNNING and other.cost > 0 and model.movers[me].status == at.LEFT
            if other.status == at.RUNNING and (is_moved or gives_way(desk, other)):
                lift(model, block.owner, turn_of(model, block.owner))
                other.pushed += 1
                if other.tied:  # Before anyone takes the track on which it is awaited.
                    other.turn += desk.ranks
        if desk.queued == queued or not model.stages[slots[slot].stage].room:  # Or it may still be full.
            slot += 1


@compiled
def take_back(model: Model) -> None:
    desk = model.desk[0]
    for index in range(desk.touched):
        mover = model.movers[model.touched[index]]
        _become(desk, mover, mover.kept_status, mover.kept_cost)
        for slot in range(mover.first, mover.end):
            row = model.slots[slot]
            row.time, row.track = row.kept_time, row.kept_track
    desk.queued = 0


@compiled
def keep(model: Model) -> None:
    desk = model.desk[0]
    for index in range(desk.touched):
        model.movers[model.touched[index]].astray = 1
    if desk.cost > desk.best - _CHANGED_STAGE / 2:
        return
    desk.cost = 0.0  # Summed afresh, or rounding would add up.
    for mover in model.movers:
        desk.cost += mover.cost
        if mover.astray:
            mover.astray, mover.best_status, mover.best_cost = 0, mover.status, mover.cost
            for slot in range(mover.first, mover.end):
                row = model.slots[slot]
                row.best_time, row.best_track = row.time, row.track
    desk.best = desk.cost


@compiled
def return_to_best(model: Model) -> None:
    desk = model.desk[0]
    for mover in model.movers:
        if mover.astray:
            for slot in range(mover.first, mover.end):
                row = model.slots[slot]
                row.time, row.track = row.best_time, row.best_track
            mover.astray, mover.status, mover.cost = 0, mover.best_status, mover.best_cost
    desk.cost = desk.best if desk.best < DEAR else desk.cost


@compiled
def _become(desk: Desk, mover: Mover, status: int, cost: float) -> None:
    desk.cost += cost - mover.cost
    mover.status, mover.cost = status, cost


@compiled
def _cost(model: Model, mover: Mover) -> float:
    """0 only if it is on its old path. How long it holds a track before and after is not its own affair."""
    slots, changed = model.slots, 0
    for slot in range(mover.first, mover.end - 1):
        row = slots[slot]
        stage = model.stages[row.stage]
        changed += int(slot > mover.first and row.time != row.old) + 2 * int(row.track != stage.old_track)
        if stage.kind != at.RUN and not stage.stopped and slots[slot + 1].time > row.time:
            changed += 2
        elif stage.kind == at.RUN:
            slowed = (
                slots[slot + 1].time - row.time - max(stage.old_length, stage.pure + stage.start + stage.stop)
            )
            changed += max(0, slowed) // model.desk[0].minute
    if not changed:
        return 0.0
    late = max(0, slots[mover.end - 2].time - slots[mover.end - 2].old)
    return late * mover.weight + mover.journeys * (CHANGED_JOURNEY + changed * _CHANGED_STAGE)
