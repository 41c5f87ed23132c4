"""Laying trains again. A planner is given them as requests, and its paths become changes to the trains."""

import time
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field

from msgspec.structs import replace

from solvers.contract import Problem, Scope, Unmet
from solvers.explaining import SECONDS_FOR_ALL, Explainer, OutOfTime, explained
from solvers.lifting import lifted, runs_within, why_not_lifted
from solvers.paths.finder import Path
from solvers.paths.route import Impossible
from solvers.requests import extra_stops, refuse_stray_pins, travel_time
from solvers.settling import Settlement
from solvers.verifying import Proposal, checked, proposed, verified
from timetables.changes import Change
from timetables.checks import Report, check
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.links import without_links_to
from timetables.model import Request, Train
from timetables.naming import label
from timetables.slack import shifted
from timetables.times import Time, format_time
from timetables.timetable import Timetable
from timetables.validation import validate

_SECONDS_TO_MOVE_BACK = 2.0
_SECONDS_TO_TRY_AGAIN = 1.0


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
        for request in waiting:
            refuse_stray_pins(request, timetable)
        if not scope.trains:
            return cls(problem, timetable, waiting)
        trains, original = _trains_of(scope, timetable), check(timetable)
        # The hours choose among the trains; the others have not failed.
        trains = [train for train in trains if runs_within(train, scope.window)] or trains
        withheld = {t.id: reason for t in trains if (reason := why_not_lifted(t, original, scope.window))}
        if len(withheld) == len(trains) and not waiting:
            lines = [f"{label('trains', train)}: {withheld[train.id]}" for train in trains[:10]]
            raise NitkaError("\n".join([_("None of these trains can be laid again."), *lines]))
        trains = [train for train in trains if train.id not in withheld]
        timetable = lifted(trains, original, scope)
        asked = Scope((*(train.id for train in trains), *(request.id for request in waiting)))
        problem = replace(problem, document=timetable.to_document(), scope=asked)
        return cls(problem, timetable, asked.waiting(timetable), original, withheld)

    @classmethod
    def refuse_early(cls, problem: Problem, timetable: Timetable) -> None:
        if problem.scope.trains:
            cls.of(problem)
        elif not problem.scope.waiting(timetable):
            raise NitkaError(_("No request is waiting for a path, so there is nothing to lay."))

    def proposal(self, answer: object) -> Proposal:
        """Verifies the planner's answer, and gives it as changes to the original document."""
        if self._original is None:
            return verified(answer, self.timetable, self.waiting)
        result = checked(answer, self.timetable, self.waiting)
        paths = {change.id: change.after for change in result.changes}
        settlement = Settlement(self._original, paths)
        given = {unmet.request: unmet for unmet in result.unmet}
        for id in paths.keys() - settlement.trains.keys():
            status = "finished" if result.status == "optimal" else result.status
            result = replace(result, status=status)
            given[id] = Unmet(
                id, _("The path found for it would conflict with a train that stays as it was.")
            )
        old = self._original.timetable.trains
        self._try_again(settlement, [r for r in self.waiting if r.id in paths])
        self._move_back(settlement, old)
        if result.status in ("finished", "optimal"):  # Moving back may have made room.
            late = [r for r in self.waiting if r.id in old and r.id not in settlement.trains]
            self._try_again(settlement, late)
            self._move_back(settlement, {request.id: old[request.id] for request in late})
        if settlement.trains.keys() != paths.keys():
            result = replace(result, bound=None)
        if self._gains_nothing(settlement, self._original):
            settlement = Settlement(self._original, {id: old[id] for id in settlement.trains})
        settlement.return_to_old_tracks()
        unmet = self._unmet(settlement, given, time.thread_time() + SECONDS_FOR_ALL)
        result = replace(result, changes=tuple(settlement.changes()), unmet=tuple(unmet))
        return proposed(result, list(settlement.trains.values()), self.timetable)

    def _move_back(self, settlement: Settlement, old: Mapping[str, Train]) -> None:
        """To a planner all departures are alike. Of equally good paths, the nearest to the old is best."""
        requests = [
            request for request in self.waiting if request.id in old and request.id in settlement.trains
        ]
        for request in requests:
            was, now = old[request.id], settlement.trains[request.id]
            if request.earliest <= was.calls[0].departs <= request.latest:
                is_back = _is_as_good(was, now, request) and settlement.offer(was)
                if not is_back and not request.pins:
                    settlement.offer(shifted(now, was.calls[0].departs - now.calls[0].departs))
        deadline = time.thread_time() + _SECONDS_TO_MOVE_BACK
        with suppress(OutOfTime):
            for request in requests:
                now, left = settlement.trains[request.id], old[request.id].calls[0].departs
                if request.earliest < request.latest and now.calls[0].departs != left:
                    explainer = self._explainer(settlement, request, deadline)
                    for path in _paths_nearer(left, now, request, explainer):
                        if _is_as_good(path.train, now, request):
                            settlement.offer(path.train)

    def _gains_nothing(self, settlement: Settlement, original: Report) -> bool:
        """It adds no path, mends nothing, and saves neither time nor stops."""
        old = original.timetable.trains
        troubled = {id for conflict in original.conflicts for id in conflict.trains}
        seconds = stops = 0
        for id, train in settlement.trains.items():
            request = self.timetable.requests[id]
            if (
                id not in old
                or id in troubled
                or not request.earliest <= old[id].calls[0].departs <= request.latest
            ):
                return False
            seconds += travel_time(train) - travel_time(old[id])
            stops += extra_stops(request, train) - extra_stops(request, old[id])
        return (seconds, stops) >= (0, 0)

    def _try_again(self, settlement: Settlement, requests: list[Request]) -> None:
        deadline = time.thread_time() + _SECONDS_TO_TRY_AGAIN
        with suppress(OutOfTime):
            for request in requests:
                if request.id not in settlement.trains:
                    found = self._explainer(settlement, request, deadline).finder.find(request)
                    if isinstance(found, Path):
                        settlement.offer(found.train)

    def _explainer(self, settlement: Settlement, request: Request, deadline: float) -> Explainer:
        return Explainer(self._plan(settlement, but=request.id), [request], deadline - time.thread_time())

    def _unmet(self, settlement: Settlement, given: Mapping[str, Unmet], deadline: float) -> list[Unmet]:
        left = [request for request in self.waiting if request.id not in settlement.trains]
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


def _paths_nearer(left: int, now: Train, request: Request, explainer: Explainer) -> Iterator[Path]:
    """No slower than `now`, and each leaving nearer to the time when the train `left` before."""
    finder, step = explainer.finder, explainer.finder.occupancy.step
    wish = Time(min(max(left, request.earliest), request.latest) // step * step)
    exact, away = replace(request, earliest=wish, latest=wish), abs(now.calls[0].departs - wish) - step
    with suppress(Impossible):  # Another planner may have managed what this search does not try.
        delay = travel_time(now) - finder.route(request).least
        if isinstance(found := finder.find(exact, delay), Path):
            yield found
        else:
            limits = max(request.earliest, wish - away), min(request.latest, wish + away)
            yield from explainer.ever_nearer(exact, limits, delay)


def _is_as_good(one: Train, other: Train, request: Request) -> bool:
    return travel_time(one) <= travel_time(other) and extra_stops(request, one) <= extra_stops(request, other)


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
