"""Who is where and when, kept up to date as paths are laid and lifted."""

from collections.abc import Callable, Container, Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from solvers.paths.crowds import crowds_during
from solvers.paths.gaps import Block, Gaps
from solvers.paths.rules import Rule
from solvers.paths.uses import Closure, Crowd, Hold, PlaceKey, Use, use_of_possession, uses_of_train
from timetables.calendars import Dates
from timetables.checks.stands import Stands
from timetables.limits import headways, intervals
from timetables.times import DAY, day_shifts
from timetables.timetable import Timetable

MINUTE = 60


class Outlook(NamedTuple):
    """The dates of a train to be laid, and the times within which it will run."""

    dates: Dates
    first: int
    last: int


class Place:
    """A station or a stretch."""

    def __init__(self) -> None:
        self.fixed: list[Use] = []
        self.laid: set[Use] = set()
        # For each call that names no track, the times when the station is full.
        self.crowds: dict[Hold, list[Crowd]] = {}
        self.version = 0


class Occupancy:
    """`pulse` is called while a large timetable is being read, and may raise.

    With `near`, trains are read only at those stations and between them.
    """

    def __init__(
        self, timetable: Timetable, pulse: Callable[[int], None], near: Container[str] | None = None
    ) -> None:
        self.timetable, self.stands = timetable, Stands.of_timetable(timetable)
        # Paths keep to whole minutes if everything that binds them does.
        self.step = MINUTE if all(value % MINUTE == 0 for value in _norms_and_limits(timetable)) else 1
        self._places: dict[PlaceKey, Place] = {}
        self._lanes: dict[tuple[PlaceKey, Rule, Outlook], Lane] = {}
        self._counted: set[PlaceKey] = set()
        for possession in timetable.possessions.values():
            key, use = use_of_possession(possession, timetable)
            self.place(key).fixed.append(use)
        for train in timetable.trains.values():
            if near is not None and not any(call.station in near for call in train.calls):
                continue
            pulse(0)
            if any(call.arrives % MINUTE or call.departs % MINUTE for call in train.calls):
                self.step = 1
            if dates := timetable.days.of_train(train):
                for key, use in uses_of_train(train, dates, timetable, self.stands, near):
                    self.place(key).fixed.append(use)

    def place(self, key: PlaceKey) -> Place:
        return self._places.get(key) or self._places.setdefault(key, Place())

    def closures(self, key: PlaceKey) -> list[Closure]:
        return [use for use in self.place(key).fixed if isinstance(use, Closure)]

    def lane(self, key: PlaceKey, rule: Rule, outlook: Outlook) -> "Lane":
        if (key, rule, outlook) not in self._lanes:
            self._start_counting(key)
            self._lanes[key, rule, outlook] = Lane(self, self.place(key), rule, outlook)
        return self._lanes[key, rule, outlook]

    def add(self, uses: Iterable[tuple[PlaceKey, Use]]) -> None:
        for key, use in uses:
            self._places[key].laid.add(use)
            self._changed(key, use)

    def remove(self, uses: Iterable[tuple[PlaceKey, Use]]) -> None:
        for key, use in uses:
            self._places[key].laid.remove(use)
            self._changed(key, use)

    def _changed(self, key: PlaceKey, use: Use) -> None:
        place = self._places[key]
        place.version += 1
        for unnamed in place.crowds:
            if (use.end - unnamed.start) % DAY <= use.end - use.start + unnamed.end - unnamed.start:
                self._count(key, unnamed)

    def _start_counting(self, key: PlaceKey) -> None:
        if key not in self._counted and key[0] == "station" and self.timetable.stations[key[1]].tracks:
            self._counted.add(key)
            for use in self.place(key).fixed:
                if isinstance(use, Hold) and use.track is None:
                    self._count(key, use)

    def _count(self, key: PlaceKey, unnamed: Hold) -> None:
        place, tracks = self._places[key], len(self.timetable.stations[key[1]].tracks or ())
        place.laid.difference_update(place.crowds.get(unnamed, ()))
        crowds = list(crowds_during(unnamed, chain(place.fixed, place.laid), tracks, self.timetable.days))
        place.crowds[unnamed] = crowds
        place.laid.update(crowds)


class Lane:
    """The gaps that one rule leaves at one place. It catches up with the place only when asked."""

    def __init__(self, occupancy: Occupancy, place: Place, rule: Rule, outlook: Outlook) -> None:
        self.place = place
        self._timetable, self._step = occupancy.timetable, occupancy.step
        self._rule, self._outlook = rule, outlook
        self._gaps = Gaps()
        self._version = -1
        self._laid: dict[Use, list[Block]] = {}

    def gaps(self) -> Gaps:
        place, gaps, known = self.place, self._gaps, self._laid
        if self._version == place.version:
            return gaps
        if self._version < 0:
            for block in sorted(block for use in place.fixed for block in self.blocks(use)):
                gaps.add(block)
        self._version = place.version
        for use in known.keys() - place.laid:
            for block in known.pop(use):
                gaps.remove(block)
        for use in place.laid.difference(known):
            known[use] = self.blocks(use)
            for block in known[use]:
                gaps.add(block)
        return gaps

    def blocks(self, use: Use, days_later: range | None = None) -> list[Block]:
        """What `use` forbids, once for each day on which the train would meet it."""
        found, step, days = [], self._step, self._timetable.days
        dates, first, last = self._outlook
        for a, b, c, d in self._rule.blocks(use, self._timetable):
            a, b, c, d = a + -a % step, b + -b % step, c - c % step, d - d % step
            for later in day_shifts(min(c, d), max(a, b), first, last):
                if (days_later is None or later in days_later) and dates & days.later(use.dates, -later):
                    shift = later * DAY
                    found.append((a + shift, b + shift, c + shift, d + shift))
        return found


def _norms_and_limits(timetable: Timetable) -> Iterator[int]:
    for station in timetable.stations.values():
        yield from intervals(station)
    requested = {request.category for request in timetable.requests.values()}
    for section in timetable.sections.values():
        yield from headways(section)
        for category in requested:
            for norm in (section.norm(category, forward=True), section.norm(category, forward=False)):
                if norm:
                    yield from (norm.pure, norm.start, norm.stop)
    for request in timetable.requests.values():
        yield from (request.earliest, *(request.dwells or {}).values())
        yield from (time or 0 for pin in request.pins for time in (pin.arrival, pin.departure))
    for possession in timetable.possessions.values():
        yield from (possession.start, possession.end, possession.extra_time or 0)
