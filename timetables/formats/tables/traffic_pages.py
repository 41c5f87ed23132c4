"""Trains, requests, possessions and cancellations, as pages."""

from collections.abc import Iterable

from timetables import codec
from timetables.formats.tables import cells
from timetables.formats.tables.cells import Cells, Names, page, take
from timetables.formats.tables.draft import Fields
from timetables.formats.tables.orders import WHOLE
from timetables.formats.tables.sheets import Cell, Page
from timetables.i18n import gettext as _
from timetables.model import Train
from timetables.timetable import Timetable


def _renamed(row: Cells, **names: str) -> Cells:
    return {names.get(name, name): cell for name, cell in row.items()}


def train_cells(fields: Fields, names: Names) -> Cells:
    if names.stands_alone:
        fields.pop("possessions", None)
    writers: dict[str, cells.Writer] = {"id": cells.text, "number": cells.text, "length": cells.metres}
    writers |= {"category": names.category, "calendar": names.calendar}
    row = _renamed(take(fields, writers, "train_more"), id="train_id", number="train", calendar="days")
    # Else a train that runs every day would keep the days that it has in the project.
    if names.stands_alone and names.has_calendars and "calendar" not in fields:
        row["days"] = _("Daily")
    return row


def calls_page(trains: Iterable[Train], names: Names) -> Page:
    writers: dict[str, cells.Writer] = {"station": names.station, "id": cells.text, "track": cells.word}
    writers |= dict.fromkeys(("arrival", "departure", "section_track"), cells.same)
    writers |= {"dwell": cells.minutes, "technical": cells.flag, "estimated": cells.flag}
    rows = []
    for train in trains:
        fields = codec.to_builtins(train)
        calls = fields.pop("calls")
        own = train_cells(fields, names)
        for call in calls:
            rows.append(own | take(call, writers))
            own.pop("train_more", None)
    return page(
        "calls", rows, ("train", "station", "arrival", "departure", "track", "dwell", "category", "days")
    )


def requests_page(timetable: Timetable, names: Names) -> Page:
    def dwells(seconds: dict[str, int]) -> Cell:
        if any(
            not names.listed([id]) or names.station(id)[-1] in ":=" or "\n" in names.station(id)
            for id in seconds
        ):
            return None
        return cells.word("; ".join(f"{names.station(id)}: {cells.minutes(n)}" for id, n in seconds.items()))

    writers: dict[str, cells.Writer] = {"id": cells.text, "number": cells.text, "category": names.category}
    writers |= {"from": names.station, "to": names.station, "via": names.listed, "dwells": dwells}
    writers |= {"earliest": cells.same, "latest": cells.same, "calendar": names.calendar}
    writers |= {"length": cells.metres, "stretch": cells.minutes}
    rows = [
        _renamed(take(codec.to_builtins(each), writers), calendar="days")
        for each in timetable.requests.values()
    ]
    return page(
        "requests", rows, ("number", "category", "from", "to", "via", "earliest", "latest", "days", "length")
    )


def possessions_page(timetable: Timetable, names: Names) -> Page:
    writers: dict[str, cells.Writer] = {"id": cells.text, "name": cells.text, "station": names.station}
    writers |= {
        "start": cells.same,
        "end": cells.same,
        "calendar": names.calendar,
        "extra_time": cells.minutes,
    }
    writers["track"] = lambda track: None if str(track).casefold() in WHOLE else track
    rows = []
    for possession in timetable.possessions.values():
        fields, ends = codec.to_builtins(possession), {}
        if section := timetable.sections.get(fields.pop("section", "")):
            ends = {"from": names.station(section.from_), "to": names.station(section.to)}
        rows.append(_renamed(take(fields, writers), calendar="days") | ends)
    return page("possessions", rows, ("name", "from", "to", "station", "track", "start", "end", "days"))


def cancellations_page(timetable: Timetable, names: Names) -> Page:
    writers: dict[str, cells.Writer] = dict.fromkeys(("id", "train", "possession"), cells.text)
    writers["calendar"] = names.calendar
    rows = [
        _renamed(take(codec.to_builtins(each), writers), calendar="days")
        for each in timetable.cancellations.values()
    ]
    return page("cancellations", rows, ("train", "possession", "days", "id"))
