"""One path for one request, at once: "Find me a path"."""

import time

from msgspec import Struct
from msgspec.structs import replace

from solvers.contract import Unmet
from solvers.explaining import Explainer, OutOfTime
from solvers.paths.course import LONGEST_DELAY
from solvers.paths.finder import NoPath, Path
from solvers.requests import refuse_stray_pins
from solvers.verifying import add_no_conflict, meet_requests
from timetables.changes import Change
from timetables.checks import Report
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.model import Request, Train
from timetables.naming import label
from timetables.times import DAY, Time
from timetables.validation import validate

# Searches for a quicker path or the nearest departure end in time. That for a first path may overrun.
_SECONDS_TO_ANSWER = 0.7
_SECONDS_AT_MOST = 5.0
_HOUR = 3600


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
        found = _hour_by_hour(request, explainer, started + _SECONDS_TO_ANSWER)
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


def _hour_by_hour(request: Request, explainer: Explainer, due: float) -> Path | NoPath:
    """A wide window on a busy line is slow to search whole. This way the best so far is there when `due`."""
    # Only the first day is taken in parts; if that has no path, the whole window is searched.
    hours = range(request.earliest, min(request.latest, request.earliest + DAY), _HOUR)
    best: Path | None = None
    for first in hours if request.latest - request.earliest > _HOUR else ():
        hour = replace(request, earliest=Time(first), latest=Time(min(first + _HOUR, request.latest)))
        try:
            # Below `LONGEST_DELAY` it keeps to its usual tracks, which another hour may allow.
            found = explainer.finder.find(hour, (best.delay if best else LONGEST_DELAY) - 1)
        except OutOfTime:
            break
        if isinstance(found, Path):
            best = found
            explainer.allow(due - time.thread_time())
            if not best.delay:
                break
    return best or explainer.finder.find(request)
