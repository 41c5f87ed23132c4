"""From a quick first result to the best one, with what is proven on the way."""

from collections.abc import Mapping
from math import inf
from random import Random
from typing import TYPE_CHECKING

from solvers.contract import Monitor, Problem, Status
from solvers.exact.candidates import Candidate, Group, TooLarge, candidates, knows_every_way
from solvers.paths.board import Board
from solvers.paths.course import LONGEST_DELAY
from solvers.paths.finder import Path
from solvers.priority.orderings import try_orderings
from solvers.priority.reordering import reorder_neighbours
from solvers.watch import Watch

if TYPE_CHECKING:
    from solvers.exact.model import Model

# In labels of the path search.
_WORK_FOR_FIRST_RESULT = 40_000
# Seconds that a path may lose in the first model, which is smaller and so finds good results sooner.
_FIRST_REACH = 3 * 3600
# In CP-SAT's deterministic time, of which a second on the clock does about a third.
_WORK_FOR_A_GROUP = 0.4
# Left for tidying the paths and finding out why requests are unmet.
_SHARE_OF_TIME_KEPT, _MOST_SECONDS_KEPT = 0.05, 1.0


class _Watch(Watch):
    """Its allowance is only for the first result, so spending it is not shown as progress."""

    _spent = 0

    @property
    def used(self) -> float:
        return self._spent / _WORK_FOR_FIRST_RESULT

    def pulse(self, work: int, done: float = 0) -> None:
        self._spent += work
        super().pulse(0, done)


class Search:
    _board: Board

    def __init__(self, problem: Problem, monitor: Monitor, stop_cost: int) -> None:
        self.watch = _Watch(monitor, problem.time_limit)
        self._seed, self._stop_cost = problem.seed, stop_cost
        self._seconds_kept = min(_SHARE_OF_TIME_KEPT * problem.time_limit, _MOST_SECONDS_KEPT)
        self._candidates: list[Candidate] = []
        self._can_prove = False
        # Lower limits of the total travel time, by the number of paths.
        self._proven: dict[int, int] = {}
        self._least_costs: dict[Group, int] = {}

    def bound(self, count: int) -> int | None:
        return max(self._least_alone(count), self._proven.get(count, 0)) if self._can_prove else None

    def _least_alone(self, count: int) -> int:
        return sum(sorted(candidate.alone for candidate in self._candidates)[:count])

    def run(self, board: Board) -> Status:
        self._board, chance = board, Random(self._seed)
        try_orderings(board, self.watch, chance)
        reorder_neighbours(board, self.watch, chance)
        board.finish()
        board.change_to({})
        self._candidates = list(candidates(board, self.watch.pulse))
        self._can_prove = knows_every_way(board)
        first, status = board.best, self._improve()
        board.return_to_best()
        if board.best is not first:
            self._tidy()
        board.finish(improving=False)
        return "finished" if status == "optimal" and not self._can_prove else status

    def _improve(self) -> Status:
        worst = max((path.delay for path in self._board.best.values()), default=0)
        reach, covered = max(_FIRST_REACH, worst), 0
        try:
            while covered < (needed := self._reach_needed()):
                if not self._least_costs and len(self._board.best) == len(self._candidates):
                    self._solve_groups()
                covered, reach = min(reach, needed), LONGEST_DELAY
                if not self._solve_all(covered):
                    return "time_limit"
        except TooLarge:
            return "finished"
        self._prove(self._cost(self._board.best))
        return "optimal"

    def _reach_needed(self) -> int:
        """The most that one path can lose in a result that is better than the best."""
        best = self._board.best
        if len(best) < len(self._candidates):
            return LONGEST_DELAY
        return min(self._cost(best) - self._least_alone(len(best)), LONGEST_DELAY)

    def _solve_groups(self) -> None:
        """Trains do no better among others than by themselves, so twos, fours… in time give lower limits."""
        by_time = tuple(sorted(self._candidates, key=lambda candidate: candidate.window))
        least = [candidate.alone for candidate in by_time]
        size, is_easy = 2, True
        while size < len(by_time) and is_easy:
            for start in range(0, len(by_time), size):
                group = by_time[start : start + size]
                is_easy &= group in self._least_costs or self._solve_group(group)
                # The group's first member stands for what it loses beyond its parts.
                least[start] += max(self._least_costs[group] - sum(least[start : start + size]), 0)
                self._prove(sum(least))
            size *= 2

    def _solve_group(self, group: Group) -> bool:
        paths = {candidate.request.id: self._board.best[candidate.request.id] for candidate in group}
        self._least_costs[group] = alone = sum(candidate.alone for candidate in group)
        if self._cost(paths) == alone:
            return True
        model = self._model(group, paths, min(self._cost(paths) - alone, LONGEST_DELAY))
        is_best = model.solve(self._seed, self._seconds_left, _WORK_FOR_A_GROUP, lambda paths: None)
        self._least_costs[group] = max(alone, model.least_cost(len(group)))
        return is_best

    def _solve_all(self, reach: int) -> bool:
        model = self._model(tuple(self._candidates), self._board.best, reach)
        try:
            return model.solve(self._seed, self._seconds_left, inf, self._offer)
        finally:
            count = len(self._board.best)
            # A result that the model leaves out has a path that loses more than the reach.
            self._prove(min(model.least_cost(count), self._least_alone(count) + reach))

    def _model(self, group: Group, paths: dict[str, Path], reach: int) -> "Model":
        from solvers.exact.model import Model  # Not at the top: see `Exact.prepare`.

        model = Model(group, self._board.finder, self.watch, reach, self._stop_cost)
        model.start_from(paths, self._cost(paths))
        model.know(self._least_costs)
        return model

    @property
    def _seconds_left(self) -> float:
        return self.watch.seconds_left - self._seconds_kept

    def _prove(self, least_cost: int) -> None:
        if not self._stop_cost:  # Or else the cost is not the travel time.
            count = len(self._board.best)
            self._proven[count] = max(self._proven.get(count, 0), least_cost)

    def _cost(self, paths: Mapping[str, Path]) -> int:
        return sum(path.duration + self._stop_cost * self._extra_stops(path) for path in paths.values())

    def _extra_stops(self, path: Path) -> int:
        route = self._board.finder.route(self._board.occupancy.timetable.requests[path.train.id])
        calls = zip(path.train.calls, route.visits, strict=True)
        return sum(call.departs > call.arrives and not visit.must_stop for call, visit in calls)

    def _rank(self, paths: Mapping[str, Path]) -> tuple[int, int, int]:
        """Lower is better."""
        unusual = sum(bool(call.section_track) for path in paths.values() for call in path.train.calls)
        return -len(paths), self._cost(paths), unusual

    def _offer(self, paths: dict[str, Path]) -> None:
        if self._rank(paths) < self._rank(self._board.best):
            self._board.best = paths
            self.watch.report(0)

    def _tidy(self) -> None:
        """Among equals the solver takes any. The path search takes fitting tracks and full speed."""
        board = self._board
        for request in board.requests:
            if old := board.paths.get(request.id):
                board.lift(request.id)
                new = board.finder.find(request, old.delay)
                is_as_good = isinstance(new, Path) and self._rank({"": new}) <= self._rank({"": old})
                board.put(new if isinstance(new, Path) and is_as_good else old)
                board.best = dict(board.paths)
