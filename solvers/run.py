"""Runs a planner, and verifies its result."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from solvers import registry
from solvers.contract import Monitor, Planner, Problem, Progress
from solvers.tasks import task_type
from solvers.verifying import Proposal
from timetables.errors import NitkaError
from timetables.i18n import gettext as _


class Unwatched:
    def report(self, progress: Progress) -> None:
        pass

    def should_stop(self) -> bool:
        return False


def run_planner(name: str, problem: Problem, monitor: Monitor | None = None) -> Proposal:
    """A Python planner runs in this process; `hosting.Hosts` gives it one of its own."""
    planner = registry.find(name)

    def solve(given: Problem) -> object:
        with crashes_worded(name):
            prepare(planner)
            return planner.solve(given, monitor or Unwatched())

    return verified_run(name, problem, solve)


def verified_run(name: str, problem: Problem, solve: Callable[[Problem], object]) -> Proposal:
    task = task_type(registry.find(name)).of(problem)
    answer = solve(task.problem)
    try:
        return task.proposal(answer)
    except NitkaError as error:
        raise NitkaError(
            _("The result of the planner “{name}” was refused. {cause}").format(name=name, cause=error)
        ) from error


def prepare(planner: Planner) -> None:
    getattr(planner, "prepare", lambda: None)()


@contextmanager
def crashes_worded(name: str) -> Iterator[None]:
    try:
        yield
    except NitkaError:
        raise
    except (Exception, SystemExit) as error:
        cause = f"{type(error).__name__}: {error}"
        raise NitkaError(_("The planner “{name}” crashed: {cause}").format(name=name, cause=cause)) from error
