"""`nitka stats`: the indicators of a timetable file."""

import argparse
import datetime
import sys
from collections.abc import Iterator
from pathlib import Path

import msgspec

from timetables import formats
from timetables.analysis.indicators import Statistics, statistics
from timetables.analysis.selection import Selection
from timetables.analysis.words import indicator_titles
from timetables.i18n import gettext as _

# Of each figure, in the order of `Indicators`.
_DECIMALS = (0, 1, 1, 0, 2, 2, 3, 3, 0)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help=_("the timetable to measure"))
    parser.add_argument("--json", action="store_true", help=_("print the result as JSON"))
    parser.add_argument("--line", help=_("only this line, given by id or name"))
    parser.add_argument("--district", help=_("only this district"))
    parser.add_argument(
        "--date",
        type=datetime.date.fromisoformat,
        metavar="YYYY-MM-DD",
        help=_("only the trains of this service date"),
    )


def run(arguments: argparse.Namespace) -> int:
    timetable = formats.load(arguments.file).timetable
    ids = {line.name: id for id, line in timetable.lines.items()} | {id: id for id in timetable.lines}
    found = statistics(
        Selection(timetable, ids.get(arguments.line, arguments.line), arguments.district, arguments.date)
    )
    if arguments.json:
        sys.stdout.buffer.write(msgspec.json.encode(found) + b"\n")
    else:
        encoding = sys.stdout.encoding or "utf-8"
        print("\n".join(_lines(found)).encode(encoding, "backslashreplace").decode(encoding))
    return 0


def _lines(found: Statistics) -> Iterator[str]:
    shown = [(found.names[id], each) for id, each in found.categories.items() if each.trains]
    columns = [["", *indicator_titles()]]
    for name, each in [*shown, (_("All trains"), found.total)]:
        figures = zip(msgspec.structs.astuple(each), _DECIMALS, strict=True)
        columns.append(
            [name, *("–" if value is None else f"{value:.{decimals}f}" for value, decimals in figures)]
        )
    widths = [max(map(len, column)) for column in columns]
    for title, *cells in zip(*columns, strict=True):
        yield "  ".join([title.ljust(widths[0]), *map(str.rjust, cells, widths[1:])])
    if n := found.sections_without_length:
        yield _("Sections with no length, which count for no kilometres and no speed: {n}.").format(n=n)
