"""`nitka convert IN… OUT`: reads timetable files, combines them and writes one."""

import argparse
import datetime
import sys
from pathlib import Path

import msgspec

from timetables import codec, formats
from timetables.errors import NitkaError
from timetables.files import read_file
from timetables.formats.imported import Choices, Remark, Source, Survey, TableChoice, Unreadable
from timetables.formats.writing import TABLE_KINDS, format_of, with_agency
from timetables.i18n import gettext as _
from timetables.i18n import ngettext
from timetables.model import Period
from timetables.timetable import Timetable


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "inputs",
        nargs="+",
        type=Path,
        metavar="IN",
        help=_("GTFS, railML, .xlsx, .csv or .json; several are combined"),
    )
    parser.add_argument(
        "output",
        type=Path,
        metavar="OUT",
        help=_("the file to write: .json, .zip (GTFS), .xml (railML), .xlsx or .csv"),
    )
    reading = parser.add_argument_group(_("reading"))
    reading.add_argument("--timezone", metavar="ZONE", help=_("for a file that names none"))
    reading.add_argument(
        "--period",
        nargs=2,
        type=datetime.date.fromisoformat,
        metavar=("FIRST", "LAST"),
        help=_("for a file that has no dates"),
    )
    reading.add_argument(
        "--only-agency", action="append", metavar="ID", help=_("of a GTFS feed; may be repeated")
    )
    reading.add_argument(
        "--only-route", action="append", metavar="ID", help=_("of a GTFS feed; may be repeated")
    )
    reading.add_argument(
        "--date-order", choices=("dmy", "mdy"), help=_("of dates such as 01/02/2027 in tables")
    )
    reading.add_argument(
        "--choices", type=Path, metavar="FILE", help=_("JSON that maps columns and matches stations")
    )
    reading.add_argument(
        "--into", type=Path, metavar="FILE", help=_("a timetable to lay the files into, as in a project")
    )
    writing = parser.add_argument_group(_("writing"))
    writing.add_argument(
        "--table", choices=TABLE_KINDS, default="calls", help=_("the table of a .csv; grid also for .xlsx")
    )
    writing.add_argument("--agency", metavar="NAME", help=_("the operator that a GTFS feed names"))
    writing.add_argument("--agency-url", metavar="URL", help=_("and its web address"))


def run(arguments: argparse.Namespace) -> int:
    format_of(arguments.output)
    paths: list[Path] = arguments.inputs
    are_namesakes = len({path.name for path in paths}) < len(set(paths))
    sources = [Source(str(path) if are_namesakes else path.name, read_file(path)) for path in paths]
    base = formats.load(arguments.into).timetable if arguments.into else None
    choices = _choices(arguments)
    if arguments.date_order:
        choices = _with_date_order(choices, sources, base, arguments.date_order)
    imported = formats.read_all(sources, choices, base)
    timetable = with_agency(imported.timetable, arguments.agency, arguments.agency_url)
    left_out = formats.save(timetable, arguments.output, arguments.table)
    print(_summary(timetable, arguments.output), file=sys.stderr)
    for remark in (*imported.remarks, *left_out):
        print(_worded(remark), file=sys.stderr)
    return 0


def _choices(arguments: argparse.Namespace) -> Choices:
    try:
        choices = codec.decode(read_file(arguments.choices), Choices) if arguments.choices else Choices()
    except (msgspec.MsgspecError, ValueError) as error:
        raise NitkaError(f"{arguments.choices}: {error}") from error
    given = {
        "timezone": arguments.timezone,
        "period": arguments.period and Period(*arguments.period),
        "agencies": arguments.only_agency and tuple(arguments.only_agency),
        "routes": arguments.only_route and tuple(arguments.only_route),
    }
    return msgspec.structs.replace(choices, **{name: value for name, value in given.items() if value})


def _with_date_order(choices: Choices, sources: list[Source], base: Timetable | None, order: str) -> Choices:
    """For every table, whose keys only a first reading can tell."""
    try:
        survey = formats.read_all(sources, choices, base).survey or Survey()
    except Unreadable as error:
        survey = error.survey
    tables = {
        table.key: msgspec.structs.replace(choices.tables.get(table.key, TableChoice()), date_order=order)
        for table in survey.tables
    }
    return msgspec.structs.replace(choices, tables=tables)


def _summary(timetable: Timetable, path: Path) -> str:
    trains, stations = len(timetable.trains), len(timetable.stations)
    sections, lines = len(timetable.sections), len(timetable.lines)
    counts = [
        ngettext("{n} train", "{n} trains", trains).format(n=trains),
        ngettext("{n} station", "{n} stations", stations).format(n=stations),
        ngettext("{n} section", "{n} sections", sections).format(n=sections),
        ngettext("{n} line", "{n} lines", lines).format(n=lines),
    ]
    if period := timetable.header.period:
        counts.append(_("from {first} to {last}").format(first=period.first, last=period.last))
    return _("Wrote {path}: {counts}.").format(path=path, counts=", ".join(counts))


def _worded(remark: Remark) -> str:
    wording = {
        "skipped": _("Skipped: {message}"),
        "assumed": _("Assumed: {message}"),
        "note": _("Note: {message}"),
    }
    return wording[remark.kind].format(message=remark.message)
