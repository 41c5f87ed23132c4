"""A sheet whose kind and columns are known, row by row."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property
from itertools import islice
from typing import Any, TypeVar

from timetables.formats.imported import Named, TableChoice, TableColumn, TableSurvey
from timetables.formats.tables import values
from timetables.formats.tables.clock import Clock
from timetables.formats.tables.kinds import kinds
from timetables.formats.tables.report import BadCell, Report, Spot
from timetables.formats.tables.sheets import Sheet
from timetables.formats.tables.titles import REPEATABLE, unit_of, words
from timetables.i18n import gettext as _

T = TypeVar("T")
_TIMES = ("arrival", "departure", "time", "times", "earliest", "latest", "start", "end")
_SHOWN_ROWS = 12
# With no unit in its title, a column that reaches this is in metres or seconds.
_LARGE = {"km": 500, "min": 120}


class Table:
    def __init__(
        self,
        sheet: Sheet,
        kind: str,
        header_row: int,
        columns: dict[int, str],
        choice: TableChoice,
        report: Report,
    ) -> None:
        """`header_row` counts from 1, with 0 for none; `columns` count from 0."""
        self.sheet, self.kind, self.header_row, self.columns = sheet, kind, header_row, columns
        self.choice, self.report = choice, report
        self.titles = sheet.rows[header_row - 1] if header_row else []
        self.index = {field: index for index, field in sorted(columns.items(), reverse=True)}
        self.repeated = {name: sorted(i for i in columns if columns[i] == name) for name in REPEATABLE}
        self._units: dict[str, str] = {}

    def title(self, index: int) -> str:
        return self.titles[index] if index < len(self.titles) else ""

    @cached_property
    def clock(self) -> Clock:
        body = self.sheet.rows[self.header_row :]

        def cells(fields: tuple[str, ...]) -> set[str]:
            wanted = [index for index, field in self.columns.items() if field in fields]
            return {row[index] for row in body for index in wanted if index < len(row)}

        times = cells(_TIMES)
        return Clock(times | cells(("date", "days", "first", "last")), times, self.choice.date_order)

    def all_rows(self) -> Iterator["Row"]:
        """Those under the header that are not empty."""
        for number, cells in enumerate(islice(self.sheet.rows, self.header_row, None), self.header_row + 1):
            if cells:
                yield Row(self, number, cells)

    def rows(self) -> Iterator["Row"]:
        """Without the headings, notes and repeated headers among them."""
        for row in self.all_rows():
            if row.is_note():
                row.leave_out()
            elif not row.is_header() and row.fits():
                yield row

    def unit(self, field: str) -> str:
        if field not in self._units:
            usual = kinds()[self.kind].fields[field].unit or "km"
            title = self.title(self.index[field])
            named = unit_of(title)
            if named is None or named not in (values.SECONDS if usual == "min" else values.METRES):
                named = usual if field == "km" or usual == "m" else self._guessed_unit(field, usual)
            self._units[field] = named
        return self._units[field]

    def _guessed_unit(self, field: str, usual: str) -> str:
        bare = []
        for row in self.all_rows():
            with suppress(BadCell):
                bare.append(values.number(row.text(field)))
        unit = usual if max(bare, default=0) < _LARGE[usual] else {"km": "m", "min": "s"}[usual]
        if bare:
            name = {"km": _("km"), "m": _("m"), "min": _("min"), "s": _("s")}[unit]
            self.report.count("unit", f"{self.title(self.index[field])} ({name})")
        return unit

    def survey(self) -> TableSurvey:
        shown = [
            (row.number, [cell[:200] for cell in row.cells]) for row in islice(self.all_rows(), _SHOWN_ROWS)
        ]
        width = max(len(self.titles), *(len(cells) for _number, cells in shown), 0)
        fields = kinds()[self.kind].fields if self.kind else {}
        return TableSurvey(
            key=self.sheet.key,
            kind=self.kind,
            kinds=[Named(id, kind.name) for id, kind in kinds().items()],
            fields=[Named(id, field.title) for id, field in fields.items()],
            header_row=self.header_row or None,
            columns=[TableColumn(self.title(i)[:200], self.columns.get(i, "")) for i in range(width)],
            rows=[(number, cells + [""] * (width - len(cells))) for number, cells in shown],
            row_count=sum(map(bool, islice(self.sheet.rows, self.header_row, None))),
            has_slashed_dates=self.clock.has_slashed_dates,
        )


class Row:
    __slots__ = ("cells", "number", "table")

    def __init__(self, table: Table, number: int, cells: list[str]) -> None:
        self.table, self.number, self.cells = table, number, cells

    def at(self, index: int | None) -> str:
        return self.cells[index] if index is not None and index < len(self.cells) else ""

    def text(self, field: str) -> str:
        return self.at(self.table.index.get(field))

    def spot(self, field: str = "") -> Spot:
        index = self.table.index.get(field)
        return Spot(self.table.sheet.key, self.number, None if index is None else index + 1)

    def problem(self, field: str, message: str) -> None:
        self.table.report.problem(self.spot(field), message)

    def name(self, field: str, parse: Callable[[str], T], *, needed: bool = False) -> T | None:
        """None for an empty cell, and for a bad one, which is noted."""
        try:
            if text := self.text(field):
                return parse(text)
            if needed:
                title = kinds()[self.table.kind].fields[field].title
                raise BadCell(_("“{column}” is empty.").format(column=title))
        except BadCell as error:
            self.problem(field, str(error))
        return None

    def get(self, field: str, parse: Callable[[str], T]) -> T | None:
        """As `name`, but a dash is no value either."""
        return None if self.text(field) in values.NOTHING else self.name(field, parse)

    def seconds(self, field: str) -> int | None:
        return self.get(field, lambda text: values.seconds(text, self.table.unit(field)))

    def metres(self, field: str) -> int | float | None:
        return self.get(field, lambda text: values.metres(text, self.table.unit(field)))

    def other_fields(self, field: str = "more") -> dict[str, Any]:
        if not self.text(field):
            return {}
        whole = "".join(map(self.at, self.table.repeated[field]))
        return self.name(field, lambda _text: values.other_fields(whole)) or {}

    def is_header(self) -> bool:
        """A later header may differ in a title or two, as the distances of a tariff sheet do."""
        table = self.table
        same = 0
        for index in table.columns:
            if (cell := self.at(index)) and cell.casefold() == table.title(index).casefold():
                same += 1
        return same >= min(2, len(table.columns)) and 2 * same > len(table.columns)

    def is_note(self) -> bool:
        filled = len(self.cells) - self.cells.count("")
        if next(filter(None, self.cells)).casefold().rstrip(":") in ("total", "итого", "всего"):
            is_sum = self.table.kind == "norms" and (filled <= 4 or not self.text("to"))
            is_list = is_sum or self.table.kind in ("stations", "calls")
            if is_list and not (self.text("id") or self.text("train_id")):
                return True
        if filled > 1 or len(self.table.columns) == 1:
            return False
        # A lone name or code may be a station that lacks everything else.
        field, text = self.table.columns.get(len(self.cells) - 1), self.cells[-1]
        if field in ("code", "id", "train"):
            return not text.replace("-", "").isalnum() and not text.startswith("{")
        if field in ("name", "station"):
            return not words(text) or text.count(")") > text.count("(") or ": " in text or text[0] in "*#"
        return True

    def leave_out(self) -> None:
        self.table.report.count("captions", f"{self.number} ({next(filter(None, self.cells))[:30]})")

    def fits(self) -> bool:
        widths, header = self.table.sheet.widths, self.table.header_row
        if widths and header and len(self.cells) > widths[header - 1]:
            self.problem(
                "", _("The row has more cells than the header. Put a value with a separator in quotes.")
            )
            return False
        return True
