"""What each rule must look at, as tables for the kernel. The rules themselves stay in `paths.rules`."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate

from solvers.lay.kernel import layout as at
from solvers.paths.gaps import NEVER, Block
from solvers.paths.occupancy import Lane, Occupancy, Outlook
from solvers.paths.probing import ANY_TRACK, probe_time, which_time
from solvers.paths.route import Route
from solvers.paths.rules import Rule, TrackRule
from solvers.paths.uses import Closure, Crowd, Hold, Passage, PlaceKey, Use, uses_of_train
from timetables.model import Call, Train
from timetables.times import DAY, Time, day_shifts


class Watches:
    def __init__(self, occupancy: Occupancy, routes: Sequence[Route]) -> None:
        """`routes` has one for each train to be laid."""
        self._occupancy, self._timetable = occupancy, occupancy.timetable
        self.watches: list[tuple[int, int, int, int]] = []
        self.fixed: list[tuple[int, ...]] = []
        self.relations: list[tuple[int, ...]] = []
        self.members: list[tuple[int, int]] = []
        self.most_blocks = 0
        self._numbers: dict[object, int] = {}
        self._named: dict[PlaceKey, list[Use]] = {}
        # By place: one use that stands for all of its shape, its call, and their rows of `members`.
        self._shapes: dict[PlaceKey, list[tuple[Use, int, range]]] = defaultdict(list)
        self._callers: dict[str, range] = {}
        self._enlist(routes)

    def _enlist(self, routes: Sequence[Route]) -> None:
        trains_on: dict[Route, list[int]] = defaultdict(list)
        for number, route in enumerate(routes):
            trains_on[route].append(number)
        places: dict[PlaceKey, dict[Hashable, tuple[Use, int, list[tuple[int, int]]]]] = defaultdict(dict)
        callers: dict[str, list[tuple[int, int]]] = defaultdict(list)
        for route, trains in trains_on.items():
            for key, use in uses_of_train(_probe(route), 1, self._timetable, self._occupancy.stands):
                call = which_time(use.start)[0] // at.CALL
                members = places[key].setdefault(_shape(use), (use, call, []))[2]
                members += [(train, 2 * call + isinstance(use, Passage)) for train in trains]
            for call, visit in enumerate(route.visits):
                callers[visit.station.id] += [(train, 2 * call) for train in trains]
        for key, shapes in places.items():
            for use, call, members in shapes.values():
                self._shapes[key].append((use, call, self._add_members(members)))
        self._callers = {station: self._add_members(members) for station, members in callers.items()}

    def _add_members(self, members: list[tuple[int, int]]) -> range:
        self.members += members
        return range(len(self.members) - len(members), len(self.members))

    def callers(self, station: str) -> range:
        return self._callers[station]

    def of_rule(
        self, key: PlaceKey, rule: Rule | None, outlook: Outlook, also: tuple[Block, ...] = ()
    ) -> int:
        if (known := self._numbers.get((key, rule, outlook, also))) is not None:
            return known
        blocks = [*also, *(self._blocks(key, rule, outlook, self._uses(key)) if rule else ())]
        number = self._add(key, rule, [(*block, 0) for block in blocks])
        self._numbers[key, rule, outlook, also] = number
        return number

    def of_tracks(self, station: str, hold: int, outlook: Outlook) -> int:
        if (known := self._numbers.get((station, hold, outlook))) is not None:
            return known
        key, tracks = ("station", station), self._timetable.stations[station].tracks
        blocks = [
            (*block, number)
            for number, id in enumerate([track.id for track in tracks] if tracks else [None])
            for block in self._blocks(key, TrackRule(id, hold), outlook, self._with_tracks_named(key))
        ]
        number = self._add(key, TrackRule(ANY_TRACK, hold) if tracks else None, blocks)
        self._numbers[station, hold, outlook] = number
        return number

    def _uses(self, key: PlaceKey) -> list[Use]:
        place = self._occupancy.place(key)
        return [*place.fixed, *(use for use in place.laid if not isinstance(use, Crowd))]

    def _blocks(self, key: PlaceKey, rule: Rule, outlook: Outlook, uses: Sequence[Use]) -> Iterator[Block]:
        lane = Lane(self._occupancy, self._occupancy.place(key), rule, outlook)
        return (block for use in uses for block in lane.blocks(use))

    def _add(self, key: PlaceKey, rule: Rule | None, blocks: Sequence[tuple[int, ...]]) -> int:
        fixed, relations, count = len(self.fixed), len(self.relations), len(blocks)
        blocks = sorted(blocks, key=lambda block: min(block[at.C], block[at.D]))
        reaches = accumulate((max(block[at.A], block[at.B]) for block in blocks), max)
        for block, reach in zip(blocks, reaches, strict=True):
            self.fixed.append((*block, min(block[at.C], block[at.D]), reach))
        for use, call, members in self._shapes[key] if rule else ():
            assert rule
            for block in rule.blocks(use, self._timetable):
                terms = [part for limit in block for part in _term(limit, call)]
                self.relations.append((members.start, members.stop, *terms))
                count += 6 * len(members)  # A search spans under three days, and a block under three more.
        self.most_blocks = max(self.most_blocks, count)
        self.watches.append((fixed, len(self.fixed), relations, len(self.relations)))
        return len(self.watches) - 1

    def _with_tracks_named(self, key: PlaceKey) -> list[Use]:
        """Sets a track aside for each call that names none, the shortest first; or all, if none is free."""
        if key not in self._named:
            uses, tracks = self._uses(key), self._timetable.stations[key[1]].tracks or ()
            ids = [track.id for track in sorted(tracks, key=lambda track: track.length or NEVER)]
            unnamed = [use for use in uses if isinstance(use, Hold) and use.track is None]
            named = [use for use in uses if not (isinstance(use, Hold) and use.track is None)]
            for hold in sorted(unnamed, key=lambda use: use.start % DAY):
                taken = {_track_of(use) for use in named if self._overlap(hold, use)}
                free = [id for id in ids if id not in taken]
                named += [replace(hold, track=id) for id in free[:1] or ids]
            self._named[key] = named
        return self._named[key]

    def _overlap(self, hold: Hold, use: Use) -> bool:
        days = self._timetable.days
        shifts = day_shifts(use.start, use.end, hold.start + 1, hold.end - 1)
        return any(hold.dates & days.later(use.dates, -later) for later in shifts)


def _track_of(use: Use) -> object:
    return use.possession.track if isinstance(use, Closure) else use.track if isinstance(use, Hold) else None


def _probe(route: Route) -> Train:
    calls = [
        Call(
            station=visit.station.id,
            arrival=Time(probe_time(index * at.CALL + at.ARRIVAL)),
            departure=Time(probe_time(index * at.CALL + at.DEPARTURE)),
            track=ANY_TRACK,
        )
        for index, visit in enumerate(route.visits)
    ]
    return Train(id="", number="", category="", calls=tuple(calls))


def _term(limit: int, call: int) -> tuple[int, int]:
    if abs(limit) >= NEVER:
        return 0, limit
    column, seconds = which_time(limit)
    return column - call * at.CALL, seconds


def _shape(use: Use) -> Hashable:
    """Uses of one shape make the same blocks."""
    if isinstance(use, Passage):
        return tuple(leg for leg, _entry, _exit in use.runs), use.crossing_interval
    assert isinstance(use, Hold)
    return use.came_from, use.end - use.start
