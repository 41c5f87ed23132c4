"""Lists of stations: one line, or many with a heading each, as in a tariff guide."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from timetables import codec
from timetables.formats.stations import plain
from timetables.formats.tables import values
from timetables.formats.tables.chains import Chain, Point
from timetables.formats.tables.draft import Draft, Fields, stated
from timetables.formats.tables.places import HALT_MARK, Places
from timetables.formats.tables.table import Row, Table
from timetables.i18n import gettext as _
from timetables.validation.infrastructure import station_faults

# In the column of lines, for a station that is on none.
NO_LINE = "—"
_HALT_TYPES = ("halt", "stopping point", "оп", "о п", "остановочный пункт", "платформа", "пл")
_MOST_TRACKS = 200
_INTERVALS = ("crossing_interval", "arrival_interval", "track_interval")


def read_station_list(table: Table, draft: Draft, places: Places) -> list[Chain]:
    blocks = list(_blocks(table))
    keys = defaultdict(set)
    for _heading, rows in blocks:
        for row in rows:
            keys[plain(row.text("name"))].add(row.text("id") or row.text("code"))
    chains: list[Chain] = []
    for heading, rows in blocks:
        chains.append(Chain(_line_name(heading) if len(blocks) > 1 else None, []))
        for row in rows:
            if (line := row.text("line")) and line != chains[-1].name:
                chains.append(Chain(line, _carried_on(chains[-1], row)))
            points, metres = chains[-1].points, row.metres("km")
            if points and _repeats(row, metres, points[-1]):
                places.alias(points[-1].station, row.text("code"), row.text("name"))
                draft.report.count("repeats", row.text("name"))
            elif station := _station(row, draft, places, has_namesake=len(keys[plain(row.text("name"))]) > 1):
                points.append(
                    Point(station, row, metres, row.metres("distance"), section_fields(row, "section_tracks"))
                )
    return [chain for chain in chains if chain.name != NO_LINE and _is_in_order(chain, draft)]


def refuse_second_lists(tables: Sequence[Table]) -> None:
    """A whole timetable's workbook knows its stations by id, so a plain list would add them again."""
    own = {plain(row.text("name")) for table in tables if "id" in table.index for row in table.all_rows()}
    own.discard("")
    for table in (each for each in tables if "id" not in each.index):
        if row := next((row for row in table.all_rows() if plain(row.text("name")) in own), None):
            message = _(
                "“{name}” is also in the workbook of a whole timetable. "
                "Import that first, and then this table into it."
            )
            row.problem("name", message.format(name=row.text("name")))


def _blocks(table: Table) -> Iterator[tuple[str, list[Row]]]:
    """Each repeat of the header starts a line, named by the row above it."""
    above = next(
        (cells for cells in reversed(table.sheet.rows[: max(0, table.header_row - 1)]) if cells), [""]
    )
    heading, rows = " ".join(filter(None, above)), list[Row]()
    body = list(table.all_rows())
    for index, row in enumerate(body):
        following = body[index + 1] if index + 1 < len(body) else None
        is_alone = len(row.cells) - row.cells.count("") == 1
        if row.is_header():
            previous = body[index - 1].cells if index else []
            yield heading, rows
            heading, rows = previous[-1] if len(previous) - previous.count("") == 1 else "", []
        elif is_alone and following and following.is_header() and len(table.columns) > 1:
            continue
        elif row.is_note() or (is_alone and not following and len(rows) > 1 and _is_footer(row, rows[-1])):
            row.leave_out()
        elif row.fits():
            rows.append(row)
    yield heading, rows


def _is_footer(row: Row, last: Row) -> bool:
    return len(row.table.columns) > 1 and len(last.cells) > 1 and row.number > last.number + 1


def _line_name(heading: str) -> str | None:
    """`3) участок 92-003 "А - Б" (Основной тарифный участок)` is `92-003 А - Б`."""
    if quoted := re.search(r'(?:(\d[\d-]*) )?["«“](.+)["»”]', heading[:300]):
        return " ".join(filter(None, quoted.groups()))
    return re.sub(r"^\d+[.)]\s*", "", heading) or None


def _carried_on(chain: Chain, row: Row) -> list[Point]:
    """Where the kilometres run on from one line into the next, that starts at the last station."""
    last, metres = chain.points[-1] if len(chain.points) > 1 else None, row.metres("km")
    if last and last.metres and metres and metres > last.metres and not row.text("id"):
        return [last]
    return []


def _repeats(row: Row, metres: float | None, previous: Point) -> bool:
    """A tariff guide lists a station again for transshipment or export: `Лена (перев.)`."""
    name = row.text("name")
    stem, bracket, _rest = name.partition("(")
    is_marked = metres is not None or "(перев" in name
    return (
        bool(bracket and is_marked and not row.text("id"))
        and metres == previous.metres
        and plain(stem) == plain(previous.row.text("name").partition("(")[0])
    )


def _is_in_order(chain: Chain, draft: Draft) -> bool:
    """A bare list that is alphabetical, or only adds to known stations, says nothing of sections."""
    if chain.name or any(
        point.metres is not None or point.from_previous is not None for point in chain.points
    ):
        return True
    names = [point.row.text("name") or point.station for point in chain.points]
    is_alphabetical = (
        len(names) > 7 and names == sorted(names, key=str.casefold) and not re.search(r"\d", names[0])
    )
    return not is_alphabetical and not all(point.station in draft.base.stations for point in chain.points)


def _station(row: Row, draft: Draft, places: Places, *, has_namesake: bool) -> str | None:
    # The guide prints a point after each code.
    name, code = row.text("name"), re.sub(r"(?<=\d) \.$", "", row.text("code"))
    if not (name or code or row.text("id")):
        row.problem("name", _("The row names no station."))
        return None
    id = places.listed(row.text("id"), code, name, has_namesake=has_namesake)
    known, more = draft.lists["stations"].get(id), row.other_fields()
    halt = row.get("halt", values.flag)
    if row.text("type"):
        halt = plain(row.text("type")) in _HALT_TYPES
    elif halt is None and not draft.is_exact and HALT_MARK.match(name) and "halt" not in row.table.index:
        halt = True
        draft.report.count("halts", name)
    if not name and not known and "name" not in more:
        name = code or id
        if "name" in row.table.index:
            draft.report.count("unnamed", name)
    intervals = stated(**{each: row.seconds(each) for each in _INTERVALS})
    if not (intervals or known or halt or draft.is_exact):
        draft.report.count("no_intervals", name or code)
    fields = more | stated(
        # A station that the user matched to another name keeps the project's.
        name=name if name and (draft.is_exact or not known) else None,
        code=code if code and not (known and (known.code or "").lstrip("0") == code.lstrip("0")) else None,
        halt=halt,
        district=row.text("district") or None,
        latitude=row.get("latitude", values.number),
        longitude=row.get("longitude", values.number),
        tracks=None if halt else _tracks(row, draft, id),
        **intervals,
    )
    if draft.is_exact:
        fields = stated(name=known and known.name, code=code or None) | fields
    return id if draft.put("stations", id, fields, row.spot(), whole=draft.is_exact) else None


def _tracks(row: Row, draft: Draft, station: str) -> list[Fields] | None:
    count, length = row.get("tracks", values.count), row.metres("track_length")
    if count is not None and not 0 <= count <= _MOST_TRACKS:
        row.problem("tracks", _("A station has from 0 to {n} tracks.").format(n=_MOST_TRACKS))
    elif count:
        known = getattr(draft.lists["stations"].get(station), "tracks", None) or ()
        if len(known) == count and not draft.is_exact:
            return [codec.to_builtins(track) | stated(length=length) for track in known]
        return [stated(id=str(n + 1), length=length) for n in range(count)]
    return None


def section_fields(row: Row, tracks: str) -> Fields:
    return stated(
        tracks=row.get(tracks, values.count),
        block=row.get("block", lambda text: values.word(text, values.BLOCKS)),
        headway=row.seconds("headway"),
    )


def settle_halts(draft: Draft) -> None:
    """The end of a line or a junction cannot be a halt, whatever the list calls it."""
    timetable = draft.timetable()
    for id, station in timetable.stations.items():
        if station.halt and not draft.is_exact and any(station_faults(station, timetable)):
            draft.lists["stations"][id] = replace(station, halt=False)
            draft.report.count("no_halt", station.name)
