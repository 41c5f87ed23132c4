"""What is in one train's way at one place. It is read from the plan each time, so lifting a path is free."""

import math

from numpy import uint64

from solvers.compiling import compiled
from solvers.lay.kernel import layout as at
from solvers.lay.kernel.layout import Desk, Ints, Model


@compiled
def collect(model: Model, plan: Ints, desk: Desk, me: int, watch: int, since: int, until: int) -> int:
    """Puts the blocks that touch these times in `desk.blocks`, and counts them."""
    blocks, fixed, count = desk.blocks, model.fixed, 0
    low, end = model.watches[watch, at.FIXED], model.watches[watch, at.END_FIXED]
    high = end
    while low < high:
        middle = (low + high) >> 1
        if fixed[middle, at.REACH] > since:
            high = middle
        else:
            low = middle + 1
    while low < end and fixed[low, at.BEGINS] < until:
        for column in range(at.TRACK + 1):
            blocks[count, column] = fixed[low, column]
        count += 1
        low += 1

    calendar = model.trains[me, at.CALENDAR]
    for number in range(model.watches[watch, at.RELATIONS], model.watches[watch, at.END_RELATIONS]):
        relation = model.relations[number]
        # Read once, as writing a block might change them for all the compiler knows. Unsigned, as an index
        # that may be negative costs a test.
        terms = relation[at.TERMS :]
        of_a, of_b, of_c, of_d = uint64(terms[0]), uint64(terms[2]), uint64(terms[4]), uint64(terms[6])
        to_a, to_b, to_c, to_d = terms[1], terms[3], terms[5], terms[7]
        for member in range(relation[at.MEMBERS], relation[at.END_MEMBERS]):
            train, order = model.members[uint64(member), at.TRAIN], model.members[uint64(member), at.ORDER]
            row, call = uint64(train), uint64(at.HEAD + (order >> 1) * at.CALL)
            a, b = plan[row, call + of_a] + to_a, plan[row, call + of_b] + to_b
            c, d = plan[row, call + of_c] + to_c, plan[row, call + of_d] + to_d
            days = tick_after(since - max(a, b), at.DAY)
            # Most are far away, and this test is the one that the processor can predict.
            if min(c, d) + days * at.DAY >= until:
                continue
            if plan[row, at.LIFTED_AFTER] < order < plan[row, at.LIFTED_BEFORE] or train == me:
                continue
            while min(c, d) + days * at.DAY < until:
                if (
                    abs(days) > at.DAYS_APART
                    or model.meets[calendar, model.trains[row, at.CALENDAR], days + at.DAYS_APART]
                ):
                    shift, block = days * at.DAY, blocks[uint64(count)]
                    block[at.A], block[at.B] = a + shift, b + shift
                    block[at.C], block[at.D] = c + shift, d + shift
                    block[at.TRACK] = plan[row, call + uint64(at.ON_TRACK)]
                    count += 1
                days += 1
    return count


@compiled
def tick_after(time: int, step: int) -> int:
    """The first tick later than `time`. A multiplication is several times quicker than a division."""
    return math.floor((time + 0.5) * (1.0 / step)) + 1


@compiled
def sort_by_departure(blocks: Ints, count: int) -> None:
    for index in range(count):
        departure, end, track = (
            min(blocks[index, at.C], blocks[index, at.D]),
            blocks[index, at.A],
            blocks[index, at.TRACK],
        )
        while index and blocks[index - 1, at.D] > departure:
            for column in (at.A, at.D, at.TRACK):
                blocks[index, column] = blocks[index - 1, column]
            index -= 1
        blocks[index, at.D], blocks[index, at.A], blocks[index, at.TRACK] = departure, end, track


@compiled
def climb(desk: Desk, count: int, tracks: Ints, track_count: int) -> int:
    """From sorted blocks, `desk.stairs`: to leave after the first time, arrive at the second or later."""
    blocks, ends, steps, since = desk.blocks, desk.track_ends, 0, at.NO_PIN
    for track in range(track_count):
        ends[track] = at.NO_PIN
    for index in range(count):
        track, end = blocks[index, at.TRACK], blocks[index, at.A]
        ends[track] = max(ends[track], end)
        for other in tracks:
            end = min(end, ends[other])
        if end > since:
            desk.stairs[steps, 0], desk.stairs[steps, 1], since = blocks[index, at.D], end, end
            steps += 1
    return steps


@compiled
def free_track(blocks: Ints, count: int, tracks: Ints, arrival: int, departure: int) -> int:
    for track in tracks:
        taken = 0
        for index in range(count):
            is_clear = arrival >= blocks[index, at.A] or departure <= min(
                blocks[index, at.C], blocks[index, at.D]
            )
            taken += blocks[index, at.TRACK] == track and not is_clear
        if not taken:
            return int(track)
    return -1
