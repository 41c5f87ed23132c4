"""The tables of a zipped feed, row by row."""

import csv
import io
import re
import struct
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice

from timetables.errors import NitkaError
from timetables.formats.gtfs import limits
from timetables.formats.gtfs.report import Report
from timetables.formats.gtfs.rows import Row, fault
from timetables.formats.imported import Progress, unwatched
from timetables.formats.quoting import examples
from timetables.formats.text import detect_encoding
from timetables.i18n import gettext as _

_REQUIRED = ("stops.txt", "routes.txt", "trips.txt", "stop_times.txt")
_TABLES = (*_REQUIRED, "agency.txt", "calendar.txt", "calendar_dates.txt", "frequencies.txt")
_HEADER_WITHIN_LINES = 20
_LINES_PER_PROGRESS = 5000
# What `zipfile` lets out when an archive is damaged.
_DAMAGE = (zipfile.BadZipFile, zlib.error, struct.error, EOFError, OSError, ValueError, OverflowError)


class Archive:
    def __init__(self, data: bytes, report: Report) -> None:
        self._report = report
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except (*_DAMAGE, NotImplementedError) as error:
            if data.startswith(b"PK"):
                raise NitkaError(_("The zip archive is damaged or cut short. Fetch it again.")) from error
            raise NitkaError(_("The file is not a zip archive, which a GTFS feed must be.")) from error
        self._members = _feed_members(self._zip.infolist())
        _refuse_unreadable(self._members)

    def __contains__(self, table: str) -> bool:
        return table in self._members

    def rows(self, table: str, *required: str, progress: Progress = unwatched) -> Iterator[Row]:
        """The rows that are not empty; none if the feed lacks the table."""
        data = self._unpacked(table) if table in self else b""
        try:
            encoding = detect_encoding(data)
        except NitkaError as error:
            raise NitkaError(f"{table}: {error}") from error
        if encoding.guessed:
            self._report.count("code_page", f"{table}: {encoding.name}")
        text = io.TextIOWrapper(io.BytesIO(data), encoding.name, newline="")
        top = list(islice(text, _HEADER_WITHIN_LINES))
        if table not in _REQUIRED and not "".join(top).strip() and not text.read().strip():
            return
        header_line, delimiter, names = _header(table, top, required)
        columns = {name: index for index, name in reversed(list(enumerate(names)))}
        text.seek(0)
        reader = csv.reader(islice(text, header_line, None), delimiter=delimiter, skipinitialspace=True)
        line = header_line + 1
        try:
            for cells in reader:
                next_line = header_line + reader.line_num + 1
                if next_line > line + 1 and _runs_on(cells, len(names), delimiter):
                    raise fault(table, line, _("a quotation mark is not closed"))
                if len(cells) > len(names) and "".join(cells[len(names) :]).strip():
                    cause = _("there are {n} values for {columns} columns; put text with “{sign}” in quotes")
                    raise fault(table, line, cause.format(n=len(cells), columns=len(names), sign=delimiter))
                if "".join(cells).strip():
                    yield Row(table, line, columns, cells)
                line = next_line
                if line % _LINES_PER_PROGRESS == 0:
                    progress(text.buffer.tell() / len(data))
        except csv.Error as error:
            raise fault(table, line, _("a value is too long, or a quotation mark is not closed")) from error

    def by_id(self, table: str, column: str, *required: str) -> dict[str, Row]:
        """The rows by the id in `column`. A row may be repeated word for word."""
        rows: dict[str, Row] = {}
        for row in self.rows(table, column, *required):
            if rows.setdefault(row.id(column), row).cells != row.cells:
                raise row.repeated(column)
        return rows

    def _unpacked(self, table: str) -> bytes:
        member = self._members[table]
        try:
            with self._zip.open(member) as file:
                # Never more than it declares, which has been held against the limits.
                return file.read(member.file_size + 1)
        except (*_DAMAGE, NotImplementedError) as error:
            raise NitkaError(
                _("{table} is damaged and cannot be unpacked. Fetch the feed again.").format(table=table)
            ) from error


def _feed_members(members: list[zipfile.ZipInfo]) -> dict[str, zipfile.ZipInfo]:
    """The tables of the one folder that holds a feed."""
    folders: dict[str, dict[str, zipfile.ZipInfo]] = defaultdict(dict)
    for member in members:
        folder, _slash, name = member.filename.replace("\\", "/").rpartition("/")
        table = re.sub(r"\.csv$", ".txt", name.lower())
        if table in _TABLES and "__MACOSX" not in folder:
            folders[folder][table] = member
    if not folders:
        raise NitkaError(
            _("The archive is not a GTFS feed: it has none of {tables}.").format(tables=", ".join(_REQUIRED))
        )
    whole = [folder for folder, tables in folders.items() if tables.keys() >= set(_REQUIRED)]
    if len(whole) > 1 and "" not in whole:
        raise NitkaError(
            _("The archive holds several feeds ({folders}). Zip each on its own.").format(
                folders=examples(whole)
            )
        )
    tables = folders[min(whole)] if whole else max(folders.values(), key=len)
    if missing := [table for table in _REQUIRED if table not in tables]:
        raise NitkaError(_("The feed lacks {tables}.").format(tables=", ".join(missing)))
    if "calendar.txt" not in tables and "calendar_dates.txt" not in tables:
        raise NitkaError(_("The feed has neither calendar.txt nor calendar_dates.txt, so it has no dates."))
    return tables


def _refuse_unreadable(members: dict[str, zipfile.ZipInfo]) -> None:
    if (size := sum(member.file_size for member in members.values())) > limits.UNPACKED_BYTES:
        raise NitkaError(
            _("The feed's tables unpack to {size} MB; the limit is {limit} MB.").format(
                size=-(-size // limits.MEGABYTE), limit=limits.UNPACKED_BYTES // limits.MEGABYTE
            )
        )
    for table, member in members.items():
        if member.flag_bits & 1:
            cause = _("{table} is encrypted. Zip the feed again with no password.")
        elif member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            cause = _("{table} is packed by an unusual method. Zip the feed again with the default one.")
        elif member.file_size > max(limits.SMALL_TABLE_BYTES, limits.PACKING_RATIO * member.compress_size):
            cause = _("{table} unpacks to over {ratio} times its packed size, which is the limit.")
        else:
            continue
        raise NitkaError(cause.format(table=table, ratio=limits.PACKING_RATIO))


def _header(table: str, top: list[str], required: tuple[str, ...]) -> tuple[int, str, list[str]]:
    """The line, the delimiter and the names of the header, which may stand under a title."""
    if not "".join(top).strip():
        raise NitkaError(_("{table} is empty.").format(table=table))
    closest = (1, list(required))
    for line, text in enumerate(top, 1):
        delimiter = max(",;\t|", key=text.count)
        names = [re.sub(r"[\s-]+", "_", name.strip("\ufeff\"' \t\r\n\xa0")) for name in text.split(delimiter)]
        names = [name.lower() for name in names]
        missing = [name for name in required if name not in names]
        if not missing:
            for name in required:
                if names.count(name) > 1:
                    raise fault(table, line, _("the column {column} is repeated").format(column=name))
            return line, delimiter, names
        if len(missing) < len(closest[1]):
            closest = (line, missing)
    raise fault(table, closest[0], _("the header lacks {columns}").format(columns=", ".join(closest[1])))


def _runs_on(cells: list[str], width: int, delimiter: str) -> bool:
    """Whether a value that spans lines has swallowed rows. A description may span lines and be sound."""
    return (
        any(line.count(delimiter) >= width - 1 for cell in cells for line in cell.splitlines()[1:])
        or len(cells) < width
    )
