"""A conflict as it is shown: its id, its sentence and its mark on the graph."""

import datetime
from hashlib import blake2b

import msgspec

from timetables.checks.conflict import Conflict
from timetables.checks.sentences import sentence
from timetables.checks.views import ConflictView, Spot
from timetables.times import DAY
from timetables.timetable import Timetable


def describe(conflict: Conflict, timetable: Timetable) -> ConflictView:
    period, dates = timetable.header.period, conflict.dates
    first_day = (dates & -dates).bit_length() - 1
    return ConflictView(
        id=blake2b(msgspec.json.encode(conflict.key), digest_size=8).hexdigest(),
        rule=conflict.rule,
        place=conflict.place,
        place_kind=conflict.place_kind,
        trains=conflict.trains,
        severity=conflict.severity,
        message=sentence(conflict, timetable),
        spot=_spot(conflict, timetable),
        shortfall=conflict.shortfall,
        first_date=datetime.date.fromordinal(period.first.toordinal() + first_day) if period else None,
        date_count=dates.bit_count() if period else None,
    )


def _spot(conflict: Conflict, timetable: Timetable) -> Spot:
    """On the line of the train that runs into the conflict."""
    train, _station, _visit, day = conflict.parties[conflict.behind]
    calls, index = timetable.trains[train].calls, conflict.calls[conflict.behind]
    if conflict.place_kind != "section":
        return Spot(conflict.time, calls[index].station, calls[index].station, 0.0)
    time = conflict.time - day * DAY
    while index + 2 < len(calls) and calls[index + 1].departs < time:  # Past the halts of a stretch.
        index += 1
    entry, exit = calls[index].departs, calls[index + 1].arrives
    share = min((time - entry) / (exit - entry), 1.0) if exit > entry else 0.0
    return Spot(conflict.time, calls[index].station, calls[index + 1].station, round(share, 4))
