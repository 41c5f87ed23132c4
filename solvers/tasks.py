"""What a planner can be for. Each task prepares the planner's problem, and verifies its answer."""

from collections.abc import Mapping
from typing import Protocol, Self

from solvers import relaying
from solvers.contract import Planner, Problem, TaskName, task_of
from solvers.platforming.task import TracksTask
from solvers.repairs.task import RepairTask
from solvers.rostering.task import FleetTask
from solvers.verifying import Proposal
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.timetable import Timetable


class Task(Protocol):
    @classmethod
    def of(cls, problem: Problem) -> Self:
        """Refuses an invalid document or scope."""

    @classmethod
    def refuse_early(cls, problem: Problem, timetable: Timetable) -> None:
        """Quickly refuses what is not worth queueing. The `timetable` is the problem's, and valid."""

    @property
    def problem(self) -> Problem:
        """What the planner is given."""

    def proposal(self, answer: object) -> Proposal:
        """The planner's answer, verified."""


TASKS: Mapping[TaskName, type[Task]] = {
    "paths": relaying.Task,
    "repair": RepairTask,
    "tracks": TracksTask,
    "locomotives": FleetTask,
}


def task_type(planner: Planner) -> type[Task]:
    if (name := task_of(planner)) not in TASKS:
        message = _("The planner “{name}” has the unknown task “{task}”. The tasks are: {known}.")
        raise NitkaError(message.format(name=planner.name, task=name, known=", ".join(TASKS)))
    return TASKS[name]
