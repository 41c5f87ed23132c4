"""Tables for tests, typed as text."""

import io

import pytest
from openpyxl import Workbook

from timetables.formats import tables
from timetables.formats.imported import Choices, Source, Unreadable
from timetables.times import format_time

STATIONS = "Station,Code,Km\nAsh,010,0\nBirch,020,10\nCedar,030,40\n"
CALLS = "Train,Station,Arrival,Departure\n1,Ash,,07:05\n1,Birch,07:20,07:22\n1,Cedar,07:50,\n"
ROUTE = "Ash 07:05, Birch 07:20-07:22, Cedar 07:50"


def sources(*files):
    """Called 1.csv, 2.csv and so on."""
    return [Source(f"{n}.csv", f.encode() if isinstance(f, str) else f) for n, f in enumerate(files, 1)]


def imported(*files, base=None, **choices):
    return tables.read(sources(*files), Choices(**choices), base)


def read(*files, **options):
    return imported(*files, **options).timetable


def remarks(*files, **options):
    return "\n".join(remark.message for remark in imported(*files, **options).remarks)


def refusal(*files, **options):
    with pytest.raises(Unreadable) as caught:
        imported(*files, **options)
    return caught.value


def route(timetable, train):
    """`Ash 07:05, Birch 07:20-07:22`, with `~` before an estimate."""
    return ", ".join(
        f"{timetable.stations[call.station].name} {'~' * call.estimated}"
        + "-".join(dict.fromkeys(map(format_time, (call.arrives, call.departs))))
        for call in timetable.trains[train].calls
    )


def dates(timetable, dated):
    return [str(date) for date in timetable.days.listed(timetable.days.of_calendar(dated.calendar))]


def workbook(**sheets):
    """A cell may be a pair of its value and its number format."""
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row_number, row in enumerate(rows, 1):
            for column, value in enumerate(row, 1):
                cell = sheet.cell(row_number, column, value[0] if isinstance(value, tuple) else value)
                if isinstance(value, tuple):
                    cell.number_format = value[1]
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()
