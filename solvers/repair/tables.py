"""The whole problem as the kernel's model."""

from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from operator import or_

import numpy as np

from solvers.repair.horizon import DateGroup, Horizon
from solvers.repair.kernel import layout as at
from solvers.repair.kernel.layout import DEAR, NOBODY, Desk, Model, Mover
from solvers.repair.kernel.moves import CHANGED_JOURNEY
from solvers.repair.kernel.reach import WAYS_A_STAGE
from solvers.repair.options import Options
from solvers.repair.places import Places
from solvers.repair.records import Records, blank, records
from solvers.repair.stages import Staged, Staging
from solvers.repair.ties import Tying
from solvers.repair.trouble import trains_around
from solvers.repairs.journeys import CANCELLED_MINUTES, carries_passengers
from timetables.calendars import Dates
from timetables.checks import Report
from timetables.model import Train
from timetables.times import DAY

# A train of no priority is still better on time than late.
_LEAST_PRIORITY = 0.01
_MOST_SPANS = 512
_DURATIONS = {
    "stages": (
        *("old_length", "least", "most", "rest", "arrival_interval", "pure", "start", "stop"),
        *("headway", "last_headway", "crossing_interval"),
    ),
    "closures": ("start", "end", "extra"),
    "ties": ("least",),
}


class Tables:
    """`pulse` is called while they are being made, and may raise."""

    def __init__(
        self, report: Report, troubled: Mapping[str, Dates], options: Options, pulse: Callable[[int], None]
    ) -> None:
        self._timetable, self._troubled, self._options = report.timetable, troubled, options
        self._horizon = horizon = Horizon(report.timetable, troubled)
        self._moving, present = trains_around(report, troubled, horizon.most_groups)
        self.trains = [train for id, train in report.timetable.trains.items() if id in present]
        self.groups = horizon.groups(self.trains)
        self._reach = horizon.reach(self.trains)
        dates = reduce(or_, (group.dates for group in self.groups))
        days = report.timetable.days
        self._places = Places(
            report.timetable, self.trains, reduce(or_, (days.later(dates, n) for n in self._reach))
        )
        staging, staged = Staging(report, self._places, options), []
        for train in self.trains:
            pulse(0)
            staged.append(staging.of(train))
        ties = records(at.Tie, Tying(report, self.trains, staged, dates).tie())
        stages = records(at.Stage, [stage for each in staged for stage in each.stages])
        times = np.array([time for each in staged for time in each.times], np.int64)
        shelves = blank(at.Shelf, len(self._places) * len(self.groups))
        closures = self._closures(shelves, int(times.min()), int(times.max()) + horizon.patience)
        # Seconds in a tick: paths keep to whole minutes if everything that binds them does.
        self.tick = _in_ticks(times, stages=stages, closures=closures, ties=ties)
        pulse(0)
        movers = records(Mover, self._movers(staged))
        slots = _slots(movers, stages, times, [len(each.stages) for each in staged])
        shelved = _shelve(shelves, slots, stages, movers, len(self.groups))
        mover_of: Records = np.full(len(self.groups) * len(self.trains), NOBODY)
        mover_of[movers["group"] * len(self.trains) + movers["train"]] = np.arange(len(movers))
        groups, neighbours = self._neighbours()
        limits = ("hold", "arrival_interval", "headway", "last_headway", "crossing_interval")
        desk = Desk(
            minute=60 // self.tick,
            day=DAY // self.tick,
            margin=1 + max(int(stages[name].max()) for name in limits),
            trains=len(self.trains),
            groups=len(self.groups),
            ranks=int(movers["rank"].max()),
        )
        longest = max(len(each.stages) for each in staged)
        # A call gives two blocks, and each end of one may start a crowd.
        met = int((shelves["end"] - shelves["first"]).max()) * int(
            (groups["end_neighbours"] - groups["neighbours"]).max()
        )
        most_blocks = 4 * (met + len(closures)) + 2 * len(ties) * len(neighbours) // len(groups) + 64
        self.model = Model(
            *(records(Desk, [desk]), stages, slots, movers, mover_of, groups, neighbours, shelves, shelved),
            *(closures, ties, blank(at.Block, most_blocks), blank(int, most_blocks)),
            *(
                blank(at.Way, 2 * (longest + 8) * WAYS_A_STAGE),
                blank(int, longest),
                blank(at.Span, _MOST_SPANS),
            ),
            *(blank(int, len(movers)), blank(int, len(movers))),
        )

    def _movers(self, staged: Sequence[Staged]) -> list[Mover]:
        days, movers = self._timetable.days, []
        priorities = sorted({self._priority(train) for train in self.trains})
        first = 0
        for number, group in enumerate(self.groups):
            for index, (train, (stages, _times)) in enumerate(zip(self.trains, staged, strict=True)):
                if days.of_train(train) & group.dates:
                    mover = Mover(train=index, group=number, first=first, end=first + len(stages))
                    first = mover.end
                    movers.append(mover)
                    if group.moves and train.id in self._moving and not train.locked:
                        mover.rank = priorities.index(self._priority(train)) + 1
                        mover.tied = int(any(stage.end_ties for stage in stages))
                        self._set_costs(mover, train, group)
        return movers

    def _set_costs(self, mover: Mover, train: Train, group: DateGroup) -> None:
        days, is_pinned = self._timetable.days, any(call.pinned for call in train.calls)
        mover.journeys = group.dates.bit_count()
        mover.repeats = int(days.endless or mover.journeys > 1)
        mover.weight = self._priority(train) * mover.journeys * self.tick / 60
        mover.patience = self._horizon.patience // self.tick
        mover.troubled = (1 + is_pinned) * bool(self._troubled.get(train.id, 0) & group.dates)
        is_spared = carries_passengers(train, self._timetable) and not self._options.cancel_passenger
        # A cancellation needs a calendar.
        if is_spared or is_pinned or days.endless:
            mover.cancelling = DEAR
        else:
            mover.patience = CANCELLED_MINUTES * 60 // self.tick
            mover.cancelling = mover.patience * mover.weight + CHANGED_JOURNEY * mover.journeys

    def _priority(self, train: Train) -> float:
        return max(self._timetable.categories[train.category].priority, _LEAST_PRIORITY)

    def _closures(self, shelves: Records, first: int, last: int) -> Records:
        found: list[at.Closure] = []
        for number, group in enumerate(self.groups):
            for place, closures in self._places.closures(group.dates, first, last) if group.moves else ():
                shelf = shelves[place * len(self.groups) + number]
                shelf["closures"], shelf["end_closures"] = len(found), len(found) + len(closures)
                found += closures
        return records(at.Closure, found)

    def _neighbours(self) -> tuple[Records, Records]:
        groups, neighbours = [], list[at.Neighbour]()
        for group in self.groups:
            first = len(neighbours)
            for days in self._reach if group.moves else ():
                later = self._timetable.days.later(group.dates, days)
                neighbours += [
                    at.Neighbour(n, days) for n, other in enumerate(self.groups) if other.dates & later
                ]
            groups.append(at.Group(first, len(neighbours)))
        return records(at.Group, groups), records(at.Neighbour, neighbours)


def _in_ticks(times: Records, **tables: Records) -> int:
    columns = [times, *(tables[table][name] for table, names in _DURATIONS.items() for name in names)]
    holds = tables["stages"]["hold"]
    if any((column % 60).any() for column in (*columns, holds[holds > 1])):
        return 1
    for column in columns:
        column //= 60
    holds[:] = -(-holds // 60)
    return 60


def _slots(movers: Records, stages: Records, times: Records, lengths: Sequence[int]) -> Records:
    counts = movers["end"] - movers["first"]
    slots = blank(at.Slot, counts.sum())
    first_stages = np.cumsum([0, *lengths])[movers["train"]]
    stage = np.arange(len(slots)) + np.repeat(first_stages - movers["first"], counts)
    slots["mover"], slots["stage"] = np.repeat(np.arange(len(movers)), counts), stage
    slots["old"] = slots["time"] = slots["kept_time"] = slots["best_time"] = times[stage]
    slots["track"] = slots["kept_track"] = slots["best_track"] = stages["old_track"][stage]
    return slots


def _shelve(shelves: Records, slots: Records, stages: Records, movers: Records, groups: int) -> Records:
    """The slots of calls and runs by shelf and old time. Each shelf is told its part of them."""
    stage, old = slots["stage"].copy(), slots["old"].copy()
    is_shelved = stages["kind"][stage] != at.HALT
    is_shelved[movers["end"] - 1] = False
    chosen = np.flatnonzero(is_shelved)
    stage = stage[chosen]
    shelf = stages["place"][stage] * groups + movers["group"][slots["mover"][chosen]]
    counts = np.bincount(shelf, minlength=len(shelves))
    shelves["end"] = np.cumsum(counts)
    shelves["first"] = shelves["end"] - counts
    for name, strays in (
        ("ahead", old[chosen] - old[chosen - stages["entered"][stage]]),
        ("behind", old[chosen + stages["leaves"][stage]] - old[chosen]),
    ):
        most = np.zeros(len(shelves), np.int64)
        np.maximum.at(most, shelf, strays)
        shelves[name] = most
    return chosen[np.argsort((shelf << 32) + old[chosen], kind="stable")]
