"""Text files with commas, semicolons or tabs."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from pathlib import PurePath

from timetables.errors import NitkaError
from timetables.formats.imported import Source
from timetables.formats.tables import limits
from timetables.formats.tables.report import Report
from timetables.formats.tables.sheets import Allowance, Cell, Page, Sheet, escaped, too_large, unescaped
from timetables.formats.tables.titles import is_title
from timetables.formats.text import detect_encoding
from timetables.i18n import current_language
from timetables.i18n import gettext as _

# A spreadsheet would run such text as a formula, so it gets an apostrophe; so does what looks guarded.
_NEEDS_GUARD = re.compile(r"[=+\-@]|'[=+\-@'0-9]|[0-9]+\.0$")
_GUARDED = re.compile(r"""'([=+\-@'0-9].*)|="([^"]*)\"""", re.DOTALL)
_SAMPLE_CHARACTERS = 200_000
_SAMPLE_ROWS = 100


def read_delimited(source: Source, allowance: Allowance, report: Report) -> Sheet:
    text = _text(source, report)
    if text.count("\n") > limits.ROWS:
        raise too_large()
    if declared := re.match(r'"?sep=(.)"?(?=[\r\n])', text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = max("\t;,|", key=lambda each: _likeness(text[:_SAMPLE_CHARACTERS], each))
    widths: list[int] = []

    def rows() -> Iterator[list[str]]:
        ended = False

        def lines() -> Iterator[str]:
            nonlocal ended
            yield from io.StringIO(text, newline="")
            ended = True

        try:
            for row in csv.reader(lines(), delimiter=delimiter, skipinitialspace=True):
                if ended:  # Only an open quotation mark makes the parser read past the last line.
                    raise csv.Error
                widths.append(len(row))
                yield [cell and _cell(cell) for cell in row]
        except (csv.Error, ValueError, TypeError) as error:
            message = _("Row {row} has a quotation mark that is never closed, or a cell that is too long.")
            raise NitkaError(message.format(row=len(widths) + 1)) from error

    return Sheet(source.name, PurePath(source.name).stem, allowance.rows(rows()), widths)


def _text(source: Source, report: Report) -> str:
    data = source.data
    # UTF-16 with no mark need not start with a Latin letter here, but its line ends give it away.
    if not data.startswith((b"\xff\xfe", b"\xfe\xff", b"\0\0")) and b"\0" in data[:4096]:
        for mark, name in ((b"\xff\xfe", "utf-16-le"), (b"\xfe\xff", "utf-16-be")):
            if "\n" in data[:4096].decode(name, "ignore"):
                data = mark + data
                break
    encoding = detect_encoding(data)
    if encoding.guessed:
        message = _("{file} is not UTF-8, and was read as {encoding}. Check the names.")
        report.say("assumed", message.format(file=source.name, encoding=encoding.name))
    text = data.decode(encoding.name).lstrip("\ufeff").rstrip("\x1a")
    if "\0" in text:
        raise NitkaError(_("The file is neither a text table nor an .xlsx workbook."))
    return text


def _likeness(sample: str, delimiter: str) -> tuple[int, int]:
    """The most column titles in one row, then how many rows are equally wide."""
    try:
        reader = csv.reader(io.StringIO(sample, newline=""), delimiter=delimiter, skipinitialspace=True)
        rows = [row for row in islice(reader, _SAMPLE_ROWS) if len(row) > 1]
    except csv.Error:
        return 0, 0
    titles = max((sum(map(is_title, row[:50])) for row in rows), default=0)
    return titles, max(Counter(map(len, rows)).values(), default=0)


def _cell(text: str) -> str:
    text = text.strip()
    if text[:1] in "'=" and (guarded := _GUARDED.fullmatch(text)):
        text = guarded[1] or guarded[2]
    elif text.endswith(".0") and text[:-2].isdecimal():  # Some programs give every number and code a point.
        return text[:-2]
    return unescaped(text)


def write_delimited(pages: list[Page]) -> bytes:
    """With the separators that a spreadsheet in the user's language expects."""
    delimiter, point = (";", ",") if current_language() == "ru" else (",", ".")

    def written(cell: Cell) -> str:
        if isinstance(cell, str):
            text = escaped(cell)
            return f"'{text}" if _NEEDS_GUARD.match(text) else text
        return "" if cell is None else repr(cell).replace(".", point)

    out = io.StringIO()
    # Quoted throughout, so that a program that splits on another separator finds no formula either.
    writer = csv.writer(out, delimiter=delimiter)
    careful = csv.writer(out, delimiter=delimiter, quoting=csv.QUOTE_ALL)
    for index, page in enumerate(pages):
        if len(pages) > 1:
            writer.writerows([[]] * bool(index) + [[written(page.name)]])
        for row in page.rows:
            cells = [written(cell) for cell in row]
            (careful if re.search(r"[,;]\s*[=+\-@]", " ".join(cells)) else writer).writerow(cells)
    return out.getvalue().encode("utf-8-sig")
