"""An XML element, and the values of its attributes."""

import datetime
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache

from msgspec import Struct

from timetables.errors import NitkaError
from timetables.formats.quoting import on_one_line
from timetables.i18n import gettext as _
from timetables.times import DAY

LONGEST_METRES = 100_000_000
_LONGEST_SECONDS = 10_000_000
_ZONE = r"(Z|[+-]\d\d:\d\d)?"
_CLOCK = re.compile(rf"(\d\d?):([0-5]\d)(?::([0-5]\d(?:\.\d{{1,12}})?))?{_ZONE}", re.ASCII)
_DATE = re.compile(rf"(\d{{4}}-\d\d-\d\d)(?:T00:00:00)?{_ZONE}", re.ASCII)
_DURATION = re.compile(
    r"P(?=.*\d)(?:0+Y)?(?:0+M)?(?:(\d{1,9})D)?(?:T(?:(\d{1,9})H)?(?:(\d{1,9})M)?(?:(\d{1,9}(?:\.\d+)?)S)?)?",
    re.ASCII,
)
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)


class Element(Struct, gc=False):
    """An attribute that is empty counts as missing."""

    tag: str
    line: int
    attributes: dict[str, str]
    children: list["Element"]
    content: str = ""

    def all(self, *path: str) -> Iterator["Element"]:
        for child in self.children:
            if child.tag == path[0]:
                if len(path) == 1:
                    yield child
                else:
                    yield from child.all(*path[1:])

    def first(self, *path: str) -> "Element":
        """An empty element if there is none."""
        return next(self.all(*path), NOTHING)

    def fault(self, cause: str) -> NitkaError:
        return NitkaError(
            _("Line {line}, <{tag}>: {cause}.").format(line=self.line, tag=self.tag, cause=cause)
        )

    def misfit(self, name: str, expected: str) -> NitkaError:
        cause = _("{name}=“{value}” is not {expected}")
        return self.fault(cause.format(name=name, value=self.label(name)[:40], expected=expected))

    def unknown(self, name: str, tag: str) -> NitkaError:
        cause = _("the file has no <{tag}> with the id “{id}”")
        return self.fault(cause.format(tag=tag, id=self.label(name)[:100]))

    def text(self, name: str) -> str:
        return self.attributes.get(name, "").strip()

    def label(self, *names: str) -> str:
        """The first of these attributes that it has, fit to be shown."""
        return next(filter(None, (on_one_line(self.text(name)) for name in names)), "")

    def required(self, name: str) -> str:
        if text := self.text(name):
            return text
        raise self.fault(_("the attribute “{name}” is missing").format(name=name))

    def notes(self, name: str) -> dict[str, str]:
        """What Nitka's own export writes in a free text, as `key` or `key=value`."""
        return {key: value for key, _sign, value in (word.partition("=") for word in self.text(name).split())}

    def flag(self, name: str) -> bool | None:
        if not (text := self.text(name).lower()):
            return None
        if text not in ("true", "1", "false", "0"):
            raise self.misfit(name, _("true or false"))
        return text in ("true", "1")

    def number(self, name: str, least: float = -LONGEST_METRES, most: float = LONGEST_METRES) -> float | None:
        if not (text := self.text(name)):
            return None
        if (value := parse_number(text)) is None or not least <= value <= most:
            raise self.misfit(name, _("a number from {least} to {most}").format(least=least, most=most))
        return value

    def whole(self, name: str, most: int = 2**53) -> int | None:
        value = self.number(name, -most, most)
        if value is not None and not isinstance(value, int):
            raise self.misfit(name, _("a whole number"))
        return value

    def date(self, name: str) -> datetime.date | None:
        if not (text := self.text(name)):
            return None
        if found := _DATE.fullmatch(text):
            with suppress(ValueError):
                return datetime.date.fromisoformat(found[1])
        raise self.misfit(name, _("a date such as 2027-01-31"))

    def clock(self, name: str) -> tuple[int, bool] | None:
        """Seconds from midnight, and whether it names an offset from UTC."""
        if not (text := self.text(name)):
            return None
        if (found := _clock(text[:40])) is None:
            raise self.misfit(name, _("a time such as 07:05:00"))
        return found

    def duration(self, name: str) -> int | None:
        if not (text := self.text(name)):
            return None
        if len(text) < 100 and (found := _DURATION.fullmatch(text)):
            parts = zip(found.groups("0"), (DAY, 3600, 60, 1), strict=True)
            if (seconds := round(sum(float(n) * unit for n, unit in parts))) <= _LONGEST_SECONDS:
                return seconds
        raise self.misfit(name, _("a duration such as PT1M30S"))


NOTHING = Element("", 0, {}, [])


def parse_number(text: str) -> float | None:
    """An int if it is whole."""
    if len(text) > 100 or not _NUMBER.fullmatch(text):
        return None
    return int(value) if (value := float(text)).is_integer() else value


@lru_cache(maxsize=1 << 17)
def _clock(text: str) -> tuple[int, bool] | None:
    found = _CLOCK.fullmatch(text)
    if not found:
        return None
    return int(found[1]) * 3600 + int(found[2]) * 60 + round(float(found[3] or 0)), bool(found[4])
