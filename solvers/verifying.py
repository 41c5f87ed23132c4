"""Lets nothing of a planner's result through that the checker has not passed."""

from collections.abc import Sequence

import msgspec
from msgspec import Struct

from solvers.contract import Result, Status, Unmet
from solvers.explaining import explained
from solvers.requests import breaches
from solvers.speed import route_length, sectional_speed
from timetables import checks, codec
from timetables.changes import Change, read_changes
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.model import Request
from timetables.naming import label
from timetables.timetable import Timetable
from timetables.validation import validate


class Proposal(Struct, frozen=True, kw_only=True):
    """A verified result. After a trip through JSON, `read_changes` makes its changes typed again."""

    status: Status
    changes: tuple[Change, ...]
    unmet: tuple[Unmet, ...]
    bound: float | None
    laid: int
    requested: int
    sectional_speed: float | None


def _reread(result: object) -> Result:
    """Through JSON, since building a struct in Python checks none of its types."""
    try:
        return codec.decode(codec.encode(result), Result)
    except (msgspec.MsgspecError, TypeError, NotImplementedError) as error:
        raise NitkaError(_("It does not follow the contract: {cause}.").format(cause=error)) from error


def verified(answer: object, timetable: Timetable, waiting: Sequence[Request]) -> Proposal:
    result = _reread(answer)
    changes = read_changes(codec.to_builtins(result.changes))
    _keep_to_scope(changes, waiting)
    planned = timetable.with_changes(changes)
    meet_requests(planned, changes)
    trains = [change.after for change in changes]
    if changes:
        add_no_conflict(checks.check(timetable), planned, changes)
    left = [request for request in waiting if request.id not in planned.trains]
    return Proposal(
        status=result.status,
        changes=tuple(changes),
        unmet=tuple(explained(planned, left, {unmet.request: unmet for unmet in result.unmet})),
        bound=result.bound,
        laid=len(trains),
        requested=len(waiting),
        sectional_speed=sectional_speed(
            (
                route_length(planned.network, [call.station for call in train.calls]),
                train.calls[-1].arrives - train.calls[0].departs,
            )
            for train in trains
        ),
    )


def _keep_to_scope(changes: Sequence[Change], waiting: Sequence[Request]) -> None:
    open_ids = {request.id for request in waiting}
    for change in changes:
        adds_train = change.collection == "trains" and change.before is None and change.after is not None
        if not adds_train or change.id not in open_ids:
            name = label(change.collection, change.after or change.before or {"id": change.id})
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
    for conflict in after.new_since(before):
        raise NitkaError(
            _("It adds a conflict: {conflict}").format(conflict=after.describe(conflict).message)
        )
