"""Whether a train is what its request asked for."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from solvers.speed import route_length
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.model import Call, Request, Section, Train
from timetables.naming import label
from timetables.times import day_shifts, format_duration, format_time
from timetables.timetable import Timetable


def breaches(request: Request, train: Train, timetable: Timetable) -> Iterator[str]:
    """Each way in which a valid `train` falls short of `request`, as a clause."""
    for field in ("number", "category", "calendar", "length"):
        if getattr(train, field) != getattr(request, field):
            yield _("its field “{field}” differs from the request's").format(field=field)
    if train.replaces is not None:
        yield _("it replaces another train")
    if any(call.number not in (None, request.number) for call in train.calls):
        yield _("it changes its number on the way")
    if train.turns_into or any(call.coupled_to or call.connections for call in train.calls):
        yield _("it has a turnround, a coupling or a connection that was not asked for")
    if not _takes_shortest_route(request, train, timetable):
        yield _("it does not take the shortest route through the requested stations")
    if not request.earliest <= train.calls[0].departs <= request.latest:
        yield _("it leaves at {time}, outside the window from {earliest} to {latest}").format(
            time=format_time(train.calls[0].departs),
            earliest=format_time(request.earliest),
            latest=format_time(request.latest),
        )
    for stage, time in pinned_times(request, [call.station for call in train.calls]).items():
        call = train.calls[stage // 2]
        if time != (call.departs if stage % 2 else call.arrives):
            yield _("it does not keep the pinned time {time} at {station}").format(
                time=format_time(time), station=timetable.stations[call.station].name
            )
    yield from _call_breaches(request, train, timetable)
    yield from _run_breaches(request, train, timetable)


def pinned_times(request: Request, stations: Sequence[str]) -> dict[int, int]:
    """At 2i for the arrival at station i, and at 2i + 1 for the departure. A pin off the route is ignored."""
    times = {}
    for pin in request.pins:
        visits = [index for index, station in enumerate(stations) if station == pin.station]
        for index in visits[pin.visit - 1 : pin.visit]:
            given = list(enumerate((pin.arrival, pin.departure), 2 * index))
            # At either end one time stands for both. Of two, the departure counts first and the arrival last.
            for stage, time in reversed(given) if index else given:
                if time is not None:
                    times[min(max(stage, 1), 2 * len(stations) - 2)] = int(time)
    return times


def refuse_stray_pins(request: Request, timetable: Timetable) -> None:
    """The document stays valid with one, since an edit of the network can take a route away from a pin."""
    route = timetable.network.route([request.from_, *request.via, request.to]) if request.pins else None
    for pin in request.pins:
        if route and route.count(pin.station) < pin.visit:
            raise NitkaError(
                _("{request} has a pinned time at {station} that is not on its route.").format(
                    request=label("requests", request), station=timetable.stations[pin.station].name
                )
            )


def travel_time(train: Train) -> int:
    return train.calls[-1].arrives - train.calls[0].departs


def extra_stops(request: Request, train: Train) -> int:
    return sum(train.stops_at(index) and not must for index, must in enumerate(_must_stop(request, train)))


def empty_line_time(request: Request, train: Train, timetable: Timetable) -> int:
    """Its travel time with nothing in its way. Where there is no norm, its own running time counts."""
    stops, dwells = _must_stop(request, train), request.dwells or {}
    total = sum(dwells.get(call.station, 0) for call in train.calls[1:-1])
    for index, (call, onward) in enumerate(pairwise(train.calls)):
        section = timetable.network.between[call.station, onward.station]
        norm = section.norm(request.category, forward=section.from_ == call.station)
        total += (
            norm.least(starts=stops[index], stops=stops[index + 1]) if norm else onward.arrives - call.departs
        )
    return total


def _must_stop(request: Request, train: Train) -> list[bool]:
    """For each call: at the ends, where the request says so, and to reverse."""
    stations, dwells = [call.station for call in train.calls], request.dwells or {}
    around = zip(stations, stations[1:], stations[2:], strict=False)
    return [True, *(here in dwells or before == after for before, here, after in around), True]


def carries_passengers(request: Request | Train, timetable: Timetable) -> bool:
    return timetable.categories[request.category].kind in ("passenger", "suburban")


def _takes_shortest_route(request: Request, train: Train, timetable: Timetable) -> bool:
    network, waypoints = timetable.network, [request.from_, *request.via, request.to]
    taken, shortest = [call.station for call in train.calls], network.route(waypoints)
    if shortest is None or taken == shortest:
        return taken == shortest
    # Another route of just the same length will do.
    position = 0
    for station in waypoints:
        if station not in taken[position:]:
            return False
        position = taken.index(station, position)
    length, least = route_length(network, taken), route_length(network, shortest)
    ends_match = (taken[0], taken[-1]) == (request.from_, request.to)
    return ends_match and length is not None and least is not None and length <= least + 1e-6


def _call_breaches(request: Request, train: Train, timetable: Timetable) -> Iterator[str]:
    for index, call in enumerate(train.calls):
        station = timetable.stations[call.station]
        if station.tracks and call.track is None:
            yield _("it names no track at {station}").format(station=station.name)
        dwell = (request.dwells or {}).get(call.station)
        if (
            dwell is not None
            and 0 < index < len(train.calls) - 1
            and (call.dwell is None or call.dwell < dwell)
        ):
            yield _("it lacks the required stop of {dwell} at {station}").format(
                dwell=format_duration(dwell), station=station.name
            )
        if dwell is not None and call.technical and carries_passengers(request, timetable):
            yield _("its required stop at {station} is closed to passengers").format(station=station.name)


def _run_breaches(request: Request, train: Train, timetable: Timetable) -> Iterator[str]:
    for index, (call, onward) in enumerate(pairwise(train.calls)):
        section = timetable.network.between[call.station, onward.station]
        norm = section.norm(train.category, forward=section.from_ == call.station)
        least = norm.least(starts=train.stops_at(index), stops=train.stops_at(index + 1)) if norm else 0
        excess = onward.arrives - call.departs - least - request.stretch
        if excess > 0 and (excess := excess - _extra_time(train, section, call, onward, timetable)) > 0:
            yield _("it runs {section} {excess} slower than the request allows").format(
                section=timetable.network.section_name(section), excess=format_duration(excess)
            )


def _extra_time(train: Train, section: Section, call: Call, onward: Call, timetable: Timetable) -> int:
    """The worst speed restriction that the train meets on any of its dates."""
    days, extra = timetable.days, 0
    track = call.section_track or section.default_track(forward=section.from_ == call.station)
    for works in timetable.possessions.values():
        if works.extra_time and works.section == section.id and works.track in (None, track):
            for later in day_shifts(works.start, works.end, call.departs + 1, onward.arrives - 1):
                if days.of_train(train) & days.later(days.of_possession(works), -later):
                    extra = max(extra, works.extra_time)
    return extra
