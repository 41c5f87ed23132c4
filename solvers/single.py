"""One path for one request, at once: "Find me a path"."""

import time

from msgspec import Struct

from solvers.contract import Unmet
from solvers.explaining import Explainer, OutOfTime
from solvers.paths.finder import NoPath
from solvers.requests import refuse_stray_pins
from solvers.verifying import add_no_conflict, meet_requests
from timetables.changes import Change
from timetables.checks import Report
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.model import Request, Train
from timetables.naming import label
from timetables.validation import validate

# The search for the nearest departure is cut short to answer within a second. That for the path may overrun.
_SECONDS_TO_ANSWER = 0.7
_SECONDS_AT_MOST = 5.0


class FoundPath(Struct, frozen=True):
    """One of the two is null."""

    train: Train | None
    unmet: Unmet | None


def find_path(report: Report, request: Request) -> FoundPath:
    """The quickest free path in the report's timetable, which need not hold the request."""
    started = time.thread_time()
    if train := report.timetable.trains.get(request.id):
        raise NitkaError(_("{train} already meets this request.").format(train=label("trains", train)))
    asking = Change("requests", request.id, report.timetable.requests.get(request.id), request)
    timetable = report.timetable.with_changes([asking])
    validate(timetable, [asking])
    refuse_stray_pins(request, timetable)
    try:
        explainer = Explainer(timetable, [request], _SECONDS_AT_MOST)
        found = explainer.finder.find(request)
    except OutOfTime:
        return FoundPath(
            None, Unmet(request.id, _("The search took too long. Run a planner on this request."))
        )
    if isinstance(found, NoPath):
        explainer.allow(started + _SECONDS_TO_ANSWER - time.thread_time())
        return FoundPath(None, explainer.with_nearest(request, explainer.obstacle(request, found)))
    laying = Change("trains", request.id, None, found.train)
    planned = timetable.with_changes([laying])
    meet_requests(planned, [laying])
    add_no_conflict(report, planned, [asking, laying])
    return FoundPath(found.train, None)
