"""Which journeys have a conflict that a repair could remove, and which trains may come to meet them."""

import datetime
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from solvers.repair.fitting import fitting_tracks
from solvers.repairs.conflicts import WRONG_LINKS
from timetables.calendars import Dates
from timetables.checks import Conflict, Report
from timetables.times import DAY

# How far delays may spread: to the trains that share a station with a troubled one, to theirs, and so on.
_RINGS = 3
# Calls of all journeys that may move, beyond which it takes no further ring.
_MOST_CALLS = 600_000


def troubled_journeys(
    report: Report, dates: Sequence[datetime.date] | None, *, warnings: bool
) -> dict[str, Dates]:
    """Their service dates, by train."""
    days = report.timetable.days
    scope = None if dates is None else sum({*map(days.of_date, dates)})
    found: dict[str, Dates] = defaultdict(int)
    for conflict in report.conflicts:
        if (warnings or conflict.severity == "error" or conflict.possessions) and _can_go(conflict, report):
            when = conflict.dates
            if scope is not None:
                spanned = range(conflict.start // DAY, max(conflict.end - 1, conflict.time) // DAY + 1)
                reaching = 0
                for day in spanned:
                    reaching |= days.later(scope, -day)
                when &= reaching
            for id, _station, _visit, day in conflict.parties:
                if when and not report.timetable.trains[id].locked:
                    found[id] |= days.later(when, day)
    return dict(found)


def _can_go(conflict: Conflict, report: Report) -> bool:
    """A train is not cancelled for a fault in the data."""
    if conflict.rule in ("platform", "track_length"):
        train, index = report.timetable.trains[conflict.trains[0]], conflict.calls[0]
        may_pass = 0 < index < len(train.calls) - 1 and train.calls[index].dwell is None
        return may_pass or bool(fitting_tracks(train, index, report))
    return conflict.rule != "replacement" and conflict.cause not in WRONG_LINKS


def trains_around(report: Report, troubled: Mapping[str, Dates], days: int) -> tuple[set[str], set[str]]:
    """Those that may move on so many `days`, and those that these could meet."""
    trains, rings = report.timetable.trains, _rings(report, set(troubled))
    moving = set(troubled)
    for _ring in range(_RINGS):
        around = next(rings)
        if sum(len(trains[id].calls) for id in around) * days > _MOST_CALLS:
            return moving, around
        moving = around
    return moving, next(rings)


def _rings(report: Report, inner: set[str]) -> Iterator[set[str]]:
    trains, network = report.timetable.trains, report.timetable.network
    while True:
        stations = {call.station for id in inner for call in trains[id].calls}
        stretches = {
            network.stretches[each.id].stations for id in stations for each in network.sections_at(id)
        }
        # A train that ends at a halt holds the whole stretch.
        stations.update(id for stretch in stretches if len(stretch) > 2 for id in stretch)
        inner = {id for id, train in trains.items() if any(call.station in stations for call in train.calls)}
        yield inner
