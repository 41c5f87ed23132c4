"""The words and marks of a grid of times."""

import re
from functools import lru_cache

from timetables.formats.stations import plain
from timetables.formats.tables.titles import field_named
from timetables.formats.tables.values import choices

_EVENTS = choices(
    arrival="arr|arrive|arrives|an|a|приб|пр|прибытие|п",
    departure="dep|depart|departs|ab|d|отпр|отправ|отпр е|от|отправление|о",
)
_NAME_AND_EVENT = re.compile(r"(.*\S)[\s,_]+\(?([^\W\d_]{2,11}|[ad])\.?\)?", re.DOTALL)
_TWO_TIMES = re.compile(r"(.*?\d[:.]\d\d)(?:\s*[/–—-]\s*|\s+)(~?\d+[:.]\d\d.*)", re.DOTALL)
ESTIMATED = "~"
# Ends the id of a train that is drawn in several columns, before the number of the part.
PART = " #"


def event_of(text: str) -> str | None:
    """`arrival` or `departure`, if that is what the text says."""
    return _EVENTS.get(plain(text)) if len(text) < 14 else None


def without_event(text: str) -> tuple[str, str | None]:
    """`Lena arr.` is Lena's arrival."""
    if len(text) < 200 and (found := _NAME_AND_EVENT.fullmatch(text)) and (event := event_of(found[2])):
        return found[1].rstrip(" ,"), event
    return text, None


def train_field(label: str) -> str | None:
    """What a row above or below the stations says of each train."""
    return field_named("runs", label)


@lru_cache(maxsize=1 << 16)
def times_in(cell: str) -> tuple[str, ...]:
    """One time, or an arrival and a departure."""
    is_stamp = len(cell) > 40 or re.match(r"\d+[-./]\d+[-./]\d+[ T]", cell)
    found = None if is_stamp else _TWO_TIMES.fullmatch(cell)
    return found.groups() if found else (cell,)
