"""The figures of one or two versions as the sheets of a workbook."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from msgspec.structs import astuple

from solvers.capacity.occupancy import occupancy
from solvers.capacity.periods import Deductions, capacity
from solvers.capacity.reserves import Reserves, reserves
from solvers.capacity.what_if import what_if
from timetables.analysis.indicators import statistics
from timetables.analysis.selection import Selection
from timetables.analysis.signalling import Signalling
from timetables.analysis.words import indicator_titles, system_names
from timetables.formats.tables.sheets import Cell, Page
from timetables.i18n import gettext as _
from timetables.times import format_clock

_Row = Sequence[Cell]


def pages(versions: Mapping[str, Selection], deductions: Deductions, signalling: Signalling) -> list[Page]:
    """`versions` are by their names, which fill the first column."""

    def page(name: str, titles: _Row, rows: Callable[[Selection], Iterable[_Row]]) -> Page:
        body = [[version, *map(_rounded, row)] for version, each in versions.items() for row in rows(each)]
        return Page(name, [[_("Version"), *titles], *body], fixed_columns=2)

    found = {each: reserves(each) for each in versions.values()}
    hours = [f"{hour:02}" for hour in range(24)]
    sheets = [
        page(_("Indicators"), [_("Category"), *indicator_titles()], _indicators),
        page(
            _("Reserves"),
            [
                _("Train"),
                _("Norm, min"),
                _("Running reserve, min"),
                _("Dwell reserve, min"),
                _("Least buffer, min"),
            ],
            lambda each: (
                [t.number, *map(_minutes, (t.norm, t.running, t.dwell, t.least_buffer))]
                for t in found[each].trains
            ),
        ),
        page(
            _("Buffers"),
            [_("First train"), _("Second train"), _("Place"), _("Interval"), _("Time"), _("Buffer, min")],
            lambda each: _buffers(found[each]),
        ),
        page(_("Occupancy"), [_("Section"), _("Trains"), _("Whole day, %"), *hours], _occupancy),
    ]
    if all(each.line for each in versions.values()):
        ways = [
            _("Both run onto it"),
            _("Both run off it"),
            _("Down never stops"),
            _("Up never stops"),
        ]
        titles = [
            _("Section"),
            _("Tracks"),
            *ways,
            _("Period, min"),
            _("Trains each way"),
            _("In use"),
            _("Limiting"),
        ]
        sheets.append(page(_("Capacity"), titles, lambda each: _capacity(each, deductions)))
        titles = [
            _("Signalling"),
            _("Separation, m"),
            _("Headway, min"),
            _("Trains on one track"),
            _("Trains each way"),
        ]
        sheets.append(page(_("Signalling"), titles, lambda each: _signalling(each, signalling, deductions)))
    titles = [_("Line"), _("District"), _("Date"), _("Maintenance, min"), _("Reliability")]
    return [*sheets, page(_("Selection"), titles, lambda each: [_selection(each, deductions)])]


def _rounded(cell: Cell) -> Cell:
    return round(cell, 3) if isinstance(cell, float) else cell


def _minutes(seconds: float | None) -> float | None:
    return None if seconds is None else seconds / 60


def _indicators(selection: Selection) -> Iterator[_Row]:
    found = statistics(selection)
    yield [_("All trains"), *astuple(found.total)]
    yield from ([found.names[id], *astuple(each)] for id, each in found.categories.items() if each.trains)


def _buffers(found: Reserves) -> Iterator[_Row]:
    rules = {
        "opposing": _("crossing"),
        "following": _("headway"),
        "arrival": _("arrival"),
        "station_track": _("station track"),
    }
    for pair in found.pairs:
        yield [*pair.numbers, pair.place, rules[pair.rule], format_clock(pair.time), _minutes(pair.buffer)]


def _occupancy(selection: Selection) -> Iterator[_Row]:
    for row in occupancy(selection).stretches:
        yield [
            row.name,
            row.trains,
            *(round(100 * share, 1) for share in ([row.day or 0, *row.hours] if row.hours else ())),
        ]


def _capacity(selection: Selection, deductions: Deductions) -> Iterator[_Row]:
    for row in capacity(selection, deductions).stretches:
        ways = map(_minutes, row.periods) if row.tracks == 1 and row.periods else [None] * 4
        yield [
            row.name,
            row.tracks,
            *ways,
            _minutes(row.period),
            row.capacity,
            row.used,
            "✓" if row.is_limiting else None,
        ]


def _signalling(selection: Selection, signalling: Signalling, deductions: Deductions) -> Iterator[_Row]:
    names = system_names()
    for each in what_if(selection, signalling, deductions).systems:
        yield [names[each.system], each.separation, _minutes(each.headway), each.one_way, each.capacity]


def _selection(selection: Selection, deductions: Deductions) -> _Row:
    line = selection.timetable.lines[selection.line].name if selection.line else None
    return [
        line,
        selection.district,
        str(selection.date or ""),
        deductions.maintenance,
        deductions.reliability,
    ]
