"""The cheapest free path of one train, over the whole of its route or a part."""

from solvers.compiling import compiled
from solvers.lay.kernel import layout as at
from solvers.lay.kernel.blocks import collect, free_track
from solvers.lay.kernel.chance import below, uniform
from solvers.lay.kernel.costs import cost_of, spacing_cost
from solvers.lay.kernel.layout import Desk, Ints, Model
from solvers.lay.kernel.stages import (
    BARRED,
    IN,
    IN_FROM,
    IN_TO,
    LANES,
    OUT,
    OUT_FROM,
    OUT_TO,
    SCALE,
    SLOW,
    STOP_VALUE,
    call,
    run,
)


@compiled
def lay(
    model: Model,
    plan: Ints,
    desk: Desk,
    me: int,
    first: int,
    last: int,
    window: tuple[int, int],
    most: int,
    noise: int,
    leash: int,
) -> bool:
    """Keeps the path up to the call `first` and from the call `last`; -1 and `END` keep nothing.

    It may cost `most` seconds, stray from the cheapest by about `noise`, and run `leash` ticks behind its
    old path. If it finds none, nothing changes.
    """
    row, step, count = plan[me], model.step, model.trains[me, at.STAGE_COUNT]
    origin, target = row[at.HEAD + max(first, 0) * at.CALL :], row[at.HEAD + min(last, count - 1) * at.CALL :]
    spare = most // step
    if first >= 0:
        window = (origin[at.TICK_OUT], origin[at.TICK_OUT])
        spare -= origin[at.TICK_OUT] - row[at.HEAD + at.TICK_OUT]
    if last < count:
        spare -= row[at.HEAD + (count - 1) * at.CALL + at.TICK_IN] - target[at.TICK_IN]
        window = (max(window[0], target[at.TICK_IN] - spare), min(window[1], target[at.TICK_IN]))
    base = window[0]
    top = min(window[1] - base + spare + 1, desk.values.shape[2] - LANES)
    if last < count:
        top = min(top, target[at.TICK_IN] - base + 1)
    if spare < 0 or window[1] < base:
        return False

    jitter = noise * SCALE // step
    bound, rows, span = (
        spare * SCALE + SCALE - 1 + jitter,
        desk.values[max(first, 0)],
        desk.spans[max(first, 0)],
    )
    if first >= 0:
        rows[OUT + origin[at.STOPS], 0], rows[OUT + 1 - origin[at.STOPS], 0] = 0, BARRED
        span[OUT_FROM], span[OUT_TO] = 0, 1
    else:
        span[IN_FROM], span[IN_TO] = 0, min(top, window[1] - base + 1)
        bound += _set_off(model, plan, desk, me, base, jitter)
    for index in range(max(first, 0), min(last, count)):
        desk.work[0] += 1
        desk.spans[index, STOP_VALUE] = model.stop_cost * SCALE // step + 2 + below(desk, jitter)
        reach = min(top, row[at.HEAD + min(index + 1, count - 1) * at.CALL + at.TICK_OUT] + leash - base)
        if index > first and not call(model, plan, desk, me, index, base * step, reach, bound):
            return False
        if index < count - 1 and not run(model, plan, desk, me, index, base * step, reach, bound):
            return False

    if last < count:
        index, stops, tick = last, target[at.STOPS], target[at.TICK_IN] - base
        span = desk.spans[index]
        if not span[IN_FROM] <= tick < span[IN_TO] or desk.values[index, IN + stops, tick] >= BARRED:
            return False
    else:
        index, stops, tick = count - 1, 0, _cheapest_end(desk, count - 1)
        _write(model, plan, desk, me, index, stops, base + tick, base + tick)
    _trace_back(model, plan, desk, me, first, index, stops, tick, base)
    row[at.COST], row[at.LIFTED_AFTER], row[at.LIFTED_BEFORE] = cost_of(model, plan, me), 0, 0
    return True


@compiled
def _set_off(model: Model, plan: Ints, desk: Desk, me: int, base: int, jitter: int) -> int:
    """Fills in the first row, leaning a little towards some time. Gives what that may add to the cost."""
    rows, width = desk.values[0], desk.spans[0, IN_TO]
    favourite, slope, most = below(desk, width), 2 * uniform(desk) * jitter / width, 0
    for tick in range(width):
        extra = int(abs(tick - favourite) * slope)
        if model.evenness:
            unevenness = int(spacing_cost(model, plan, me, base + tick) * SCALE / model.step)
            extra, most = extra + unevenness, max(most, unevenness)
        rows[IN, tick], rows[IN + 1, tick] = extra - tick * SCALE, BARRED
    return most


@compiled
def _cheapest_end(desk: Desk, index: int) -> int:
    """One of the best."""
    row, best, least, ties = desk.values[index, OUT], 0, BARRED, 0
    for tick in range(desk.spans[index, OUT_FROM], desk.spans[index, OUT_TO]):
        cost = row[tick] + tick * SCALE
        if cost <= least:
            ties = ties + 1 if cost == least else 1
            if ties == 1 or (not desk.packs and below(desk, ties) == 0):
                best, least = tick, cost
    return best


@compiled
def _trace_back(
    model: Model, plan: Ints, desk: Desk, me: int, first: int, index: int, stops: int, tick: int, base: int
) -> None:
    """From an arrival that the search has reached."""
    while index > 0:
        value = desk.values[index, IN + stops, tick]
        stage = model.stages[model.trains[me, at.STAGE] + index - 1]
        is_slow = int(stage[at.RUN_COUNT] > 1 and desk.values[index, SLOW + IN + stops, tick] == value)
        index -= 1
        rows, span = desk.values[index], desk.spans[index]
        limits, out = stage[at.FIRST_RUN + is_slow * at.RUN_COLUMNS :], is_slow * SLOW + OUT
        tick -= limits[at.FEWEST_TICKS]
        while tick >= span[OUT_TO] or min(rows[out, tick], rows[out + 1, tick]) != value:
            tick, value = tick - 1, value - 1
        if index == first:
            return
        stops, leaves = int(rows[out, tick] != value), tick
        if stops:  # The latest arrival of that value is sure to have a track.
            tick = min(tick - stage[at.STOP_TICKS], span[IN_TO] - 1)
            while rows[IN + 1, tick] + span[STOP_VALUE] != value:
                tick -= 1
        _write(model, plan, desk, me, index, stops, base + tick, base + leaves)


@compiled
def _write(
    model: Model, plan: Ints, desk: Desk, me: int, index: int, stops: int, comes: int, goes: int
) -> None:
    stage, cells = model.stages[model.trains[me, at.STAGE] + index], plan[me, at.HEAD + index * at.CALL :]
    arrival = comes * model.step + stage[at.PASS_IN + 2 * stops]
    departure = goes * model.step + stage[at.PASS_OUT + 2 * stops]
    count = collect(model, plan, desk, me, stage[at.TRACK_WATCH], arrival, departure + 1)
    tracks = model.tracks[stage[at.PASS_TRACKS + stops] : stage[at.STOP_TRACKS + stops]]
    cells[at.ARRIVAL], cells[at.DEPARTURE], cells[at.STOPS] = arrival, departure, stops
    cells[at.TICK_IN], cells[at.TICK_OUT] = comes, goes
    cells[at.ON_TRACK] = free_track(desk.blocks, count, tracks, arrival, departure)
