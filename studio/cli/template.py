"""`nitka template KIND OUT`: an example table to fill in."""

import argparse
from pathlib import Path

from timetables.errors import NitkaError
from timetables.files import write_file
from timetables.formats.writing import TABLE_KINDS, template
from timetables.i18n import gettext as _


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("kind", choices=TABLE_KINDS)
    parser.add_argument("output", type=Path, metavar="OUT", help=_("the file to write: .xlsx or .csv"))


def run(arguments: argparse.Namespace) -> int:
    suffix = arguments.output.suffix.lower()
    if suffix not in (".xlsx", ".csv"):
        raise NitkaError(
            _("Cannot write {name}: a template is .xlsx or .csv.").format(name=arguments.output.name)
        )
    write_file(arguments.output, template(arguments.kind, "csv" if suffix == ".csv" else "xlsx"))
    return 0
