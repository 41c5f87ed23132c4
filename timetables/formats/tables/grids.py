"""Grids of times: a column for each train, or a row for each."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from timetables.formats.tables import values
from timetables.formats.tables.chains import Chain, Point
from timetables.formats.tables.clock import looks_like_time
from timetables.formats.tables.grid_cells import event_of, train_field, without_event
from timetables.formats.tables.places import Places
from timetables.formats.tables.report import BadCell, Spot
from timetables.formats.tables.table import Row, Table
from timetables.i18n import gettext as _


@dataclass(slots=True)
class Entry:
    """A cell that holds a time."""

    point: int
    station: str
    event: str | None
    text: str
    spot: Spot


@dataclass
class Path:
    """The cells of one train, in the grid's order."""

    number: str
    spot: Spot
    entries: list[Entry]
    # Its category, days and so on: the text of each, and where that stands.
    labels: dict[str, tuple[str, Spot]]


def read_grid(table: Table, places: Places, tick: Callable[[], None]) -> Iterator[tuple[Chain, list[Path]]]:
    """One sheet may hold several grids, each under its own header."""
    header = Row(table, table.header_row, table.titles)
    rows: list[Row] = []
    corner = table.index.get("station", table.index.get("code", 0))
    for row in table.all_rows():
        tick()
        if row.at(corner).casefold() == table.title(corner).casefold() and _is_header(row, corner):
            # The heading of the next grid may stand where a station would.
            yield _block(header, rows[:-1] if rows and len(rows[-1].cells) == 1 else rows, places)
            header, rows = row, []
        else:
            rows.append(row)
    yield _block(header, rows, places)


def _is_header(row: Row, corner: int) -> bool:
    """Under an empty corner, only train numbers tell a header from a station's second row."""
    if any(event_of(row.at(index)) for index, field in row.table.columns.items() if field == "event"):
        return False
    cells = [cell for index in row.table.repeated["times"] if (cell := row.at(index))]
    if row.at(corner):
        return bool(cells) or len(row.cells) == 1
    are_numbers = all(re.fullmatch(r"\D{0,5}\d{1,6}\D{0,3}", cell) for cell in cells)
    return are_numbers and not all(map(looks_like_time, cells))


def _block(header: Row, rows: list[Row], places: Places) -> tuple[Chain, list[Path]]:
    table = header.table
    widest = max(len(row.cells) for row in (header, *rows))
    # A later grid may have more trains than the first.
    later = range(max(table.columns) + 1, widest) if header.number != table.header_row else ()
    columns = [*table.repeated["times"], *later]
    markers = [index for index, field in sorted(table.columns.items()) if field == "event"]
    labels: dict[str, Row] = {}
    events: dict[int, str | None] = {}
    points: list[Point] = []
    timed: list[tuple[Row, int, str | None]] = []
    for row in rows:
        label = row.text("station")
        cells = [cell for index in columns if (cell := row.at(index)) not in values.NOTHING]
        is_marked = any(event_of(row.at(index)) for index in markers)
        if cells and not label and all(map(event_of, cells)):
            events = {index: event_of(row.at(index)) for index in columns}
        elif (field := train_field(label)) and not is_marked and (markers or not places.known(label)):
            labels[field] = row
        elif (not cells and row.is_note()) or (
            not cells and len(row.cells) == 1 and row is rows[-1] and row.number > rows[-2:][0].number + 1
        ):
            row.leave_out()
        elif found := _point(row, markers, points, places, has_times=bool(cells)):
            timed.append((row, len(points) - 1, found[0]))
    paths = []
    for number, indexes in _headed(header, columns, events, labels.get("train_id")):
        entries = [
            Entry(
                point, points[point].station, own or event, text, Spot(table.sheet.key, row.number, index + 1)
            )
            for row, point, event in timed
            for index, own in indexes
            if (text := row.at(index)) not in values.NOTHING
        ]
        first = indexes[0][0]
        said = {
            field: (row.at(first), Spot(table.sheet.key, row.number, first + 1))
            for field, row in labels.items()
            if row.at(first)
        }
        if entries or number:
            paths.append(Path(number, Spot(table.sheet.key, header.number or None, first + 1), entries, said))
    return Chain(None, points), paths


def _point(
    row: Row, markers: list[int], points: list[Point], places: Places, *, has_times: bool
) -> tuple[str | None] | None:
    """Adds the row's station, unless it goes on from the row above. Gives the row's event."""
    name, code = row.text("station"), row.text("code")
    event = next(filter(None, (event_of(row.at(index)) for index in markers)), None)
    if not event and not places.known(name):
        name, event = (
            ("", event_of(name)) if points and len(name) > 2 and event_of(name) else without_event(name)
        )
    if not name and not code:
        if points and (has_times or event):
            return (event,)
        if has_times:
            row.problem("station", _("The row names no station."))
        return None
    try:
        station = places.find(name, row.spot("station"), code)
    except BadCell as error:
        row.problem("station", str(error))
        return None
    if not points or points[-1].station != station:
        points.append(Point(station, row, row.metres("km")))
    return (event,)


def _headed(
    header: Row, columns: list[int], events: dict[int, str | None], ids: Row | None
) -> list[tuple[str, list[tuple[int, str | None]]]]:
    """Each title with its columns: one, or one for arrivals and one for departures."""
    groups: list[tuple[str, list[tuple[int, str | None]]]] = []
    for index in columns:
        title, event = header.at(index), events.get(index)
        if not event and not (ids and ids.at(index)):
            title, event = without_event(title)
        before = groups[-1][1] if groups else []
        is_pair = len(before) == 1 and event is not None and before[0][1] not in (None, event)
        if is_pair and title in ("", groups[-1][0]):
            before.append((index, event))
        else:
            groups.append((title, [(index, event)]))
    return groups


def read_runs(table: Table, places: Places, tick: Callable[[], None]) -> Iterator[tuple[Chain, list[Path]]]:
    """The same grid turned on its side."""
    header, columns = Row(table, table.header_row, table.titles), table.repeated["times"]
    rows, events = list(table.rows()), dict[int, str | None]()
    if rows and any(event_of(rows[0].at(index)) for index in columns):
        events = {index: event_of(rows[0].at(index)) for index in columns}
        del rows[0]
    points: list[Point] = []
    cells: list[tuple[int, int, str | None]] = []
    for name, indexes in _headed(header, columns, events, None):
        spot = Spot(table.sheet.key, header.number or None, indexes[0][0] + 1)
        try:
            if not name:
                raise BadCell(_("The column names no station."))
            points.append(Point(places.find(name, spot), header))
            cells += [(index, len(points) - 1, event) for index, event in indexes]
        except BadCell as error:
            table.report.problem(spot, str(error))
    paths = []
    for row in rows:
        tick()
        entries = [
            Entry(point, points[point].station, event, text, Spot(table.sheet.key, row.number, index + 1))
            for index, point, event in cells
            if (text := row.at(index)) not in values.NOTHING
        ]
        said = {field: (row.text(field), row.spot(field)) for field in table.index if row.text(field)}
        paths.append(Path(row.text("train"), row.spot(), entries, said))
    yield Chain(None, points), paths
