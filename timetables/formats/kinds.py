"""Which reader a file is for: by its content first, and its extension second."""

import io
import zipfile
from pathlib import PurePath
from typing import Literal

from timetables.errors import NitkaError
from timetables.formats.imported import Source
from timetables.i18n import gettext as _

FileKind = Literal["json", "gtfs", "railml", "table"]

_WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")
_BY_SUFFIX: dict[str, FileKind] = {".json": "json", ".zip": "gtfs", ".xml": "railml", ".railml": "railml"}
_OTHER_DOCUMENTS = (b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"Rar!", b"7z\xbc", b"\x1f\x8b", b"{\\rtf")


def kind_of(source: Source) -> FileKind:
    data, suffix = source.data, PurePath(source.name).suffix.lower()
    if not data:
        raise NitkaError(_("The file is empty."))
    if data.startswith(_OTHER_DOCUMENTS):
        raise NitkaError(
            _("Nitka cannot read this kind of file. It reads GTFS, railML, .xlsx, .csv and its own .json.")
        )
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return "table" if suffix in _WORKBOOKS or _is_workbook(data) else "gtfs"
    # Byte-order marks and the zeros of UTF-16 are passed over with the spaces.
    start = data[:4096].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n")
    if start.startswith(b"{"):
        return "json"
    if start.startswith(b"<") and suffix not in _WORKBOOKS:
        return "railml"
    return _BY_SUFFIX.get(suffix, "table")


def _is_workbook(data: bytes) -> bool:
    try:
        names = zipfile.ZipFile(io.BytesIO(data)).namelist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError, OSError):
        return False
    return "[Content_Types].xml" in names or "mimetype" in names
