"""Locomotive types and rotations, as pages and back."""

from timetables import codec
from timetables.formats.tables import cells, values
from timetables.formats.tables.cells import page, take
from timetables.formats.tables.draft import Draft, stated
from timetables.formats.tables.sheets import Page
from timetables.formats.tables.table import Table
from timetables.i18n import gettext as _
from timetables.timetable import Timetable


def pages(timetable: Timetable) -> list[Page]:
    writers: dict[str, cells.Writer] = {"id": cells.text, "name": cells.text}
    writers |= {"turnaround": cells.minutes, "days": cells.same}
    types = [take(codec.to_builtins(each), writers) for each in timetable.locomotive_types.values()]
    rotations = [
        take({"days": 1} | codec.to_builtins(each), writers) for each in timetable.rotations.values()
    ]
    return [
        page("locomotive_types", types, ("name", "turnaround", "id")),
        page("rotations", rotations, ("name", "days", "id")),
    ]


def read(table: Table, draft: Draft) -> None:
    """Each of the two kinds of table has the name of its list."""
    for row in table.rows():
        fields = row.other_fields() | stated(
            name=row.text("name") or None,
            turnaround=row.seconds("turnaround"),
            days=row.get("days", values.number),
        )
        id = row.text("id") or draft.new_id(table.kind, row.text("name"))
        if id in draft.lists[table.kind]:
            row.problem("id", _("An earlier row has the same id."))
        else:
            draft.put(table.kind, id, fields, row.spot(), whole=True)
