"""Tables of requests, possessions and cancellations."""

import datetime
import re
from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from timetables import codec
from timetables.formats.ids import digest
from timetables.formats.tables import values
from timetables.formats.tables.categories import Categories
from timetables.formats.tables.clock import Timeline
from timetables.formats.tables.days import Days
from timetables.formats.tables.draft import Draft, Fields, stated
from timetables.formats.tables.infrastructure import neighbours, station_list
from timetables.formats.tables.places import Places
from timetables.formats.tables.report import bad
from timetables.formats.tables.table import Row, Table
from timetables.i18n import gettext as _
from timetables.times import DAY, format_time

# In the column of tracks, these close every track.
WHOLE = ("all", "both", "все", "оба", "-", "–", "—")
_IDENTITY = ("section", "station", "track", "start", "end", "train", "possession")


class Order(NamedTuple):
    """An object that waits for its calendar to be settled."""

    collection: str
    id: str
    fields: Fields
    row: Row


def _window(row: Row, start: str, end: str, draft: Draft) -> tuple[Fields, datetime.date | None]:
    """An end before the start is on the next day."""
    clock = row.table.clock
    timeline = Timeline(row.get("date", clock.date), DAY)
    times = {
        field: row.name(field, lambda text: format_time(timeline.next(clock.moment(text))), needed=True)
        for field in (start, end)
    }
    if timeline.has_wrapped:
        draft.report.count("midnight", f"{row.text(start)}–{row.text(end)}")
    return times, timeline.date


def read_requests(
    table: Table, draft: Draft, places: Places, categories: Categories, days: Days
) -> Iterator[Order]:
    for row in table.rows():
        before, more = len(draft.report.survey.problems), row.other_fields()
        times, date = _window(row, "earliest", "latest", draft)
        number = row.name("number", str, needed="number" not in more)
        category = row.name("category", partial(categories.find, spot=row.spot()))
        fields = more | stated(
            number=number,
            category=category or categories.default("freight", number or "", row.spot()),
            from_=places.of_row(row, "from"),
            to=places.of_row(row, "to"),
            via=station_list(row, "via", places),
            calendar=days.of_row(row, date),
            length=row.metres("length"),
            dwells=row.get("dwells", partial(_dwells, row=row, places=places)),
            stretch=row.seconds("stretch"),
            **times,
        )
        if len(draft.report.survey.problems) == before:
            yield Order("requests", row.text("id"), fields, row)


def _dwells(text: str, row: Row, places: Places) -> dict[str, int]:
    """`Lena: 10; Niya: 2.5`."""
    dwells = {}
    for part in filter(str.strip, text.split(";")):
        if not (found := re.fullmatch(r"(.*[^\s:=])[\s:=]+(\d[\d.,]*\s*[^\W\d]*)", part.strip()[:300])):
            raise bad(_("“{text}” is not a station and its minutes, such as “Oak: 10”."), part.strip())
        dwells[places.find(found[1], row.spot("dwells"))] = values.seconds(found[2], row.table.unit("dwells"))
    return dwells


def read_possessions(table: Table, draft: Draft, places: Places, days: Days) -> Iterator[Order]:
    for row in table.rows():
        before = len(draft.report.survey.problems)
        times, date = _window(row, "start", "end", draft)
        fields = row.other_fields() | times
        fields |= stated(
            name=row.text("name") or None,
            calendar=days.of_row(row, date),
            extra_time=row.seconds("extra_time"),
        )
        closed = _closed(row, draft, places)
        if len(draft.report.survey.problems) == before:
            for index, place in enumerate(closed):
                id = row.text("id")
                yield Order("possessions", f"{id}.{index + 1}" if id and index else id, fields | place, row)


def _closed(row: Row, draft: Draft, places: Places) -> list[Fields]:
    """A station, or every section between two."""
    on_section = any(row.text(field) not in values.NOTHING for field in ("section", "from", "to"))
    track = "" if row.text("track").casefold() in WHOLE else row.text("track")
    if on_section and row.text("station") not in values.NOTHING:
        row.problem("station", _("A possession is on a section or at a station, not both."))
        return []
    text = row.text("station")
    if not on_section and (places.known(text) or not re.search(r" [-–—] ", text)):
        return [stated(station=places.of_row(row), track=track or None)]
    ends = (
        places.ends(row)
        if on_section
        else row.name("station", partial(places.split, spot=row.spot("station")))
    )
    if not ends:
        return []
    number = {"I": 1, "II": 2, "III": 3, "IV": 4}.get(track) or (
        row.get("track", values.count) if track else None
    )
    route = draft.route(*ends) if ends[0] != ends[1] else None
    sections = [neighbours(row, step, draft) for step in pairwise(route or ends)]
    return [stated(section=section.id, track=number) for section in sections if section]


def read_cancellations(table: Table, days: Days) -> Iterator[Order]:
    for row in table.rows():
        fields = stated(
            train=row.text("train") or None,
            possession=row.text("possession") or None,
            calendar=days.of_row(row),
        )
        yield Order("cancellations", row.text("id"), row.other_fields() | fields, row)


def add_orders(orders: list[Order], draft: Draft, days: Days) -> None:
    """Those with an id go first, so that no made-up id takes theirs."""
    by_number: dict[str, list[str]] = {}
    for request in draft.base.requests.values():
        by_number.setdefault(request.number, []).append(request.id)
    for collection, id, fields, row in sorted(orders, key=lambda order: not order.id):
        own = draft.lists[collection]
        if id in own:
            row.problem("id", _("An earlier row has the same id."))
            continue
        if not id and collection == "requests":
            namesakes = by_number.get(str(fields["number"]))
            id = namesakes.pop(0) if namesakes else ""
            id = id if id and id not in own else draft.new_id(collection, f"request-{fields['number']}")
        elif not id:
            # By what it closes and when, so that the same row is the same possession at every reading.
            id = f"p-{digest(codec.encode([fields.get(name) for name in _IDENTITY]).decode(), 10)}"
            while id in own:
                id = f"p-{digest(id, 10)}"
        if isinstance(calendar := fields.get("calendar"), str):
            fields = fields | {"calendar": days.settled(calendar)}
        draft.put(collection, id, fields, row.spot())
