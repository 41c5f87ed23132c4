"""What is in one train's way at one place. It is read from the plan each time, so lifting a path is free."""

import math

from solvers.lay.kernel import layout as at
from solvers.lay.kernel.compiling import compiled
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
        terms = relation[at.TERMS :]
        for member in range(relation[at.MEMBERS], relation[at.END_MEMBERS]):
            train, order = model.members[member, at.TRAIN], model.members[member, at.ORDER]
            row = plan[train]
            if row[at.LIFTED_AFTER] < order < row[at.LIFTED_BEFORE] or train == me:
                continue
            call = row[at.HEAD + (order >> 1) * at.CALL :]
            a, b = call[terms[0]] + terms[1], call[terms[2]] + terms[3]
            c, d = call[terms[4]] + terms[5], call[terms[6]] + terms[7]
            days = (since - max(a, b)) // at.DAY + 1
            while min(c, d) + days * at.DAY < until:
                if (
                    abs(days) > at.DAYS_APART
                    or model.meets[calendar, model.trains[train, at.CALENDAR], days + at.DAYS_APART]
                ):
                    shift = days * at.DAY
                    blocks[count, at.A], blocks[count, at.B] = a + shift, b + shift
                    blocks[count, at.C], blocks[count, at.D] = c + shift, d + shift
                    blocks[count, at.TRACK] = call[at.ON_TRACK]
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
    taken = 0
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
