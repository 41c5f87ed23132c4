"""Requests for more paths than can fit, so that a planner shows how many do."""

import math
import secrets

from solvers.capacity.periods import Deductions, capacity, request_over, ways_of
from timetables.analysis.selection import Selection
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.model import Request

_MOST_PAIRS = 200
# Trains that follow each other closely can beat the limiting section's pair by pair.
_SURPLUS = 1.15


def spare_requests(selection: Selection, category: str | None, length: float | None) -> list[Request]:
    """Over the longest unbroken part of the selection, every day, as many each way. The first runs down."""
    found = capacity(selection, Deductions(category))
    way = max(ways_of(selection), key=len, default=[])
    rows = found.stretches
    if not way or any(row.lacks for row in rows):
        raise NitkaError(
            _("Every section needs its tracks, headway and this category's running times first.")
        )
    room = min(math.ceil((row.capacity or 0) * _SURPLUS) - row.used for row in rows)
    mark = secrets.token_hex(3)
    return [
        request_over(way[:: -1 if n % 2 else 1], found.category, f"{n + 1}-{mark}", length=length)
        for n in range(2 * min(max(room, 1), _MOST_PAIRS))
    ]
