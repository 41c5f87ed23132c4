"""Faults of trains and of everything else that has dates."""

from collections.abc import Iterator

from timetables.i18n import gettext as _
from timetables.links import linked_trains
from timetables.model import (
    Calendar,
    Call,
    Cancellation,
    Category,
    Possession,
    Request,
    Section,
    Station,
    Train,
)
from timetables.possessions import stood_in_for
from timetables.times import format_time
from timetables.timetable import Timetable
from timetables.validation.faults import Fault, repeated, unknown


def category_faults(category: Category, timetable: Timetable) -> Iterator[Fault]:
    for numbers in category.numbers:
        if numbers.last < numbers.first:
            yield Fault(
                _("its train numbers from {first} to {last} run backwards").format(
                    first=numbers.first, last=numbers.last
                )
            )


def calendar_faults(calendar: Calendar, timetable: Timetable) -> Iterator[Fault]:
    if timetable.header.period is None:
        yield Fault(_("a document with no period has no calendars; give it a period"))


def train_faults(train: Train, timetable: Timetable) -> Iterator[Fault]:
    # The tests before `unknown` spare each of many thousand trains three generators.
    if train.category not in timetable.categories:
        yield from unknown(timetable, "categories", train.category)
    if train.calendar is not None and train.calendar not in timetable.calendars:
        yield from unknown(timetable, "calendars", train.calendar)
    if train.replaces is not None:
        yield from unknown(timetable, "trains", train.replaces)
        if _replaces_itself(train, timetable):
            yield Fault(_("its replacements form a cycle"))
    if linked := linked_trains(train):
        yield from unknown(timetable, "trains", *linked)
        if train.id in linked:
            yield Fault(_("a train cannot turn into, be coupled to or connect with itself"))
    if train.possessions:
        yield from _entry_faults(train, timetable)
    if len(train.calls) < 2:
        yield Fault(_("a train needs at least two calls"))
        return
    ids = [call.id for call in train.calls if call.id is not None]
    if len(set(ids)) < len(ids):
        yield Fault(_("the call id “{id}” is repeated").format(id=repeated(ids)[0]))
    if faults := list(_route_faults(train, timetable)) or list(_time_faults(train, timetable)):
        yield from faults


def _entry_faults(train: Train, timetable: Timetable) -> Iterator[Fault]:
    yield from unknown(timetable, "possessions", *train.possessions)
    for id in repeated(train.possessions):
        yield Fault(_("it names the possession “{id}” twice").format(id=id))
    category = timetable.categories.get(train.category)
    if category and category.kind != "works":
        yield Fault(
            _("only a works train may enter a possession, and “{category}” is not a works category").format(
                category=category.name
            )
        )


def _replaces_itself(train: Train, timetable: Timetable) -> bool:
    seen = set()
    current: Train | None = train
    while current and current.replaces is not None and current.id not in seen:
        if current.replaces == train.id:
            return True
        seen.add(current.id)
        current = timetable.trains.get(current.replaces)
    return False


def _route_faults(train: Train, timetable: Timetable) -> Iterator[Fault]:
    stations, between = timetable.stations, timetable.network.between
    previous: Call | None = None
    for call in train.calls:
        station = stations.get(call.station)
        if station is None:
            yield from unknown(timetable, "stations", call.station)
            previous = None
            continue
        if call.track is not None and not _has_track(station, call.track):
            yield _no_station_track(station, call.track)
        if previous is not None:
            section = between.get((previous.station, call.station))
            if section is None:
                yield Fault(
                    _("no section joins its calls at {one} and {other}").format(
                        one=stations[previous.station].name, other=station.name
                    )
                )
            elif previous.section_track is not None:
                yield from _section_track_faults(section, previous.section_track, timetable)
        previous = call


def _has_track(station: Station, id: str) -> bool:
    if station.tracks is None:  # Unknown tracks may have any name.
        return True
    for track in station.tracks:  # noqa: SIM110 - a generator costs double, on every call of every train
        if track.id == id:
            return True
    return False


def _no_station_track(station: Station, id: str) -> Fault:
    return Fault(_("{station} has no track “{id}”").format(station=station.name, id=id))


def _section_track_faults(section: Section, track: int, timetable: Timetable) -> Iterator[Fault]:
    if section.tracks is not None and track > section.tracks:
        name = timetable.network.section_name(section)
        yield Fault(_("section {section} has no track {n}").format(section=name, n=track))


def _time_faults(train: Train, timetable: Timetable) -> Iterator[Fault]:
    name, last = timetable.network.station_name, len(train.calls) - 1
    left: int | None = None
    for index, call in enumerate(train.calls):
        arrival, departure = call.arrival, call.departure
        if index == 0 and arrival is None:
            arrival = departure
        if index == last and departure is None:
            departure = arrival
        if arrival is None or departure is None:
            lacks_arrival = arrival is None and index > 0
            cause = (
                _("call {n} at {station} has no arrival")
                if lacks_arrival
                else _("call {n} at {station} has no departure")
            )
            yield Fault(cause.format(n=index + 1, station=name(call.station)))
            return
        if left is not None and arrival < left:
            yield Fault(
                _(
                    "time runs backwards: it reaches {station} at {arrival}, but leaves {previous} at {left}"
                ).format(
                    station=name(call.station),
                    arrival=format_time(arrival),
                    previous=name(train.calls[index - 1].station),
                    left=format_time(left),
                )
            )
        if departure < arrival:
            yield Fault(
                _("time runs backwards: it leaves {station} at {departure}, but arrives at {arrival}").format(
                    station=name(call.station), departure=format_time(departure), arrival=format_time(arrival)
                )
            )
        left = departure


def cancellation_faults(cancellation: Cancellation, timetable: Timetable) -> Iterator[Fault]:
    if (cancellation.train is None) == (cancellation.possession is None):
        yield Fault(_("it must name either a train or a possession"))
    yield from unknown(timetable, "trains", cancellation.train)
    yield from unknown(timetable, "possessions", cancellation.possession)
    yield from unknown(timetable, "calendars", cancellation.calendar)


def possession_faults(possession: Possession, timetable: Timetable) -> Iterator[Fault]:
    if (possession.section is None) == (possession.station is None):
        yield Fault(_("it must name either a section or a station"))
    yield from unknown(timetable, "sections", possession.section)
    yield from unknown(timetable, "stations", possession.station)
    yield from unknown(timetable, "calendars", possession.calendar)
    yield from unknown(timetable, "possessions", possession.instead_of)
    if possession.id in stood_in_for(timetable, possession):
        yield Fault(_("it stands instead of itself, directly or through other possessions"))
    if possession.end < possession.start:
        yield Fault(
            _("it ends at {end}, before its start at {start}; past midnight write 25:00").format(
                start=format_time(possession.start), end=format_time(possession.end)
            )
        )
    track = possession.track
    if section := timetable.sections.get(possession.section or ""):
        if isinstance(track, str):
            yield Fault(_("a section's track is a number from 1, not the text “{id}”").format(id=track))
        elif track is not None:
            yield from _section_track_faults(section, track, timetable)
    elif station := timetable.stations.get(possession.station or ""):
        if possession.extra_time is not None:
            yield Fault(_("a speed restriction (extra_time) lies on a section, not at a station"))
        if isinstance(track, int):
            yield Fault(
                _("a station's track is named by its id in quotes, not by the number {n}").format(n=track)
            )
        elif track is not None and not _has_track(station, track):
            yield _no_station_track(station, track)


def request_faults(request: Request, timetable: Timetable) -> Iterator[Fault]:
    yield from unknown(timetable, "categories", request.category)
    yield from unknown(timetable, "calendars", request.calendar)
    yield from unknown(
        timetable, "stations", request.from_, request.to, *request.via, *(request.dwells or ())
    )
    if len({request.from_, request.to, *request.via}) == 1:
        yield Fault(_("it starts and ends at one station and goes via no other"))
    if request.latest < request.earliest:
        yield Fault(
            _("its latest departure, {latest}, is before its earliest, {earliest}").format(
                latest=format_time(request.latest), earliest=format_time(request.earliest)
            )
        )
    yield from _pin_faults(request, timetable)


def _pin_faults(request: Request, timetable: Timetable) -> Iterator[Fault]:
    seen = set()
    for pin in request.pins:
        yield from unknown(timetable, "stations", pin.station)
        station = timetable.network.station_name(pin.station)
        if pin.arrival is None and pin.departure is None:
            yield Fault(_("its pin at {station} has no time").format(station=station))
        elif pin.arrival is not None and pin.departure is not None and pin.departure < pin.arrival:
            yield Fault(
                _("it is pinned to leave {station} at {departure}, before it arrives at {arrival}").format(
                    station=station, departure=format_time(pin.departure), arrival=format_time(pin.arrival)
                )
            )
        if (pin.station, pin.visit) in seen:
            yield Fault(_("it has two pins for one visit to {station}").format(station=station))
        seen.add((pin.station, pin.visit))
