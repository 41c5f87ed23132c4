"""The tables that the kernel reads and writes, and the names of their columns.

A path is kept in *ticks* too: at each station, the time at which a train that was never held
would have had to set off to be there then, in steps. Running at the norm keeps the tick, so norms in seconds
lose nothing to the grid, and a path's delay is its last tick less its first.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]

# A stage is a station of a route and the run that follows. Seconds from a tick to the arrival and to the
# departure, for a train that passes and for one that stops; an end, or a stop at a halt, counts as a pass.
PASS_IN, PASS_OUT, STOP_IN, STOP_OUT = range(4)
# The fewest ticks that a stop takes; whether the train may pass, and stop; whether it is a halt.
STOP_TICKS, MAY_PASS, MAY_STOP, IS_HALT = range(4, 8)
# Rows of `tracks`, best first: those to pass on, then those to stop on. And how many the station has.
PASS_TRACKS, STOP_TRACKS, END_TRACKS, TRACK_COUNT = range(8, 12)
# Rows of `watches`; the rows of `members` that call here; and the pinned times, or NO_PIN.
ARRIVAL_WATCH, TRACK_WATCH, CALLERS, END_CALLERS, PIN_IN, PIN_OUT = range(12, 18)
# One way to run, or two where there is a speed restriction. Each has the columns below, from FIRST_RUN on.
RUN_COUNT, FIRST_RUN = 18, 19
RUN_WATCH, FEWEST_TICKS, MOST_TICKS, LEAST_SECONDS, MOST_SECONDS, RUN_COLUMNS = range(6)
STAGE_COLUMNS = FIRST_RUN + 2 * RUN_COLUMNS
NO_PIN = -(1 << 50)

# A watch is all that one rule must look at: rows of `fixed`, and rows of `relations`.
FIXED, END_FIXED, RELATIONS, END_RELATIONS = range(4)
# A row of `fixed` is a `gaps.Block` and its track. They are sorted by BEGINS; REACH is the latest end so far.
A, B, C, D, TRACK, BEGINS, REACH = range(7)
# A relation gives the block that each of some members makes: for each of A to D, which of the member's
# times it is, counted from its column, and the seconds to add.
MEMBERS, END_MEMBERS, TERMS = range(3)
# A member is a call or a passage of a train to be laid. Call i has the order 2i, and what follows 2i + 1.
TRAIN, ORDER = range(2)

# A train to be laid: its rows of `stages`, its window in ticks, its row of `meets`, the first train that
# asks for the same, the most that it may cost, and its cost on a line with only the fixed trains.
STAGE, STAGE_COUNT, EARLIEST, LATEST, CALENDAR, KIND, MOST_COST, LEAST_COST = range(8)

# A row of a plan begins with the train's cost in seconds, and the orders between which its path is lifted.
COST, LIFTED_AFTER, LIFTED_BEFORE = range(3)
UNLAID, END = -1, 1 << 30
# Then come the calls.
HEAD = CALL = 8
ARRIVAL, DEPARTURE, ON_TRACK, STOPS, TICK_IN, TICK_OUT = range(6)

# `meets` reaches this many days either way.
DAYS_APART = 16
DAY = 86_400


class Model(NamedTuple):
    stages: Ints
    tracks: Ints
    watches: Ints
    fixed: Ints
    relations: Ints
    members: Ints
    trains: Ints
    # By two calendars, and by how many days later the second one's journey is: whether both ever run.
    meets: NDArray[np.bool_]
    step: int
    # Seconds of travel time that a stop is worth, and that a second of uneven spacing is.
    stop_cost: int
    evenness: float


class Desk(NamedTuple):
    """One thread's room to work in."""

    chance: NDArray[np.uint64]
    # By stage, row and tick: see `path`.
    values: NDArray[np.int32]
    spans: Ints
    blocks: Ints
    stairs: Ints
    track_ends: Ints
    # The trains of one move, and their rows of the plan as they were.
    chosen: Ints
    saved: Ints
    # How many stages have been searched.
    work: Ints
    # Of equally cheap paths it takes the earliest, which leaves no gaps, instead of one by lot.
    packs: bool = False
