"""Follows a planner's process, holds it to its time limit and to Stop, and words what went wrong."""

import math
import signal
import time
from collections.abc import Callable, Iterator

import msgspec

from solvers.child import Child
from solvers.contract import Event, Monitor, Problem, Result, Unmet
from timetables import codec
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.timetable import Timetable

GRACE_SECONDS = 5.0
_LONGEST_GRACE_SECONDS = 15.0
_QUOTED_BYTES = 100


def results(
    child: Child, name: str, time_limit: float, monitor: Monitor, ask_to_stop: Callable[[], None]
) -> Iterator[Result]:
    """Each result that it writes, until it ends. The caller kills it if this raises."""
    grace = min(GRACE_SECONDS + time_limit / 10, _LONGEST_GRACE_SECONDS)
    overrun_at, deaf_at = time.monotonic() + time_limit + grace, math.inf
    while not child.has_ended:
        if line := child.read_line():
            event = read_event(line, child, name)
            if event.progress:
                monitor.report(event.progress)
            if event.result:
                yield event.result
        now = time.monotonic()
        if now > overrun_at:
            message = _("The planner “{name}” overran its time limit of {seconds:g} s, and was ended.")
            raise failure(child, message.format(name=name, seconds=time_limit))
        if now > deaf_at:
            message = _("The planner “{name}” did not stop within {seconds:.0f} s, and was ended.")
            raise failure(child, message.format(name=name, seconds=grace))
        if deaf_at == math.inf and monitor.should_stop():
            deaf_at = now + grace
            ask_to_stop()


def read_event(line: bytes, child: Child, name: str) -> Event:
    try:
        event = codec.decode(line, Event)
    except (msgspec.MsgspecError, UnicodeError, RecursionError) as error:
        quoted = line[:_QUOTED_BYTES].decode(errors="replace") + "…" * (len(line) > _QUOTED_BYTES)
        message = _("The planner “{name}” wrote a line that does not follow the contract ({cause}): {line}")
        raise failure(child, message.format(name=name, cause=error, line=quoted)) from error
    if event.failure is not None:
        raise NitkaError(event.failure or _("The planner gave no reason."))
    return event


def untimely_end(child: Child, name: str) -> NitkaError:
    if not (status := child.status):
        return failure(child, _("The planner “{name}” ended without a result.").format(name=name))
    if status > 0:
        message = _("The planner “{name}” crashed with exit status {status}.")
        return failure(child, message.format(name=name, status=status))
    message = _("The planner “{name}” crashed: it was ended by signal {number} ({meaning}).")
    return failure(child, message.format(name=name, number=-status, meaning=signal.strsignal(-status)))


def failure(child: Child, message: str) -> NitkaError:
    child.kill()
    if child.tail:
        message += "\n" + _("Its standard error ends with:\n{tail}").format(tail=child.tail)
    return NitkaError(message)


def stopped_with_nothing(problem: Problem) -> Result:
    reason = _("The planner was stopped before it found a path for this request.")
    waiting = problem.scope.waiting(Timetable.from_document(problem.document))
    return Result(status="stopped", unmet=tuple(Unmet(request.id, reason) for request in waiting))
