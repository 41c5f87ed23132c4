"""`nitka restore`: fills an empty studio from a backup, and verifies it."""

import argparse
from pathlib import Path

from studio.cli.django_setup import add_data_argument
from studio.cli.upkeep import open_studio
from studio.cli.verify import report
from timetables.i18n import gettext as _


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help=_("the backup file"))
    add_data_argument(parser)


def run(arguments: argparse.Namespace) -> int:
    open_studio(arguments, may_be_new=True)
    from studio.upkeep.restoring import restore

    made_at = restore(arguments.file).made_at
    print(_("The studio is as it was at {time} UTC.").format(time=f"{made_at:%Y-%m-%d %H:%M:%S}"))
    return report()
