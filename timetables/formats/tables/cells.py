"""Model objects as the cells of a row. What no cell holds exactly goes into the row's other fields."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from msgspec.structs import replace

from timetables.formats.tables import limits, values
from timetables.formats.tables.day_words import days_in_words
from timetables.formats.tables.draft import Fields
from timetables.formats.tables.kinds import kinds
from timetables.formats.tables.sheets import Cell, Page, escaped
from timetables.formats.tables.titles import REPEATABLE, written
from timetables.i18n import gettext as _
from timetables.timetable import Timetable

Cells = dict[str, Any]
# Gives None for a value that its column cannot hold.
Writer = Callable[[Any], Cell]


def text(value: str) -> Cell:
    fits = (
        len(value) < limits.CELL_CHARACTERS // 7
        or len(escaped(value).encode("utf-16")) < limits.CELL_CHARACTERS
    )
    return value if value and fits else None


def word(value: str) -> Cell:
    """For a column in which a dash means nothing."""
    return None if value in values.NOTHING else text(value)


def same(value: Any) -> Cell:
    return value  # type: ignore[no-any-return]


def flag(value: bool) -> Cell:
    return _("yes") if value else _("no")


def minutes(seconds: int) -> Cell:
    return values.tidy(round(seconds / 60, 4))


def metres(value: float) -> Cell:
    return value if round(value, 2) == value else None


def kilometres(value: float) -> Cell:
    km = values.tidy(round(value / 1000, 6))
    return km if round(km * 1000, 3) == value else None


def take(fields: Fields, writers: Mapping[str, Writer], more: str = "more") -> Cells:
    """The cells for the fields that have a writer; the rest are left to the column `more`."""
    cells: Cells = {}
    rest: Fields = {}
    for name, value in fields.items():
        if name in writers and (cell := writers[name](value)) is not None:
            cells[name] = cell
        else:
            rest[name] = value
    if rest:
        cells[more] = values.as_other_fields(rest)
    return cells


def page(kind: str, rows: Sequence[Cells], always: Iterable[str]) -> Page:
    """With the columns that are `always` there, and the others that some row fills."""
    fields = kinds()[kind].fields
    used = {name for row in rows for name in row} | set(always)
    names = sorted((name for name in fields if name in used), key=lambda name: name in REPEATABLE)
    columns = [
        (name, part)
        for name in names
        for part in (range(max(len(row.get(name, ())) for row in rows)) if name in REPEATABLE else [None])
    ]

    def cell(row: Cells, name: str, part: int | None) -> Cell:
        value = row.get(name)
        return value if part is None or value is None else next(iter(value[part:]), None)

    titles: list[Cell] = [written(fields[name]) for name, _part in columns]
    return Page(kinds()[kind].name, [titles, *([cell(row, *column) for column in columns] for row in rows)])


def _labels(objects: Mapping[str, Any], unfit: Callable[[str], object]) -> dict[str, str]:
    """The name of each, where that cannot be taken for another; else its id."""
    uses = Counter(each.name for each in objects.values())
    return {
        id: each.name
        if each.name
        and uses[each.name] == 1
        and each.name not in objects
        and len(each.name) < 200
        and not unfit(each.name)
        else id
        for id, each in objects.items()
    }


class Names:
    """How a cell refers to a station, a category or a calendar."""

    def __init__(self, timetable: Timetable, *, stands_alone: bool) -> None:
        """A table that `stands_alone` has no sheet of calendars beside it, so it spells the days out."""
        self.stands_alone = stands_alone
        self.has_calendars = bool(timetable.calendars)
        self.station = _labels(timetable.stations, values.NOTHING.__contains__).__getitem__
        self.category = _labels(timetable.categories, values.NOTHING.__contains__).__getitem__
        self._calendars = _labels(timetable.calendars, values.NOTHING.__contains__)
        if stands_alone and (period := timetable.header.period):
            for id, calendar in timetable.calendars.items():
                if calendar.weekdays != ():
                    first = max(calendar.first or period.first, period.first)
                    calendar = replace(
                        calendar, first=first, last=min(calendar.last or period.last, period.last)
                    )
                self._calendars[id] = days_in_words(calendar)

    def calendar(self, id: str) -> Cell:
        return word(self._calendars[id])

    def listed(self, stations: Sequence[str]) -> Cell:
        labels = [self.station(id) for id in stations]
        if any(";" in label or label != label.strip() for label in labels):
            return None
        return word("; ".join(labels))
