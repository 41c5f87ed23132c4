"""Which calls of which journeys a train's links mean, on which dates."""

from collections.abc import Callable, Iterator, Sequence
from typing import Literal, NamedTuple

from timetables.calendars import Dates, RunningDays
from timetables.model import Train
from timetables.times import DAY

# How long before a train's arrival the other may leave and still be the one that is meant, and missed.
_MISSED_BY_AT_MOST = 6 * 3600


class Join(NamedTuple):
    """A link from one call to a call of the `other` train's journey `days` later, on these `dates`."""

    rule: Literal["turnround", "coupling", "connection"]
    train: str
    call: int
    other: str
    other_call: int
    days: int
    dates: Dates
    least: int
    # Whether the other leaves this station as the link needs. If not, `other_call` only dates its journey.
    fits: bool


class _Departure(NamedTuple):
    call: int
    days: int
    # Seconds after the moment that it is measured from.
    wait: int
    fits: bool


def joins_of(train: Train, stand_ins: Callable[[str], Sequence[Train]], days: RunningDays) -> Iterator[Join]:
    """`stand_ins` gives a train and all that replace it."""

    def joined(
        rule: Literal["turnround", "coupling", "connection"], index: int, named: str, least: int
    ) -> Iterator[Join]:
        for other in stand_ins(named):
            if other.id != train.id:
                leaves = _DEPARTURES[rule](train, index, other, least)
                if dates := days.of_train(train) & days.later(days.of_train(other), -leaves.days):
                    yield Join(
                        rule, train.id, index, other.id, leaves.call, leaves.days, dates, least, leaves.fits
                    )

    last = len(train.calls) - 1
    if train.turns_into:
        yield from joined("turnround", last, train.turns_into.train, train.turns_into.least)
    for index, call in enumerate(train.calls):
        if call.coupled_to is not None and index < last:
            yield from joined("coupling", index, call.coupled_to, 0)
        for link in call.connections:
            yield from joined("connection", index, link.train, link.least)


def serves_passengers(train: Train, index: int) -> bool:
    return train.stops_at(index) and not train.calls[index].technical


def _departure(other: Train, index: int, moment: int, before: int, *, fits: bool) -> _Departure:
    """That of the one journey which leaves this call in the 24 hours from `before` the moment."""
    lead = other.calls[index].departs - moment
    days = -((lead + before) // DAY)
    return _Departure(index, days, lead + days * DAY, fits)


def _leaving(other: Train, station: str) -> list[int]:
    return [index for index, call in enumerate(other.calls[:-1]) if call.station == station]


def _turning(train: Train, index: int, other: Train, _least: int) -> _Departure:
    call = train.calls[index]
    return _departure(other, 0, call.arrives, _MISSED_BY_AT_MOST, fits=other.calls[0].station == call.station)


def _coupled(train: Train, index: int, other: Train, _least: int) -> _Departure:
    call, to = train.calls[index], train.calls[index + 1].station
    found = [
        _departure(other, n, call.departs, DAY // 2, fits=other.calls[n + 1].station == to)
        for n in _leaving(other, call.station)
    ]
    found = found or [_departure(other, 0, call.departs, DAY // 2, fits=False)]
    return min(found, key=lambda leaves: (not leaves.fits, abs(leaves.wait)))


def _connecting(train: Train, index: int, other: Train, least: int) -> _Departure:
    """Of a train that calls twice, the departure that passengers would take."""
    call = train.calls[index]
    found = [
        _departure(other, n, call.arrives, _MISSED_BY_AT_MOST, fits=serves_passengers(other, n))
        for n in _leaving(other, call.station)
    ]
    found = found or [_departure(other, 0, call.arrives, _MISSED_BY_AT_MOST, fits=False)]
    return min(found, key=lambda leaves: (not leaves.fits, leaves.wait < least, abs(leaves.wait - least)))


_DEPARTURES = {"turnround": _turning, "coupling": _coupled, "connection": _connecting}
