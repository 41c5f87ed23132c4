"""Laying trains again. A planner is given them as requests, and its paths become changes to the trains."""

import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field

from msgspec.structs import replace

from solvers.contract import Problem, Scope, Unmet
from solvers.explaining import SECONDS_FOR_ALL, Explainer, OutOfTime, explained
from solvers.lifting import lifted, why_not_lifted
from solvers.paths.finder import Path
from solvers.settling import Settlement
from solvers.verifying import Proposal, checked, proposed, verified
from timetables.changes import Change
from timetables.checks import Report, check
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.links import without_links_to
from timetables.model import Request, Train
from timetables.naming import label
from timetables.times import format_time
from timetables.timetable import Timetable
from timetables.validation import validate


@dataclass(frozen=True)
class Task:
    """`problem` is what the planner is given; `timetable` is its document and `waiting` its requests."""

    problem: Problem
    timetable: Timetable
    waiting: list[Request]
    # Of the original document, if trains are laid again.
    _original: Report | None = None
    # Why a train of the scope is not given to the planner, by its id.
    _withheld: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, problem: Problem) -> "Task":
        """Refuses an invalid document, and a scope that names something unknown or locked."""
        timetable, scope = Timetable.from_document(problem.document), problem.scope
        validate(timetable)
        waiting = scope.waiting(timetable)
        if not scope.trains:
            return cls(problem, timetable, waiting)
        trains, original = _trains_of(scope, timetable), check(timetable)
        withheld = {t.id: reason for t in trains if (reason := why_not_lifted(t, original, scope.window))}
        if len(withheld) == len(trains) and not waiting:
            lines = [f"{label('trains', train)}: {withheld[train.id]}" for train in trains[:10]]
            raise NitkaError("\n".join([_("None of these trains can be laid again."), *lines]))
        trains = [train for train in trains if train.id not in withheld]
        timetable = lifted(trains, original, scope)
        asked = Scope((*(train.id for train in trains), *(request.id for request in waiting)))
        problem = replace(problem, document=timetable.to_document(), scope=asked)
        return cls(problem, timetable, asked.waiting(timetable), original, withheld)

    def proposal(self, answer: object) -> Proposal:
        """Verifies the planner's answer, and gives it as changes to the original document."""
        if self._original is None:
            return verified(answer, self.timetable, self.waiting)
        result = checked(answer, self.timetable, self.waiting)
        paths = {change.id: change.after for change in result.changes}
        settlement = Settlement(self._original, paths)
        given = {unmet.request: unmet for unmet in result.unmet}
        deadline = time.thread_time() + SECONDS_FOR_ALL
        for id in [id for id in paths if id not in settlement.paths]:
            result = replace(
                result, bound=None, status="finished" if result.status == "optimal" else result.status
            )
            given[id] = Unmet(
                id, _("The path found for it would conflict with a train that stays as it was.")
            )
            self._try_again(self.timetable.requests[id], settlement, deadline)
        unmet = self._unmet(settlement, given, deadline)
        result = replace(result, changes=tuple(settlement.changes()), unmet=tuple(unmet))
        return proposed(result, list(settlement.paths.values()), self.timetable)

    def _try_again(self, request: Request, settlement: Settlement, deadline: float) -> None:
        with suppress(OutOfTime):
            plan = self._plan(settlement, but=request.id)
            found = Explainer(plan, [request], deadline - time.thread_time()).finder.find(request)
            if isinstance(found, Path):
                settlement.add({request.id: found.train})

    def _unmet(self, settlement: Settlement, given: Mapping[str, Unmet], deadline: float) -> list[Unmet]:
        left = [request for request in self.waiting if request.id not in settlement.paths]
        trains = settlement.report.timetable.trains
        kept = [Unmet(id, reason) for id, reason in self._withheld.items()]
        for request in left:
            if request.id in trains:
                plan = self._plan(settlement, but=request.id)
                kept += explained(plan, [request], given, deadline - time.thread_time())
        new = [request for request in left if request.id not in trains]
        return [
            *(replace(unmet, reason=f"{_('It keeps its old path.')} {unmet.reason}") for unmet in kept),
            *explained(self._plan(settlement), new, given, deadline - time.thread_time()),
        ]

    def _plan(self, settlement: Settlement, but: str | None = None) -> Timetable:
        """The planner's timetable, with the paths that stand and the old paths of the other trains."""
        trains, changes = settlement.report.timetable.trains, []
        for request in self.waiting:
            if request.id != but and (train := trains.get(request.id)):
                alone = replace(without_links_to(train, trains), calendar=request.calendar, replaces=None)
                changes.append(Change("trains", train.id, None, alone))
        return self.timetable.with_changes(changes)


def _trains_of(scope: Scope, timetable: Timetable) -> list[Train]:
    if scope.window and scope.window.end <= scope.window.start:
        raise NitkaError(
            _("The chosen hours must end after they start at {start}; past midnight write 25:00.").format(
                start=format_time(scope.window.start)
            )
        )
    for id in scope.trains:
        if id not in timetable.trains:
            raise NitkaError(_("The timetable has no train with the id “{id}”.").format(id=id))
        if timetable.trains[id].locked:
            raise NitkaError(
                _("{train} is locked. Unlock it to lay it again.").format(
                    train=label("trains", timetable.trains[id])
                )
            )
    return [timetable.trains[id] for id in dict.fromkeys(scope.trains)]
