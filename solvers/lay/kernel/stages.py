"""One step of the path search: through a station, or over a section.

For each stage, `desk.values` has rows by tick, and `desk.spans` says which ticks are filled in. A value is
the cost of getting there less `SCALE` times the tick, so that waiting changes nothing and a row is only
ever a minimum of others.
"""

import numpy as np
from numpy.typing import NDArray

from solvers.compiling import compiled
from solvers.lay.kernel import layout as at
from solvers.lay.kernel.blocks import climb, collect, sort_by_departure, tick_after
from solvers.lay.kernel.layout import Desk, Ints, Model

Row = NDArray[np.int32]

SCALE = 64
BARRED = 1 << 29
# Rows: coming in to pass or to stop, and going out having passed or stopped. Then the same for a slow run.
IN, OUT, SLOW, SPARE, ROWS = 0, 2, 4, 8, 9
# Columns of `desk.spans`.
IN_FROM, IN_TO, OUT_FROM, OUT_TO, STOP_VALUE = range(5)
# Rows are short, so the odd ticks after a vector loop would cost more than the loop. Nobody reads past a
# span, so a loop that ends with one may run on to a multiple of this.
LANES = 32


@compiled
def whole(count: int) -> int:
    return (count + LANES - 1) & -LANES


@compiled
def lesser(row: Row, one: Row, other: Row, count: int) -> None:
    for tick in range(whole(count)):
        row[tick] = min(one[tick], other[tick])


@compiled
def fill(row: Row, low: int, high: int) -> None:
    part = row[low:high]
    for tick in range(high - low):
        part[tick] = BARRED


@compiled
def lower(row: Row, source: Row, count: int, extra: int) -> None:
    more = np.int32(extra)
    for tick in range(count):
        row[tick] = min(row[tick], np.int32(source[tick] + more))


@compiled
def bar(row: Row, low: int, high: int, after: int, before: int, step: int) -> None:
    """Bars the ticks strictly between two times."""
    first, end = max(low, tick_after(after, step)), min(high, tick_after(before - 1, step))
    if first < end:
        fill(row, first, end)


@compiled
def pin(row: Row, low: int, high: int, time: int, step: int) -> None:
    bar(row, low, high, at.NO_PIN, time, step)
    bar(row, low, high, time, -at.NO_PIN, step)


@compiled
def trim(passing: Row, stopping: Row, low: int, high: int, bound: int) -> tuple[int, int]:
    while low < high and min(passing[low], stopping[low]) + low * SCALE > bound:
        low += 1
    while low < high and min(passing[high - 1], stopping[high - 1]) + (high - 1) * SCALE > bound:
        high -= 1
    return low, high


@compiled
def call(model: Model, plan: Ints, desk: Desk, me: int, index: int, zero: int, top: int, bound: int) -> bool:
    """From the rows that come in to those that go out. Ticks run from `zero` seconds to before `top`."""
    stage, step = model.stages[model.trains[me, at.STAGE] + index], model.step
    rows, span, blocks = desk.values[index], desk.spans[index], desk.blocks
    low, high = span[IN_FROM], span[IN_TO]
    pass_in, pass_out = zero + stage[at.PASS_IN], zero + stage[at.PASS_OUT]
    stop_in, stop_out = zero + stage[at.STOP_IN], zero + stage[at.STOP_OUT]

    stay = pass_out - pass_in
    since, until = pass_in + low * step, max(pass_out, stop_in) + high * step
    for block in blocks[: collect(model, plan, desk, me, stage[at.ARRIVAL_WATCH], since, until)]:
        after, before = min(block[at.C], block[at.D] - stay), max(block[at.A], block[at.B] - stay)
        bar(rows[IN], low, high, after - pass_in, before - pass_in, step)
        bar(rows[IN + 1], low, high, after - stop_in, before - stop_in, step)
    if stage[at.PIN_IN] != at.NO_PIN:
        pin(rows[IN], low, high, stage[at.PIN_IN] - pass_in, step)
        pin(rows[IN + 1], low, high, stage[at.PIN_IN] - stop_in, step)

    end = high
    if stage[at.MAY_STOP]:
        least = _least(rows[IN + 1], low, high)
        end = max(high, min(top, (bound - least - span[STOP_VALUE]) // SCALE + 1))
    until = max(pass_out, stop_out) + end * step
    count = collect(model, plan, desk, me, stage[at.TRACK_WATCH], since, until)
    sort_by_departure(blocks, count)
    passed = high if stage[at.MAY_PASS] else low
    lesser(rows[OUT, low:], rows[IN, low:], rows[IN, low:], passed - low)
    fill(rows[OUT], passed, passed + whole(end - passed))
    fill(rows[OUT + 1], low, low + whole(end - low))
    if stage[at.MAY_PASS]:
        tracks = model.tracks[stage[at.PASS_TRACKS] : stage[at.STOP_TRACKS]]
        for stair in desk.stairs[: climb(desk, count, tracks, stage[at.TRACK_COUNT])]:
            bar(rows[OUT], low, high, stair[0] - pass_out, stair[1] - pass_in, step)
    if stage[at.MAY_STOP]:
        tracks = model.tracks[stage[at.STOP_TRACKS] : stage[at.END_TRACKS]]
        stairs = desk.stairs[: climb(desk, count, tracks, stage[at.TRACK_COUNT])]
        for stair in stairs:
            stair[0], stair[1] = (
                tick_after(stair[0] - stop_out, step),
                tick_after(stair[1] - stop_in - 1, step),
            )
        _wait(rows[IN + 1], rows[OUT + 1], low, high, end, stage[at.STOP_TICKS], span[STOP_VALUE], stairs)
    if stage[at.PIN_OUT] != at.NO_PIN:
        pin(rows[OUT], low, end, stage[at.PIN_OUT] - pass_out, step)
        pin(rows[OUT + 1], low, end, stage[at.PIN_OUT] - stop_out, step)
    span[OUT_FROM], span[OUT_TO] = trim(rows[OUT], rows[OUT + 1], low, end, bound)
    return bool(span[OUT_FROM] < span[OUT_TO])


@compiled
def _least(row: Row, low: int, high: int) -> int:
    least, part = np.int32(BARRED), row[low:high]
    for tick in range(high - low):
        least = min(least, part[tick])
    return int(least)


@compiled
def _wait(
    arrivals: Row, departures: Row, low: int, high: int, end: int, ticks: int, value: int, stairs: Ints
) -> None:
    """A departure takes the best arrival that is early enough, and since which some track has been free."""
    tick, since = low + ticks, low
    for stair in range(len(stairs) + 1):
        until = min(end, stairs[stair, 0]) if stair < len(stairs) else end
        tick = max(tick, since + ticks)
        if since >= high:
            return
        if tick < until:
            best = _least(arrivals, since, min(high, tick - ticks))
            fed = max(tick, min(until, high + ticks))
            source, target = arrivals[tick - ticks :], departures[tick:]
            for offset in range(fed - tick):
                best = min(best, source[offset])
                target[offset] = best + value
            target = departures[fed:]
            for offset in range(until - fed):
                target[offset] = best + value
            tick = until
        if stair < len(stairs):
            since = max(since, stairs[stair, 1])


@compiled
def run(model: Model, plan: Ints, desk: Desk, me: int, index: int, zero: int, top: int, bound: int) -> bool:
    """From the rows that go out of one station to those that come in to the next."""
    first, step = model.trains[me, at.STAGE] + index, model.step
    stage, onward = model.stages[first], model.stages[first + 1]
    here, there, spare = desk.values[index], desk.values[index + 1], desk.values[0, SPARE]
    low, high = desk.spans[index, OUT_FROM], desk.spans[index, OUT_TO]
    last = stage[at.FIRST_RUN + (stage[at.RUN_COUNT] - 1) * at.RUN_COLUMNS :]
    end = min(top, high + last[at.MOST_TICKS])
    since = zero + min(stage[at.PASS_OUT], stage[at.STOP_OUT]) + low * step
    until = zero + max(onward[at.PASS_IN], onward[at.STOP_IN]) + end * step

    # The slow way first, as it needs the rows before the usual way bars them.
    for way in range(stage[at.RUN_COUNT] - 1, -1, -1):
        limits, row = stage[at.FIRST_RUN + way * at.RUN_COLUMNS :], way * SLOW
        least, most = limits[at.LEAST_SECONDS], limits[at.MOST_SECONDS]
        for stops in range(2 * way):
            usual = here[OUT + stops, low:]
            lesser(here[SLOW + OUT + stops, low:], usual, usual, high - low)
        blocks = desk.blocks[: collect(model, plan, desk, me, limits[at.RUN_WATCH], since, until)]
        for block in blocks:
            a, b, c, d = block[at.A], block[at.B], block[at.C], block[at.D]
            # Entry and exit are barred apart. A narrow block is widened, or a slow run could step over it.
            enter_by, leave_by = min(c, d - least), min(d, c + most)
            enter_from = max(a, b - most, leave_by - least + 1)
            block[at.C], block[at.D] = leave_by, max(b, a + least, enter_by + most + 1)
            for stops in range(2):
                offset = zero + stage[at.PASS_OUT + 2 * stops]
                bar(here[row + OUT + stops], low, high, enter_by - offset, enter_from - offset, step)
        lesser(spare[low:], here[row + OUT, low:], here[row + OUT + 1, low:], high - low)
        fill(spare, high, high + LANES)
        arrivals = there[row + IN, low:]
        fill(arrivals, 0, whole(end - low))
        for ticks in range(limits[at.FEWEST_TICKS], limits[at.MOST_TICKS] + 1):
            # A hair's cost, so that it runs at the norm unless that loses something.
            count = whole(min(high, end - ticks) - low)
            lower(arrivals[ticks:], spare[low:], count, ticks - limits[at.FEWEST_TICKS])
        lesser(there[row + IN + 1, low:], arrivals, arrivals, end - low)
        for block in blocks:
            for stops in range(2):
                offset = zero + onward[at.PASS_IN + 2 * stops]
                bar(there[row + IN + stops], low, end, block[at.C] - offset, block[at.D] - offset, step)
    for stops in range(2 * (stage[at.RUN_COUNT] - 1)):
        lower(there[IN + stops, low:], there[SLOW + IN + stops, low:], end - low, 0)
    span = desk.spans[index + 1]
    span[IN_FROM], span[IN_TO] = trim(there[IN], there[IN + 1], low, end, bound)
    return bool(span[IN_FROM] < span[IN_TO])
