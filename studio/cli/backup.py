"""`nitka backup`: the whole studio in one file."""

import argparse
import sys
from pathlib import Path

from studio.cli.django_setup import add_data_argument
from studio.cli.upkeep import open_studio
from timetables.i18n import gettext as _


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("out", metavar="OUT", type=Path, help=_("the backup file"))
    add_data_argument(parser)


def run(arguments: argparse.Namespace) -> int:
    open_studio(arguments)
    from studio.upkeep.saving import back_up

    lacking = back_up(arguments.out)
    for line in lacking:
        print(line, file=sys.stderr)
    print(_("The studio is saved in {path}.").format(path=arguments.out))
    return 1 if lacking else 0
