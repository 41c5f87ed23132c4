"""Numbers, lengths, durations and words, as people write them."""

import json
import math
import re
from collections.abc import Mapping
from typing import Any

import msgspec

from timetables.formats.stations import plain
from timetables.formats.tables import limits
from timetables.formats.tables.report import BadCell, bad
from timetables.formats.tables.titles import unit_named
from timetables.i18n import gettext as _

# What stands in a cell that has no value.
NOTHING = frozenset(
    ("", "-", "–", "—", "--", "…", "...", "..", "|", "¦", "↓", "↑", "n/a", "N/A", "NA", "NULL", "null")
)
THOUSANDS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
METRES = {"m": 1, "km": 1000, "mi": 1609.344}
SECONDS = {"s": 1, "min": 60, "h": 3600}
_WITH_UNIT = re.compile(r"(.*[0-9])\s*([^\W\d]+)\.?", re.DOTALL)
_NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?")
_GROUPED = re.compile(r"(?<=[0-9])[\s'’](?=[0-9]{3}(?![0-9]))")
_LONGEST_NUMBER = 40


def choices(**spellings: str) -> dict[str, str]:
    return {word: value for value, words in spellings.items() for word in (value, *words.split("|"))}


_FLAGS = choices(yes="1|1 0|y|true|t|x|х|да|д|истина", no="0|0 0|n|false|f|нет|н|ложь")
BLOCKS = choices(
    automatic="auto|ab|аб|автоблокировка|автоматическая",
    absolute="semi automatic|pab|паб|полуавтоблокировка|полуавтоматическая",
)


def word(text: str, known: Mapping[str, str]) -> str:
    if (found := known.get(plain(text))) is None:
        words = ", ".join(dict.fromkeys(known.values()))
        raise BadCell(_("“{text}” is not one of: {words}.").format(text=text[:60], words=words))
    return found


def flag(text: str) -> bool:
    return text in "+✓✔" or word(text, _FLAGS) == "yes"


def number(text: str) -> int | float:
    """A lone comma or point is a decimal one."""
    digits = _GROUPED.sub("", text[: _LONGEST_NUMBER + 1]).replace("−", "-")
    if re.fullmatch(r"-?[0-9]{1,3}(,[0-9]{3})+\.[0-9]+|-?[0-9]{1,3}(,[0-9]{3}){2,}", digits):
        digits = digits.replace(",", "")
    elif re.fullmatch(r"-?[0-9]{1,3}(\.[0-9]{3})+,[0-9]+|-?[0-9]{1,3}(\.[0-9]{3}){2,}", digits):
        digits = digits.replace(".", "")
    digits = digits.replace(",", ".")
    if len(text) > _LONGEST_NUMBER or not _NUMBER.fullmatch(digits) or not abs(float(digits)) < 1e30:
        raise bad(_("“{text}” is not a number."), text)
    return int(digits) if digits.lstrip("+-").isdigit() else tidy(float(digits))


def tidy(value: float) -> int | float:
    return int(value) if math.isfinite(value) and value == int(value) else value


def count(text: str) -> int:
    if not isinstance(value := number(text), int):
        raise bad(_("“{text}” is not a whole number."), text)
    return value


def in_doubt(text: str) -> BadCell:
    return bad(_("In “{text}” the mark may be a decimal or a thousands one. Write it another way."), text)


def measure(text: str, unit: str, factors: Mapping[str, float]) -> float:
    """A unit in the cell counts before that of its column."""
    if len(text) <= _LONGEST_NUMBER and (found := _WITH_UNIT.fullmatch(text)):
        if (own := unit_named(found[2])) is None or own not in factors:
            raise bad(_("“{text}” is not a number."), text)
        text, unit = found[1], own
    if unit in ("m", "s") and THOUSANDS.fullmatch(text):
        raise in_doubt(text)
    return number(text) * factors[unit]


def metres(text: str, unit: str) -> int | float:
    # A kilometre post may be written as 12+300.
    if post := re.fullmatch(r"([0-9]{1,5})\+([0-9]{3})", text):
        return int(post[1]) * 1000 + int(post[2])
    return tidy(round(measure(text, unit, METRES), 3))


def seconds(text: str, unit: str) -> int:
    if clock := re.fullmatch(r"(?:([0-9]{1,3}):)?([0-9]{1,3}):([0-5][0-9])", text):
        if clock[1] is None and not int(clock[2]):
            raise bad(_("“{text}” may be minutes or seconds. Write a number of minutes, or H:MM:SS."), text)
        return int(clock[1] or 0) * 3600 + int(clock[2]) * 60 + int(clock[3])
    return round(measure(text, unit, SECONDS))


def other_fields(text: str) -> dict[str, Any]:
    """The JSON object that carries the fields with no column of their own."""
    try:
        value = msgspec.json.decode(text)
    except (msgspec.DecodeError, RecursionError, ValueError):
        value = None
    if not isinstance(value, dict):
        raise bad(_("“{text}” is not a JSON object."), text)
    level: list[Any] = [value]
    for _depth in range(limits.NESTING):
        inner = (each.values() if isinstance(each, dict) else each for each in level)
        if not (level := [item for items in inner for item in items if isinstance(item, dict | list)]):
            return value
    raise bad(_("“{text}” is nested too deeply."), text)


def as_other_fields(fields: Mapping[str, Any]) -> list[str]:
    """Cut into as many cells as it needs."""
    text = json.dumps(fields, ensure_ascii=False, separators=(",", ":")) if fields else ""
    # A character may grow to seven when it is escaped.
    size = (
        limits.CELL_CHARACTERS // (1 if text.isascii() and "_x" not in text and "\x7f" not in text else 7)
        - 20
    )
    return [text[start : start + size] for start in range(0, len(text), size)]
