"""A run's calls: its listed points and those between them, all with times."""

from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise

from timetables.formats.deriving.hops import Hop, Pair, pair
from timetables.formats.railml.joining import Run
from timetables.formats.railml.parts import Point
from timetables.formats.railml.report import Report
from timetables.formats.railml.stations import Stations
from timetables.formats.railml.ways import Ways
from timetables.i18n import gettext as _
from timetables.model import Call
from timetables.times import Time

_MOST_HOURS = 9999


def complete(run: Run, ways: Ways, report: Report) -> None:
    """Adds the points that it passes, and estimates the times that are missing."""
    points = [run.points[0]]
    for one, other in pairwise(run.points):
        if between := ways.way(one.ocp, other.ocp)[1:-1]:
            points += [Point(ocp, stops=False, coupled_to=one.coupled_to) for ocp in between]
            message = _("Trains that skip points run over the sections between them, with estimated times.")
            report.say("assumed", message, run.number)
        points.append(other)
    if run.points[0].earliest is None or run.points[-1].earliest is None:
        message = _("A first or last call with no time is estimated from the running times of other trains.")
        report.say("assumed", message, run.number)
    if any(point.earliest is None for point in run.points[1:-1]):
        report.say("assumed", _("Passes and stops with no time are estimated by distance."), run.number)
    run.points = points
    if _estimate_stands(points):
        message = _("Where a stop has only one of its times, the other is estimated from its least length.")
        report.say("assumed", message, run.number)
    _estimate_times(points, ways.sections)
    if max(abs(points[0].earliest or 0), abs(points[-1].latest or 0)) >= (_MOST_HOURS + 1) * 3600:
        raise run.train.fault(_("its times lie more than {n} hours from its date").format(n=_MOST_HOURS))


def _estimate_stands(points: Sequence[Point]) -> bool:
    timed, any_estimated = [point for point in points if point.earliest is not None], False
    for index, point in enumerate(timed):
        lacks_arrival = point.arrival is None and point is not points[0]
        if not point.stops or not (lacks_arrival or (point.departure is None and point is not points[-1])):
            continue
        time, stand = point.earliest or 0, point.dwell or 0
        neighbour = index - 1 if lacks_arrival else index + 1
        if 0 <= neighbour < len(timed):
            room = abs(
                time - ((timed[neighbour].latest if lacks_arrival else timed[neighbour].earliest) or 0)
            )
            stand = stand if stand < room else room // 2
        point.arrival, point.departure = (time - stand, time) if lacks_arrival else (time, time + stand)
        point.estimated = any_estimated = True
    return any_estimated


def _estimate_times(points: Sequence[Point], sections: Mapping[Pair, Hop]) -> None:
    timed = [index for index, point in enumerate(points) if point.earliest is not None]
    if len(timed) == len(points):
        return
    hops = [sections[pair(one.ocp, other.ocp)] for one, other in pairwise(points)]

    def put(index: int, arrival: float, stand: int) -> None:
        point = points[index]
        point.arrival, point.departure, point.estimated = round(arrival), round(arrival) + stand, True

    for before, after in pairwise(timed):
        left, reached = points[before].latest or 0, points[after].earliest or 0
        stands = [point.dwell or 0 for point in points[before + 1 : after]]
        if sum(stands) >= reached - left:
            stands = [0] * len(stands)
        along = list(accumulate(hop.metres for hop in hops[before:after]))
        running = reached - left - sum(stands)
        for n, stand in enumerate(stands):
            put(before + 1 + n, left + round(running * along[n] / along[-1]), stand)
            left += stand
    for index in range(timed[0] - 1, -1, -1):
        stand = (points[index].dwell or 0) if index else 0
        put(index, (points[index + 1].earliest or 0) - round(hops[index].seconds) - stand, stand)
    for index in range(timed[-1] + 1, len(points)):
        stand = (points[index].dwell or 0) if index < len(hops) else 0
        put(index, (points[index - 1].latest or 0) + round(hops[index - 1].seconds), stand)


def calls_of(run: Run, stations: Stations, trains: Mapping[str, str], own: bool) -> tuple[Call, ...]:
    """`trains` has the id of each train that a point can be coupled to."""
    calls, last = [], len(run.points) - 1
    for index, point in enumerate(run.points):
        arrival, departure = Time(point.earliest or 0), Time(point.latest or 0)
        stands, at_end = departure > arrival, index in (0, last)
        dwell = point.dwell
        # Another tool's stop is a required one. Ours say so by their least length.
        if (
            dwell is None
            and (point.stops or (point.stops is None and stands))
            and not (own and (stands or at_end))
        ):
            dwell = 0
        coupled_to = trains.get(point.coupled_to) if index < last else None
        calls.append(
            Call(
                station=stations.of[point.ocp].id,
                arrival=arrival if index or stands or (own and point.arrival is not None) else None,
                departure=departure
                if index < last or stands or (own and point.departure is not None)
                else None,
                track=stations.track_of(point),
                section_track=point.section_track,
                dwell=dwell,
                technical=point.technical,
                pickup=point.pickup,
                drop_off=point.drop_off,
                estimated=point.estimated,
                number=point.number,
                coupled_to=None if coupled_to == run.id else coupled_to,
            )
        )
    return tuple(calls)
