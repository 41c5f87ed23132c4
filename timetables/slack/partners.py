"""The trains that are linked to one that moves."""

from collections.abc import Iterable, Iterator
from itertools import product

from timetables.checks.stands import Stands
from timetables.links import linked_trains
from timetables.model import Call, Train
from timetables.times import DAY
from timetables.timetable import Timetable

# A link changes over to another day's journey at a multiple of this from the other train's time.
_LINK_STEP = 6 * 3600


def partners(timetable: Timetable, stands: Stands, train: Train) -> list[Train]:
    """Those that it names or that name it, through replacements too, and those that it stands with."""

    def stood_in_for(train: Train) -> Iterator[str]:
        yield train.id
        while train.replaces is not None:
            train = timetable.trains[train.replaces]
            yield train.id

    named, own, mates = set(linked_trains(train)), set(stood_in_for(train)), stands.mates(train)
    return [
        other
        for other in timetable.trains.values()
        if other is not train
        and (
            other.id in mates
            or named.intersection(stood_in_for(other))
            or own.intersection(linked_trains(other))
        )
    ]


def coupled_with(timetable: Timetable, train: Train) -> list[Train]:
    """The train, and all that cannot move without it."""
    couplings = {
        frozenset((other.id, call.coupled_to))
        for other in timetable.trains.values()
        for call in other.calls
        if call.coupled_to
    }
    ids = [train.id]
    for id in ids:
        ids += sorted({mate for pair in couplings if id in pair for mate in pair}.difference(ids))
    return [timetable.trains[id] for id in ids]


def common_calls(train: Train, linked: Iterable[Train]) -> Iterator[tuple[Call, Call]]:
    """Each call of the train, with each call of a linked one at the same station."""
    for other in linked:
        yield from (pair for pair in product(train.calls, other.calls) if pair[0].station == pair[1].station)


def link_meetings(call: Call, other: Call) -> Iterator[int]:
    """The shifts at which two calls coincide, or a link between them comes to mean another journey."""
    for here, there in product((call.arrives, call.departs), (other.arrives, other.departs)):
        yield from range((there - here) % _LINK_STEP - DAY, DAY, _LINK_STEP)
