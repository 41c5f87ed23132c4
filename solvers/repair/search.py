"""A first repair, and then annealing in two threads that now and then take the better one's state."""

import math
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from solvers.contract import Problem, Result, Status
from solvers.repair.answer import outcomes, sound_changes
from solvers.repair.kernel import anneal as step
from solvers.repair.kernel import layout as at
from solvers.repair.kernel.anneal import perform
from solvers.repair.kernel.chance import MODULUS
from solvers.repair.kernel.layout import DEAR, Model
from solvers.repair.options import Options
from solvers.repair.records import Records, catch_up, twin_of
from solvers.repair.tables import Tables
from solvers.repair.trouble import troubled_journeys
from solvers.watch import Interrupted, Standing, Watch
from timetables.checks import check
from timetables.timetable import Timetable

# Work is counted in blocks and ways looked at. A slice takes some tens of milliseconds.
_SLICE = 1_000_000
_WORK_A_STAGE = 300_000
# In minutes of delay of a journey of the lowest priority.
_HOT, _COLD = 200.0, 3.0
_MEETINGS = 20


def repaired(problem: Problem, options: Options, watch: Watch) -> Result:
    started, timetable = time.monotonic(), Timetable.from_document(problem.document)
    report = check(timetable)
    if not (troubled := troubled_journeys(report, problem.scope.dates, warnings=options.warnings)):
        watch.report(1)
        return Result(status="finished")
    try:
        tables = Tables(report, troubled, options, watch.pulse)
    except Interrupted as interruption:
        return Result(status=interruption.status)
    # Writing the answer and checking it take about as long as reading the problem did.
    search = Search(tables, watch, problem.seed, reserve=time.monotonic() - started)
    status = search.run(options.effort)
    changes = sound_changes(outcomes(tables, search.leader, timetable), report)
    watch.report(1)
    return Result(status=status, changes=tuple(changes))


class Search:
    def __init__(self, tables: Tables, watch: Watch, seed: int, reserve: float) -> None:
        self._watch, self._seed, self._reserve = watch, seed, reserve
        self._chains = [tables.model]
        watch.follow(self._standing)

    @property
    def leader(self) -> Model:
        return min(self._chains, key=lambda model: _desk(model)["best"])

    def run(self, effort: float) -> Status:
        """It leaves the leader at its best."""
        model = self._chains[0]
        status: Status = "finished"
        try:
            perform(model, step.LIFT_TROUBLED, 0, 0.0)
            while _desk(model)["queued"]:
                self._work(model, step.LAY_QUEUED)
            while _desk(model)["measured"] < len(model.movers):
                self._work(model, step.FIND_LEAST_DELAYS)
            if not self._anneal(effort):
                status = "time_limit"
        except Interrupted as interruption:
            status = interruption.status
        model = self.leader
        perform(model, step.GIVE_UP if _desk(model)["queued"] else step.RETURN_TO_BEST, 0, 0.0)
        deadline = time.monotonic() + max(
            self._reserve / 2, self._watch.seconds_left * (status == "finished")
        )
        while _desk(model)["tidied"] < len(model.movers) and time.monotonic() < deadline:
            perform(model, step.TIDY, _desk(model)["work"] + _SLICE, 0.0)
        perform(model, step.RETURN_TO_BEST, 0, 0.0)
        return status

    def _work(self, model: Model, task: int) -> None:
        perform(model, task, _desk(model)["work"] + _SLICE, 0.0)
        self._watch.pulse(0)

    def _anneal(self, effort: float) -> bool:
        """It cools by its work, and so repeats itself. False if the clock was ahead of that."""
        movers: Records = self._chains[0].movers
        changed = movers[(movers["cost"] > 0) & (movers["least_late"] <= movers["patience"])]
        if not len(changed) or not effort:
            return True
        stages = int((changed["end"] - changed["first"]).sum())
        allowance = effort * _WORK_A_STAGE * stages * min(1, len(changed) / 20)
        minute = float(changed["weight"].min() * _desk(self._chains[0])["minute"])
        self._chains.append(twin_of(self._chains[0]))
        for number, model in enumerate(self._chains):
            _desk(model)["chance"] = (self._seed * 2 + number + 1) * 1_234_567_891 % (MODULUS - 1) + 1
        work = min(_SLICE, math.ceil(allowance / 50))
        seconds = max(self._watch.seconds_left - 1.5 * self._reserve, 1e-3)
        started, progress, is_hurried = time.monotonic(), 0.0, False
        with ThreadPoolExecutor(len(self._chains)) as pool:
            while progress < 1:
                heat, before = minute * _HOT * (_COLD / _HOT) ** progress, progress
                list(pool.map(partial(_anneal, work=work, heat=heat), self._chains))
                # The first twentieth is left to its own pace, or the clock would always lead at the start.
                by_clock = ((time.monotonic() - started) / seconds - 0.05) / 0.95
                progress += work / allowance
                if by_clock > progress:
                    progress, is_hurried = by_clock, True
                if int(progress * _MEETINGS) > int(before * _MEETINGS):
                    self._meet()
                self._watch.pulse(0, progress)
        return not is_hurried

    def _meet(self) -> None:
        first, second = sorted(self._chains, key=lambda model: _desk(model)["cost"])
        if _desk(first)["best"] <= _desk(second)["best"]:
            catch_up(second, first)

    def _standing(self) -> Standing:
        model = self.leader
        if _desk(model)["best"] >= DEAR:
            return 0, 0, None
        movers: Records = model.movers
        slots: Records = model.slots
        status, journeys = movers["best_status"], movers["journeys"]
        changed = (status == at.RUNNING) & (movers["best_cost"] > 0)
        late = (slots["best_time"][movers["end"] - 2] - slots["old"][movers["end"] - 2]).clip(0)
        cancelled = status == at.CANCELLED
        cost = (movers["weight"] * (late * changed + movers["patience"] * cancelled)).sum()
        return 0, 0, None, float(cost), int(journeys[changed].sum()), int(journeys[cancelled].sum())


def _anneal(model: Model, work: int, heat: float) -> None:
    perform(model, step.ANNEAL, _desk(model)["work"] + work, heat)


def _desk(model: Model) -> Records:
    return model.desk[0]
