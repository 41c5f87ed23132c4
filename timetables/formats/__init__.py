"""Timetable files, told apart by their content and their extension."""

from pathlib import Path

from timetables.errors import NitkaError
from timetables.files import read_file, write_file
from timetables.formats import native
from timetables.formats.imported import Imported
from timetables.i18n import gettext as _
from timetables.timetable import Timetable


def read(data: bytes, name: str) -> Imported:
    """The valid timetable in the file called `name`."""
    try:
        return native.read(data)
    except NitkaError as error:
        raise NitkaError(f"{name}: {error}") from error


def load(path: Path) -> Imported:
    return read(read_file(path), path.name)


def save(timetable: Timetable, path: Path) -> None:
    if path.suffix.lower() != ".json":
        raise NitkaError(_("Cannot write {name}: Nitka writes .json files.").format(name=path.name))
    write_file(path, native.write(timetable))
