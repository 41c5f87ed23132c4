"""Journeys that are really one train: coupled on a section, or standing together at a station."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import reduce
from operator import or_
from typing import NamedTuple

from timetables.calendars import Dates
from timetables.checks.joins import Join
from timetables.checks.sharing import SharedMap
from timetables.model import Train
from timetables.times import DAY
from timetables.timetable import Timetable

# A train, the position of one of its calls, and how many days later its journey runs.
Mate = tuple[str, int, int]
Mates = dict[Mate, Dates]


class Stand(NamedTuple):
    """How a call takes up a station on the dates on which it has the same mates."""

    dates: Dates
    # The same journey for all that stand together.
    leader: Mate
    track: str | None
    length: float | None
    departure: int
    # The station that it is cleared towards.
    towards: str | None


class Ties(NamedTuple):
    """Each by the position of a call. Only the calls that have mates are there."""

    at_station: Mapping[int, Mates]
    # On the way to the next call.
    on_section: Mapping[int, Mates]
    stands: Mapping[int, list[Stand]]


class _Neighbours(NamedTuple):
    """The mates that one link makes."""

    at_station: dict[int, Mates]
    on_section: dict[int, Mates]


class Tying:
    """Works out ties from joins. A mate's mate is a mate, on the dates that all three run."""

    def __init__(self, timetable: Timetable, joins: SharedMap[str, tuple[Join, ...]]) -> None:
        self._trains, self._later, self._joins = timetable.trains, timetable.days.later, joins
        self._known: dict[str, _Neighbours] = {}

    def reached_by(self, joins: Iterable[Join]) -> set[str]:
        """The trains whose ties depend on these joins, be they old or new."""
        seen = {
            end
            for join in joins
            for step in _shared_calls(join)
            for end in ((join.train, join.call + step), (join.other, join.other_call + step))
        }
        queue = list(seen)
        for train, call in queue:
            for other, other_call, _days in self._neighbours(train).at_station.get(call, ()):
                if (other, other_call) not in seen:
                    seen.add((other, other_call))
                    queue.append((other, other_call))
        return {train for train, _call in seen}

    def ties_of(self, id: str) -> Ties | None:
        near = self._neighbours(id)
        if not near.at_station:
            return None
        at_station = {call: self._mates(id, call, lambda n: n.at_station) for call in near.at_station}
        on_section = {call: self._mates(id, call, lambda n: n.on_section) for call in near.on_section}
        stands = {
            call: list(self._stands(self._trains[id], call, mates, on_section))
            for call, mates in at_station.items()
        }
        return Ties(at_station, on_section, stands)

    def _neighbours(self, id: str) -> _Neighbours:
        if id not in self._known:
            near = self._known[id] = _Neighbours(defaultdict(dict), defaultdict(dict))
            for join in self._joins[id]:
                call, other, other_call, days, dates = join[2:7]
                if other == id:
                    call, other, other_call = other_call, join.train, call
                    days, dates = -days, self._later(dates, days)
                for step in _shared_calls(join):
                    near.at_station[call + step][other, other_call + step, days] = dates
                if join.fits and join.rule == "coupling":
                    near.on_section[call][other, other_call, days] = dates
        return self._known[id]

    def _mates(self, id: str, call: int, kind: Callable[[_Neighbours], dict[int, Mates]]) -> Mates:
        mates: Mates = {}
        # A call is taken once a date, or links that slip a day each time round would never end.
        taken = {(id, call): -1}
        queue = [(id, call, 0, -1)]
        for train, index, days, dates in queue:
            for (other, other_call, more), linked in kind(self._neighbours(train))[index].items():
                known = taken.get((other, other_call), 0)
                if new := dates & self._later(linked, -days) & ~known:
                    taken[other, other_call] = known | new
                    mate = (other, other_call, days + more)
                    mates[mate] = mates.get(mate, 0) | new
                    queue.append((*mate, new))
        return mates

    def _stands(
        self, train: Train, index: int, mates: Mates, on_section: Mapping[int, Mates]
    ) -> Iterator[Stand]:
        trains, call, last = self._trains, train.calls[index], len(train.calls) - 1
        consists = [on_section[leg] for leg in (index - 1, index) if leg in on_section]
        turns = [
            join
            for join in (self._joins[train.id] if index == last else ())
            if join.rule == "turnround" and join.train == train.id and join.fits
        ]
        sets = {*mates.values(), *(d for each in consists for d in each.values()), *(j.dates for j in turns)}
        for dates in _alike(sets):
            present = [mate for mate, on in mates.items() if on & dates]
            track = call.track or min(
                filter(None, [trains[id].calls[n].track for id, n, _days in present]), default=None
            )
            added = [
                sum([trains[mate[0]].length or 0 for mate, on in each.items() if on & dates])
                for each in consists
            ]
            length = (train.length or 0) + max(added) if any(added) else train.length
            departure, towards = int(call.departs), train.calls[index + 1].station if index < last else None
            for join in turns:
                first, second = trains[join.other].calls[:2]
                if join.dates & dates and (leaves := first.departs + join.days * DAY) >= departure:
                    departure, towards = leaves, second.station
            yield Stand(dates, min((train.id, index, 0), *present), track, length, departure, towards)


def _shared_calls(join: Join) -> range:
    """How many calls from the joined ones on are made together."""
    return range({"turnround": 1, "coupling": 2, "connection": 0}[join.rule] if join.fits else 0)


def _alike(sets: set[Dates]) -> list[Dates]:
    """All their dates, in groups that are each wholly in or out of every set."""
    groups = [reduce(or_, sets)]
    for dates in sorted(sets):
        groups = [part for group in groups for part in (group & dates, group & ~dates) if part]
    return groups
