"""What is in the way of one stage: the blocks of `paths.rules`, read from where the movers now are."""

from solvers.compiling import compiled
from solvers.repair.kernel import layout as at
from solvers.repair.kernel.layout import EVERY_TRACK, FAR, NO_TRACK, NOBODY, Block, Desk, Model, Mover, Stage

# After so many times within one move it stands its ground, or two trains could push each other for ever.
_MOST_PUSHES = 4


@compiled
def collect(model: Model, slot: int, since: int, until: int, everyone: bool) -> None:
    """Fills `model.blocks` for these times: with those that give way too, if `everyone`."""
    desk, slots, movers, shelved = model.desk[0], model.slots, model.movers, model.shelved
    me, stage = slots[slot].mover, model.stages[slots[slot].stage]
    desk.blocks = 0
    desk.work += 4
    _closures(model, stage, movers[me].group, since, until)
    if stage.ties < stage.end_ties:
        _ties(model, stage, movers[me].group, everyone)
    if not stage.ruled and stage.side == NOBODY:
        return
    group, is_tied = model.groups[movers[me].group], stage.ties < stage.end_ties
    for number in range(group.neighbours, group.end_neighbours):
        neighbour = model.neighbours[number]
        shelf = model.shelves[stage.place * desk.groups + neighbour.group]
        shift = neighbour.days * desk.day
        low, high = since - shift - desk.margin, until - shift + desk.margin
        earliest, latest, index, end = low - shelf.behind, high + shelf.ahead, shelf.first, shelf.end
        if index == end or slots[shelved[index]].old > latest or slots[shelved[end - 1]].old < earliest:
            continue
        while index < end:
            middle = (index + end) >> 1
            if slots[shelved[middle]].old < earliest:
                index = middle + 1
            else:
                end = middle
        for position in range(index, shelf.end):
            other = shelved[position]
            row = slots[other]
            if row.old > latest:
                break
            theirs = model.stages[row.stage]
            comes, goes = slots[other - theirs.entered].time, slots[other + theirs.leaves].time
            if goes < low or comes > high or row.mover == me:
                continue
            mover = movers[row.mover]
            if mover.status == at.CANCELLED:
                continue
            if mover.status == at.LIFTED and (
                everyone or (goes >= mover.free_from and comes <= mover.free_until)
            ):
                continue
            if not everyone and mover.rank < desk.force and gives_way(desk, mover):
                continue
            if is_tied and _is_mate(model, stage, mover.train, neighbour.days):
                continue
            if stage.kind == at.CALL:
                _at_station(model, stage, other, neighbour.days)
            else:
                _on_stretch(model, slots[slot].stage, other, shift)
    if stage.room and desk.blocks >= stage.room:
        _crowds(model, stage)
    desk.work += desk.blocks


@compiled
def gives_way(desk: Desk, mover: Mover) -> bool:
    """Whether it may be pushed aside at all."""
    is_settled = mover.move == desk.move and mover.pushed >= _MOST_PUSHES
    return mover.rank > 0 and mover.status != at.LEFT and not is_settled


@compiled
def applies(block: Block, track: int, extra: int) -> bool:
    is_on_it = block.track == track or (block.track == EVERY_TRACK and block.spares != track)
    return is_on_it and (block.extra == 0 or block.extra > extra)


@compiled
def _add(model: Model, a: int, b: int, c: int, d: int, track: int, owner: int) -> Block:
    desk = model.desk[0]
    block = model.blocks[desk.blocks]
    desk.blocks += 1
    block.a, block.b, block.c, block.d, block.track, block.owner = a, b, c, d, track, owner
    block.spares, block.extra, block.taker = NO_TRACK, 0, 0
    return block


@compiled
def _closures(model: Model, stage: Stage, group: int, since: int, until: int) -> None:
    desk = model.desk[0]
    shelf = model.shelves[stage.place * desk.groups + group]
    for number in range(shelf.closures, shelf.end_closures):
        works = model.closures[number]
        if works.site != stage.site or works.end < since or works.start > until + desk.margin:
            continue
        if works.bit & stage.enters:
            continue
        last = works.start if stage.kind == at.RUN else works.start - 1
        # The stage of a turnround begins before its call does, and the call must be clear by itself.
        leaves = last if stage.ties < stage.end_ties and stage.side == NOBODY else works.start
        block = _add(model, works.end, -FAR, last, leaves, works.track, NOBODY)
        block.extra, block.taker, block.since = works.extra, max(works.track, 0), works.start


@compiled
def _at_station(model: Model, stage: Stage, other: int, days: int) -> None:
    row, shift = model.slots[other], days * model.desk[0].day
    theirs, arrives = model.stages[row.stage], row.time + shift
    if stage.ruled:
        free, gone = model.slots[other + 1].time + shift + theirs.hold, arrives - stage.hold
        block = _add(model, free, -FAR, gone, gone, row.track if row.track else NO_TRACK, row.mover)
        block.taker = (
            row.track if row.track else -1 - theirs.leader * 1024 - (theirs.leader_days + days + 512)
        )
        block.since = arrives
    if stage.side != NOBODY and theirs.side != NOBODY and stage.side != theirs.side:
        after, before = stage.arrival_interval, theirs.arrival_interval
        if after or before:
            _add(model, arrives + max(after, 1), -FAR, arrives - max(before, 1), FAR, EVERY_TRACK, row.mover)


@compiled
def _on_stretch(model: Model, number: int, other: int, shift: int) -> None:
    """A call at a halt has the limits of the run after it."""
    slots, row = model.slots, model.slots[other]
    theirs, at_halt = model.stages[row.stage], model.stages[number].kind == at.HALT
    run = model.stages[number + 1 if at_halt else number]
    opposes = run.along != theirs.along
    if opposes or run.absolute or run.mixed:
        if theirs.entered and not theirs.mixed:
            return  # Its first run stands for the whole stretch.
        before = run.crossing_interval if opposes else run.last_headway
        after = theirs.crossing_interval if opposes else theirs.last_headway
        if run.mixed:
            before = max(run.crossing_interval, run.last_headway, run.headway)
            after = max(theirs.crossing_interval, theirs.last_headway, theirs.headway)
        start = slots[other - theirs.entered].time + shift - before
        end = max(slots[other + theirs.leaves].time + shift + after, start + 1)
        _add(model, end, -FAR, start, start, EVERY_TRACK if run.mixed else row.track, row.mover)
    elif run.site == theirs.site and (theirs.entered or not at_halt):
        first = other - 1 if at_halt else other
        headway = max(min(run.headway, model.stages[number - 1].headway), 1) if at_halt else run.headway
        a, b = slots[first].time + shift, slots[first + 1].time + shift
        _add(model, a + headway, b + headway, a - headway, b - headway, row.track, row.mover)


@compiled
def _crowds(model: Model, stage: Stage) -> None:
    """The times when every track is taken. Their owner is one that could be pushed aside, if any."""
    desk, blocks, count = model.desk[0], model.blocks, model.desk[0].blocks
    for edge in range(2 * count):
        if not blocks[edge >> 1].taker:
            continue
        moment = blocks[edge >> 1].a if edge & 1 else blocks[edge >> 1].since
        taken, end, owner = 0, FAR, NOBODY
        for index in range(count):
            block = blocks[index]
            if block.taker and block.since <= moment < block.a:
                model.order[taken], end, known = block.taker, min(end, block.a), 0
                while model.order[known] != block.taker:
                    known += 1
                taken += int(known == taken)
                yields = block.owner != NOBODY and gives_way(desk, model.movers[block.owner])
                if yields and (owner == NOBODY or model.movers[block.owner].rank < model.movers[owner].rank):
                    owner = block.owner
        if taken >= stage.room:
            _add(model, end, -FAR, moment - stage.hold, moment - stage.hold, EVERY_TRACK, owner)
    desk.work += count * count // 8


@compiled
def _is_mate(model: Model, stage: Stage, train: int, days: int) -> bool:
    for number in range(stage.ties, stage.end_ties):
        tie = model.ties[number]
        if tie.kind == at.MATE and tie.train == train and tie.days == days:
            return True
    return False


@compiled
def _ties(model: Model, stage: Stage, group: int, everyone: bool) -> None:
    desk = model.desk[0]
    for number in range(stage.ties, stage.end_ties):
        tie = model.ties[number]
        for near in range(model.groups[group].neighbours, model.groups[group].end_neighbours):
            neighbour = model.neighbours[near]
            owner = model.mover_of[neighbour.group * desk.trains + tie.train]
            if neighbour.days != tie.days or owner == NOBODY:
                continue
            mover = model.movers[owner]
            if mover.status in (at.LIFTED, at.CANCELLED):
                continue
            row, shift = model.slots[mover.first + tie.stage], tie.days * desk.day
            first, second = row.time + shift, model.slots[mover.first + tie.stage + 1].time + shift
            # Nothing can make the other earlier.
            if tie.kind == at.AWAITS:
                _add(model, -FAR, first + tie.least, -FAR, -FAR, EVERY_TRACK, owner)
            elif tie.kind == at.COUPLED:
                _add(model, first, second, -FAR, -FAR, EVERY_TRACK, owner)
            if not everyone and desk.pulls and gives_way(desk, mover):
                continue
            if tie.kind == at.FEEDS:
                _add(model, FAR, FAR, second - tie.least, FAR, EVERY_TRACK, owner)
            elif tie.kind == at.HANDS_OVER:
                _add(model, -FAR, second, -FAR, -FAR, EVERY_TRACK, owner)
            elif tie.kind == at.TAKES_OVER:
                _add(model, FAR, FAR, first, FAR, EVERY_TRACK, owner)
            elif tie.kind == at.COUPLED:
                _add(model, FAR, FAR, first, second, EVERY_TRACK, owner)
            elif tie.kind == at.SAME_TRACK:
                _add(model, FAR, FAR, -FAR, -FAR, EVERY_TRACK, owner).spares = row.track
