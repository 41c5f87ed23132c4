"""What trains and possessions take up, place by place."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from timetables.calendars import Dates
from timetables.changes import Key
from timetables.checks.stands import Stands
from timetables.checks.ties import Mate
from timetables.model import Possession, Station, Train
from timetables.network import Stretch
from timetables.timetable import Timetable

# A station, or a whole stretch under the section that names it.
PlaceKey = tuple[str, str]


class Leg(NamedTuple):
    """One way over one track of one section."""

    section: str
    track: int
    # Whether it follows the order of the stretch's stations.
    along: bool
    # The track as the whole stretch counts it: a section drawn the other way has 1 and 2 exchanged.
    through_track: int
    headway: int


@dataclass(slots=True, eq=False)
class Use:
    """Times count from the start of each of its `dates`."""

    owner: Key
    dates: Dates
    start: int
    end: int


@dataclass(slots=True, eq=False)
class Passage(Use):
    """A train on a stretch, from its entry to its exit."""

    runs: Sequence[tuple[Leg, int, int]]
    # That of the station where it leaves the stretch, on this side.
    crossing_interval: int


@dataclass(slots=True, eq=False)
class Hold(Use):
    """A call, which holds its track until `end`."""

    track: str | None
    # The station before; None at a first call, which is no arrival.
    came_from: str | None
    # The same for all that stand together, coupled or turning round, and so take one track.
    leader: Mate


@dataclass(slots=True, eq=False)
class Closure(Use):
    possession: Possession


@dataclass(slots=True, eq=False)
class Crowd(Use):
    """A time when a station is full, counting trains that name no track."""


def stretch_key(stretch: Stretch) -> PlaceKey:
    return "stretch", stretch.sections[0].id


def leg_of(timetable: Timetable, origin: str, destination: str, track: int | None) -> Leg:
    section = timetable.network.between[origin, destination]
    stretch = timetable.network.stretches[section.id]
    start = stretch.stations[stretch.sections.index(section)]
    forward = section.from_ == origin
    track = track or section.default_track(forward=forward)
    exchanged = section.from_ != start and (section.tracks or 1) > 1 and track <= 2
    through_track = 3 - track if exchanged else track
    return Leg(section.id, track, start == origin, through_track, section.headway_of(forward=forward))


def held_after(station: Station, leaves_to: str | None) -> int:
    """For how long a train still holds its track after it has left to that side."""
    return max(station.interval("track_interval", leaves_to), 1)


def uses_of_train(
    train: Train, dates: Dates, timetable: Timetable, stands: Stands, near: Container[str] | None = None
) -> Iterator[tuple[PlaceKey, Use]]:
    """With `near`, only at those stations and between them. They must make up whole stretches."""
    owner, calls = Key("trains", train.id), train.calls
    runs: list[tuple[Leg, int, int]] = []
    previous = None
    for index, call in enumerate(calls):
        if near is not None and call.station not in near:
            previous = call
            continue
        station = timetable.stations[call.station]
        if previous and (near is None or previous.station in near):
            leg = leg_of(timetable, previous.station, call.station, previous.section_track)
            runs.append((leg, previous.departs, call.arrives))
            if not station.halt or index == len(calls) - 1:
                entered = calls[index - len(runs)]
                interval = station.interval("crossing_interval", previous.station)
                yield (
                    stretch_key(timetable.network.stretches[leg.section]),
                    Passage(owner, dates, entered.departs, call.arrives, runs, interval),
                )
                runs = []
        if not station.halt:
            key, came_from = ("station", station.id), previous.station if previous else None
            for stand in stands.at(train, index, dates):
                end = stand.departure + held_after(station, stand.towards)
                yield key, Hold(owner, stand.dates, call.arrives, end, stand.track, came_from, stand.leader)
        previous = call


def use_of_possession(possession: Possession, timetable: Timetable) -> tuple[PlaceKey, Use]:
    network, dates = timetable.network, timetable.days.of_possession(possession)
    closure = Closure(Key("possessions", possession.id), dates, possession.start, possession.end, possession)
    if possession.section is not None:
        return stretch_key(network.stretches[possession.section]), closure
    assert possession.station is not None
    if timetable.stations[possession.station].halt:
        return stretch_key(network.stretches[network.sections_at(possession.station)[0].id]), closure
    return ("station", possession.station), closure
