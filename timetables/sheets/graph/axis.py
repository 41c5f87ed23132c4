"""The distance axis: a line's stations as rows, and where on them a train runs."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from timetables.i18n import gettext as _
from timetables.model import Line, Section, Station, Train
from timetables.timetable import Timetable


class Row(NamedTuple):
    station: Station
    # Its kilometre post; unknown beyond a section of unknown length.
    metres: float | None


class Visit(NamedTuple):
    row: int
    call: int


class Axis:
    def __init__(
        self, timetable: Timetable, name: str, rows: Sequence[Row], breaks: Iterable[int] = ()
    ) -> None:
        """No train runs from a row in `breaks` to the next: another branch starts there."""
        self._timetable = timetable
        self.name, self.rows, self.breaks = name, rows, frozenset(breaks)
        self._ids = {row.station.id for row in rows}
        self._steps: dict[tuple[str, str], list[tuple[int, int]]] = defaultdict(list)
        # From each row to the next.
        self.sections: list[Section | None] = []
        for index, (upper, lower) in enumerate(pairwise(row.station.id for row in rows)):
            joined = index not in self.breaks
            self.sections.append(timetable.network.between.get((upper, lower)) if joined else None)
            if joined:
                self._steps[upper, lower].append((index, index + 1))
                self._steps[lower, upper].append((index + 1, index))
        lengths = [section.length if section else None for section in self.sections]
        usual = median([length for length in lengths if length] or [1])
        self.lengths = [usual if length is None else max(length, usual / 10) for length in lengths]

    def upside_down(self) -> "Axis":
        breaks = (len(self.rows) - 2 - index for index in self.breaks)
        return Axis(self._timetable, self.name, self.rows[::-1], breaks)

    def runs_of(self, train: Train) -> list[list[Visit]]:
        """The unbroken parts of its route that lie on the axis."""
        runs: list[list[Visit]] = []
        calls = train.calls
        for one, two in pairwise(index for index, call in enumerate(calls) if call.station in self._ids):
            pair = calls[one].station, calls[two].station
            steps = self._steps.get(pair)
            # With calls in between, it went round, unless the line itself leaves stations out here.
            if not steps or (two > one + 1 and pair in self._timetable.network.between):
                continue
            last = runs[-1][-1] if runs else None
            start, end = next((step for step in steps if (step[0], one) == last), steps[0])
            if (start, one) != last:
                runs.append([Visit(start, one)])
            runs[-1].append(Visit(end, two))
        return runs

    def has_odd_trains_going_up(self) -> bool:
        """Only if the numbers clearly follow the rule, the wrong way round."""
        votes = [
            (int(digits[0][-1]) % 2 == 1) == (run[-1].row < run[0].row)
            for train in self._timetable.trains.values()
            for run in self.runs_of(train)
            if (digits := re.search("[0-9]+", train.number_at(run[0].call)))
        ]
        return len(votes) >= 4 and sum(votes) >= 0.8 * len(votes)


def axis_of(timetable: Timetable, line: Line) -> Axis:
    return Axis(timetable, line.name, _rows(timetable, line.stations, line.origin))


def network_axis(timetable: Timetable) -> Axis:
    """Every section once, branch after branch, each with kilometres of its own."""
    rows: list[Row] = []
    breaks = []
    for branch in _branches(timetable):
        if rows:
            breaks.append(len(rows) - 1)
        rows += _rows(timetable, branch, 0)
    return Axis(timetable, _("Whole network"), rows, breaks)


def _rows(timetable: Timetable, stations: Sequence[str], origin: float) -> list[Row]:
    posts: list[float | None] = [origin]
    for pair in pairwise(stations):
        section, last = timetable.network.between.get(pair), posts[-1]
        posts.append(None if last is None or not section or section.length is None else last + section.length)
    if not origin and all(post is None for post in posts[1:]):
        posts[0] = None
    return [Row(timetable.stations[id], post) for id, post in zip(stations, posts, strict=False)]


def _branches(timetable: Timetable) -> list[list[str]]:
    network = timetable.network
    unused = set(timetable.sections)
    branches = []
    # A branch that starts where an odd number of sections meet is not cut in two by a later one.
    for start in sorted(timetable.stations, key=lambda id: len(network.sections_at(id)) % 2 == 0):
        if not network.sections_at(start):
            branches.append([start])
        while any(section.id in unused for section in network.sections_at(start)):
            branch = [start]
            while onward := next((s for s in network.sections_at(branch[-1]) if s.id in unused), None):
                unused.remove(onward.id)
                branch.append(onward.other_end(branch[-1]))
            branches.append(branch)
    return sorted(branches, key=len, reverse=True)
