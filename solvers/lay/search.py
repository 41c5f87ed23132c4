"""From a first plan to the best that the time allows."""

from operator import attrgetter

import numpy as np

from solvers.lay.annealing import HOT, WARM, Bench, Run, cool
from solvers.lay.kernel import layout as at
from solvers.lay.kernel.anneal import lay_each
from solvers.lay.kernel.layout import Ints
from solvers.lay.options import Options
from solvers.lay.tables import Tables
from solvers.limiting.method import lay_outward, most_in_pairs
from solvers.paths.board import Board
from solvers.paths.districts import districts_of
from solvers.speed import sectional_speed
from solvers.watch import Watch
from timetables.model import Request

# For each pair of trains and each station of a district, in stages searched.
_WORK = 3000
# The share of that after which a line that is still not full is taken to be at its capacity.
_TRIAL = 0.02
# Stages searched to cross two runs: a fraction of a second.
_CROSSING = 30_000


class Search:
    def __init__(self, board: Board, watch: Watch, options: Options, seed: int) -> None:
        self._board, self._watch, self._options, self._seed = board, watch, options, seed
        self._runs: list[list[Run]] = []
        self.is_hurried = False

    def run(self, requests: list[Request]) -> None:
        """Leaves its best paths on the board, also when it is interrupted."""
        if not self._make_tables(requests):
            return
        tables = self._tables
        self._everyone = np.arange(len(tables.requests))
        self._plan = tables.empty_plan()
        try:
            self._lay_each(self._plan, np.argsort(tables.model.trains[:, at.EARLIEST], kind="stable"))
            self._watch.follow(self._standing)
            self._watch.report(0.0)
            self._anneal()
        finally:
            self._join()
            self._watch.follow(self._board.standing)
            for train in np.flatnonzero(self._plan[:, at.COST] != at.UNLAID):
                self._board.put(tables.path(self._plan, int(train)))
            self._board.keep_if_best()

    def _make_tables(self, requests: list[Request]) -> bool:
        """What the kernel cannot lay even alone goes to the exact search first, and then stays put."""
        board, options = self._board, self._options
        while requests:
            tables = self._tables = Tables(
                requests, board.finder, round(options.stop_cost * 60), options.evenness, self._watch.pulse
            )
            self._desk, plan, empty = tables.desk(), tables.empty_plan(), tables.empty_plan()[0]
            awkward = []
            for train, request in enumerate(tables.requests):
                self._lay_each(plan, np.array([train]))
                tables.model.trains[train, at.LEAST_COST], plan[train] = plan[train, at.COST], empty
                if tables.model.trains[train, at.LEAST_COST] == at.UNLAID:
                    awkward.append(request)
            if not awkward:
                return True
            for request in awkward:
                board.lay(request)
            requests = [request for request in requests if request not in awkward]
        return False

    def _lay_each(self, plan: Ints, trains: Ints, *, packs: bool = False) -> None:
        desk = self._desk._replace(packs=packs)
        for start in range(0, len(trains), 20):
            self._watch.pulse(0)
            lay_each(self._tables.model, plan, desk, trains[start : start + 20])

    def _anneal(self) -> None:
        districts = [np.array(trains) for trains in districts_of(self._tables.routes)]
        if _score(self._plan)[0]:
            self._cool(districts, [(self._plan, HOT)], _TRIAL, 0.1)
        starts = [(self._plan, HOT)]
        # Near a line's capacity no amount of lifting finds the bunches or the strict pattern that it takes.
        for tighter in (self._bunches, self._pattern):
            if (
                _score(self._plan)[0]
                and (plan := tighter()) is not None
                and _score(plan) < _score(self._plan)
            ):
                self._plan, starts[1:] = plan, [(plan, WARM)]
        self._cool(districts, starts, 1, 0.96)

    def _bunches(self) -> Ints:
        """Each path close behind the last: one direction first, or the other, whichever lays more."""
        requests, plans = self._tables.requests, []
        for way in (attrgetter("from_", "to", "earliest"), attrgetter("to", "from_", "earliest")):
            plans.append(self._tables.empty_plan())
            order = sorted(self._everyone, key=[way(request) for request in requests].__getitem__)
            self._lay_each(plans[-1], np.array(order), packs=True)
        return min(plans, key=_score)

    def _pattern(self) -> Ints | None:
        """What the limiting-section method lays, unless pairs could not be more than is laid already."""
        board, tables = self._board, self._tables
        if most_in_pairs(board) <= len(tables.requests) - _score(self._plan)[0]:
            return None
        before, plan = dict(board.paths), tables.empty_plan()
        try:
            lay_outward(board, self._watch)
            paths = [board.paths.get(request.id) for request in tables.requests]
            if not all(tables.put(plan, train, path) for train, path in enumerate(paths) if path):
                board.keep_if_best()
        finally:
            board.change_to(before)
        return plan

    def _cool(
        self, districts: list[Ints], starts: list[tuple[Ints, float]], work: float, time: float
    ) -> None:
        """Anneals each district from each start, with these shares of the usual work and of the time left."""
        if len(districts) == len(starts) == 1:
            starts = starts * 2  # Most machines have a second core.
        self._runs = [
            [self._run(trains, plan, heat, n, work) for n, (plan, heat) in enumerate(starts)]
            for trains in districts
        ]
        runs, seconds = [run for runs in self._runs for run in runs], self._watch.seconds_left * time
        if self._options.effort and seconds > 0:
            cool(
                self._tables,
                runs,
                seconds,
                lambda: self._watch.pulse(0, work * min(r.progress for r in runs)),
            )
            self.is_hurried |= any(run.is_hurried for run in runs)
            self._cross()
        if self._join():
            # Work grows with the square of the trains, and this must grow only with the districts.
            self._cool([self._everyone], [(self._plan, WARM / 2)], work / 50 / len(districts), time / 3)

    def _cross(self) -> None:
        """Two runs of a district were seldom lucky in the same hours."""
        bench = Bench(self._tables)
        for runs in self._runs:
            best, *others = sorted(runs, key=lambda run: run.standing)
            for other in others:
                self._watch.pulse(0)
                best.learn(bench, other.best, _CROSSING // self._stages(best.trains))

    def _stages(self, trains: Ints) -> int:
        return int(self._tables.model.trains[trains, at.STAGE_COUNT].sum())

    def _run(self, trains: Ints, start: Ints, heat: float, number: int, share: float) -> Run:
        size = len(trains) * self._stages(trains)
        work = round(_WORK * size * share * self._options.effort)
        return Run(
            self._tables, trains, start, heat=heat, work=work, seed=[self._seed, int(trains[0]), number]
        )

    def _best_of_runs(self) -> Ints:
        plan = self._plan.copy()
        for runs in self._runs:
            best = min(runs, key=lambda run: run.standing)
            plan[best.trains] = best.best
        return plan

    def _join(self) -> bool:
        """Takes the runs' results in as the plan. Says whether they were in each other's way."""
        plan, is_split = self._best_of_runs(), len(self._runs) > 1
        apart, self._runs = _score(plan), []
        if is_split:
            # They may meet at the terminals that they share. Laid again among all, none does.
            lay_each(self._tables.model, plan, self._desk, self._everyone)
        if _score(plan) <= _score(self._plan) or not is_split:
            self._plan = plan
        return _score(self._plan) > apart

    def _standing(self) -> tuple[int, int, float | None]:
        plan, tables, board = self._best_of_runs(), self._tables, self._board
        paths = [(path.metres, path.duration) for path in board.paths.values()]
        for row, route in zip(plan, tables.routes, strict=True):
            if row[at.COST] != at.UNLAID:
                arrival = row[at.HEAD + (len(route.visits) - 1) * at.CALL + at.ARRIVAL]
                paths.append((route.length, int(arrival - row[at.HEAD + at.DEPARTURE])))
        return len(paths), len(board.requests), sectional_speed(paths)


def _score(plan: Ints) -> tuple[int, int]:
    costs = plan[:, at.COST]
    return int((costs == at.UNLAID).sum()), int(costs.clip(0).sum())
