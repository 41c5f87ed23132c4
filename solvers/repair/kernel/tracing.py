"""Chooses one of the paths that arrive soonest, going back from the last call.

It aims at the old times or at those before this move. The desk may lean that aim earlier or later on either
side of a pivot, which decides where the train does its waiting.
"""

from solvers.compiling import compiled
from solvers.repair.kernel.chance import below
from solvers.repair.kernel.layout import FAR, NOBODY, Model, Slot, Way

# In minutes away from its aim.
_OTHER_TRACK = 2
_NEW_STOP = 3


@compiled
def trace(model: Model, me: int) -> None:
    """After a successful `explore`."""
    mover, slots = model.movers[me], model.slots
    slot = mover.end - 2
    way = model.ways[_last_call(model, slot)]
    slots[slot].time, slots[slot].track = (
        _clamped(slots[slot].old, way.first_from, way.first_until),
        way.track,
    )
    arrival = slots[slot].time
    slots[slot + 1].time = _clamped(
        arrival + model.stages[slots[slot].stage].old_length,
        max(way.second_from, arrival + way.least),
        min(way.second_until, arrival + way.most),
    )
    state = way.state
    while slot > mover.first:
        slot -= 2
        state = _call_and_run(model, slot, state)
    for slot in range(mover.first, mover.end - 1):
        _shelve(model, slot)


@compiled
def _last_call(model: Model, slot: int) -> int:
    row, best, least = model.slots[slot], NOBODY, FAR
    index = slot - model.movers[row.mover].first
    soonest = FAR
    for number in range(model.first_way[index], model.first_way[index + 1]):
        soonest = min(soonest, max(model.ways[number].first_from, row.old))
    for number in range(model.first_way[index], model.first_way[index + 1]):
        way = model.ways[number]
        if way.first_from <= soonest:
            score = max(0, row.old - way.first_until) * 4 + _track_score(model, row, way)
            if score < least:
                best, least = number, score
    return best


@compiled
def _call_and_run(model: Model, slot: int, state: int) -> int:
    """Times the call at `slot` and the run after it together, and gives the state before them."""
    desk, call, run = model.desk[0], model.slots[slot], model.slots[slot + 1]
    index, arrival = slot - model.movers[call.mover].first, model.slots[slot + 2].time
    ways, first_way, stage = model.ways, model.first_way, model.stages[call.stage]
    lean = desk.lean_before if index < desk.pivot else desk.lean_after
    aim = (call.old if desk.follows_old else call.kept_time) + lean
    leaves = (run.old if desk.follows_old else run.kept_time) + lean
    is_on_time = arrival == (
        model.slots[slot + 2].old if desk.follows_old else model.slots[slot + 2].kept_time
    )
    least, before = FAR, 0
    for number in range(first_way[index + 1], first_way[index + 2]):
        onward = ways[number]
        if onward.next_state != state or not onward.second_from <= arrival <= onward.second_until:
            continue
        since = max(onward.first_from, arrival - onward.most)
        until = min(onward.first_until, arrival - onward.least)
        ideal = leaves if desk.crawls or (is_on_time and not lean) else arrival - onward.least
        if not desk.crawls and since <= leaves <= until and until - leaves <= 2 * desk.minute:
            ideal = leaves
        run_score = _track_score(model, run, onward)
        for other in range(first_way[index], first_way[index + 1]):
            way = ways[other]
            if way.next_state != onward.state or way.second_from > until or way.second_until < since:
                continue
            departure = _clamped(ideal, max(since, way.second_from), min(until, way.second_until))
            comes = _clamped(
                aim if index else departure - stage.old_length,
                max(way.first_from, departure - way.most),
                min(way.first_until, departure - way.least),
            )
            score = run_score + _track_score(model, call, way) + 5 * abs(departure - ideal)
            score += 4 * abs((comes - aim) if index else (departure - leaves))
            if way.state & 1 and not stage.stopped:
                score += 4 * _NEW_STOP * desk.minute
            if score < least:
                least, before = score, way.state
                call.time, call.track, run.time, run.track = comes, way.track, departure, onward.track
    desk.work += 2
    return before


@compiled
def _track_score(model: Model, row: Slot, way: Way) -> int:
    desk = model.desk[0]
    if desk.shuffles:
        return below(desk, 4 * desk.minute)
    usual = model.stages[row.stage].old_track if desk.follows_old else row.kept_track
    return 0 if way.track == usual else 4 * _OTHER_TRACK * desk.minute


@compiled
def _clamped(time: int, since: int, until: int) -> int:
    return max(since, min(time, until))


@compiled
def _shelve(model: Model, slot: int) -> None:
    row = model.slots[slot]
    stage = model.stages[row.stage]
    shelf = model.shelves[stage.place * model.desk[0].groups + model.movers[row.mover].group]
    shelf.ahead = max(shelf.ahead, row.old - model.slots[slot - stage.entered].time)
    shelf.behind = max(shelf.behind, model.slots[slot + stage.leaves].time - row.old)
