"""Runs a planner, and verifies its result."""

from solvers import registry
from solvers.contract import Monitor, Problem, Progress
from solvers.verifying import Proposal, verified
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.timetable import Timetable
from timetables.validation import validate


class _Unwatched:
    def report(self, progress: Progress) -> None:
        pass

    def should_stop(self) -> bool:
        return False


def run_planner(name: str, problem: Problem, monitor: Monitor | None = None) -> Proposal:
    planner = registry.find(name)
    timetable = Timetable.from_document(problem.document)
    validate(timetable)
    waiting = problem.scope.waiting(timetable)
    try:
        getattr(planner, "prepare", lambda: None)()
        result = planner.solve(problem, monitor or _Unwatched())
    except NitkaError:
        raise
    except (Exception, SystemExit) as error:
        cause = f"{type(error).__name__}: {error}"
        raise NitkaError(_("The planner “{name}” crashed: {cause}").format(name=name, cause=cause)) from error
    try:
        return verified(result, timetable, waiting)
    except NitkaError as error:
        raise NitkaError(
            _("The result of the planner “{name}” was refused. {cause}").format(name=name, cause=error)
        ) from error
