"""Tables of the timetable itself, station tracks, sections, lines and running times."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from timetables import codec
from timetables.changes import Key
from timetables.formats.tables import values
from timetables.formats.tables.categories import Categories
from timetables.formats.tables.draft import Draft, Fields, stated
from timetables.formats.tables.norm_columns import DIRECTIONS, split_by_category
from timetables.formats.tables.places import Places
from timetables.formats.tables.station_lists import section_fields
from timetables.formats.tables.table import Row, Table
from timetables.i18n import gettext as _
from timetables.model import HEADER_ID, Section


def read_header(table: Table, draft: Draft) -> None:
    for row in table.rows():
        first, last = row.get("first", table.clock.date), row.get("last", table.clock.date)
        fields = row.other_fields() | {
            name: row.text(name) for name in ("name", "timezone", "note") if row.text(name)
        }
        if first or last:
            fields["period"] = stated(first=first, last=last)
        draft.put("header", HEADER_ID, fields, row.spot())


def read_tracks(table: Table, draft: Draft, places: Places) -> None:
    tracks: dict[str, list[Fields]] = defaultdict(list)
    for row in table.rows():
        fields = stated(
            id=row.name("track", str, needed=True),
            length=row.metres("length"),
            platform=row.get("platform", values.flag),
        )
        if (station := places.of_row(row)) and "id" in fields:
            tracks[station].append(row.other_fields() | fields)
            draft.put("stations", station, {"tracks": tracks[station]}, row.spot())


def read_sections(table: Table, draft: Draft, places: Places) -> None:
    for row in table.rows():
        fields = row.other_fields() | section_fields(row, "tracks")
        fields |= stated(length=row.metres("length"), assumed=row.get("assumed", values.flag))
        if not (ends := places.ends(row)):
            continue
        known, id = draft.section(*ends), row.text("id")
        if known and Key("sections", known.id) in draft.spots:
            row.problem("", _("An earlier row has the same section."))
        elif id and (draft.is_exact or not known) and (known or id not in draft.lists["sections"]):
            fields |= {"from": ends[0], "to": ends[1]}
            draft.put("sections", known.id if known else id, fields, row.spot(), whole=True)
        else:
            draft.join(*ends, fields, row.spot())


def station_list(row: Row, field: str, places: Places) -> list[str] | None:
    """The stations of one cell, parted by semicolons or else by commas."""

    def find(text: str) -> list[str]:
        parts = [text] if places.known(text) and ";" not in text else text.split(";" if ";" in text else ",")
        return [places.find(part.strip(), row.spot(field)) for part in parts if part.strip()]

    return row.get(field, find)


def read_lines(table: Table, draft: Draft, places: Places) -> None:
    for row in table.rows():
        name = row.text("name")
        same = (line.id for line in draft.base.lines.values() if line.name == name)
        id = row.text("id") or next(same, None) or draft.new_id("lines", name)
        fields = row.other_fields() | stated(
            name=name or None, stations=station_list(row, "stations", places)
        )
        draft.put("lines", id, fields, row.spot(), whole=draft.is_exact)


def read_norms(table: Table, draft: Draft, places: Places, categories: Categories) -> None:
    parts = split_by_category(table.titles, table.columns)
    for name, columns in parts.items():
        part = Table(table.sheet, table.kind, table.header_row, columns, table.choice, table.report)
        # Not every category runs on every section.
        _read_times(part, name, draft, places, categories, may_be_empty=len(parts) > 1)


def _read_times(
    table: Table, of_columns: str, draft: Draft, places: Places, categories: Categories, *, may_be_empty: bool
) -> None:
    """A row gives the way from its first station to its second, and may give the way back."""
    norms: dict[str, Fields] = {}
    rows: dict[str, Row] = {}
    given: dict[tuple[str, str, str], Fields] = {}
    for row, ends in _ways(table, places):
        pure, back = row.seconds("pure"), row.seconds("back")
        category = row.name("category", partial(categories.find, spot=row.spot()))
        allowances = stated(start=row.seconds("start"), stop=row.seconds("stop"))
        if pure is None and back is None:
            if may_be_empty:
                continue
            row.name("pure", values.number, needed=True)
        if not ends or not (section := neighbours(row, ends, draft)):
            continue
        if of_columns:
            category = categories.find(of_columns, row.spot())
        elif not category:
            category = categories.default(
                "freight", draft.section_name(*ends), row.spot(), "no_norm_category"
            )
        if (length := row.metres("length")) is not None:
            draft.put("sections", section.id, {"length": length}, row.spot())
        if section.id not in norms:
            norms[section.id], rows[section.id] = codec.to_builtins(section.running_times or {}), row
        for seconds, origin in ((pure, ends[0]), (back, ends[1])):
            way = "forward" if origin == section.from_ else "backward"
            if seconds is not None:
                fields = {"pure": seconds, **allowances}
                if given.setdefault((section.id, category, way), fields) != fields:
                    row.problem(
                        "", _("An earlier row gives another running time for this section and category.")
                    )
                ways = norms[section.id].setdefault(category, {})
                ways[way] = ways.get(way, {}) | fields
    for id, fields in norms.items():
        draft.put("sections", id, {"running_times": fields}, rows[id].spot())


def _ways(table: Table, places: Places) -> Iterator[tuple[Row, tuple[str, str] | None]]:
    """Where both directions stand under one name of a section, the second is the way back."""
    rows = [
        (row, places.ends(row), row.get("direction", partial(values.word, known=DIRECTIONS)))
        for row in table.rows()
    ]
    turned = {ends[::-1] for _row, ends, direction in rows if ends and direction == "forward"}
    for row, ends, direction in rows:
        yield row, (ends[1], ends[0]) if ends and direction == "backward" and ends not in turned else ends


def neighbours(row: Row, ends: tuple[str, str], draft: Draft) -> Section | None:
    """The section between them; a new one only if no way joins them yet."""
    if section := draft.section(*ends):
        return section
    if ends[0] == ends[1] or draft.route(*ends):
        message = _("{stations} is not one section. Give a row for each section on the way.")
        row.problem("", message.format(stations=draft.section_name(*ends)))
        return None
    draft.report.count("new_sections", draft.section_name(*ends))
    return draft.join(*ends, {"assumed": True}, row.spot())
