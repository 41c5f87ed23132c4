"""Parts of a large timetable, for a reader who looks at one line at a time."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Set
from dataclasses import replace
from operator import attrgetter

from msgspec import Struct

from timetables.links import linked_trains
from timetables.model import Document, Train
from timetables.timetable import Timetable

_station, _number = attrgetter("station"), attrgetter("number")


class TrainEntry(Struct, frozen=True, omit_defaults=True, gc=False):
    """Enough of a train to find it, and to keep its numbers and its calendar from being given away."""

    id: str
    number: str
    category: str
    origin: str
    destination: str
    calendar: str | None = None
    # Those that it takes on the way.
    later_numbers: tuple[str, ...] = ()


class Opening(Struct, frozen=True):
    document: Document
    # The trains that `document` leaves out.
    left_out: list[TrainEntry]


def opening(timetable: Timetable, most_trains: int) -> Opening:
    """The whole of a small timetable. Of a larger one, only those trains that name a possession."""
    if len(timetable.trains) <= most_trains:
        return Opening(timetable.to_document(), [])
    # Nothing else leads from a possession to them, and deleting it must mend them.
    works = {id: train for id, train in timetable.trains.items() if train.possessions}
    left_out = [_entry(train) for train in timetable.trains.values() if not train.possessions]
    return Opening(replace(timetable, trains=works).to_document(), left_out)


def excerpt(timetable: Timetable, stations: Set[str], ids: Collection[str]) -> list[Train]:
    """The trains that call at these stations or have these ids, with all that an edit of them can change."""
    trains = timetable.trains
    chosen = {id for id in ids if id in trains}
    if stations:
        chosen.update(t.id for t in trains.values() if not stations.isdisjoint(map(_station, t.calls)))
    partners, inseparable = _relations(trains.values())
    found = _with_all(chosen, inseparable)
    # One step only: turnrounds and connections lead, step by step, over a whole country.
    found = _with_all(found.union(*(partners[id] for id in found)), inseparable)
    return [train for id, train in trains.items() if id in found]


def _entry(train: Train) -> TrainEntry:
    first, last = train.calls[0], train.calls[-1]
    later = tuple(filter(None, map(_number, train.calls)))
    return TrainEntry(
        train.id, train.number, train.category, first.station, last.station, train.calendar, later
    )


def _relations(trains: Iterable[Train]) -> tuple[dict[str, set[str]], dict[str, set[str]]]:
    """By id, in both directions: turnrounds and connections; and couplings and replacements."""
    partners: dict[str, set[str]] = defaultdict(set)
    inseparable: dict[str, set[str]] = defaultdict(set)

    def tie(relation: dict[str, set[str]], one: str, other: str) -> None:
        relation[one].add(other)
        relation[other].add(one)

    for train in trains:
        if train.replaces is not None:
            tie(inseparable, train.id, train.replaces)
        for other in linked_trains(train):
            is_coupled = any(call.coupled_to == other for call in train.calls)
            tie(inseparable if is_coupled else partners, train.id, other)
    return partners, inseparable


def _with_all(ids: set[str], relation: dict[str, set[str]]) -> set[str]:
    found, waiting = set(ids), list(ids)
    while waiting:
        new = relation[waiting.pop()] - found
        found |= new
        waiting += new
    return found
