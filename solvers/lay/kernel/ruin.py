"""Which paths, and which parts of them, to lift: those around one point of the graph."""

from solvers.compiling import compiled
from solvers.lay.kernel import layout as at
from solvers.lay.kernel.chance import below, uniform
from solvers.lay.kernel.layout import Desk, Ints, Model

MOST_LIFTED = 6
# Columns of `desk.chosen`: a train, the calls up to and from which its path is kept, and where and how
# near it passes the point.
TRAIN, FIRST, LAST, NEARNESS, CALL = range(5)
# Seconds by which nearness is blurred, and the most stations that a partial lift reaches past the point.
_BLUR, _RADIUS = 4200, 6
# Shares of moves: that lift only a part; of those, that keep the rest as it is, and that leave both ends.
_PARTLY, _KEPT, _BOTH_ENDS = 0.6, 0.6, 0.3


@compiled
def copy(source: Ints, target: Ints, cells: int) -> None:
    for cell in range(cells):
        target[cell] = source[cell]


@compiled
def choose(
    model: Model, plan: Ints, desk: Desk, seed: int, usual: int, hours: tuple[int, int]
) -> tuple[int, int]:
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
    if (time - hours[0]) % at.DAY >= hours[1]:
        return 0, tick
    chosen[0, TRAIN], chosen[0, CALL], chosen[0, NEARNESS] = seed, index, -1
    wanted, count = 2 + below(desk, MOST_LIFTED - 1), 1
    for member in model.members[stage[at.CALLERS] : stage[at.END_CALLERS]]:
        train, call = member[at.TRAIN], member[at.ORDER] >> 1
        if plan[train, at.COST] == at.UNLAID or _is_chosen(chosen, count, train):
            continue
        apart = (plan[train, at.HEAD + call * at.CALL + at.DEPARTURE] - time) % at.DAY
        nearness = min(apart, at.DAY - apart) + below(desk, _BLUR)
        slot, count = count, min(count + 1, wanted)
        while chosen[slot - 1, NEARNESS] > nearness:
            copy(chosen[slot - 1], chosen[slot], chosen.shape[1])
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
def lift(model: Model, plan: Ints, desk: Desk, count: int) -> None:
    """Lifts all or part of each chosen path. The rest is kept, or only held for it until its turn."""
    partly = uniform(desk) < _PARTLY
    keep = uniform(desk) < _KEPT
    radius = 1 + below(desk, _RADIUS)
    both = uniform(desk) < _BOTH_ENDS
    for row in desk.chosen[:count]:
        train, stages = row[TRAIN], model.stages[model.trains[row[TRAIN], at.STAGE] :]
        first, last = -1, at.END
        if partly and plan[train, at.COST] != at.UNLAID:
            side = uniform(desk)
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
