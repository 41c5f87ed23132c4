"""Finds the encoding of a text file, as people and spreadsheets save it."""

import codecs
import re
from typing import NamedTuple

from timetables.errors import NitkaError
from timetables.i18n import gettext as _

# UTF-32 comes first, as its mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 1 << 18
# Letters of Central European languages whose bytes are rare signs in Windows-1252, such as ³ for ł.
_CENTRAL_EUROPEAN = re.compile(
    rb"[a-z][\x8d\x8f\x9d\x9f\xa5\xb3\xb9\xbe\xbf\xfe]|[\x8c\x8d\x8f\x9d\xa3\xaa\xaf\xb3\xba\xde\xfe][a-z]"
)


class Encoding(NamedTuple):
    name: str
    # Nothing in a file says which code page it uses, so the user must be told of the choice.
    guessed: bool = False


def detect_encoding(data: bytes) -> Encoding:
    """An encoding in which all of `data` can be read."""
    if marked := _marked(data):
        try:
            data.decode(marked)
        except UnicodeDecodeError as error:
            line = data[: error.start].decode(marked, "replace").count("\n") + 1
            raise NitkaError(
                _("The text is damaged at line {line}. Save it again as UTF-8.").format(line=line)
            ) from error
        return Encoding(marked)
    if _fits(data, "utf-8"):
        return Encoding("utf-8")
    sample = b"\n".join(line for line in data[: 64 * _SAMPLE].splitlines() if not line.isascii())[:_SAMPLE]
    # UTF-8 with a few stray bytes would read as nonsense in any code page.
    lenient = sample.decode("utf-8", "replace")
    damaged = lenient.count("\ufffd")
    if sum(not letter.isascii() for letter in lenient) - damaged <= damaged:
        for name in _code_pages(sample):
            if _fits(data, name):
                return Encoding(name, guessed=True)
    line = data.decode("utf-8", "replace").partition("\ufffd")[0].count("\n") + 1
    raise NitkaError(_("Line {line} is not UTF-8 text. Save the file as UTF-8.").format(line=line))


def _marked(data: bytes) -> str | None:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    # UTF-16 with no mark: the files read here start with ASCII, so every other byte is zero.
    if len(data) >= 4 and data[1] == data[3] == 0 and data[0] and data[2]:
        return "utf-16-le"
    if len(data) >= 4 and data[0] == data[2] == 0 and data[1] and data[3]:
        return "utf-16-be"
    return None


def _code_pages(sample: bytes) -> tuple[str, ...]:
    """The likeliest first. Statistical detectors need prose, and misjudge a short list of names."""
    high = len(re.findall(rb"[\xc0-\xff]", sample))
    in_whole_words = sum(map(len, re.findall(rb"[\xc0-\xff]{3,}", sample)))
    if 2 * in_whole_words > high:
        return ("windows-1251",)
    if _CENTRAL_EUROPEAN.search(sample):
        return ("windows-1250", "windows-1252")
    return ("windows-1252", "windows-1250")


def _fits(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True
