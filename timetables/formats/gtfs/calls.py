"""A trip's calls: its published stops, and the stations it passes between them."""

from collections.abc import Sequence
from itertools import pairwise

from msgspec.structs import replace

from timetables.formats.deriving.hops import pair
from timetables.formats.deriving.sections import Layout
from timetables.formats.gtfs.trips import Stop, Trip
from timetables.formats.ids import Ids, digest
from timetables.model import Call
from timetables.times import Time

_LONGEST_PLAIN_ID = 8


def calls_of(trip: Trip, layout: Layout) -> tuple[Call, ...]:
    ids = Ids()

    def call(station: str, stop: Stop | None, arrival: int, departure: int) -> Call:
        # Named after its station, so that a call keeps its id when a later feed adds a stop before it.
        id = ids.new(station if len(station) <= _LONGEST_PLAIN_ID else digest(station, 6))
        stands = stop is not None and (stop.for_passengers or departure > arrival)
        return Call(
            id=id,
            station=station,
            arrival=Time(arrival),
            departure=Time(departure),
            # A feed says that a train stops, but not how short the stop may be.
            dwell=0 if stands else None,
            technical=stop is not None and stands and not stop.for_passengers,
            pickup=stop.pickup if stop and stop.for_passengers else None,
            drop_off=stop.drop_off if stop and stop.for_passengers else None,
            estimated=stop is None or stop.arrival is None or stop.approximate,
        )

    first = trip.stops[0]
    assert first.arrival is not None and first.departure is not None  # Else the trip was skipped.
    calls = [call(first.station, first, first.arrival, first.departure)]
    # The stations since the last published time, with their distance from it.
    untimed: list[tuple[str, Stop | None, float]] = []
    metres = 0.0
    for previous, stop in pairwise(trip.stops):
        for behind, station in pairwise(layout.way(previous.station, stop.station)):
            metres += layout.sections[pair(behind, station)].metres
            untimed.append((station, stop if station == stop.station else None, metres))
        if stop.arrival is not None and stop.departure is not None:
            left = calls[-1].departs
            for station, blank, along in untimed[:-1]:
                time = left + round((stop.arrival - left) * along / metres)
                calls.append(call(station, blank, time, time))
            calls.append(call(stop.station, stop, stop.arrival, stop.departure))
            untimed, metres = [], 0.0
    if calls[0].arrival == calls[0].departure:
        calls[0] = replace(calls[0], arrival=None)
    if calls[-1].arrival == calls[-1].departure:
        calls[-1] = replace(calls[-1], departure=None)
    return tuple(calls)


def starting_at(calls: Sequence[Call], start: int) -> tuple[Call, ...]:
    shift = start - calls[0].departs

    def moved(time: Time | None) -> Time | None:
        return None if time is None else Time(time + shift)

    return tuple(replace(c, arrival=moved(c.arrival), departure=moved(c.departure)) for c in calls)
