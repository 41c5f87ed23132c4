"""A quick estimate of what a possession would cost, from the queue at its own place alone."""

from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from solvers.repairs.journeys import CANCELLED_MINUTES
from solvers.repairs.passages import Passage, Passages
from timetables.calendars import Dates
from timetables.model import Possession, Train
from timetables.timetable import Timetable

# Trains that come this long after the end may still meet the queue.
_AFTERMATH = 6 * 3600
# Between trains that leave a station that has reopened.
_DISCHARGE = 300
# A week shows the pattern of a recurring possession.
MOST_DATES = 7

# One of the dates that are looked at, a train's id, and how many days after that date it sets out.
Journey = tuple[int, str, int]


@dataclass(frozen=True, slots=True)
class _User:
    journey: Journey
    start: int
    end: int
    track: int | str | None
    forward: bool
    priority: float
    locked: bool
    # Seconds that it can make up further on.
    reserve: int


@dataclass(frozen=True)
class Harm:
    # Of each journey that is delayed.
    costs: dict[Journey, float]
    hit: set[Journey]
    locked: set[Journey]

    @property
    def cost(self) -> float:
        return round(sum(self.costs.values()), 1)


def together(harms: Iterable[Harm]) -> Harm:
    """In one break a journey is held once, by the worst of them."""
    whole = Harm({}, set(), set())
    for harm in harms:
        for journey, cost in harm.costs.items():
            whole.costs[journey] = max(cost, whole.costs.get(journey, 0))
        whole.hit.update(harm.hit)
        whole.locked.update(harm.locked)
    return whole


def first_dates(dates: Dates) -> list[Dates]:
    """Each as a set of one."""
    found: list[Dates] = []
    while dates and len(found) < MOST_DATES:
        found.append(dates & -dates)
        dates ^= found[-1]
    return found


class Place:
    """The traffic that the possession may meet on the `dates`, if it starts between these two times."""

    def __init__(
        self, timetable: Timetable, possession: Possession, dates: Sequence[Dates], earliest: int, latest: int
    ) -> None:
        self._timetable, self._possession = timetable, possession
        self._length = possession.end - possession.start
        self._section = timetable.sections[possession.section] if possession.section else None
        passages, span = Passages(timetable), (earliest, latest + self._length + _AFTERMATH)
        passing = passages.on_section if self._section else passages.at_station
        self._days = [
            [
                self._user(passage, day, passages)
                for passage in passing(possession.section or possession.station or "", date, *span)
                if not {possession.id, possession.instead_of}.intersection(passage.train.possessions)
            ]
            for day, date in enumerate(dates)
        ]

    def harm(self, start: int) -> Harm:
        end, costs, hit = start + self._length, {}, list[_User]()
        for everyone in self._days:
            users = [user for user in everyone if user.end >= start and user.start < end + _AFTERMATH]
            struck = [
                user
                for user in users
                if user.start < end
                and max(user.end, user.start + 1) > start
                and self._possession.track in (None, user.track)
            ]
            hit += struck
            for user, delay in self._delays(users, struck, start, end) if struck else ():
                if delay > user.reserve:
                    costs[user.journey] = user.priority * min((delay - user.reserve) / 60, CANCELLED_MINUTES)
        return Harm(costs, {user.journey for user in hit}, {user.journey for user in hit if user.locked})

    def _delays(
        self, users: Sequence[_User], struck: Sequence[_User], start: int, end: int
    ) -> Iterator[tuple[_User, int]]:
        if self._possession.extra_time is not None:
            yield from ((user, self._possession.extra_time) for user in struck)
        elif self._section:
            yield from self._on_section(users, set(struck), start, end)
        elif self._possession.track is None:
            for turn, user in enumerate(sorted(struck, key=lambda user: (-user.priority, user.start))):
                yield user, end + turn * _DISCHARGE - user.start
        else:
            others = len(self._timetable.stations[self._possession.station or ""].tracks or ()) - 1
            for user in struck:
                there = [
                    u.end for u in users if u is not user and u.start <= user.end and u.end >= user.start
                ]
                if len(there) >= others:
                    yield user, min(end, min(there, default=end) + _DISCHARGE) - user.start

    def _on_section(
        self, users: Sequence[_User], struck: set[_User], start: int, end: int
    ) -> Iterator[tuple[_User, int]]:
        """Each in order of priority takes the first gap; those that have waited leave in two bunches."""
        assert self._section
        closed = self._possession.track
        spare = next((n for n in range(1, (self._section.tracks or 1) + 1) if closed not in (None, n)), None)
        placed: dict[int | str | None, list[tuple[int, int, bool]]] = defaultdict(list)

        def turn(user: _User) -> tuple[bool, float, int, int]:
            return not user.locked, -user.priority, int(user.forward) if user in struck else 2, user.start

        for user in sorted(users, key=turn):
            entry, track = self._first_gap(user, user.start, placed[user.track]), user.track
            if closed in (None, track) and entry < end and entry + user.end - user.start > start:
                entry = self._first_gap(user, end, placed[track])
                if spare and (sooner := self._first_gap(user, user.start, placed[spare])) < entry:
                    entry, track = sooner, spare
            insort(placed[track], (entry, entry + user.end - user.start, user.forward))
            yield user, entry - user.start

    def _first_gap(self, user: _User, entry: int, placed: Sequence[tuple[int, int, bool]]) -> int:
        assert self._section
        run, headway = user.end - user.start, self._section.headway
        crossing = self._timetable.stations[self._section.from_].crossing_interval
        for other_entry, other_exit, forward in placed[max(0, bisect_left(placed, (entry,)) - 1) :]:
            if forward != user.forward or self._section.block == "absolute":
                apart = headway if forward == user.forward else crossing
                last, next_ = other_entry - run - apart, other_exit + apart
            else:
                last = min(other_entry, other_exit - run) - headway
                next_ = max(other_entry, other_exit - run) + headway
            if entry <= last:
                break
            entry = max(entry, next_)
        return entry

    def _user(self, passage: Passage, day: int, passages: Passages) -> _User:
        train, call = passage.train, passage.call
        return _User(
            journey=(day, train.id, passage.days),
            start=passage.start,
            end=passage.end,
            track=passages.section_track(train, call) if self._section else train.calls[call].track,
            forward=self._section is not None and self._section.from_ == passage.station,
            priority=self._timetable.categories[train.category].priority,
            locked=train.locked,
            reserve=_reserve(train, call),
        )


def _reserve(train: Train, index: int) -> int:
    """Half of its needless standing further on: a late train has other crossings to wait for."""
    onward = (call for call, _next in pairwise(train.calls[index + 1 :]))
    return sum(max(0, call.departs - call.arrives - (call.dwell or 0)) for call in onward) // 2
