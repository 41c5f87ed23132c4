"""Pages as an .xlsx workbook in which text is never taken for anything else."""

import io
import re
from collections.abc import Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter

from timetables.errors import NitkaError
from timetables.formats.tables import limits
from timetables.formats.tables.sheets import Cell, Page, escaped, too_large
from timetables.i18n import gettext as _

_LONGEST_NAME = 31
_WIDEST_COLUMN = 40
_MEASURED_ROWS = 300
_BOLD = Font(bold=True)
_SHADE = PatternFill("solid", fgColor="E8ECF1")


def write_xlsx(pages: Sequence[Page]) -> bytes:
    if len(pages) > limits.SHEETS:
        raise NitkaError(_("A workbook may have at most {n} sheets.").format(n=limits.SHEETS))
    if any(len(page.rows) > limits.ROWS or max(map(len, page.rows)) > limits.COLUMNS for page in pages):
        raise too_large()
    book = Workbook(write_only=True)
    taken: set[str] = set()
    for page in pages:
        sheet = book.create_sheet(_sheet_name(page.name, taken))
        sheet.freeze_panes = f"{get_column_letter(page.fixed_columns + 1)}{page.header_row + 1}"
        # A streamed sheet does not know its size, and readers would pass over it twice to find that.
        corner = f"{get_column_letter(max(map(len, page.rows)))}{len(page.rows)}"
        sheet.calculate_dimension = lambda corner=corner: f"A1:{corner}"
        _shape_columns(sheet, page.rows[page.header_row - 1 :][:_MEASURED_ROWS])
        for number, row in enumerate(page.rows, 1):
            sheet.append([_cell(sheet, value, is_title=number == page.header_row) for value in row])
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def _sheet_name(wanted: str, taken: set[str]) -> str:
    stem = "".join(c if c.isprintable() else " " for c in re.sub(r"[\\/*?:\[\]']", " ", wanted)).strip()
    name, count = stem[:_LONGEST_NAME].strip() or "1", 1
    while name.casefold() in taken:
        count += 1
        name = f"{stem[: _LONGEST_NAME - 6]} {count}"
    taken.add(name.casefold())
    return name


def _shape_columns(sheet: Any, rows: Sequence[Sequence[Cell]]) -> None:
    for index in range(max(map(len, rows))):
        cells = [row[index] for row in rows if index < len(row) and row[index] is not None]
        column = sheet.column_dimensions[get_column_letter(index + 1)]
        shown = [len(str(cell)) for cell in cells if not str(cell).startswith("{")]
        column.width = min(_WIDEST_COLUMN, max([7, *shown]) + 2)
        if all(isinstance(cell, str) for cell in cells):
            column.number_format = "@"  # What is typed there later keeps its zeros too.


def _cell(sheet: Any, value: Cell, *, is_title: bool) -> Any:
    if isinstance(value, int | float):
        # A workbook keeps fifteen digits of a number.
        return value if float(f"{value:.15g}") == value else repr(value)
    text = escaped(value) if value else None
    if not is_title and (text is None or text[0] not in "=#"):
        return text
    cell = WriteOnlyCell(sheet, text)
    if text:
        cell.data_type = "s"
        cell.number_format = "@"
    if is_title:
        cell.font, cell.fill = _BOLD, _SHADE
    return cell
