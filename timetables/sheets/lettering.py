"""Which font has a character, how wide a text is, and how to make it fit."""

import re
import unicodedata
from collections.abc import Container
from functools import cache, lru_cache
from importlib.resources import files
from itertools import groupby

from timetables.sheets.drawing import Anchor, Face, Font, Point, Surface

FAMILY = "Fira Sans Condensed"
# The East Asian fonts that PDF readers supply, each with an encoding that has the same characters.
_EAST_ASIAN = {"STSong-Light": "gbk", "HeiseiKakuGo-W5": "cp932", "HYGothic-Medium": "euc_kr"}
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_SMALLEST = 0.75


def printable(text: str) -> str:
    return unicodedata.normalize("NFC", _UNPRINTABLE.sub(" ", text))


@cache
def _load(face: Face) -> tuple[str, Container[int]]:
    """Registers a face, and gives its name and its characters."""
    from reportlab.pdfbase import pdfmetrics, ttfonts

    name = f"FiraSansCondensed-{face}"
    font = ttfonts.TTFont(name, str(files("fontpkg_fira_sans_condensed") / "files" / f"{name}.ttf"))
    pdfmetrics.registerFont(font)
    return name, font.face.charToGlyph


@cache
def _load_east_asian(name: str) -> str:
    from reportlab.pdfbase import cidfonts, pdfmetrics

    pdfmetrics.registerFont(cidfonts.UnicodeCIDFont(name))
    return name


@lru_cache(maxsize=1 << 14)
def _glyph(character: str, face: Face) -> tuple[str, str]:
    """A font, and what it shows for the character: itself, a plainer form, or a question mark."""
    name, characters = _load(face)
    if ord(character) in characters:
        return name, character
    for other, encoding in _EAST_ASIAN.items():
        if character.encode(encoding, "ignore"):
            return _load_east_asian(other), character
    plainer = "".join(part for part in unicodedata.normalize("NFKD", character) if ord(part) in characters)
    return name, plainer or ("" if unicodedata.category(character) in ("Mn", "Cf") else "?")


@lru_cache(maxsize=1 << 14)
def runs(text: str, face: Face) -> tuple[tuple[str, str], ...]:
    """The text in parts, each after the name of the font that has it."""
    glyphs = (_glyph(character, face) for character in printable(text))
    return tuple(
        (name, "".join(shown for _name, shown in run)) for name, run in groupby(glyphs, lambda each: each[0])
    )


@lru_cache(maxsize=1 << 14)
def _ems(text: str, face: Face) -> float:
    from reportlab.pdfbase.pdfmetrics import stringWidth

    return sum(stringWidth(part, name, 1) for name, part in runs(text, face))


def width_of(text: str, font: Font) -> float:
    return _ems(text, font.face) * font.size


def shortened(text: str, font: Font, room: float) -> str:
    if width_of(text, font) <= room:
        return text
    return text[: _fitting(text, font, room - width_of("…", font))].rstrip() + "…"


def _fitting(text: str, font: Font, room: float) -> int:
    """How many of its characters fit; at least one."""
    for count, character in enumerate(text):
        room -= width_of(character, font)
        if room < 0:
            return max(count, 1)
    return len(text)


def write_within(
    surface: Surface, at: Point, text: str, font: Font, room: float, anchor: Anchor = "start"
) -> None:
    """In smaller type if it is too long, and cut short if that is not enough."""
    if (width := width_of(text, font)) > room:
        font = font._replace(size=font.size * max(_SMALLEST, room / width * 0.999))
    if text:
        surface.text(at, shortened(text, font, room), font, anchor)


def wrapped(text: str, font: Font, room: float, most: int) -> list[str]:
    """In at most `most` lines."""
    lines: list[str] = []
    while len(lines) < most - 1 and width_of(text, font) > room:
        count = _fitting(text, font, room)
        space = text.rfind(" ", 0, count + 1)
        cut = space if space > 0 else count
        lines.append(text[:cut])
        text = text[cut:].lstrip()
    return [*lines, shortened(text, font, room)] if text else lines
