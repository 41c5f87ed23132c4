"""Keeps a planner to its time limit, and its monitor informed."""

import time
from collections.abc import Callable

from solvers.contract import Monitor, Progress, Status

_SECONDS_BETWEEN_REPORTS = 0.2
# The best result so far, as in `Progress`: laid, requested and sectional speed, then a repair's figures.
Standing = tuple[int, int, float | None] | tuple[int, int, None, float, int, int]


class Interrupted(Exception):
    def __init__(self, status: Status) -> None:
        super().__init__(status)
        self.status = status


class Watch:
    """`allowance` is the work after which the planner means to end by itself."""

    def __init__(self, monitor: Monitor, time_limit: float, allowance: int = 0) -> None:
        self._monitor, self._time_limit, self._allowance = monitor, time_limit, allowance
        self._started = self._report_due = time.monotonic()
        self._standing: Callable[[], Standing] = lambda: (0, 0, None)
        self._work, self._fraction = 0, 0.0

    def follow(self, standing: Callable[[], Standing]) -> None:
        self._standing = standing

    @property
    def used(self) -> float:
        """The share of the allowance that is spent."""
        return self._work / self._allowance if self._allowance else 1

    @property
    def seconds_left(self) -> float:
        return self._started + self._time_limit - time.monotonic()

    def pulse(self, work: int, done: float = 0) -> None:
        """Counts work, or takes the share that is `done`, and raises `Interrupted` when it is time to end."""
        self._work += work
        now = time.monotonic()
        elapsed = (now - self._started) / self._time_limit
        if elapsed >= 1:
            raise Interrupted("time_limit")
        if now >= self._report_due:
            self._report_due = now + _SECONDS_BETWEEN_REPORTS
            self.report(min(0.99, max(elapsed, done, self._work / (self._allowance or 1e18))))
            if self._monitor.should_stop():
                raise Interrupted("stopped")

    def report(self, fraction: float) -> None:
        self._fraction = max(self._fraction, fraction)
        self._monitor.report(Progress(self._fraction, *self._standing()))
