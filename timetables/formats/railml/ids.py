"""Nitka's ids as XML names, and back."""

import re
from functools import lru_cache

from timetables.formats.ids import Ids

# The dc:source of a file that Nitka wrote. Only there are ids and notes taken to be ours.
SOURCE = "Nitka"
EVERY_DAY = "every-day"
_LONGEST = 200
_UNFIT = re.compile(r"[^A-Za-z0-9_-]|_(?=x)")
_ESCAPED = re.compile(r"_x(?!d[89a-f][0-9a-f]{2}_)(10[0-9a-f]{4}|[0-9a-f]{1,5})_")


@lru_cache(maxsize=1 << 14)
def xml_id(kind: str, *ids: str) -> str:
    """`xml_id("ocp", "A 1")` is `ocp.A_x20_1`."""
    return ".".join([kind, *(_UNFIT.sub(lambda found: f"_x{ord(found[0]):x}_", id) for id in ids)])


class Namer:
    """Hands out the ids of one list. In a file of our own they are those that were exported."""

    def __init__(self, kind: str, own: bool, place: int = 1) -> None:
        """`place` is where the id stands among the parts of an XML name."""
        self._kind, self._own, self._place = kind, own, place
        self._ids = Ids()
        self._taken: set[str] = set()

    def new(self, written: str, otherwise: str = "") -> str:
        parts = written.split(".")
        if self._own and parts[0] == self._kind and len(parts) > self._place:
            id = _ESCAPED.sub(lambda found: chr(int(found[1], 16)), parts[self._place])
        else:
            id = self._ids.new(otherwise or written)
        while id in self._taken or not 0 < len(id) <= _LONGEST:
            id = self._ids.new(otherwise or written)
        self._taken.add(id)
        return id
