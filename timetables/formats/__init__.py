"""Timetable files, told apart by their content and their extension."""

from collections.abc import Callable
from pathlib import Path, PurePath

from timetables.errors import NitkaError
from timetables.files import read_file, write_file
from timetables.formats import native
from timetables.formats.imported import Imported
from timetables.i18n import gettext as _
from timetables.timetable import Timetable

_WRITERS: dict[str, Callable[[Timetable], bytes]] = {".json": native.write}
_WORKBOOKS = (".xlsx", ".xlsm", ".ods")


def read(data: bytes, name: str) -> Imported:
    """The valid timetable in the file called `name`."""
    try:
        return _read(data, PurePath(name))
    except NitkaError as error:
        raise NitkaError(f"{name}: {error}") from error


def _read(data: bytes, name: PurePath) -> Imported:
    suffix = name.suffix.lower()
    # Byte-order marks and the zeros of UTF-16 are passed over with the spaces.
    start = data[:4096].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n")
    if not data:
        raise NitkaError(_("The file is empty."))
    is_zip = data.startswith(b"PK") and suffix not in _WORKBOOKS
    if not is_zip and (start.startswith(b"{") or suffix == ".json"):
        return native.read(data)
    if is_zip or suffix == ".zip":
        from timetables.formats import gtfs  # Not loaded by the commands that only read JSON.

        return gtfs.read(data, name.stem)
    raise NitkaError(
        _("This kind of file cannot be read. Nitka reads GTFS feeds (.zip) and its own timetables (.json).")
    )


def load(path: Path) -> Imported:
    return read(read_file(path), path.name)


def save(timetable: Timetable, path: Path) -> None:
    write = _WRITERS.get(path.suffix.lower())
    if write is None:
        raise NitkaError(_("Cannot write {name}: Nitka writes .json files.").format(name=path.name))
    write_file(path, write(timetable))
