"""`nitka plan`: runs a planner on a timetable file."""

import argparse
import datetime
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
from solvers.contract import DEFAULT_TIME_LIMIT, Problem, Progress, Scope, TaskName, Window, task_of
from solvers.hosting import Hosts
from solvers.options import check_options
from studio.cli.plan_words import standing, summary
from timetables import codec, formats
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.times import DAY, Time, parse_time
from timetables.timetable import Timetable


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("planner", metavar="PLANNER", help=_("a planner's name, such as lay or repair"))
    parser.add_argument(
        "file", metavar="FILE", type=Path, help=_("the timetable, with its requests or possessions")
    )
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
    parser.add_argument(
        "--date",
        metavar="YYYY-MM-DD",
        type=_date,
        action="append",
        help=_("work only on this date, unless laying paths; may be repeated"),
    )


def run(arguments: argparse.Namespace) -> int:
    planner = registry.find(arguments.planner)
    schema = planner.options_schema()
    options = {
        name: _typed(text, schema.get("properties", {}).get(name, {})) for name, text in arguments.option
    }
    check_options(options, schema)
    if not arguments.train and (arguments.window or arguments.leeway != Scope().leeway):
        raise NitkaError(
            _("--leeway and --window apply to trains that are laid again; name them with --train.")
        )
    if arguments.date and task_of(planner) not in ("repair", "tracks", "locomotives"):
        raise NitkaError(_("--date does not apply to laying paths."))
    if not arguments.out.parent.is_dir():
        raise NitkaError(_("Cannot write {path}: its folder does not exist.").format(path=arguments.out))
    timetable = formats.load(arguments.file).timetable
    scope = Scope.chosen(
        requests=arguments.request,
        trains=[_train_id(text, timetable) for text in arguments.train],
        leeway=arguments.leeway,
        window=arguments.window,
        dates=arguments.date and tuple(arguments.date),
    )
    problem = Problem(
        document=timetable.to_document(),
        scope=scope,
        options=options,
        time_limit=arguments.time_limit,
        seed=arguments.seed,
    )
    with _terminal(task_of(planner)) as monitor, closing(Hosts()) as hosts:
        proposal = hosts.run(arguments.planner, problem, monitor)
    formats.save(timetable.with_changes(proposal.changes), arguments.out)
    print(*summary(proposal, timetable), sep="\n")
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


def _date(text: str) -> datetime.date:
    try:
        return datetime.date.fromisoformat(text)
    except ValueError as error:
        message = _("“{text}” is not a date such as 2027-06-12")
        raise argparse.ArgumentTypeError(message.format(text=text)) from error


def _train_id(text: str, timetable: Timetable) -> str:
    ids = [train.id for train in timetable.trains.values() if train.number == text]
    if text in timetable.trains or not ids:
        return text
    if len(ids) > 1:
        message = _("Several trains have the number {number}. Give one of their ids: {ids}.")
        raise NitkaError(message.format(number=text, ids=", ".join(ids)))
    return ids[0]


class _Terminal:
    def __init__(self, task: TaskName) -> None:
        self._task, self.interrupted = task, False

    def report(self, progress: Progress) -> None:
        self.show(f"{progress.fraction:4.0%} {standing(progress, self._task)}")

    def should_stop(self) -> bool:
        return self.interrupted

    def show(self, line: str) -> None:
        if sys.stderr.isatty():
            print(f"\r\x1b[K{line}", end="", file=sys.stderr, flush=True)


@contextmanager
def _terminal(task: TaskName) -> Iterator[_Terminal]:
    """The first Ctrl-C keeps the best result so far, and a second gives up."""
    terminal = _Terminal(task)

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
