"""Runs the kernel's annealing on every district at once, a slice at a time, on all cores."""

import math
import os
import random
import time
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait

from solvers.lay.kernel import layout as at
from solvers.lay.kernel.anneal import anneal
from solvers.lay.kernel.layout import Desk, Ints
from solvers.lay.tables import Tables, chance_of

# Work is counted in stages searched. A slice takes some tens of milliseconds.
_SLICE = 20_000
# A temperature is so many minutes times the root of a path's mean cost in minutes.
HOT, WARM, _COLD = 3.6, 0.8, 0.3
# Seconds: the longest journey that is short, and by how much worse a reheating may typically leave the plan.
_SHORT_JOURNEY, _TOLERANCE = 4 * 3600, 120


class Run:
    """One cooling of one district, which sees no other district's trains."""

    def __init__(
        self, tables: Tables, trains: Ints, start: Ints, *, heat: float, work: int, seed: Sequence[int]
    ) -> None:
        self.trains, self.best = trains, tables.empty_plan()
        self.best[trains] = start[trains]
        self.progress, self.is_hurried = 0.0, False
        self._tables, self._plan, self._chance = tables, self.best.copy(), chance_of(seed)
        self._heat, self._work, self._done = heat, max(work, 1), 0
        self._lots, self._outcome = random.Random(int(self._chance[0])), self.best.copy()
        self._kept: tuple[tuple[int, int], Ints] | None = None
        self._floor = (0, int(tables.model.trains[trains, at.LEAST_COST].sum()))
        # Where journeys are short, the hours of a day hardly depend on each other, and one cooling would
        # have to be lucky in all of them at once.
        is_short = max(tables.routes[train].least for train in trains) < _SHORT_JOURNEY
        self._whole_day_until = 0.15 if is_short else 1.0
        self.standing = self._anneal(tables.desk(), self.best, 0, heat)

    def advance(self, desk: Desk, share_of_time: float) -> None:
        """It cools by its own work, and so repeats itself, unless the clock is ahead of that."""
        self.is_hurried |= share_of_time > self.progress
        self.progress = max(self.progress, share_of_time)
        work = min(_SLICE, -(-self._work // 50))
        if self.progress < self._whole_day_until:
            cooled = self.progress / self._whole_day_until
            self.standing = self._anneal(desk, self.best, work, self._heat * (_COLD / self._heat) ** cooled)
        else:
            hours = self._lots.randint(4, 12)
            work = work * hours * 2 // 3
            self._reheat(desk, work, (self._lots.randrange(at.DAY), hours * 3600))
        self._done += work
        self.progress = 1.0 if self.standing <= self._floor else max(self.progress, self._done / self._work)

    def _reheat(self, desk: Desk, work: int, hours: tuple[int, int]) -> None:
        """Some hours from hot to cold. The outcome is kept for the next time unless it is clearly worse."""
        trains = self.trains
        if self._kept is None:
            self._kept = self.standing, self.best[trains]
        (unlaid, cost), self._plan[trains] = self._kept
        for step in range(20):
            if step in (0, 10):  # Or the best of this cooling would mostly be its start.
                self._outcome[trains] = self._plan[trains]
            heat = self._heat * (WARM / self._heat) ** (step / 18)
            standing = self._anneal(desk, self._outcome, work // 20, _COLD if step == 19 else heat, hours)
        if standing <= (unlaid, cost + self._lots.expovariate(1 / _TOLERANCE)):
            self._kept = standing, self._outcome[trains]
        if standing < self.standing:
            self.best[trains], self.standing = self._outcome[trains], standing

    def _anneal(
        self, desk: Desk, best: Ints, work: int, heat: float, hours: tuple[int, int] = (0, at.DAY)
    ) -> tuple[int, int]:
        costs = self._plan[self.trains, at.COST]
        scale = math.sqrt(60 * max(60, costs.clip(0).sum() / max(1, (costs >= 0).sum())))
        model, desk = self._tables.model, desk._replace(chance=self._chance)
        return anneal(model, self._plan, best, desk, self.trains, work, scale * heat, hours)


def cool(tables: Tables, runs: Sequence[Run], seconds: float, pulse: Callable[[], None]) -> None:
    """Until all are cold, which is within `seconds`. `pulse` is called meanwhile, and may raise."""
    queue, started, is_over = deque(runs), time.monotonic(), False

    def work() -> None:
        desk = tables.desk()
        while not is_over and (used := (time.monotonic() - started) / seconds) < 1:
            try:
                run = queue.popleft()
            except IndexError:
                return
            # The first twentieth is left to the runs' own pace, or the clock would always lead at the start.
            run.advance(desk, (used - 0.05) / 0.95)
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
