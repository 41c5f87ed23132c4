"""One real day's use of each stretch and station, and the time to spare between two uses."""

from collections import defaultdict
from typing import Any, Generic, NamedTuple, TypeVar

from solvers.paths.uses import Hold, Passage, PlaceKey, stretch_key, uses_of_train
from timetables.analysis.selection import Selection
from timetables.checks.stands import Stands
from timetables.model import Train
from timetables.network import Stretch
from timetables.times import DAY, day_shifts

U = TypeVar("U", Passage, Hold)


class Dated(NamedTuple, Generic[U]):
    """`shift` moves its times so that they count from the day's midnight."""

    use: U
    shift: int

    @property
    def start(self) -> int:
        return self.use.start + self.shift

    @property
    def is_today(self) -> bool:
        return 0 <= self.start < DAY


class Day:
    """With the days before and after it, whose trains are its neighbours. Each list is in order of time."""

    def __init__(self, selection: Selection) -> None:
        timetable, network = selection.timetable, selection.timetable.network
        self.selection = selection
        self.stretches = {
            stretch_key(each): each for each in map(network.stretches.__getitem__, selection.sections)
        }
        self.passages: dict[PlaceKey, list[Dated[Passage]]] = defaultdict(list)
        self.holds: dict[str, list[Dated[Hold]]] = defaultdict(list)
        near = {id for stretch in self.stretches.values() for id in stretch.stations}
        days, stands = timetable.days, Stands.of_timetable(timetable)
        today = days.of_date(selection.day) if selection.day else days.every_day
        for train in timetable.trains.values():
            for key, use in uses_of_train(train, days.of_train(train), timetable, stands, near):
                for shift in day_shifts(use.start, use.end, -DAY, 2 * DAY):
                    if not use.dates & days.later(today, shift):
                        continue
                    if isinstance(use, Passage) and key in self.stretches:
                        self.passages[key].append(Dated(use, shift * DAY))
                    elif isinstance(use, Hold) and key[1] in selection.stations:
                        self.holds[key[1]].append(Dated(use, shift * DAY))
        lists: list[list[Any]] = [*self.passages.values(), *self.holds.values()]
        for uses in lists:
            uses.sort(key=lambda each: (each.start, each.use.end + each.shift))

    def name(self, stretch: Stretch) -> str:
        """In the line's direction, if there is a line."""
        timetable, line = self.selection.timetable, self.selection.line
        ends = [stretch.stations[0], stretch.stations[-1]]
        order = timetable.lines[line].stations if line else ()
        if all(id in order for id in ends):
            ends.sort(key=order.index)
        return " – ".join(map(timetable.network.station_name, ends))

    def tracks(self, key: PlaceKey) -> list[list[Dated[Passage]]]:
        """The passages of each track. Coupled trains are one."""
        trains = self.selection.timetable.trains
        found: dict[int, list[Dated[Passage]]] = defaultdict(list)
        for each in self.passages[key]:
            for track in {leg.through_track for leg, _entry, _exit in each.use.runs}:
                last = found[track][-1] if found[track] else None
                if not (
                    last
                    and last.start == each.start
                    and _are_coupled(trains[last.use.owner.id], trains[each.use.owner.id])
                ):
                    found[track].append(each)
        return list(found.values())

    def buffer(self, key: PlaceKey, first: Dated[Passage], second: Dated[Passage]) -> int:
        """By how much the second could come earlier; less than 0 if they conflict."""
        if are_opposing(first.use, second.use):
            return second.start - first.use.end - first.shift - first.use.crossing_interval
        if self.stretches[key].sections[0].block == "absolute":
            return second.start - first.use.end - first.shift - first.use.runs[-1][0].headway
        ahead = {leg.section: (entry, exit) for leg, entry, exit in first.use.runs}
        leads = [
            min(entry - ahead[leg.section][0], exit - ahead[leg.section][1]) - leg.headway
            for leg, entry, exit in second.use.runs
            if leg.section in ahead
        ]
        return min(leads, default=second.use.start - first.use.start) + second.shift - first.shift


def are_opposing(one: Passage, other: Passage) -> bool:
    return one.runs[0][0].along != other.runs[0][0].along


def _are_coupled(one: Train, other: Train) -> bool:
    leaders = [
        {train.id, *(call.coupled_to for call in train.calls if call.coupled_to)} for train in (one, other)
    ]
    return not leaders[0].isdisjoint(leaders[1])
