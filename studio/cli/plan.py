"""`nitka plan`: lays the requested paths of a timetable file."""

import argparse
import math
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from solvers import registry
from solvers.contract import DEFAULT_TIME_LIMIT, Problem, Progress
from solvers.run import run_planner
from solvers.verifying import Proposal
from timetables import formats
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.i18n import ngettext
from timetables.naming import label
from timetables.timetable import Timetable


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("planner", metavar="PLANNER", help=_("a planner's name, such as priority"))
    parser.add_argument("file", metavar="FILE", type=Path, help=_("the timetable with its requests"))
    parser.add_argument("--out", required=True, type=Path, help=_("where to write it with the new paths"))
    parser.add_argument(
        "--time-limit",
        metavar="SECONDS",
        type=_seconds,
        default=DEFAULT_TIME_LIMIT,
        help=_("keep the best result found by then (default: %(default)g)"),
    )
    parser.add_argument(
        "--seed", metavar="N", type=int, default=0, help=_("varies the result (default: %(default)s)")
    )


def run(arguments: argparse.Namespace) -> int:
    registry.find(arguments.planner)
    if not arguments.out.parent.is_dir():
        raise NitkaError(_("Cannot write {path}: its folder does not exist.").format(path=arguments.out))
    timetable = formats.load(arguments.file).timetable
    problem = Problem(document=timetable.to_document(), time_limit=arguments.time_limit, seed=arguments.seed)
    with _terminal() as monitor:
        proposal = run_planner(arguments.planner, problem, monitor)
    formats.save(timetable.with_changes(proposal.changes), arguments.out)
    print(*_summary(proposal, timetable), sep="\n")
    return 0


def _seconds(text: str) -> float:
    try:
        seconds = float(text)
    except ValueError:
        seconds = math.nan
    if not 0 < seconds < math.inf:
        raise argparse.ArgumentTypeError(_("“{text}” is not a number of seconds above 0").format(text=text))
    return seconds


class _Terminal:
    def __init__(self) -> None:
        self.interrupted = False

    def report(self, progress: Progress) -> None:
        line = _laid(progress.laid, progress.requested, progress.sectional_speed)
        self.show(f"{progress.fraction:4.0%} {line}")

    def should_stop(self) -> bool:
        return self.interrupted

    def show(self, line: str) -> None:
        if sys.stderr.isatty():
            print(f"\r\x1b[K{line}", end="", file=sys.stderr, flush=True)


@contextmanager
def _terminal() -> Iterator[_Terminal]:
    """The first Ctrl-C keeps the best result so far, and a second gives up."""
    terminal = _Terminal()

    def interrupt(*_signal: object) -> None:
        if terminal.interrupted:
            raise KeyboardInterrupt
        terminal.interrupted = True

    in_main_thread = threading.current_thread() is threading.main_thread()
    previous = signal.signal(signal.SIGINT, interrupt) if in_main_thread else None
    try:
        yield terminal
    finally:
        if previous is not None:
            signal.signal(signal.SIGINT, previous)
        terminal.show("")


def _laid(laid: int, requested: int, speed: float | None) -> str:
    text = (
        ngettext("Laid {laid} of {n} requested path.", "Laid {laid} of {n} requested paths.", requested)
        if speed is None
        else ngettext(
            "Laid {laid} of {n} requested path, at a sectional speed of {speed:.2f} km/h.",
            "Laid {laid} of {n} requested paths, at a sectional speed of {speed:.2f} km/h.",
            requested,
        )
    )
    return text.format(laid=laid, n=requested, speed=speed)


def _summary(proposal: Proposal, timetable: Timetable) -> Iterator[str]:
    if not proposal.requested:
        yield _("No request is waiting for a path, so the timetable is written unchanged.")
        return
    yield _laid(proposal.laid, proposal.requested, proposal.sectional_speed)
    if proposal.status == "time_limit":
        yield _("The time limit ran out; this is the best result found by then.")
    elif proposal.status == "stopped":
        yield _("The planner was stopped; this is the best result found by then.")
    for unmet in proposal.unmet:
        yield f"{label('requests', timetable.requests[unmet.request])}: {unmet.reason}"
