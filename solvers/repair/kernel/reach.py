"""Every time at which a mover can begin each stage, as spans, so that seconds cost no more than minutes."""

from solvers.compiling import compiled
from solvers.repair.kernel import layout as at
from solvers.repair.kernel.blocks import applies, collect
from solvers.repair.kernel.layout import FAR, Model

# Room for the ways through one stage. It may also take what those before it left.
WAYS_A_STAGE = 128


@compiled
def explore(model: Model, me: int, late: int) -> bool:
    """Whether it can arrive at most so `late`. Its ways are then in `model.ways`, by stage."""
    desk, mover, spans = model.desk[0], model.movers[me], model.spans
    deadline, origin = model.slots[mover.end - 2].old + late, model.slots[mover.first]
    spans[0].state, spans[0].since = 1, origin.old
    spans[0].until = origin.old if model.stages[origin.stage].pinned else deadline
    desk.spans, desk.ways = 1, 0
    for slot in range(mover.first, mover.end - 1):
        stage, onward = model.stages[model.slots[slot].stage], model.stages[model.slots[slot + 1].stage]
        since, until = FAR, -FAR
        for index in range(desk.spans):
            since, until = min(since, spans[index].since), max(until, spans[index].until)
        old = model.slots[slot + 1].old
        earliest, latest = old if onward.timely else since, deadline - onward.rest
        if slot == mover.end - 2:
            latest = max(until + stage.most, old)
        if onward.pinned:
            latest = min(latest, old)
        first = model.first_way[slot - mover.first] = desk.ways
        collect(model, slot, since, latest, False)
        _sort_blocks(model)
        tracks, track = stage.tracks | stage.stop_tracks, 0
        while tracks >> track:
            extra = 0 if tracks >> track & 1 else FAR
            while extra < FAR:
                extra = _gaps(model, slot, track, extra, earliest, latest)
            track += 1
        if desk.ways == first:
            return False
        _gather(model, first)
    model.first_way[mover.end - 1 - mover.first] = desk.ways
    return True


@compiled
def _sort_blocks(model: Model) -> None:
    blocks, order = model.blocks, model.order
    for block in range(model.desk[0].blocks):
        index, a, b = block, blocks[block].a, blocks[block].b
        while index:
            before = blocks[order[index - 1]]
            if before.a < a or (before.a == a and before.b <= b):
                break
            order[index] = order[index - 1]
            index -= 1
        order[index] = block


@compiled
def _gaps(model: Model, slot: int, track: int, extra: int, earliest: int, latest: int) -> int:
    """Takes each gap of one track, allowing for so much `extra` time. Gives the next worth allowing for."""
    desk, blocks, order, count = model.desk[0], model.blocks, model.order, model.desk[0].blocks
    first_until, second_until, more = latest, latest, FAR
    for index in range(count - 1, -1, -1):
        block = blocks[order[index]]
        if applies(block, track, extra):
            if block.c < first_until:
                first_until = block.c
            if block.d < second_until:
                second_until = block.d
            if 0 < block.extra < more:
                more = block.extra
            block.first_until, block.second_until = first_until, second_until
        else:
            block.first_until = FAR
    first_from, second_from = -FAR, earliest
    for index in range(count):
        block = blocks[order[index]]
        if block.first_until < FAR:
            if first_from <= block.first_until and second_from <= block.second_until:
                _through(
                    model, slot, track, extra, first_from, block.first_until, second_from, block.second_until
                )
            first_from = block.a
            if block.b > second_from:
                second_from = block.b
    if first_from <= latest and second_from <= latest:
        _through(model, slot, track, extra, first_from, latest, second_from, latest)
    desk.work += 1 + count // 4
    return more


@compiled
def _through(
    model: Model,
    slot: int,
    track: int,
    extra: int,
    first_from: int,
    first_until: int,
    second_from: int,
    second_until: int,
) -> None:
    desk, row = model.desk[0], model.slots[slot]
    for index in range(desk.spans):
        span = model.spans[index]
        if span.since > first_until or span.until < first_from:
            continue
        stage, onward, mover = model.stages[row.stage], model.stages[row.stage + 1], model.movers[row.mover]
        if stage.carries and span.state >> 1 != track:
            continue
        stopped, is_run = span.state & 1, stage.kind == at.RUN
        for stops in range(0 if is_run else stopped, 2 if is_run else stopped + 1):
            if is_run:
                if not (onward.stop_tracks if stops else onward.tracks):
                    continue
                least = max(stage.least, stage.pure + stopped * stage.start + stops * stage.stop + extra)
                most = stage.most + extra
            elif not (stage.stop_tracks if stops else stage.tracks) >> track & 1:
                continue
            else:
                least, most = stops * stage.least, stops * stage.most
                if mover.repeats:  # Tomorrow's needs the track.
                    most = min(most, max(desk.day - desk.margin - 1, stage.old_length))
            since = max(span.since, first_from, second_from - most)
            until = min(span.until, first_until, second_until - least)
            if since > until or least > most:
                continue
            if desk.ways >= len(model.ways) - (mover.end - slot) * WAYS_A_STAGE:
                return
            way = model.ways[desk.ways]
            desk.ways += 1
            desk.work += 1
            way.state, way.next_state = span.state, stops + (2 * track if onward.carries else 0)
            way.track, way.least, way.most = track, least, most
            way.first_from, way.first_until = since, until
            way.second_from, way.second_until = (
                max(second_from, since + least),
                min(second_until, until + most),
            )


@compiled
def _gather(model: Model, first: int) -> None:
    """Joins the ends of the ways from `first` on into the spans at which the next stage can begin."""
    desk, spans, count = model.desk[0], model.spans, 0
    for number in range(first, desk.ways):
        way, index = model.ways[number], 0
        state, since, until = way.next_state, way.second_from, way.second_until
        while index < count:
            span = spans[index]
            if span.state == state and span.since <= until + 1 and since <= span.until + 1:
                since, until = min(since, span.since), max(until, span.until)
                count -= 1
                span.state, span.since, span.until = (
                    spans[count].state,
                    spans[count].since,
                    spans[count].until,
                )
            else:
                index += 1
        if count < len(spans):
            spans[count].state, spans[count].since, spans[count].until = state, since, until
            count += 1
    desk.spans = count
