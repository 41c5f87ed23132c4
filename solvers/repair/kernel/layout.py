"""What the kernel works on: record arrays, whose columns the classes here describe.

Times are ticks from the start of a journey's service day. A journey is a chain of stages: a call, a run,
a call and so on, and a last one that only marks its end. Each stage has a first and a second time, and
the second is the first of the next.
"""

from typing import Final, NamedTuple

from msgspec import Struct

FAR: Final = 1 << 40
DEAR: Final = 1e30

# Kinds of stage.
CALL, HALT, RUN = range(3)
# A mover is on its path, lifted to be laid again, cancelled, or left on its old path with its conflicts.
RUNNING, LIFTED, CANCELLED, LEFT = range(4)
# Kinds of tie, each from the side of the stage that has it.
MATE, FEEDS, AWAITS, HANDS_OVER, TAKES_OVER, SAME_TRACK, COUPLED = range(7)

# Tracks count from 1, and 0 is a call that names none. A set of tracks has a bit for each.
MOST_TRACKS: Final = 61
EVERY_TRACK: Final = -1
NO_TRACK: Final = -2
NOBODY: Final = -1


class Row(Struct, gc=False):
    pass


class Stage(Row, gc=False):
    """What a train's stage asks for, on any date."""

    kind: int = CALL
    # The station or stretch whose traffic it meets, and the station or section that a possession names.
    place: int = 0
    site: int = 0
    # Whether the place's tracks are known, so that the rules between trains apply.
    ruled: int = 0
    old_track: int = 0
    old_length: int = 0
    # Whether it may not begin before its old time, and whether not after it either.
    timely: int = 0
    pinned: int = 0
    least: int = 0
    most: int = 0
    # The least time from its beginning to the arrival at the last call.
    rest: int = 0
    # The tracks on which it may pass or run, and stop.
    tracks: int = 0
    stop_tracks: int = 0
    # The possessions of the place that it may enter, a bit for each.
    enters: int = 0
    ties: int = 0
    end_ties: int = 0
    # How many stages before and after this one the train enters and leaves the place.
    entered: int = 0
    leaves: int = 1
    # A call: how long it holds its track after it, where it comes from, and that side's arrival interval.
    hold: int = 0
    side: int = NOBODY
    arrival_interval: int = 0
    stopped: int = 0
    # The station's tracks, if they must be counted. Calls that stand together have the same leader.
    room: int = 0
    leader: int = 0
    leader_days: int = 0
    # A run: its norm, and the limits of its stretch.
    pure: int = 0
    start: int = 0
    stop: int = 0
    along: int = 0
    absolute: int = 0
    headway: int = 0
    last_headway: int = 0
    crossing_interval: int = 0
    # Whether the train reverses or changes track within the stretch.
    mixed: int = 0
    # Whether it must go on along the section track of the stage before, as at a halt.
    carries: int = 0


class Slot(Row, gc=False):
    """One stage of one mover: when it begins and on which track, now, before this move, and at best."""

    mover: int = 0
    stage: int = 0
    old: int = 0
    time: int = 0
    track: int = 0
    kept_time: int = 0
    kept_track: int = 0
    best_time: int = 0
    best_track: int = 0


class Mover(Row, gc=False):
    """A train's journeys on one group of dates, which all get the same path."""

    train: int = 0
    group: int = 0
    # Its slots, the one that marks its end included.
    first: int = 0
    end: int = 0
    # 0 for one that stays put, and from 1 by priority.
    rank: int = 0
    journeys: int = 1
    # The cost of a tick late, and of cancelling it.
    weight: float = 0.0
    cancelling: float = DEAR
    # The most that it may be late, and what it would be with only those in its way that stay put.
    patience: int = 0
    least_late: int = 0
    # Whether it must reckon with its own journey of the next day.
    repeats: int = 0
    tied: int = 0
    # 1 if it has a conflict to be mended, and 2 if it also has pinned times, and so less choice.
    troubled: int = 0
    status: int = RUNNING
    cost: float = 0.0
    kept_status: int = RUNNING
    kept_cost: float = 0.0
    best_status: int = RUNNING
    best_cost: float = 0.0
    # Whether it differs from its best, and the last move that touched it.
    astray: int = 0
    move: int = NOBODY
    # Within that move: its turn, how often it was pushed aside, and the ranks that give way to it.
    turn: float = 0.0
    pushed: int = 0
    force: int = 0
    # While it is lifted, its path outside these times is still kept free for it.
    free_from: int = 0
    free_until: int = 0


class Group(Row, gc=False):
    neighbours: int = 0
    end_neighbours: int = 0


class Neighbour(Row, gc=False):
    """A group of dates that lies `days` after some date of another."""

    group: int = 0
    days: int = 0


class Shelf(Row, gc=False):
    """The slots of one group at one place by their old times, and how far any has strayed from those."""

    first: int = 0
    end: int = 0
    ahead: int = 0
    behind: int = 0
    closures: int = 0
    end_closures: int = 0


class Closure(Row, gc=False):
    site: int = 0
    track: int = EVERY_TRACK
    start: int = 0
    end: int = 0
    # Above 0 it is a speed restriction.
    extra: int = 0
    bit: int = 0


class Tie(Row, gc=False):
    """To a stage of another train's journey `days` later."""

    kind: int = MATE
    train: int = 0
    stage: int = 0
    days: int = 0
    least: int = 0


class Block(Row, gc=False):
    """Either first >= a and second >= b, or first <= c and second <= d, as in `paths.gaps`."""

    a: int = 0
    b: int = 0
    c: int = 0
    d: int = 0
    track: int = EVERY_TRACK
    # A track that it spares, and for a speed restriction the extra time that makes it no obstacle.
    spares: int = NO_TRACK
    extra: int = 0
    owner: int = NOBODY
    # If it takes up a station track: the same number for all that take the same one, and from when.
    taker: int = 0
    since: int = 0
    # The lowest c and d from this block on.
    first_until: int = 0
    second_until: int = 0


class Way(Row, gc=False):
    """The times at which a stage can begin and end within one gap.

    A state is 1 if the train stops at the call in question, plus twice the track that it carries.
    """

    state: int = 0
    next_state: int = 0
    track: int = 0
    least: int = 0
    most: int = 0
    first_from: int = 0
    first_until: int = 0
    second_from: int = 0
    second_until: int = 0


class Span(Row, gc=False):
    state: int = 0
    since: int = 0
    until: int = 0


class Desk(Row, gc=False):
    """The constants and counters of a search."""

    minute: int = 1
    day: int = 0
    # The longest interval anywhere.
    margin: int = 0
    trains: int = 0
    groups: int = 0
    ranks: int = 0
    chance: int = 1
    work: int = 0
    move: int = 0
    blocks: int = 0
    ways: int = 0
    spans: int = 0
    queued: int = 0
    touched: int = 0
    # For the path being laid: the ranks below `force` give way, and with `pulls` so do tied trains.
    force: int = 0
    pulls: int = 0
    # Which of the equally good paths it takes: see `tracing`.
    follows_old: int = 1
    pivot: int = 0
    lean_before: int = 0
    lean_after: int = 0
    crawls: int = 0
    shuffles: int = 0
    # How many movers have had their least delay found, and have been tidied.
    measured: int = 0
    tidied: int = 0
    # With the lifted at the least that they can cost.
    cost: float = 0.0
    best: float = DEAR


class Model(NamedTuple):
    desk: list[Desk]
    stages: list[Stage]
    slots: list[Slot]
    movers: list[Mover]
    # By group and then train.
    mover_of: list[int]
    groups: list[Group]
    neighbours: list[Neighbour]
    # By place and then group.
    shelves: list[Shelf]
    shelved: list[int]
    closures: list[Closure]
    ties: list[Tie]
    # The rest is room to work in.
    blocks: list[Block]
    order: list[int]
    ways: list[Way]
    first_way: list[int]
    spans: list[Span]
    queue: list[int]
    touched: list[int]
