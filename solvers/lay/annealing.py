"""Runs the kernel's annealing on every district at once, a slice at a time, on all cores."""

import math
import os
import random
import time
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait

from solvers.lay.grafting import graft
from solvers.lay.kernel import layout as at
from solvers.lay.kernel.anneal import anneal, standing
from solvers.lay.kernel.layout import Ints
from solvers.lay.tables import Tables, chance_of

# Work is counted in stages searched. A slice takes some tens of milliseconds.
_SLICE = 20_000
# A temperature is so many minutes times the root of a path's mean cost in minutes.
HOT, WARM, _COLD = 3.6, 0.8, 0.3
# Seconds: the longest journey that is short, and by how much worse a reheating may typically leave the plan.
_SHORT_JOURNEY, _TOLERANCE = 4 * 3600, 120
# How many spans of hours a reheating offers to the best plan.
_GRAFTS = 8


class Bench:
    """One thread's desk, and two plans that hold no path between uses."""

    def __init__(self, tables: Tables) -> None:
        self.desk, self.plan, self.best = tables.desk(), tables.empty_plan(), tables.empty_plan()
        self._empty = self.plan[0].copy()

    def clear(self, trains: Ints) -> None:
        self.plan[trains] = self.best[trains] = self._empty


class Run:
    """One cooling of one district, which sees no other district's trains and keeps only its own rows."""

    def __init__(
        self, tables: Tables, trains: Ints, start: Ints, *, heat: float, work: int, seed: Sequence[int]
    ) -> None:
        self.trains, self.best = trains, start[trains]
        self.progress, self.is_hurried = 0.0, False
        self._model, self._rows, self._chance = tables.model, start[trains], chance_of(seed)
        self._heat, self._work, self._done = heat, max(work, 1), 0
        self._lots = random.Random(int(self._chance[0]))
        self._kept: tuple[tuple[int, int], Ints] | None = None
        self._floor = (0, int(tables.model.trains[trains, at.LEAST_COST].sum()))
        # Where journeys are short, the hours of a day hardly depend on each other, and one cooling would
        # have to be lucky in all of them at once.
        is_short = max(tables.routes[train].least for train in trains) < _SHORT_JOURNEY
        self._whole_day_until = 0.15 if is_short else 1.0
        self.standing = standing(self._model, start, trains)

    def advance(self, bench: Bench, share_of_time: float) -> None:
        """It cools by its own work, and so repeats itself, unless the clock is ahead of that."""
        self.is_hurried |= share_of_time > self.progress
        self.progress = max(self.progress, share_of_time)
        work, trains = min(_SLICE, -(-self._work // 50)), self.trains
        if self.progress < self._whole_day_until:
            cooled = self.progress / self._whole_day_until
            bench.plan[trains], bench.best[trains] = self._rows, self.best
            self.standing = self._anneal(bench, work, self._heat * (_COLD / self._heat) ** cooled)
            self._rows, self.best = bench.plan[trains], bench.best[trains]
        else:
            hours = self._lots.randint(4, 12)
            work = work * hours * 2 // 3
            self._reheat(bench, work, (self._lots.randrange(at.DAY), hours * 3600))
        bench.clear(trains)
        self._done += work
        self.progress = 1.0 if self.standing <= self._floor else max(self.progress, self._done / self._work)

    def learn(self, bench: Bench, donor: Ints, tries: int) -> None:
        """Takes the better hours of other rows into its best."""
        bench.plan[self.trains], desk = self.best, bench.desk._replace(chance=self._chance)
        self.standing = graft(self._model, bench.plan, desk, self.trains, donor, tries)
        self.best = bench.plan[self.trains]
        bench.clear(self.trains)

    def _reheat(self, bench: Bench, work: int, hours: tuple[int, int]) -> None:
        """Some hours from hot to cold. The outcome is kept for the next time unless it is clearly worse."""
        trains = self.trains
        (unlaid, cost), bench.plan[trains] = self._kept = self._kept or (self.standing, self.best)
        for step in range(20):
            if step in (0, 10):  # Or the best of this cooling would mostly be its start.
                bench.best[trains] = bench.plan[trains]
            heat = self._heat * (WARM / self._heat) ** (step / 18)
            reached = self._anneal(bench, work // 20, _COLD if step == 19 else heat, hours)
        outcome = bench.best[trains]
        if reached <= (unlaid, cost + self._lots.expovariate(1 / _TOLERANCE)):
            self._kept = reached, outcome
        if reached < self.standing:
            self.best, self.standing, outcome = outcome, reached, self.best
        self.learn(bench, outcome, _GRAFTS)

    def _anneal(
        self, bench: Bench, work: int, heat: float, hours: tuple[int, int] = (0, at.DAY)
    ) -> tuple[int, int]:
        costs = bench.plan[self.trains, at.COST]
        scale = math.sqrt(60 * max(60, costs.clip(0).sum() / max(1, (costs >= 0).sum())))
        desk = bench.desk._replace(chance=self._chance)
        return anneal(self._model, bench.plan, bench.best, desk, self.trains, work, scale * heat, hours)


def cool(tables: Tables, runs: Sequence[Run], seconds: float, pulse: Callable[[], None]) -> None:
    """Until all are cold, which is within `seconds`. `pulse` is called meanwhile, and may raise."""
    queue, started, is_over = deque(runs), time.monotonic(), False

    def work() -> None:
        bench = Bench(tables)
        while not is_over and (used := (time.monotonic() - started) / seconds) < 1:
            try:
                run = queue.popleft()
            except IndexError:
                return
            # The first twentieth is left to the runs' own pace, or the clock would always lead at the start.
            run.advance(bench, (used - 0.05) / 0.95)
            if run.progress < 1:
                queue.append(run)

    count = min(len(runs), _cores())
    with ThreadPoolExecutor(count) as pool:
        threads = [pool.submit(work) for _thread in range(count)]
        try:
            while wait(threads, 0.05, FIRST_EXCEPTION).not_done:
                pulse()
        finally:
            is_over = True
    for thread in threads:
        thread.result()
    for run in queue:
        run.is_hurried = True


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
