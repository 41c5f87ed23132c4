"""Circulations as the rotations of a document."""

import datetime
import hashlib
from collections.abc import Iterable, Iterator, Sequence

from msgspec.structs import replace

from solvers.locomotives.flow import Circulation
from timetables import codec
from timetables.model import Haul, Rotation, Train
from timetables.rotations.traction import Traction
from timetables.times import DAY


def rotations(circulations: Iterable[Circulation], date: datetime.date | None) -> Iterator[Rotation]:
    cycles = (
        (network.traction, cycle)
        for network, flows in circulations
        for cycle in sorted(map(_from_earliest, network.cycles(flows)), key=lambda cycle: _clock(cycle[0]))
    )
    for number, (traction, cycle) in enumerate(cycles, 1):
        hauls, days = _hauls(traction, cycle)
        rotation = Rotation(id="", name=str(number), type=traction.type.id, days=days, date=date, hauls=hauls)
        # An id from the content, so that a merge never mixes two different rotations into one.
        yield replace(rotation, id=f"r{number}-{hashlib.sha256(codec.encode(rotation)).hexdigest()[:8]}")


def _clock(train: Train) -> int:
    return train.calls[0].departs % DAY


def _from_earliest(cycle: list[Train]) -> list[Train]:
    first = min(range(len(cycle)), key=lambda index: _clock(cycle[index]))
    return cycle[first:] + cycle[:first]


def _hauls(traction: Traction, cycle: Sequence[Train]) -> tuple[tuple[Haul, ...], int]:
    """Each train on the first day on which the locomotive can make it, and the days until it comes round."""
    start = day = -(cycle[0].calls[0].departs // DAY)
    hauls = []
    for train, following in zip(cycle, [*cycle[1:], cycle[0]], strict=True):
        here, first = train.calls[-1].station, following.calls[0]
        transfer = traction.transfer(here, first.station)
        assert transfer is not None  # The network has no other arcs.
        day -= (first.departs - traction.ready(train) - transfer) // DAY
        hauls.append(Haul(following.id, day, here != first.station, following.number))
    return (replace(hauls[-1], day=start), *hauls[:-1]), day - start
