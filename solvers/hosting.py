"""Runs each planner in a process of its own, so that nothing it does can harm the caller."""

import os
import sys
import time
from functools import partial
from threading import Lock

from solvers import registry
from solvers.child import Child
from solvers.contract import Monitor, Problem, Result
from solvers.following import failure, read_event, results, stopped_with_nothing, untimely_end
from solvers.host import STARTED, STOP
from solvers.run import run_planner, verified_run
from solvers.verifying import Proposal
from timetables import codec
from timetables.i18n import current_language
from timetables.i18n import gettext as _

# Ample for compiling on a slow and busy machine.
PREPARING_SECONDS = 300.0


class Hosts:
    """Keeps one idle process for each Python planner that it has run. Threads may share it."""

    def __init__(self) -> None:
        self._idle: dict[str, Child] = {}
        self._lock = Lock()

    def run(self, name: str, problem: Problem, monitor: Monitor) -> Proposal:
        """As `run_planner`, but a planner that dies, hangs or ignores Stop is a `NitkaError` too."""
        if registry.is_external(name):
            return run_planner(name, problem, monitor)
        return verified_run(name, problem, lambda given: self._solve(name, given, monitor))

    def warm(self, name: str) -> None:
        """Returns at once, while the planner loads."""
        if not registry.is_external(name):
            self._keep(name, self._take(name))

    def close(self) -> None:
        with self._lock:
            while self._idle:
                self._idle.popitem()[1].kill()

    def _solve(self, name: str, problem: Problem, monitor: Monitor) -> Result:
        if monitor.should_stop():
            return stopped_with_nothing(problem)
        host = self._take(name)
        try:
            host.send(current_language().encode() + b" " + codec.encode(problem))
            if not _starts(host, name, monitor):
                host.kill()
                return stopped_with_nothing(problem)
            for result in results(host, name, problem.time_limit, monitor, partial(host.send, STOP)):
                self._keep(name, host)
                return result
            raise untimely_end(host, name)
        except BaseException:
            host.kill()
            raise

    def _take(self, name: str) -> Child:
        with self._lock:
            host = self._idle.pop(name, None)
        if host and host.status is None:
            return host
        if host:
            host.kill()
        # It must find the packages that we find, and no others in the current directory.
        command = [sys.executable, "-P", "-m", "solvers.host", name]
        return Child(command, {"PYTHONPATH": os.pathsep.join(sys.path)})

    def _keep(self, name: str, host: Child) -> None:
        with self._lock:
            if self._idle.setdefault(name, host) is not host:
                host.kill()


def _starts(host: Child, name: str, monitor: Monitor) -> bool:
    """Waits until the planner is prepared. False if it is stopped first."""
    deadline = time.monotonic() + PREPARING_SECONDS
    while (line := host.read_line()) != STARTED:
        if line:
            read_event(line, host, name)
        if host.has_ended:
            raise untimely_end(host, name)
        if time.monotonic() > deadline:
            message = _("The planner “{name}” was not ready within {seconds:g} s, and was ended.")
            raise failure(host, message.format(name=name, seconds=PREPARING_SECONDS))
        if monitor.should_stop():
            return False
    return True
