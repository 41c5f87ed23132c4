"""The task `locomotives`: its problem, and the verifying of its result."""

import datetime
import math
from collections.abc import Sequence
from dataclasses import dataclass

from msgspec.structs import replace

from solvers.contract import Problem, Scope
from solvers.rostering.assuming import with_a_type
from solvers.rostering.report import FleetReport
from solvers.verifying import Proposal, proposed, reread
from timetables.changes import Change
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.naming import label
from timetables.rotations.survey import survey
from timetables.timetable import Timetable
from timetables.validation import validate

_ROUNDING = 1e-6


def date_of(problem: Problem) -> datetime.date | None:
    return problem.scope.dates[0] if problem.scope.dates else None


@dataclass(frozen=True)
class FleetTask:
    """The planner gets a document with at least one type and no rotations, and adds rotations."""

    problem: Problem
    timetable: Timetable
    assumed: Sequence[Change]

    @classmethod
    def of(cls, problem: Problem) -> "FleetTask":
        timetable = Timetable.from_document(problem.document)
        validate(timetable)
        cls.refuse_early(problem, timetable)
        problem, assumed = with_a_type(problem)
        document = replace(problem.document, rotations=())
        scope = Scope((), dates=problem.scope.dates or None)
        return cls(replace(problem, document=document, scope=scope), timetable, assumed)

    @classmethod
    def refuse_early(cls, problem: Problem, timetable: Timetable) -> None:
        if problem.scope.requests or problem.scope.trains:
            raise NitkaError(
                _("Rotations are planned for all trains, and take no requests or trains to lay.")
            )
        if len(set(problem.scope.dates or ())) > 1:
            raise NitkaError(
                _("Rotations repeat every day. Give one date, or none for the trains of any date.")
            )
        if (date := date_of(problem)) and not timetable.days.of_date(date):
            raise NitkaError(_("{date} is outside the timetable's period.").format(date=date))

    def proposal(self, answer: object) -> Proposal:
        result, date = reread(answer), date_of(self.problem)
        added: dict[str, Change] = {}
        for change in result.changes:
            if change.collection != "rotations" or change.before or not change.after or change.id in added:
                name = label(change.collection, change.after or change.before or {"id": change.id})
                raise NitkaError(_("{object} is outside the scope, or is changed twice.").format(object=name))
            added[change.id] = Change("rotations", change.id, None, replace(change.after, date=date))
        dropped = [Change("rotations", id, old) for id, old in self.timetable.rotations.items()]
        planned = self.timetable.with_changes([*self.assumed, *dropped, *added.values()])
        found = survey(planned, [date])
        for rotation in found.rotations:
            for each in rotation.breaks:
                raise NitkaError(each.message)

        if result.bound is not None and not 0 <= result.bound <= found.fleet.locomotives + _ROUNDING:
            status = "finished" if result.status == "optimal" else result.status
            result = replace(result, status=status, bound=None)
        fewest = None if result.bound is None else math.ceil(result.bound - _ROUNDING)
        result = replace(result, changes=tuple(self.timetable.changes_to(planned)), unmet=())
        report = FleetReport(found.fleet, found.types, found.uncovered, fewest)
        return replace(proposed(result, [], planned), fleet=report)
