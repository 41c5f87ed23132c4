"""Journeys, boards and possessions as other systems get them: dated, with real timestamps."""

import datetime
from collections.abc import Iterator
from typing import Literal, NamedTuple

from msgspec import Struct

from timetables.changes import Key
from timetables.checks.joins import serves_passengers
from timetables.in_force.clock import meets_clock_change, moment
from timetables.in_force.edition import Edition
from timetables.in_force.parts import Part
from timetables.model import Kind, Possession, Train
from timetables.times import DAY

Status = Literal["scheduled", "changed", "extra", "cancelled"]


class StationName(Struct, frozen=True):
    id: str
    name: str
    code: str | None


class JourneyCall(Struct, frozen=True):
    """`arrival` is null at the origin and `departure` at the end, unless the train stands there."""

    station: StationName
    arrival: datetime.datetime | None
    departure: datetime.datetime | None
    track: str | None
    stops: bool
    for_passengers: bool
    estimated: bool
    number: str


class JourneyHead(Struct, frozen=True):
    """`train` and `date`, its service date, are its key. They stay when a replacement runs in its place."""

    train: str
    date: datetime.date
    number: str
    category: str
    kind: Kind
    status: Status
    runs_as: str
    release: int
    clock_change: bool
    origin: StationName
    destination: StationName


class Journey(JourneyHead, frozen=True):
    calls: list[JourneyCall]


class BoardEntry(Struct, frozen=True):
    journey: JourneyHead
    call: JourneyCall


class DatedPossession(Struct, frozen=True):
    """`stations` are the ends of its section, or its one station. With `extra_time` it closes nothing."""

    id: str
    date: datetime.date
    name: str | None
    stations: list[StationName]
    track: str | None
    start: datetime.datetime
    end: datetime.datetime
    extra_time: int | None
    release: int
    clock_change: bool


class Run(NamedTuple):
    """A journey, before the work of wording its times."""

    part: Part
    date: datetime.date
    train: Train
    # The cancellation, if there is one.
    cancelled_by: Key | None

    @property
    def root(self) -> str:
        train = self.train
        while train.replaces is not None:
            train = self.part.timetable.trains[train.replaces]
        return train.id


def runs_on(part: Part, date: datetime.date) -> list[Run]:
    """Those of one service date, cancelled ones too, in order of departure."""
    runs = (_run(part, date, train) for train in part.timetable.trains.values())
    return sorted(filter(None, runs), key=lambda run: (run.train.calls[0].departs, run.train.id))


def _run(part: Part, date: datetime.date, train: Train) -> Run | None:
    timetable = part.timetable
    days, today = timetable.days, timetable.days.of_date(date)
    if not days.of_calendar(train.calendar) & today:
        return None
    causes = [
        key
        for key in part.withdrawals.get(train.id, ())
        if days.of_calendar(timetable.get(key).calendar) & today
    ]
    if any(key.collection == "trains" for key in causes):
        return None
    return Run(part, date, train, causes[0] if causes else None)


def journey(run: Run) -> Journey:
    head = _head(run)
    fields = {name: getattr(head, name) for name in head.__struct_fields__}
    return Journey(**fields, calls=[_call(run, index) for index in range(len(run.train.calls))])


def board(edition: Edition, station: str, date: datetime.date) -> list[BoardEntry]:
    """Every train that is at the station between 00:00 and 24:00 of a calendar date, in order of time."""
    found = []
    for part, service_date in edition.under_way_on(date):
        midnight = (date - service_date).days * DAY
        for train, index in part.calls_at.get(station, ()):
            call = train.calls[index]
            is_here = call.arrives < midnight + DAY and call.departs >= midnight
            if is_here and (run := _run(part, service_date, train)):
                found.append((call.departs - midnight, train.id, BoardEntry(_head(run), _call(run, index))))
    return [entry for *_order, entry in sorted(found, key=lambda each: each[:2])]


def possessions_on(edition: Edition, date: datetime.date) -> list[DatedPossession]:
    """Those that hold at some time of a calendar date, in order of their start."""
    return sorted(_possessions(edition, date), key=lambda each: (each.start, each.id))


def _possessions(edition: Edition, date: datetime.date) -> Iterator[DatedPossession]:
    for part, service_date in edition.under_way_on(date):
        days, midnight = part.timetable.days, (date - service_date).days * DAY
        for each in part.timetable.possessions.values():
            is_today = each.start < midnight + DAY and each.end > midnight
            if is_today and days.of_possession(each) & days.of_date(service_date):
                yield _dated(part, service_date, each)


def _dated(part: Part, date: datetime.date, possession: Possession) -> DatedPossession:
    section = part.timetable.sections.get(possession.section or "")
    stations = [section.from_, section.to] if section else [possession.station or ""]
    return DatedPossession(
        id=possession.id,
        date=date,
        name=possession.name,
        stations=[station_name(part, id) for id in stations],
        track=None if possession.track is None else str(possession.track),
        start=moment(date, possession.start, part.zone),
        end=moment(date, possession.end, part.zone),
        extra_time=possession.extra_time,
        release=part.release_of(Key("possessions", possession.id)),
        clock_change=meets_clock_change(date, possession.start, possession.end, part.zone),
    )


def station_name(part: Part, id: str) -> StationName:
    station = part.timetable.stations[id]
    return StationName(id, station.name, station.code)


def _head(run: Run) -> JourneyHead:
    part, train, root = run.part, run.train, run.root
    status: Status = "scheduled"
    if run.cancelled_by:
        status = "cancelled"
    elif Key("trains", root) in part.added_by:
        status = "extra"
    elif root != train.id:
        status = "changed"
    return JourneyHead(
        train=root,
        date=run.date,
        number=train.number,
        category=train.category,
        kind=part.timetable.categories[train.category].kind,
        status=status,
        runs_as=train.id,
        release=part.release_of(run.cancelled_by or Key("trains", train.id)),
        clock_change=meets_clock_change(run.date, train.calls[0].arrives, train.calls[-1].departs, part.zone),
        origin=station_name(part, train.calls[0].station),
        destination=station_name(part, train.calls[-1].station),
    )


def _call(run: Run, index: int) -> JourneyCall:
    part, train = run.part, run.train
    call = train.calls[index]
    stands = call.departs > call.arrives
    carries = part.timetable.categories[train.category].kind in ("passenger", "suburban")
    return JourneyCall(
        station=station_name(part, call.station),
        arrival=moment(run.date, call.arrives, part.zone) if stands or index > 0 else None,
        departure=moment(run.date, call.departs, part.zone)
        if stands or index < len(train.calls) - 1
        else None,
        track=call.track,
        stops=train.stops_at(index),
        for_passengers=carries and serves_passengers(train, index),
        estimated=call.estimated,
        number=train.number_at(index),
    )
