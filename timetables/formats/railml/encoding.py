"""The text of an XML file, whatever its encoding."""

import codecs
import re

from timetables.errors import NitkaError
from timetables.formats.railml.report import Report
from timetables.formats.text import detect_encoding
from timetables.i18n import gettext as _

_DECLARED = re.compile(r"""\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']*)""")
_UNMARKED_UTF_32 = {b"<\0\0\0": "utf-32-le", b"\0\0\0<": "utf-32-be"}
_EBCDIC = "<?xm".encode("cp037")
# Python has these too, but no file is written in them.
_NOT_FOR_FILES = ("idna", "punycode", "unicode-escape", "raw-unicode-escape", "undefined")


def decoded(data: bytes, report: Report) -> str:
    name = _UNMARKED_UTF_32.get(data[:4]) or _declared(data)
    # An editor that saves as UTF-8 leaves the declaration as it was.
    if name is None or (not data.isascii() and _is_utf_8(data)):
        found = detect_encoding(data)
        if found.guessed or name:
            message = _("The file is not in the encoding that it declares. It is read as {encoding}.")
            report.say("assumed", message.format(encoding=found.name))
        name = found.name
    try:
        return data.decode(name)
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        message = _("Line {line} is not {encoding} text. Save the file as UTF-8.")
        raise NitkaError(message.format(line=line, encoding=name)) from error


def _declared(data: bytes) -> str | None:
    """None for Unicode, whose forms are told apart by their bytes."""
    found = _DECLARED.match(data[:1000].decode("cp037" if data.startswith(_EBCDIC) else "latin-1"))
    if not found or found[1].lower().startswith(("utf", "unicode", "iso-10646", "ucs")):
        return None
    try:
        name = codecs.lookup(found[1]).name
        if name not in _NOT_FOR_FILES:
            b"<".decode(name, "replace")  # Fails for a codec that does not make text.
            return name
    except (LookupError, ValueError):
        pass
    raise NitkaError(
        _("The encoding “{name}” is unknown. Save the file as UTF-8.").format(name=found[1][:40])
    )


def _is_utf_8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True
