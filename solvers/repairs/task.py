"""The task `repair`: the entry to the verifier."""

from dataclasses import dataclass

from msgspec.structs import replace

from solvers.contract import Problem, Scope
from solvers.repairs.journeys import alterations
from solvers.repairs.report import RepairReport
from solvers.verifying import Proposal, add_no_conflict, proposed, reread
from timetables.checks import check
from timetables.timetable import Timetable
from timetables.validation import validate


@dataclass(frozen=True)
class RepairTask:
    problem: Problem
    timetable: Timetable

    @classmethod
    def of(cls, problem: Problem) -> "RepairTask":
        timetable = Timetable.from_document(problem.document)
        validate(timetable)
        return cls(replace(problem, scope=Scope((), dates=problem.scope.dates)), timetable)

    @classmethod
    def refuse_idle(cls, problem: Problem, timetable: Timetable) -> None:
        pass

    def proposal(self, answer: object) -> Proposal:
        result = reread(answer)
        repaired = self.timetable.with_changes(result.changes)
        validate(repaired, result.changes)
        add_no_conflict(check(self.timetable), repaired, result.changes)
        altered = list(alterations(result.changes, repaired))
        report = RepairReport(
            cost=sum(each.cost * each.dates.bit_count() for each in altered),
            changed=sum(each.dates.bit_count() for each in altered if each.new),
            cancelled=sum(each.dates.bit_count() for each in altered if not each.new),
            minutes_late=sum(each.minutes_late * each.dates.bit_count() for each in altered),
            conflicts=len(check(self.timetable).conflicts),
            conflicts_left=len(check(repaired).conflicts),
            journeys=(),
            unmended=(),
        )
        return replace(proposed(result, [], repaired), repair=report)
