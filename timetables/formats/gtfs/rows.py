"""One row of a table, and the kinds of value in it."""

import datetime
import math
import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from timetables.errors import NitkaError
from timetables.formats.quoting import on_one_line
from timetables.i18n import gettext as _

_TIME = re.compile(r"([0-9]{1,3}):([0-5]?[0-9])(?::([0-5]?[0-9]))?")
_DATE = re.compile(r"([0-9]{4})[-/]?([0-9]{2})[-/]?([0-9]{2})(?:\.0+)?")
_WHOLE = re.compile(r"\+?([0-9]{1,15})(?:[.,]0+)?")
_EARLIEST_YEAR = 1950


def fault(table: str, line: int, cause: str) -> NitkaError:
    return NitkaError(_("{table}, line {line}: {cause}.").format(table=table, line=line, cause=cause))


class Row(NamedTuple):
    table: str
    line: int
    columns: dict[str, int]
    cells: list[str]

    def text(self, column: str) -> str:
        """Empty where the table lacks the column."""
        index = self.columns.get(column)
        text = self.cells[index].strip() if index is not None and index < len(self.cells) else ""
        return text if text.isascii() else unicodedata.normalize("NFC", text)

    def name(self, column: str) -> str:
        """Text for people to read, on one line."""
        return on_one_line(self.text(column))

    def id(self, column: str) -> str:
        if text := self.text(column):
            return text
        raise self.misfit(column, _("{column} is empty"))

    def whole(self, column: str) -> int:
        if match := _WHOLE.fullmatch(self.id(column)):
            return int(match[1])
        raise self.misfit(column, _("{column} “{value}” is not a whole number"))

    def choice(self, column: str, *allowed: int) -> int:
        if (value := self.whole(column)) in allowed:
            return value
        raise self.misfit(
            column, _("{column} “{value}” is not one of {allowed}"), allowed=", ".join(map(str, allowed))
        )

    def number(self, column: str, most: float = 1e12) -> float | None:
        if not (text := self.text(column)):
            return None
        try:
            value = float(text.replace(",", ".").replace("−", "-"))
        except ValueError:
            value = math.nan
        if math.isnan(value):
            raise self.misfit(column, _("{column} “{value}” is not a number"))
        if abs(value) > most:
            raise self.misfit(column, _("{column} “{value}” is not between -{n:g} and {n:g}"), n=most)
        return value

    def time(self, column: str) -> int:
        seconds = _seconds(self.id(column))
        if seconds is None:
            raise self.misfit(column, _("{column} “{value}” is not a time; write HH:MM:SS"))
        return seconds

    def optional_time(self, column: str) -> int | None:
        return self.time(column) if self.text(column) else None

    def date(self, column: str) -> datetime.date:
        if (date := _date(self.id(column))) is None:
            raise self.misfit(column, _("{column} “{value}” is not a date; write YYYYMMDD"))
        if date.year < _EARLIEST_YEAR:
            raise self.misfit(column, _("{column} “{value}” is before the year {n}"), n=_EARLIEST_YEAR)
        return date

    def misfit(self, column: str, cause: str, **details: object) -> NitkaError:
        return fault(
            self.table, self.line, cause.format(column=column, value=self.name(column)[:60], **details)
        )

    def repeated(self, column: str) -> NitkaError:
        return self.misfit(column, _("{column} “{value}” is repeated with other values"))


@lru_cache(maxsize=1 << 14)
def _seconds(text: str) -> int | None:
    match = _TIME.fullmatch(text)
    return int(match[1]) * 3600 + int(match[2]) * 60 + int(match[3] or 0) if match else None


@lru_cache(maxsize=1 << 12)
def _date(text: str) -> datetime.date | None:
    match = _DATE.fullmatch(text)
    try:
        return datetime.date(*map(int, match.groups())) if match else None
    except ValueError:
        return None
