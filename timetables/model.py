"""The objects of a `nitka/1` document. docs/format.md says what each field means."""

import datetime
from typing import Annotated, Any, Literal

from msgspec import Meta, Struct, field

from timetables.times import Time

Id = Annotated[str, Meta(min_length=1, max_length=200)]
Seconds = Annotated[int, Meta(ge=0, le=10_000_000)]
Metres = Annotated[int, Meta(ge=0, le=100_000_000)] | Annotated[float, Meta(ge=0, le=100_000_000)]
Money = Annotated[int, Meta(ge=0, le=10**12)] | Annotated[float, Meta(ge=0, le=10**12)]
TrackCount = Annotated[int, Meta(ge=1, le=64)]
TrainNumber = Annotated[int, Meta(ge=1, le=999_999_999)]
Kind = Literal["passenger", "suburban", "freight", "pickup", "engine", "works"]
IntervalName = Literal["crossing_interval", "arrival_interval", "track_interval"]
Boarding = Literal["none", "on_request", "by_phone"]
Weekday = Literal["mon", "tue", "wed", "thu", "fri", "sat", "sun"]


class Record(Struct, frozen=True, kw_only=True, omit_defaults=True, forbid_unknown_fields=True, gc=False):
    """Immutable, so that versions of a timetable can share everything they have in common."""

    # Fields of a file that this version does not know. They are kept and written back.
    unknown_fields: dict[str, Any] | None = None


class Period(Record, frozen=True):
    first: datetime.date
    last: datetime.date


class Agency(Record, frozen=True):
    """Who publishes the timetable to passengers."""

    name: str
    url: str | None = None
    phone: str | None = None


class Header(Record, frozen=True):
    """What a document says about itself. It is edited and merged like any other object."""

    name: str
    timezone: str
    period: Period | None = None
    note: str | None = None
    agency: Agency | None = None


class NumberRange(Record, frozen=True):
    first: TrainNumber
    last: TrainNumber


class Rates(Record, frozen=True):
    """What running a category's trains costs, in any one currency."""

    train_hour: Money = 0
    train_km: Money = 0
    stop: Money = 0


class Category(Record, frozen=True):
    id: Id
    name: str
    kind: Kind
    priority: int | float = 1
    # New trains are numbered from these.
    numbers: tuple[NumberRange, ...] = ()
    rates: Rates | None = None


class Track(Record, frozen=True):
    id: Id
    length: Metres | None = None
    platform: bool = True


class Intervals(Record, frozen=True):
    """What differs on one side of a station from the station's own intervals."""

    crossing_interval: Seconds | None = None
    arrival_interval: Seconds | None = None
    track_interval: Seconds | None = None


class Station(Record, frozen=True):
    id: Id
    name: str
    district: str | None = None
    halt: bool = False
    tracks: tuple[Track, ...] | None = None
    crossing_interval: Seconds = 0
    arrival_interval: Seconds = 0
    track_interval: Seconds = 0
    # By the id of the neighbouring station on that side.
    sides: dict[str, Intervals] | None = None
    code: str | None = None
    latitude: Annotated[float, Meta(ge=-90, le=90)] | None = None
    longitude: Annotated[float, Meta(ge=-180, le=180)] | None = None

    def interval(self, name: IntervalName, side: str | None) -> int:
        intervals = self.sides.get(side) if self.sides and side is not None else None
        seconds: int | None = getattr(intervals, name, None)
        return getattr(self, name) if seconds is None else seconds


class Norm(Record, frozen=True):
    """The running time of one category over one section, in one direction."""

    pure: Seconds
    start: Seconds = 0
    stop: Seconds = 0

    def least(self, *, starts: bool, stops: bool) -> int:
        return self.pure + (self.start if starts else 0) + (self.stop if stops else 0)


class Norms(Record, frozen=True):
    forward: Norm | None = None
    backward: Norm | None = None


class Section(Record, frozen=True):
    id: Id
    from_: Id = field(name="from")
    to: Id
    length: Metres | None = None
    tracks: TrackCount | None = None
    block: Literal["automatic", "absolute"] = "automatic"
    headway: Seconds = 0
    headway_backward: Seconds | None = None
    assumed: bool = False
    running_times: dict[str, Norms] | None = None

    def norm(self, category: str, *, forward: bool) -> Norm | None:
        norms = self.running_times.get(category) if self.running_times else None
        if norms is None:
            return None
        return norms.forward if forward else norms.backward

    def headway_of(self, *, forward: bool) -> int:
        return self.headway if forward or self.headway_backward is None else self.headway_backward

    def default_track(self, *, forward: bool) -> int:
        return 1 if forward or (self.tracks or 1) == 1 else 2

    def other_end(self, station: str) -> str:
        return self.to if station == self.from_ else self.from_


class Line(Record, frozen=True):
    id: Id
    name: str
    stations: tuple[Id, ...]
    # The kilometre post of its first station.
    origin: Metres = 0


class Calendar(Record, frozen=True):
    id: Id
    weekdays: tuple[Weekday, ...] | None = None
    month_days: Literal["odd", "even"] | None = None
    first: datetime.date | None = None
    last: datetime.date | None = None
    added: tuple[datetime.date, ...] = ()
    removed: tuple[datetime.date, ...] = ()
    name: str | None = None


class Link(Record, frozen=True):
    """Another train, which must leave at least `least` after this one has arrived."""

    train: Id
    least: Seconds = 0


class Call(Record, frozen=True, kw_only=True):
    id: Id | None = None
    station: Id
    arrival: Time | None = None
    departure: Time | None = None
    track: Id | None = None
    section_track: TrackCount | None = None
    dwell: Seconds | None = None
    technical: bool = False
    # Limits on getting on and off.
    pickup: Boarding | None = None
    drop_off: Boarding | None = None
    estimated: bool = False
    # The train's number from this departure on.
    number: str | None = None
    # The train that it runs coupled to as far as the next call.
    coupled_to: Id | None = None
    connections: tuple[Link, ...] = ()
    # The times that a planner must keep when it lays the train again.
    pinned: Literal["arrival", "departure", "both"] | None = None

    @property
    def arrives(self) -> Time:
        """The arrival, for which the departure stands at a first call."""
        time = self.departure if self.arrival is None else self.arrival
        assert time is not None  # Validation refuses a call with no time.
        return time

    @property
    def departs(self) -> Time:
        """The departure, for which the arrival stands at a last call."""
        return self.arrives if self.departure is None else self.departure


class Train(Record, frozen=True, kw_only=True):
    id: Id
    number: str
    category: Id
    calendar: Id | None = None
    length: Metres | None = None
    # The company that runs it. Left out, the timetable's agency does.
    operator: str | None = None
    replaces: Id | None = None
    turns_into: Link | None = None
    # No planner may change it.
    locked: bool = False
    # The possessions that a works train may enter, and so those that stand instead of them.
    possessions: tuple[Id, ...] = ()
    calls: tuple[Call, ...]

    def number_at(self, index: int) -> str:
        """The number under which it leaves this call."""
        return next((call.number for call in self.calls[index::-1] if call.number), self.number)

    def stops_at(self, index: int) -> bool:
        call = self.calls[index]
        return index in (0, len(self.calls) - 1) or call.dwell is not None or call.departs > call.arrives


class Cancellation(Record, frozen=True):
    id: Id
    calendar: Id
    train: Id | None = None
    possession: Id | None = None


class Possession(Record, frozen=True, kw_only=True):
    id: Id
    section: Id | None = None
    station: Id | None = None
    track: TrackCount | Id | None = None
    start: Time
    end: Time
    calendar: Id | None = None
    extra_time: Seconds | None = None
    name: str | None = None
    # The possession that this one shortens or moves. Only a cancellation lifts that one.
    instead_of: Id | None = None


class Pin(Record, frozen=True):
    """Times that a planner must keep."""

    station: Id
    arrival: Time | None = None
    departure: Time | None = None
    # Which time the route comes to that station.
    visit: Annotated[int, Meta(ge=1)] = 1


class Request(Record, frozen=True, kw_only=True):
    id: Id
    number: str
    category: Id
    from_: Id = field(name="from")
    to: Id
    via: tuple[Id, ...] = ()
    earliest: Time
    latest: Time
    calendar: Id | None = None
    length: Metres | None = None
    dwells: dict[str, Seconds] | None = None
    stretch: Seconds = 120
    pins: tuple[Pin, ...] = ()


class LocomotiveType(Record, frozen=True):
    """What it names need not exist, so that it never stands in the way of an edit."""

    id: Id
    name: str
    # The least time from an arrival to the next departure, and where that differs, by station.
    turnaround: Seconds = 0
    turnarounds: dict[str, Seconds] | None = None
    # Left out, it may work them all.
    sections: tuple[Id, ...] | None = None
    categories: tuple[Id, ...] | None = None
    # In km/h. Left out, it never runs light.
    light_speed: Annotated[int, Meta(ge=1, le=500)] | None = None


class Haul(Record, frozen=True):
    """One train of a rotation."""

    train: Id
    # The day of the rotation, from 0, that the train's times count from.
    day: Annotated[int, Meta(ge=-1000, le=101_000)] = 0
    # The locomotive comes light from where the train before has ended.
    light: bool = False
    # What to call the train once it is deleted.
    number: str | None = None


class Rotation(Record, frozen=True, kw_only=True):
    """A cycle of trains, worked by as many locomotives as it has days. An edit can break it, and is valid."""

    id: Id
    name: str
    type: Id
    days: Annotated[int, Meta(ge=1, le=100_000)] = 1
    # The date whose trains it was made for. Left out, those of any date.
    date: datetime.date | None = None
    hauls: Annotated[tuple[Haul, ...], Meta(min_length=1)]


class Document(Record, frozen=True, kw_only=True):
    """A timetable as it is written down. Code works on `Timetable`, which finds objects by id."""

    format: Literal["nitka/1"]
    name: str
    timezone: str
    period: Period | None = None
    note: str | None = None
    agency: Agency | None = None
    categories: tuple[Category, ...] = ()
    stations: tuple[Station, ...] = ()
    sections: tuple[Section, ...] = ()
    lines: tuple[Line, ...] = ()
    calendars: tuple[Calendar, ...] = ()
    trains: tuple[Train, ...] = ()
    cancellations: tuple[Cancellation, ...] = ()
    possessions: tuple[Possession, ...] = ()
    requests: tuple[Request, ...] = ()
    locomotive_types: tuple[LocomotiveType, ...] = ()
    rotations: tuple[Rotation, ...] = ()


# Every kind of object that is stored, edited and merged on its own, by the name of its list.
COLLECTIONS: dict[str, type[Record]] = {
    "header": Header,
    "categories": Category,
    "stations": Station,
    "sections": Section,
    "lines": Line,
    "calendars": Calendar,
    "trains": Train,
    "cancellations": Cancellation,
    "possessions": Possession,
    "requests": Request,
    "locomotive_types": LocomotiveType,
    "rotations": Rotation,
}
LISTS = tuple(name for name in COLLECTIONS if name != "header")
HEADER_ID = "header"
