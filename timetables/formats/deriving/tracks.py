"""Infers tracks from where opposing trains meet, and headways from how closely trains follow."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from timetables.calendars import Dates
from timetables.formats.deriving.hops import Pair, pair
from timetables.model import Train
from timetables.times import DAY

USUAL_HEADWAY = 120
_HEADWAY_STEP = 30
# A meeting at estimated times may really be a crossing at the next station, so one alone proves nothing.
_ESTIMATED_MEETINGS = 3
# A regular-interval timetable meets at the same few places, and leaves gaps in the evidence between them.
_LONGEST_GAP = 4


class _Run(NamedTuple):
    entry: int
    exit: int
    forward: bool
    estimated: bool


class Occupation:
    """When trains are on each section. `dates` are those of each calendar."""

    def __init__(self, trains: Iterable[Train], dates: Mapping[str | None, Dates]) -> None:
        self._runs: dict[Pair, dict[_Run, Dates]] = defaultdict(lambda: defaultdict(int))
        # Where two trains have the very same times but are not known to be coupled.
        self._abreast: set[Pair] = set()
        leading: dict[Pair, dict[_Run, Dates]] = defaultdict(lambda: defaultdict(int))
        for train in trains:
            for call, following in pairwise(train.calls):
                key, entry, exit = pair(call.station, following.station), call.departs, following.arrives
                forward, estimated = key[0] == call.station, call.estimated or following.estimated
                # A run counts on every day that it touches, at that day's clock times.
                for day in range(entry // DAY, (exit + USUAL_HEADWAY) // DAY + 1):
                    run = _Run(entry - day * DAY, exit - day * DAY, forward, estimated)
                    days = dates[train.calendar] << day
                    self._runs[key][run] |= days
                    if call.coupled_to is None:
                        if leading[key][run] & days:
                            self._abreast.add(key)
                        leading[key][run] |= days

    def double_track(self, lines: Iterable[Sequence[str]]) -> set[Pair]:
        met = {key for key, runs in self._runs.items() if _trains_meet(runs)}
        double = set(met)
        for line in lines:
            sections = [pair(*step) for step in pairwise(line)]
            for before, after in pairwise(index for index, key in enumerate(sections) if key in met):
                if after - before - 1 <= _LONGEST_GAP:
                    double.update(sections[before:after])
        return double

    def headway(self, section: Pair) -> int:
        """The usual one, or less where published trains follow each other more closely."""
        headway = 0 if section in self._abreast else USUAL_HEADWAY
        gaps = _close_gaps(self._runs[section])
        while headway and (gap := next(gaps, None)) is not None:
            headway = min(headway, gap - gap % _HEADWAY_STEP)
        return headway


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


def _close_gaps(runs: Mapping[_Run, Dates]) -> Iterator[int]:
    """Times under the usual headway between trains that enter, or leave, in one direction on one date."""
    for forward in (True, False):
        entries = [(run.entry, dates) for run, dates in runs.items() if run.forward == forward]
        exits = [(run.exit, dates) for run, dates in runs.items() if run.forward == forward]
        for moments in (sorted(entries), sorted(exits)):
            for index, (time, dates) in enumerate(moments):
                earlier = index - 1
                while earlier >= 0 and (gap := time - moments[earlier][0]) < USUAL_HEADWAY:
                    if dates & moments[earlier][1]:
                        yield gap
                    earlier -= 1
