"""Finds the subcommand and turns bad input into a plain message and exit status 2."""

import argparse
import importlib
import os
import sys
from collections.abc import Sequence

from timetables.errors import NitkaError

# Each is a module of this package with `add_arguments(parser)` and `run(arguments) -> int`.
# Only the one that runs is imported, so that `check` does not wait for Django.
COMMANDS = {
    "check": "list the conflicts of a timetable file",
    "convert": "convert a timetable file to another format",
    "merge": "combine two edited copies of a timetable file",
    "plan": "lay the requested paths of a timetable file",
    "serve": "start the studio",
}


def main(argv: Sequence[str] | None = None) -> int:
    argv = sys.argv[1:] if argv is None else argv
    parser = argparse.ArgumentParser(prog="nitka", description="Build railway timetables together.")
    subparsers = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        subparser = subparsers.add_parser(name, help=summary, description=summary)
        if argv and argv[0] == name:
            command = importlib.import_module(f"studio.cli.{name}")
            command.add_arguments(subparser)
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
