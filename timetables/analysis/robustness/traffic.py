"""The journeys of some hours, with a numbered event for each arrival and departure."""

import datetime
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from timetables.calendars import Dates
from timetables.checks.joins import Join, joins_of
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.model import Call, Section, Train
from timetables.times import DAY, day_shifts
from timetables.timetable import Timetable

MOST_CALLS = 600_000


@dataclass(slots=True, eq=False)
class Visit:
    """One call of one journey. A train that passes has one event for both times."""

    journey: int
    call: Call
    arrival: int
    departure: int
    # The stations before and after.
    came_from: str | None
    towards: str | None
    # Shared by the visits that stand together as one train, as is their track.
    stand: int
    track: str | None
    turns_round: bool = False

    @property
    def least_dwell(self) -> int:
        return 0 if self.came_from is None or self.towards is None else self.call.dwell or 0


class Leg(NamedTuple):
    here: Visit
    there: Visit
    section: Section
    forward: bool
    track: int
    # Null where the section has no norm for the train.
    norm: int | None
    # The time that it is taken to need: the norm, but never more than is planned.
    least: int


class Journey(NamedTuple):
    train: Train
    # Its service date, in days after the one that is studied.
    day: int
    visits: list[Visit]
    legs: list[Leg]


class Traffic:
    """Every journey that is under way between `start` and `end`, which count from the midnight of `date`."""

    def __init__(self, timetable: Timetable, date: datetime.date | None, start: int, end: int) -> None:
        self.timetable = timetable
        self._today = timetable.days.of_date(date) if date else 1
        # The time of each event.
        self.planned: list[int] = []
        self.journeys: list[Journey] = []
        self._visits: list[Visit] = []
        for train in timetable.trains.values():
            dates = timetable.days.of_train(train)
            for day in day_shifts(train.calls[0].arrives, train.calls[-1].departs, start, end):
                if self.holds(dates, day):
                    self._add(train, day)
        self.joins = list(self._joins())
        self._tie()

    def holds(self, dates: Dates, day: int) -> bool:
        return bool(dates & self.timetable.days.later(self._today, day))

    def _add(self, train: Train, day: int) -> None:
        if len(self._visits) > MOST_CALLS:
            message = _("The trains around this day make more than {n} calls, which is too many to simulate.")
            raise NitkaError(message.format(n=MOST_CALLS))
        planned, visits, legs = self.planned, [], []
        stations = [None, *(call.station for call in train.calls), None]
        stops = [train.stops_at(index) for index in range(len(train.calls))]
        for index, call in enumerate(train.calls):
            arrival = len(planned)
            planned.append(call.arrives + day * DAY)
            if stops[index] and call.arrival is not None and call.departure is not None:
                planned.append(call.departure + day * DAY)
            around = stations[index], stations[index + 2]
            events, stand = (arrival, len(planned) - 1), len(self._visits) + index
            visits.append(Visit(len(self.journeys), call, *events, *around, stand, call.track))
        for index, (here, there) in enumerate(pairwise(visits)):
            section = self.timetable.network.between[here.call.station, there.call.station]
            forward = section.from_ == here.call.station
            track = here.call.section_track or section.default_track(forward=forward)
            found = section.norm(train.category, forward=forward)
            norm = found.least(starts=stops[index], stops=stops[index + 1]) if found else None
            given = planned[there.arrival] - planned[here.departure]
            legs.append(Leg(here, there, section, forward, track, norm, min(given, norm or given)))
        self._visits += visits
        self.journeys.append(Journey(train, day, visits, legs))

    def _joins(self) -> Iterator[tuple[Join, Journey, Journey]]:
        replacements = defaultdict(list)
        for train in self.timetable.trains.values():
            replacements[train.replaces].append(train)

        def stand_ins(id: str) -> list[Train]:
            found = [self.timetable.trains[id]]
            for train in found:
                found += replacements[train.id]
            return found

        running = {(journey.train.id, journey.day): journey for journey in self.journeys}
        for journey in self.journeys:
            for join in joins_of(journey.train, stand_ins, self.timetable.days):
                if join.fits and (other := running.get((join.other, journey.day + join.days))):
                    yield join, journey, other

    def _tie(self) -> None:
        """Coupled trains share their events, and they and those that turn round share their stands."""
        events, stands = _Groups(), _Groups()
        for join, journey, other in self.joins:
            one, mate = journey.visits[join.call], other.visits[join.other_call]
            if join.rule != "connection":
                stands.join(one.stand, mate.stand)
            if join.rule == "turnround":
                one.turns_round |= self.planned[mate.departure] >= self.planned[one.departure]
            if join.rule == "coupling":
                there, mate_there = journey.visits[join.call + 1], other.visits[join.other_call + 1]
                stands.join(there.stand, mate_there.stand)
                for pair in (one.departure, mate.departure), (there.arrival, mate_there.arrival):
                    if self.planned[pair[0]] == self.planned[pair[1]]:
                        events.join(*pair)
        if not stands:
            return
        named = sorted((visit.track, stands[visit.stand]) for visit in self._visits if visit.track)
        tracks = {stand: track for track, stand in reversed(named)}
        for visit in self._visits:
            visit.arrival, visit.departure = events[visit.arrival], events[visit.departure]
            visit.stand = stands[visit.stand]
            visit.track = visit.track or tracks.get(visit.stand)


class _Groups:
    """Numbers in groups, each known by its smallest."""

    def __init__(self) -> None:
        self._smaller: dict[int, int] = {}

    def __bool__(self) -> bool:
        return bool(self._smaller)

    def __getitem__(self, number: int) -> int:
        while number in self._smaller:
            number = self._smaller[number]
        return number

    def join(self, one: int, other: int) -> None:
        low, high = sorted((self[one], self[other]))
        if low != high:
            self._smaller[high] = low
