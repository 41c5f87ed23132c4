"""The task `repair`: its problem, and the verifying of its result."""

from dataclasses import dataclass

from msgspec.structs import replace

from solvers.contract import Problem, Scope
from solvers.repairs.causes import Causes
from solvers.repairs.conflicts import added, on_dates, why_left
from solvers.repairs.journeys import alterations
from solvers.repairs.limits import keep_limits, only_add
from solvers.repairs.report import RepairReport, UnmendedConflict
from solvers.repairs.reporting import journey_rows
from solvers.verifying import Proposal, proposed, refuse_any, reread
from timetables.checks import check
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.timetable import Timetable
from timetables.validation import validate

_MOST_UNMENDED = 200
_ROUNDING = 1e-6


@dataclass(frozen=True)
class RepairTask:
    problem: Problem
    timetable: Timetable

    @classmethod
    def of(cls, problem: Problem) -> "RepairTask":
        timetable = Timetable.from_document(problem.document)
        validate(timetable)
        cls.refuse_early(problem, timetable)
        return cls(replace(problem, scope=Scope((), dates=problem.scope.dates)), timetable)

    @classmethod
    def refuse_early(cls, problem: Problem, timetable: Timetable) -> None:
        if problem.scope.requests or problem.scope.trains:
            raise NitkaError(_("A repair works on dates, and takes no requests or trains to lay."))
        if (dates := problem.scope.dates) and not any(map(timetable.days.of_date, dates)):
            raise NitkaError(_("{date} is outside the timetable's period.").format(date=dates[0]))

    def proposal(self, answer: object) -> Proposal:
        result = reread(answer)
        only_add(result.changes, self.timetable)
        repaired = self.timetable.with_changes(result.changes)
        validate(repaired, result.changes)
        altered = list(alterations(result.changes, repaired))
        cancel_passenger = self.problem.options.get("cancel_passenger") is True
        keep_limits(altered, self.timetable, repaired, cancel_passenger=cancel_passenger)
        before = check(self.timetable)
        after = before.after(repaired, result.changes)
        refuse_any(added(before, after, {each.id: each.old.id for each in altered if each.new}), after)

        rows = journey_rows(altered, Causes(before, repaired, result.causes), repaired)
        left = on_dates(after, self.problem.scope.dates)
        cut_short = result.status in ("stopped", "time_limit") and not altered
        report = RepairReport(
            cost=sum(row.cost for row in rows),
            changed=sum(row.replacement is not None for row in rows),
            cancelled=sum(row.replacement is None for row in rows),
            minutes_late=sum(row.minutes_late for row in rows),
            conflicts=len(on_dates(before, self.problem.scope.dates)),
            conflicts_left=len(left),
            journeys=tuple(rows),
            unmended=tuple(
                UnmendedConflict(
                    after.describe(conflict),
                    why_left(conflict, repaired, cancel_passenger=cancel_passenger, was_cut_short=cut_short),
                )
                for conflict in left[:_MOST_UNMENDED]
            ),
        )
        # A proof does not hold for a repair that leaves conflicts, or that costs less than its own bound.
        if left or (result.bound or 0) > report.cost + _ROUNDING:
            status = "finished" if result.status == "optimal" else result.status
            result = replace(result, status=status, bound=None)
        return replace(proposed(replace(result, unmet=()), [], repaired), repair=report)
