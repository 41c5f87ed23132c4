"""The task `tracks`: its problem, and the verifying of its result."""

from dataclasses import dataclass

from msgspec.structs import replace

from solvers.contract import Problem, Scope
from solvers.platforming.limits import added, keep_limits
from solvers.platforming.remit import Remit
from solvers.platforming.reporting import report_on
from solvers.verifying import Proposal, proposed, refuse_any, reread
from timetables.checks import check
from timetables.timetable import Timetable
from timetables.validation import validate


@dataclass(frozen=True)
class TracksTask:
    problem: Problem
    remit: Remit

    @classmethod
    def of(cls, problem: Problem) -> "TracksTask":
        timetable = Timetable.from_document(problem.document)
        validate(timetable)
        return cls(replace(problem, scope=Scope((), dates=problem.scope.dates)), Remit.of(problem, timetable))

    @classmethod
    def refuse_early(cls, problem: Problem, timetable: Timetable) -> None:
        Remit.of(problem, timetable)

    def proposal(self, answer: object) -> Proposal:
        result, timetable = reread(answer), self.remit.timetable
        keep_limits(result.changes, self.remit)
        changes = tuple(change for change in result.changes if change.before != change.after)
        planned = timetable.with_changes(changes)
        validate(planned, changes)
        before = check(timetable)
        after = before.after(planned, changes)
        refuse_any(added(before, after), after)

        result = replace(result, changes=changes, unmet=(), bound=None)
        report = report_on(result, self.remit, before, after)
        if result.status == "optimal" and (report.unplaced or report.shifts):
            result = replace(result, status="finished")
        return replace(proposed(result, [], planned), tracks=report)
