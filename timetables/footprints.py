"""Where edits can have an effect, so that those far apart need not be checked against each other."""

from collections.abc import Iterable
from typing import NamedTuple

from timetables.changes import Change
from timetables.links import linked_trains
from timetables.model import Train


class Footprint(NamedTuple):
    stations: frozenset[str] = frozenset()
    # The trains that are changed or named.
    trains: frozenset[str] = frozenset()
    # The effect may be anywhere, whatever the other two say.
    is_everywhere: bool = False

    def meets(self, other: "Footprint") -> bool:
        if self.is_everywhere or other.is_everywhere:
            return True
        return not (self.stations.isdisjoint(other.stations) and self.trains.isdisjoint(other.trains))


def footprint(changes: Iterable[Change]) -> Footprint:
    stations: set[str] = set()
    trains: set[str] = set()
    for change in changes:
        for train in filter(None, (change.before, change.after)):
            if not isinstance(train, Train) or _reaches_beyond_its_route(train):
                return Footprint(is_everywhere=True)
            stations.update(call.station for call in train.calls)
            trains.update([train.id, *linked_trains(train)])
    return Footprint(frozenset(stations), frozenset(trains))


def _reaches_beyond_its_route(train: Train) -> bool:
    """It takes dates from another train, or excuses that one's conflicts."""
    return train.replaces is not None or any(call.coupled_to for call in train.calls)
