"""From a timetable to a file of any kind."""

from dataclasses import replace
from pathlib import Path
from typing import Literal, NamedTuple, get_args

from msgspec import structs

from timetables.errors import NitkaError
from timetables.files import write_file
from timetables.formats import native
from timetables.formats.imported import Exported, Remark
from timetables.i18n import gettext as _
from timetables.model import Agency
from timetables.timetable import Timetable

Format = Literal["json", "gtfs", "railml", "xlsx", "csv"]
TableKind = Literal["calls", "grid", "stations", "norms", "requests", "possessions"]
TABLE_KINDS: tuple[TableKind, ...] = get_args(TableKind)


class FileType(NamedTuple):
    suffix: str
    media_type: str


FILE_TYPES: dict[Format, FileType] = {
    "json": FileType(".json", "application/json"),
    "gtfs": FileType(".zip", "application/zip"),
    "railml": FileType(".xml", "application/xml"),
    "xlsx": FileType(".xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    "csv": FileType(".csv", "text/csv"),
}


def export(timetable: Timetable, format: Format, table: TableKind = "calls") -> Exported:
    """`table` is what a CSV file holds. A workbook holds all, with the times as calls or a grid."""
    if format == "json":
        return Exported(native.write(timetable))
    if format == "gtfs":
        from timetables.formats import gtfs

        return gtfs.write(timetable)
    if format == "railml":
        from timetables.formats import railml

        return railml.write(timetable)
    from timetables.formats import tables

    return (
        tables.write_csv(timetable, table)
        if format == "csv"
        else tables.write_workbook(timetable, grid=table == "grid")
    )


def template(table: TableKind, format: Literal["xlsx", "csv"]) -> bytes:
    from timetables.formats import tables

    return tables.template(table, format)


def format_of(path: Path) -> Format:
    suffix = path.suffix.lower().replace(".railml", ".xml")
    for format, type in FILE_TYPES.items():
        if type.suffix == suffix:
            return format
    message = _(
        "Cannot write {name}: Nitka writes .json, GTFS (.zip), railML (.xml, .railml), .xlsx and .csv."
    )
    raise NitkaError(message.format(name=path.name))


def save(timetable: Timetable, path: Path, table: TableKind = "calls") -> tuple[Remark, ...]:
    """Whole or not at all. Gives what the format could not hold."""
    exported = export(timetable, format_of(path), table)
    write_file(path, exported.data)
    return exported.remarks


def with_agency(timetable: Timetable, name: str | None, url: str | None) -> Timetable:
    """With the details that GTFS needs, where they are given."""
    if not name and not url:
        return timetable
    known = timetable.header.agency or Agency("")
    agency = structs.replace(known, name=name or known.name, url=url or known.url)
    return replace(timetable, header=structs.replace(timetable.header, agency=agency))
