"""`nitka plan`: lays the requested paths of a timetable file."""

import argparse
import math
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import msgspec

from solvers import registry
from solvers.contract import DEFAULT_TIME_LIMIT, Problem, Progress, Scope, Window
from solvers.hosting import Hosts
from solvers.options import check_options
from solvers.verifying import Proposal
from timetables import codec, formats
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.i18n import ngettext
from timetables.naming import label
from timetables.times import DAY, Time, parse_time
from timetables.timetable import Timetable


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("planner", metavar="PLANNER", help=_("a planner's name, such as lay"))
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
    parser.add_argument(
        "--option",
        metavar="NAME=VALUE",
        type=_option,
        action="append",
        default=[],
        help=_("one of the planner's options; may be repeated"),
    )
    parser.add_argument(
        "--request", metavar="ID", action="append", help=_("lay only this request; may be repeated")
    )
    parser.add_argument(
        "--train",
        metavar="ID",
        action="append",
        default=[],
        help=_("lay this train again, given by id or number; may be repeated"),
    )
    parser.add_argument(
        "--leeway",
        metavar="MINUTES",
        type=_leeway,
        default=Scope().leeway,
        help=_("how far either way such a train's departure may move (default: 30)"),
    )
    parser.add_argument(
        "--window",
        metavar="HH:MM-HH:MM",
        type=_window,
        help=_("keep such a train's times outside these hours"),
    )


def run(arguments: argparse.Namespace) -> int:
    schema = registry.find(arguments.planner).options_schema()
    options = {
        name: _typed(text, schema.get("properties", {}).get(name, {})) for name, text in arguments.option
    }
    check_options(options, schema)
    if not arguments.train and (arguments.window or arguments.leeway != Scope().leeway):
        raise NitkaError(
            _("--leeway and --window apply to trains that are laid again; name them with --train.")
        )
    if not arguments.out.parent.is_dir():
        raise NitkaError(_("Cannot write {path}: its folder does not exist.").format(path=arguments.out))
    timetable = formats.load(arguments.file).timetable
    scope = Scope.chosen(
        requests=arguments.request,
        trains=[_train_id(text, timetable) for text in arguments.train],
        leeway=arguments.leeway,
        window=arguments.window,
    )
    problem = Problem(
        document=timetable.to_document(),
        scope=scope,
        options=options,
        time_limit=arguments.time_limit,
        seed=arguments.seed,
    )
    with _terminal() as monitor, closing(Hosts()) as hosts:
        proposal = hosts.run(arguments.planner, problem, monitor)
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


def _option(text: str) -> tuple[str, str]:
    name, sign, value = text.partition("=")
    if not name or not sign:
        raise argparse.ArgumentTypeError(_("“{text}” is not NAME=VALUE").format(text=text))
    return name, value


def _typed(text: str, schema: dict[str, Any]) -> Any:
    """JSON, except that text needs no quotes."""
    try:
        return text if schema.get("type") == "string" else msgspec.json.decode(text)
    except (msgspec.MsgspecError, UnicodeError):
        return text


def _leeway(text: str) -> int:
    try:
        return codec.from_builtins({"leeway": round(float(text) * 60)}, Scope).leeway
    except (ValueError, OverflowError, msgspec.ValidationError) as error:
        message = _("“{text}” is not a number of minutes from 0 to 720")
        raise argparse.ArgumentTypeError(message.format(text=text)) from error


def _window(text: str) -> Window:
    try:
        start, end = map(parse_time, text.split("-"))
    except ValueError as error:
        message = _("“{text}” is not two times such as 08:00-12:00")
        raise argparse.ArgumentTypeError(message.format(text=text)) from error
    return Window(start, Time(end + DAY) if end < start else end)


def _train_id(text: str, timetable: Timetable) -> str:
    ids = [train.id for train in timetable.trains.values() if train.number == text]
    if text in timetable.trains or not ids:
        return text
    if len(ids) > 1:
        message = _("Several trains have the number {number}. Give one of their ids: {ids}.")
        raise NitkaError(message.format(number=text, ids=", ".join(ids)))
    return ids[0]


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
        collection = "trains" if unmet.request in timetable.trains else "requests"
        yield f"{label(collection, timetable.objects(collection)[unmet.request])}: {unmet.reason}"
