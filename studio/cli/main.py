"""Finds the subcommand and turns bad input into a plain message and exit status 2."""

import argparse
import importlib
import os
import sys
from collections.abc import Sequence
from importlib.metadata import version

from timetables.errors import NitkaError
from timetables.i18n import LANGUAGES, speaking
from timetables.i18n import gettext as _


def _commands() -> dict[str, str]:
    """Each is a module of this package with `add_arguments(parser)` and `run(arguments) -> int`."""
    return {
        "backup": _("save the whole studio in one file, while people work"),
        "check": _("list the conflicts of a timetable file"),
        "convert": _("convert a timetable file to another format"),
        "merge": _("combine two edited copies of a timetable file"),
        "pack": _("pack the repositories now"),
        "plan": _("lay the requested paths of a timetable file"),
        "restore": _("fill an empty studio from a backup"),
        "serve": _("start the studio"),
        "sheet": _("print the graph or the tables of a timetable file"),
        "stats": _("print the indicators of a timetable file"),
        "template": _("write an example table to fill in and import"),
        "verify": _("check the repositories against the database"),
        "worker": _("run the jobs of a studio that has Redis"),
    }


def main(argv: Sequence[str] | None = None) -> int:
    argv = sys.argv[1:] if argv is None else argv
    # Read first, as the help and the other flags' errors are in it.
    early = argparse.ArgumentParser(prog="nitka", add_help=False, allow_abbrev=False)
    _add_language(early)
    with speaking(early.parse_known_args(argv)[0].language):
        return _run(argv)


def _add_language(parser: argparse.ArgumentParser) -> None:
    system = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "")[:2]
    parser.add_argument(
        "--language",
        choices=LANGUAGES,
        default=system if system in LANGUAGES else "en",
        help=_("of the messages and the output (default: your system's)"),
    )


def _run(argv: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(prog="nitka", description=_("Build railway timetables together."))
    parser.add_argument("--version", action="version", version=f"nitka {version('nitka')}")
    subparsers = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in _commands().items():
        subparser = subparsers.add_parser(name, help=summary, description=summary)
        # Only the one that runs is imported, so that `check` does not wait for Django.
        if argv and argv[0] == name:
            command = importlib.import_module(f"studio.cli.{name}")
            command.add_arguments(subparser)
            _add_language(subparser)
            subparser.set_defaults(run=command.run)
    arguments = parser.parse_args(argv)
    try:
        status: int = arguments.run(arguments)
        sys.stdout.flush()
    except NitkaError as error:
        print(f"nitka: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:  # Piped into `head`; keep Python's last flush quiet too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except KeyboardInterrupt:
        return 130
    return status
