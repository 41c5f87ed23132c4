"""`nitka sheet FILE --out OUT`: prints the graph, working timetables, or a station's trains."""

import argparse
import datetime
import hashlib
import sys
from collections.abc import Sequence
from pathlib import Path

from timetables import formats, sheets
from timetables.errors import NitkaError
from timetables.files import read_file, write_file
from timetables.i18n import gettext as _
from timetables.i18n import ngettext
from timetables.sheets.graph.pages import MOST_LINES
from timetables.timetable import Timetable


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", type=Path, metavar="FILE", help=_("the timetable to print"))
    add("--out", required=True, type=Path, help=_("the file to write (.pdf or .svg)"))
    add("--paper", type=str.upper, choices=sheets.PAPERS, help=_("default: A3 for the graph, A4 for tables"))
    add("--orientation", choices=("landscape", "portrait"), help=_("default: landscape for the graph only"))
    add("--date", type=_date, metavar="YYYY-MM-DD", help=_("only this date (default: all dates)"))
    add("--category", action="append", metavar="NAME", help=_("only this category; may be repeated"))

    add = parser.add_argument_group(_("the graph")).add_argument
    add("--line", metavar="NAME", help=_("only this line"))
    add("--start-hour", type=int, default=0, metavar="HOUR", help=_("the hour at the left edge (default: 0)"))
    add("--hours", type=int, default=24, metavar="N", help=_("how many hours in all (default: 24)"))
    add("--hours-per-page", type=int, metavar="N", help=_("default: as many as stay legible"))
    add("--stations-per-page", type=int, metavar="N", help=_("default: as many as stay legible"))
    add(
        "--as-listed",
        action="store_true",
        help=_("keep the line's order even if odd trains then run upwards"),
    )
    add("--monochrome", action="store_true", help=_("draw every train in black"))

    tables = parser.add_argument_group(_("tables instead of the graph"))
    add = tables.add_mutually_exclusive_group().add_argument
    add(
        "--train",
        action="append",
        metavar="NUMBER",
        help=_("this train's working timetable; may be repeated"),
    )
    add("--all-trains", action="store_true", help=_("the working timetable of every train"))
    add("--station", metavar="NAME", help=_("this station's arrivals and departures"))
    tables.add_argument(
        "--passenger-stops", action="store_true", help=_("with --station: only stops that passengers can use")
    )


def run(arguments: argparse.Namespace) -> int:
    source, out = arguments.file, arguments.out
    format = next((each for each in sheets.FORMATS if out.suffix.lower() == f".{each}"), None)
    if format is None:
        raise NitkaError(_("Cannot write {name}: a sheet is a .pdf or an .svg file.").format(name=out.name))
    data = read_file(source)
    timetable = formats.read(data, source.name).timetable
    order = _order(timetable, arguments)
    version = [
        _("File {name}").format(name=source.name),
        _("Version {checksum} (SHA-256)").format(checksum=hashlib.sha256(data).hexdigest()[:10]),
    ]
    printout = sheets.lay_out(timetable, order, sheets.Imprint(version, datetime.date.today()))
    write_file(out, sheets.render(printout, format))
    count = len(printout.pages)
    message = ngettext("Wrote {path}: {n} page.", "Wrote {path}: {n} pages.", count)
    print(message.format(path=out, n=count), file=sys.stderr)
    if order.kind == "graph" and order.line is None and len(timetable.lines) > MOST_LINES:
        message = _("Lines printed: the longest {n} of {total}. Choose another with --line.")
        print(message.format(n=MOST_LINES, total=len(timetable.lines)), file=sys.stderr)
    return 0


def _date(text: str) -> datetime.date:
    try:
        return datetime.date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(_("this is not a date; write YYYY-MM-DD")) from None


def _order(timetable: Timetable, arguments: argparse.Namespace) -> sheets.SheetOrder:
    if arguments.passenger_stops and arguments.station is None:
        raise NitkaError(_("--passenger-stops needs --station."))
    of_trains = arguments.train or arguments.all_trains
    return sheets.SheetOrder(
        kind="station" if arguments.station is not None else "trains" if of_trains else "graph",
        paper=arguments.paper,
        orientation=arguments.orientation,
        date=arguments.date,
        categories=_ids(timetable, "categories", arguments.category),
        line=_one(timetable, "lines", arguments.line),
        start_hour=arguments.start_hour,
        hours=arguments.hours,
        hours_per_page=arguments.hours_per_page,
        stations_per_page=arguments.stations_per_page,
        odd_down=not arguments.as_listed,
        monochrome=arguments.monochrome,
        trains=_trains(timetable, arguments.train, arguments.date),
        station=_one(timetable, "stations", arguments.station),
        passenger_stops=arguments.passenger_stops,
    )


def _ids(timetable: Timetable, collection: str, names: Sequence[str] | None) -> tuple[str, ...] | None:
    """Of whatever has such an id, name, number or code. What matches nothing is kept, to be refused."""
    if names is None:
        return None
    objects = timetable.objects(collection)
    ids = []
    for name in names:
        called = [
            id
            for id, each in objects.items()
            for field in ("name", "number", "code")
            if name and (getattr(each, field, None) or "").casefold() == name.casefold()
        ]
        # Trains go by their numbers first, since an id may look like another train's number.
        ids += called if called and (collection == "trains" or name not in objects) else [name]
    return tuple(dict.fromkeys(ids))


def _one(timetable: Timetable, collection: str, name: str | None) -> str | None:
    ids = _ids(timetable, collection, None if name is None else [name])
    if ids and len(ids) > 1:
        raise NitkaError(
            _("“{name}” could be any of several. Give one of these ids: {ids}.").format(
                name=name, ids=", ".join(ids)
            )
        )
    return ids[0] if ids else None


def _trains(
    timetable: Timetable, numbers: Sequence[str] | None, date: datetime.date | None
) -> tuple[str, ...] | None:
    """Of the trains that share a number, those that run on the date, if any does."""
    if numbers is None:
        return None
    days = timetable.days
    dates = days.of_date(date) if date else days.every_day
    chosen: list[str] = []
    for number in numbers:
        ids = _ids(timetable, "trains", [number]) or ()
        chosen += [
            id for id in ids if id in timetable.trains and days.of_train(timetable.trains[id]) & dates
        ] or ids
    return tuple(chosen)
