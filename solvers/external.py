"""A planner that is a program in any language: the problem on standard input, events on standard output."""

import signal
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from msgspec.structs import replace

from solvers.child import Child
from solvers.contract import Monitor, Problem, Result, Scope, TaskName
from solvers.following import results, stopped_with_nothing, untimely_end
from solvers.options import check_options, with_defaults
from solvers.registering import Registration
from timetables import codec
from timetables.errors import NitkaError
from timetables.i18n import current_language
from timetables.i18n import gettext as _
from timetables.timetable import Timetable

# The second is how a shell or a Java machine reports it.
_ENDED_BY_STOP = (-signal.SIGTERM, 128 + signal.SIGTERM)


@dataclass(frozen=True)
class ExternalPlanner:
    """Without a command, it only describes a planner that another server runs."""

    name: str
    registration: Registration
    folder: Path

    @property
    def task(self) -> TaskName:
        return self.registration.task

    def title(self) -> str:
        return self.registration.title or self.name

    def summary(self) -> str:
        return self.registration.summary

    def options_schema(self) -> dict[str, Any]:
        return {"type": "object", "properties": {}} | self.registration.options_schema

    def solve(self, problem: Problem, monitor: Monitor) -> Result:
        line = codec.encode(self._spelled_out(problem))
        child, best = self._start(), None
        try:
            child.send(line, is_last=True)
            for result in results(child, self.name, problem.time_limit, monitor, child.terminate):
                best = result
            if child.status in _ENDED_BY_STOP and monitor.should_stop():
                return replace(best, status="stopped") if best else stopped_with_nothing(problem)
            if child.status or not best:
                raise untimely_end(child, self.name)
            return best
        finally:
            child.kill()

    def _spelled_out(self, problem: Problem) -> Problem:
        """So that the program need not know the defaults of the scope and the options."""
        schema = self.options_schema()
        check_options(problem.options, schema)
        waiting = problem.scope.waiting(Timetable.from_document(problem.document))
        scope = Scope(tuple(request.id for request in waiting), dates=problem.scope.dates)
        return replace(problem, scope=scope, options=with_defaults(problem.options, schema))

    def _start(self) -> Child:
        if not (command := self.registration.command):
            message = _("The planner “{name}” is not installed here; it runs on the queue “{queue}”.")
            raise NitkaError(message.format(name=self.name, queue=self.registration.queue))
        try:
            return Child(command, {"NITKA_LANGUAGE": current_language()}, self.folder)
        except (OSError, ValueError) as error:
            message = _("The planner “{name}” cannot be started: {cause}.")
            raise NitkaError(message.format(name=self.name, cause=error)) from error
