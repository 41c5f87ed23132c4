"""`nitka convert IN… OUT`: reads timetable files, combines them and writes one."""

import argparse
import sys
from pathlib import Path

from timetables import formats
from timetables.formats.combining import combine
from timetables.formats.imported import Remark
from timetables.i18n import gettext as _
from timetables.i18n import ngettext
from timetables.timetable import Timetable


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "inputs",
        nargs="+",
        type=Path,
        metavar="IN",
        help=_("a GTFS feed (.zip) or a Nitka timetable (.json); several are combined"),
    )
    parser.add_argument("output", type=Path, metavar="OUT", help=_("the file to write (.json)"))


def run(arguments: argparse.Namespace) -> int:
    imports = [(path, formats.load(path)) for path in arguments.inputs]
    timetable = combine([(str(path), imported.timetable) for path, imported in imports])
    formats.save(timetable, arguments.output)
    print(_summary(timetable, arguments.output), file=sys.stderr)
    for path, imported in imports:
        for remark in imported.remarks:
            print(f"{path.name}: {_worded(remark)}" if len(imports) > 1 else _worded(remark), file=sys.stderr)
    return 0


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
