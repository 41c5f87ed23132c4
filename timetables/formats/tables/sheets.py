"""A sheet as rows of text, whichever kind of file holds it."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from timetables.errors import NitkaError
from timetables.formats.tables import limits
from timetables.i18n import gettext as _

Cell = str | int | float | None

# The workbook format's own escape. It carries what XML forbids, and the spaces that reading trims.
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_FRAGILE = re.compile(r"[\x00-\x1f\x7f-\x9f\ufeff\ufffe\uffff]|\A\s|\s\Z|_(?=x[0-9A-Fa-f]{4})")


class Sheet(NamedTuple):
    key: str
    name: str
    # Trimmed, with no empty cells at the end of a row.
    rows: list[list[str]]
    # In a text file, how many cells each row was written with.
    widths: list[int] | None = None


class Page(NamedTuple):
    """A sheet to be written."""

    name: str
    rows: Sequence[Sequence[Cell]]
    # The rows down to this one, and so many columns, stay in view.
    header_row: int = 1
    fixed_columns: int = 0


def escaped(text: str) -> str:
    return _FRAGILE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


def unescaped(text: str) -> str:
    def character(found: re.Match[str]) -> str:
        code = int(found[1], 16)
        return found[0] if 0xD800 <= code <= 0xDFFF else chr(code)

    return _ESCAPE.sub(character, text) if "_x" in text else text


class Allowance:
    """Counts the cells of all the files of one import."""

    def __init__(self) -> None:
        self._cells = 0

    def rows(self, rows: Iterable[list[str]], before: int = 0) -> list[list[str]]:
        kept: list[list[str]] = []
        for row in rows:
            self._cells += len(row) + 1
            while row and not row[-1]:
                row.pop()
            kept.append(row)
            if before + len(kept) > limits.ROWS or len(row) > limits.COLUMNS:
                raise too_large()
            if self._cells > limits.CELLS:
                raise too_many_cells()
        return kept


def too_many_cells() -> NitkaError:
    return NitkaError(_("The tables have more than {n} cells.").format(n=limits.CELLS))


def too_large() -> NitkaError:
    message = _("A table may have at most {rows} rows and {columns} columns.")
    return NitkaError(message.format(rows=limits.ROWS, columns=limits.COLUMNS))
