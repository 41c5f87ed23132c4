"""The shifts that bring a train to a place at the same instant as something that it shares the place with.

These are only the shifts worth asking the checker about: one too many costs time, and nothing else.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from timetables.calendars import Dates
from timetables.checks.stands import Stands
from timetables.limits import intervals
from timetables.model import Section, Station, Train
from timetables.slack.partners import common_calls, link_meetings
from timetables.times import DAY, day_shifts
from timetables.timetable import Timetable


class _Use(NamedTuple):
    """A train or a possession at a station, on a section or on a whole stretch."""

    track: str | int | None
    # The station that a train comes from, or whether it runs along the stretch. None for a possession.
    way: str | bool | None
    start: int
    end: int
    dates: Dates


# "station", "section" or "stretch", and an id.
_Place = tuple[str, str]


def meetings(
    timetable: Timetable, stands: Stands, train: Train, linked: Iterable[Train], reach: int
) -> set[int]:
    """Seconds later; at least all of those within `reach` either way."""
    survey = _Survey(timetable, stands, train)
    margin = reach + max(max(intervals(timetable.stations[call.station])) for call in train.calls)
    mine, others = _by_place(survey.of_train(train)), _by_place(survey.of_others(margin))
    shifts: set[int] = set()
    for call, theirs in common_calls(train, linked):
        shifts.update(link_meetings(call, theirs))
        # Standing with the other, it may take that one's track, or keep it there until it leaves itself.
        for time in {call.arrives, call.departs}:
            use = _Use(theirs.track, "", time, time, timetable.days.of_train(train))
            if use not in mine["station", call.station]:
                mine["station", call.station].append(use)
    for (kind, id), uses in mine.items():
        for use in uses:
            if kind == "station":
                station = timetable.stations[id]
                near = list(_near(timetable, use, others[kind, id], margin))
                visits = sum(call.station == id for call in train.calls)
                shifts.update(_at_station(station, use, near), _in_crowds(station, use, near, visits))
            else:
                sharing = [other for other in others[kind, id] if other.track in (None, use.track)]
                shifts.update(_on_line(use, _near(timetable, use, sharing, reach)))
    return shifts


class _Survey:
    """Who uses the places on one train's route."""

    def __init__(self, timetable: Timetable, stands: Stands, train: Train) -> None:
        self.timetable, self.stands, self.train = timetable, stands, train
        network = timetable.network
        # Where tracks are unknown and arrivals are not spaced, trains do not notice each other.
        stations = [timetable.stations[call.station] for call in train.calls]
        self.stations = {s.id for s in stations if s.tracks or any(intervals(s, "arrival_interval"))}
        # By the stations that it runs from and to: the section, its stretch, and if it is drawn against that.
        self.steps: dict[tuple[str, str], tuple[Section, str | None, bool]] = {}
        for here, there in pairwise(train.calls):
            stretch = network.stretches[network.between[here.station, there.station].id]
            place = stretch.place if len(stretch.sections) > 1 else None
            for first, section in zip(stretch.stations, stretch.sections, strict=False):
                step = section, place, section.from_ != first
                self.steps[section.from_, section.to] = self.steps[section.to, section.from_] = step

    def of_others(self, margin: int) -> Iterator[tuple[_Place, _Use]]:
        """Leaves out most of the trains that never come within `margin`."""
        low, high = self.train.calls[0].arrives - margin, self.train.calls[-1].departs + margin
        for other in self.timetable.trains.values():
            start, end = other.calls[0].arrives, other.calls[-1].departs
            if other is not self.train and (other.turns_into or day_shifts(start, end, low, high)):
                yield from self.of_train(other)
        for works in self.timetable.possessions.values():
            use = _Use(works.track, None, works.start, works.end, self.timetable.days.of_possession(works))
            yield ("station", works.station) if works.station else ("section", works.section or ""), use

    def of_train(self, train: Train) -> Iterator[tuple[_Place, _Use]]:
        dates = self.timetable.days.of_train(train)
        yield from self._at_stations(train, dates)
        yield from self._on_sections(train, dates)

    def _at_stations(self, train: Train, dates: Dates) -> Iterator[tuple[_Place, _Use]]:
        came_from = ""
        for index, call in enumerate(train.calls):
            place = "station", call.station
            if train is self.train:
                yield place, _Use(call.track, came_from, call.arrives, call.departs, dates)
            elif call.station in self.stations:
                for stand in self.stands.at(train, index, dates):
                    yield place, _Use(stand.track, came_from, call.arrives, stand.departure, stand.dates)
            came_from = call.station

    def _on_sections(self, train: Train, dates: Dates) -> Iterator[tuple[_Place, _Use]]:
        ways: set[tuple[int, bool]] = set()
        entry = 0
        for here, there in pairwise(train.calls):
            if not (step := self.steps.get((here.station, there.station))):
                continue
            section, stretch, turned = step
            forward = section.from_ == here.station
            track = here.section_track or section.default_track(forward=forward)
            # Where tracks are unknown only possessions count, so each of the others is left out.
            if section.tracks or train is self.train:
                yield ("section", section.id), _Use(track, forward, here.departs, there.arrives, dates)
            if stretch and section.tracks:
                entry = entry if ways else here.departs
                exchanged = turned and section.tracks > 1 and track <= 2
                ways.add((3 - track if exchanged else track, forward != turned))
                if there is train.calls[-1] or not self.timetable.stations[there.station].halt:
                    yield from (
                        (("stretch", stretch), _Use(*way, entry, there.arrives, dates)) for way in ways
                    )
                    ways = set()


def _by_place(uses: Iterable[tuple[_Place, _Use]]) -> dict[_Place, list[_Use]]:
    found = defaultdict(list)
    for place, use in uses:
        found[place].append(use)
    return found


def _near(timetable: Timetable, use: _Use, others: Iterable[_Use], margin: int) -> Iterator[_Use]:
    """The others on each day on which they come within `margin`, timed by the day of `use`."""
    low, high = use.start - margin, use.end + margin
    for other in others:
        for day in day_shifts(other.start, other.end, low, high):
            if dates := use.dates & timetable.days.later(other.dates, -day):
                yield _Use(other.track, other.way, other.start + day * DAY, other.end + day * DAY, dates)


def _on_line(use: _Use, others: Iterable[_Use]) -> Iterator[int]:
    for other in others:
        if other.way == use.way:
            yield from (other.start - use.start, other.end - use.end)
        else:
            yield from (other.start - use.end, other.end - use.start)


def _at_station(station: Station, use: _Use, others: Iterable[_Use]) -> Iterator[int]:
    spaced = use.way and any(intervals(station, "arrival_interval"))
    for other in others:
        same_track = other.track == use.track and use.track is not None
        closed = other.way is None and other.track is None
        if same_track or closed or (spaced and other.way and other.way != use.way):
            yield other.start - use.start


def _in_crowds(station: Station, use: _Use, others: Sequence[_Use], visits: int) -> Iterator[int]:
    """The train's arrival as a crowd that could fill the station gathers, and as each of them goes."""
    if not station.tracks or all(each.track is not None for each in (use, *others)):
        return
    holds = {max(seconds, 1) for seconds in intervals(station, "track_interval")}
    longest = max(holds)
    starts, ends = sorted(each.start for each in others), sorted(each.end + longest for each in others)
    for moment in starts:
        if bisect_right(starts, moment) - bisect_right(ends, moment) + visits > len(station.tracks):
            yield moment - use.start
            for each in others:
                if each.start <= moment < each.end + longest:
                    yield from (each.end + seconds - use.start for seconds in holds)
                    if each.way is None:
                        yield each.end - use.start
