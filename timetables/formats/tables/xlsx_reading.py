"""The sheets of an .xlsx workbook, with each cell as the text that it shows."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import Any

from lxml import etree
from openpyxl import load_workbook

from timetables.errors import NitkaError
from timetables.formats.imported import Progress, Source
from timetables.formats.tables import limits
from timetables.formats.tables.report import Report
from timetables.formats.tables.sheets import Allowance, Sheet, unescaped
from timetables.i18n import gettext as _
from timetables.times import format_time

_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
_UNCALCULATED = re.compile(rb'<c r="(\w+)"(?![^>]*t="str")[^>]*><f[^>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>')
_PADDED = re.compile(r"(0+)(?:\.(0+))?")


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\3\4", b"PK\5\6", _OLD_WORKBOOK))


def read_workbook(source: Source, allowance: Allowance, report: Report, progress: Progress) -> list[Sheet]:
    sheets = []
    for share, sheet in _sheets(source, allowance, report):
        progress(share)
        sheets += [sheet] if sheet else []
    return sheets


def _sheets(source: Source, allowance: Allowance, report: Report) -> Iterator[tuple[float, Sheet | None]]:
    """A generator, so that what `progress` raises to stop a job is not taken for damage."""
    try:
        expected = _inspect(source.data)
        with warnings.catch_warnings(action="ignore"):
            book = load_workbook(io.BytesIO(source.data), read_only=True, data_only=True, keep_links=False)
        done = 0
        for page in book.worksheets:
            key = f"{source.name}: {page.title}"
            if page.sheet_state != "visible":
                report.count("hidden", key)
                continue
            page.reset_dimensions()  # Some programs state them wrongly.
            rows: list[list[str]] = []
            lines = ([_shown(cell) for cell in row] for row in page.iter_rows())
            while batch := _batch(lines, allowance, len(rows)):
                rows += batch
                done += len(batch)
                yield min(1, done / expected), None
            yield min(1, done / expected), Sheet(key, page.title, rows)
    except NitkaError:
        raise
    except Exception as error:  # openpyxl has no error type of its own for a damaged file.
        raise NitkaError(_("The workbook is damaged or cut short. Save it again as .xlsx.")) from error


def _batch(lines: Iterator[list[str]], allowance: Allowance, before: int) -> list[list[str]]:
    with warnings.catch_warnings(action="ignore"):
        return allowance.rows(islice(lines, 5_000), before)


def _inspect(data: bytes) -> int:
    """Refuses what must not be opened, and says roughly how many rows there are."""
    resave = NitkaError(
        _("Workbooks in .xls or .ods form, or with a password, cannot be read. Save it as .xlsx.")
    )
    if data.startswith(_OLD_WORKBOOK):
        raise resave
    archive = zipfile.ZipFile(io.BytesIO(data))
    members = archive.infolist()
    names = {member.filename for member in members}
    if names & {"content.xml", "xl/workbook.bin"}:
        raise resave
    if "[Content_Types].xml" not in names or not any(name.startswith("xl/") for name in names):
        raise NitkaError(_("The file is neither a text table nor an .xlsx workbook."))
    allowed = min(limits.UNPACKED_BYTES, max(limits.SMALL_WORKBOOK_BYTES, limits.PACKING_RATIO * len(data)))
    if sum(member.file_size for member in members) > allowed:
        message = _("The workbook unpacks to more than {n} MB, the most allowed for a file of its size.")
        raise NitkaError(message.format(n=allowed // limits.MEGABYTE))
    if sum("worksheets/" in name and name.endswith(".xml") for name in names) > limits.SHEETS:
        raise NitkaError(_("A workbook may have at most {n} sheets.").format(n=limits.SHEETS))
    rows = 1
    for member in members:
        if member.filename.endswith((".xml", ".rels")):
            with archive.open(member) as part:
                xml = part.read(member.file_size)
            _check_xml(xml)
            if b"</f>" in xml and (formula := _UNCALCULATED.search(xml)):
                message = _("The formula in cell {cell} has no value. Open the workbook and save it again.")
                raise NitkaError(message.format(cell=formula[1].decode()))
            rows += xml.count(b"<row ")
    return rows


class _NoEntities:
    """A parser's target that builds nothing."""

    def doctype(self, *_declaration: str) -> None:
        raise NitkaError(_("The workbook declares XML entities, which are never read."))

    def close(self) -> None:
        pass


def _check_xml(xml: bytes) -> None:
    """libxml2 refuses elements nested more than 256 deep."""
    parser = etree.XMLParser(target=_NoEntities(), resolve_entities=False, no_network=True)  # type: ignore
    try:
        etree.parse(io.BytesIO(xml), parser)
    except etree.XMLSyntaxError as error:
        if "depth" in str(error):
            raise NitkaError(_("The workbook's XML is nested too deeply.")) from error


def _shown(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, str):
        return unescaped(value.strip())
    if isinstance(value, bool):
        return str(int(value))
    if isinstance(value, int | float):
        # A format such as 000000 or 00.00 is all that keeps a code's or a time's zeros.
        if padded := _PADDED.fullmatch(cell.number_format or ""):
            places = len(padded[2] or "")
            if round(value, places) == value:
                return f"{value:0{len(padded[0])}.{places}f}"
        return repr(value).removesuffix(".0")
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    elif isinstance(value, datetime.datetime):
        # A time past 24:00 in a clock format comes as one of the first days of the workbook's era.
        era = datetime.datetime(1904, 1, 1) if value.year == 1904 else datetime.datetime(1899, 12, 31)
        if value.year > 1904:
            value = (value + datetime.timedelta(seconds=0.5)).replace(microsecond=0)
            is_date = value.time() == datetime.time() and "h" not in cell.number_format.lower()
            return str(value.date() if is_date else value)
        value -= era
    if isinstance(value, datetime.timedelta):
        seconds = round(value.total_seconds())
        return format_time(seconds) + ("" if seconds % 60 else ":00")
    return str(value)
