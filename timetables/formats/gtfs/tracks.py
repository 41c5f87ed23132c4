"""Infers which sections have two tracks from where opposing trains meet."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from timetables.calendars import Dates
from timetables.formats.gtfs.hops import Pair, pair
from timetables.model import Train
from timetables.times import DAY

# A meeting at estimated times may really be a crossing at the next station, so one alone proves nothing.
_ESTIMATED_MEETINGS = 3
# A regular-interval timetable meets at the same few places, and leaves gaps in the evidence between them.
_LONGEST_GAP = 4


class _Run(NamedTuple):
    entry: int
    exit: int
    forward: bool
    estimated: bool


def double_track(
    trains: Iterable[Train], dates: Mapping[str, Dates], lines: Iterable[Sequence[str]]
) -> set[Pair]:
    """`dates` are those of each calendar."""
    runs: dict[Pair, dict[_Run, Dates]] = defaultdict(lambda: defaultdict(int))
    for train in trains:
        for call, following in pairwise(train.calls):
            key = pair(call.station, following.station)
            forward, estimated = key[0] == call.station, call.estimated or following.estimated
            # A run counts on every day that it touches, at that day's clock times.
            for day in range(call.departs // DAY, following.arrives // DAY + 1):
                run = _Run(call.departs - day * DAY, following.arrives - day * DAY, forward, estimated)
                runs[key][run] |= dates[train.calendar or ""] << day
    met = {key for key, on_section in runs.items() if _trains_meet(on_section)}
    double = set(met)
    for line in lines:
        sections = [pair(*step) for step in pairwise(line)]
        for before, after in pairwise(index for index, key in enumerate(sections) if key in met):
            if after - before - 1 <= _LONGEST_GAP:
                double.update(sections[before:after])
    return double


def _trains_meet(runs: Mapping[_Run, Dates]) -> bool:
    under_way: dict[bool, list[_Run]] = {True: [], False: []}
    meetings = 0
    for run in sorted(runs):
        opposing = under_way[not run.forward]
        opposing[:] = [other for other in opposing if other.exit > run.entry]
        for other in opposing:
            if other.entry < run.exit and runs[run] & runs[other]:
                meetings += 1
                if meetings == _ESTIMATED_MEETINGS or not (run.estimated or other.estimated):
                    return True
        under_way[run.forward].append(run)
    return False
