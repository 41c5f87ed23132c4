"""Lets nothing of a planner's result through that the checker has not passed."""

from collections.abc import Sequence

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from solvers.contract import Progress, Result, Status, Unmet
from solvers.explaining import explained
from solvers.platforming.report import TracksReport
from solvers.repairs.report import RepairReport
from solvers.requests import breaches, empty_line_time, extra_stops, travel_time
from solvers.rostering.report import FleetReport
from solvers.speed import route_length, sectional_speed
from timetables import checks, codec
from timetables.changes import Change, read_changes
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.model import Request, Train
from timetables.naming import label
from timetables.timetable import Timetable
from timetables.validation import validate


class Proposal(Struct, frozen=True, kw_only=True):
    """A verified result. After a trip through JSON, `read_changes` makes its changes typed again."""

    status: Status
    changes: tuple[Change, ...]
    unmet: tuple[Unmet, ...]
    bound: float | None
    # A train that is laid again on the path it had counts here and in the figures, but is no change.
    laid: int
    requested: int
    sectional_speed: float | None
    # Of the laid paths: seconds in all, stops that nobody asked for, and sectional speed on an empty line.
    travel_time: int
    extra_stops: int
    empty_line_speed: float | None
    repair: RepairReport | None = None
    tracks: TracksReport | None = None
    fleet: FleetReport | None = None

    def progress(self) -> Progress:
        """As a job that has ended shows it."""
        if repair := self.repair:
            return Progress(1, cost=repair.cost, changed=repair.changed, cancelled=repair.cancelled)
        if report := self.tracks or self.fleet:
            return report.progress()
        return Progress(1, self.laid, self.requested, self.sectional_speed)


def reread(answer: object) -> Result:
    """With its changes typed. Through JSON, since building a struct in Python checks none of its types."""
    try:
        result = codec.decode(codec.encode(answer), Result)
    except (msgspec.MsgspecError, TypeError, NotImplementedError) as error:
        raise NitkaError(_("It does not follow the contract: {cause}.").format(cause=error)) from error
    return replace(result, changes=tuple(read_changes(codec.to_builtins(result.changes))))


def verified(answer: object, timetable: Timetable, waiting: Sequence[Request]) -> Proposal:
    result = checked(answer, timetable, waiting)
    planned = timetable.with_changes(result.changes)
    left = [request for request in waiting if request.id not in planned.trains]
    unmet = explained(planned, left, {unmet.request: unmet for unmet in result.unmet})
    return proposed(
        replace(result, unmet=tuple(unmet)), [change.after for change in result.changes], timetable
    )


def checked(answer: object, timetable: Timetable, waiting: Sequence[Request]) -> Result:
    """The answer with its changes typed, if they only add paths that meet requests and add no conflict."""
    result = reread(answer)
    changes = result.changes
    _keep_to_scope(changes, timetable, waiting)
    if changes:
        planned = timetable.with_changes(changes)
        meet_requests(planned, changes)
        add_no_conflict(checks.check(timetable), planned, changes)
    return result


def proposed(result: Result, paths: Sequence[Train], timetable: Timetable) -> Proposal:
    """With the figures of the `paths`, whose requests are in the timetable."""
    lengths = [route_length(timetable.network, [call.station for call in path.calls]) for path in paths]
    durations = [travel_time(path) for path in paths]
    asked = [(timetable.requests[path.id], path) for path in paths]
    least = [empty_line_time(request, path, timetable) for request, path in asked]
    return Proposal(
        status=result.status,
        changes=result.changes,
        unmet=result.unmet,
        bound=result.bound,
        laid=len(paths),
        requested=len(paths) + len(result.unmet),
        sectional_speed=sectional_speed(zip(lengths, durations, strict=True)),
        travel_time=sum(durations),
        extra_stops=sum(extra_stops(request, path) for request, path in asked),
        empty_line_speed=sectional_speed(zip(lengths, least, strict=True)),
    )


def _keep_to_scope(changes: Sequence[Change], timetable: Timetable, waiting: Sequence[Request]) -> None:
    open_ids = {request.id for request in waiting}
    for change in changes:
        adds_train = change.collection == "trains" and change.before is None and change.after is not None
        if not adds_train or change.id not in open_ids:
            known = timetable.get(change.key)
            name = label(change.collection, known or change.after or change.before or {"id": change.id})
            if isinstance(known, Train) and known.locked:
                raise NitkaError(_("{train} is locked, and no planner may change it.").format(train=name))
            raise NitkaError(_("{object} is outside the scope, or is changed twice.").format(object=name))
        open_ids.remove(change.id)


def meet_requests(planned: Timetable, changes: Sequence[Change]) -> None:
    validate(planned, changes)
    for change in changes:
        for breach in breaches(planned.requests[change.id], change.after, planned):
            raise NitkaError(
                _("{train} does not meet its request: {cause}.").format(
                    train=label("trains", change.after), cause=breach
                )
            )


def add_no_conflict(before: checks.Report, planned: Timetable, changes: Sequence[Change]) -> None:
    after = before.after(planned, changes)
    refuse_any(after.new_since(before), after)


def refuse_any(added: Sequence[checks.Conflict], after: checks.Report) -> None:
    for conflict in added:
        raise NitkaError(
            _("It adds a conflict: {conflict}").format(conflict=after.describe(conflict).message)
        )
