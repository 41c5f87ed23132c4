"""What a table says about a call."""

from collections import defaultdict
from collections.abc import Iterator

from timetables.i18n import gettext as _
from timetables.model import Train
from timetables.sheets.links import linked_day, run_together
from timetables.sheets.order import SheetOrder
from timetables.times import DAY, format_clock, format_with_day
from timetables.timetable import Timetable


def times_at(train: Train, index: int, day: int = 0) -> tuple[str, str]:
    """Its arrival and its departure. A train that passes has only a departure."""
    call = train.calls[index]
    stands, about = call.departs > call.arrives, "≈" if call.estimated else ""
    arrival, departure = (about + format_with_day(time + day * DAY) for time in (call.arrives, call.departs))
    return (
        arrival if stands or (index and train.stops_at(index)) else "",
        departure if stands or index < len(train.calls) - 1 else "",
    )


class Remarks:
    """Links to other trains are named only if both run, on the date printed or else on any."""

    def __init__(self, timetable: Timetable, order: SheetOrder) -> None:
        self._timetable, self._order = timetable, order
        self._formed_by: dict[str, list[Train]] = defaultdict(list)
        # By a train, a station and the next: its partner there, and that one's call.
        self._coupled: dict[tuple[str, str, str], list[tuple[Train, int]]] = defaultdict(list)
        for train in timetable.trains.values():
            if train.turns_into:
                self._formed_by[train.turns_into.train].append(train)
            for index, call in enumerate(train.calls[:-1]):
                if call.coupled_to:
                    leg = call.station, train.calls[index + 1].station
                    partner = timetable.trains[call.coupled_to]
                    self._coupled[partner.id, *leg].append((train, index))
                    self._coupled[train.id, *leg] += [
                        (partner, at) for at in self._departures(partner, call.station)[:1]
                    ]

    def __call__(self, train: Train, index: int, day: int = 0, *, for_passengers: bool = False) -> list[str]:
        """`day` is the journey's service day, counted from the date printed."""
        call, remarks = train.calls[index], []
        if call.technical and train.stops_at(index):
            remarks.append(_("technical stop"))
        if index and train.number_at(index) != train.number_at(index - 1):
            remarks.append(_("goes on as {number}").format(number=train.number_at(index)))
        remarks += self._coupling(train, index, day)
        remarks += self._connections(train, index, day)
        if not for_passengers:
            remarks += self._turnrounds(train, index, day)
        return remarks

    def _together(self, train: Train, other: Train, days_later: int, day: int) -> bool:
        return run_together(self._timetable, self._order, train, other, days_later, day)

    @staticmethod
    def _departures(train: Train, station: str) -> list[int]:
        return [index for index, call in enumerate(train.calls[:-1]) if call.station == station]

    def _partners(self, train: Train, index: int, day: int) -> dict[str, str]:
        """The numbers of those with which it leaves this call, by their ids."""
        if not 0 <= index < len(train.calls) - 1:
            return {}
        call = train.calls[index]
        return {
            other.id: other.number_at(at)
            for other, at in self._coupled.get((train.id, call.station, train.calls[index + 1].station), ())
            if self._together(train, other, round((call.departs - other.calls[at].departs) / DAY), day)
        }

    def _coupling(self, train: Train, index: int, day: int) -> Iterator[str]:
        before, after = self._partners(train, index - 1, day), self._partners(train, index, day)
        for id, number in before.items():
            if id not in after:
                yield _("uncouples from {number}").format(number=number)
        for id, number in after.items():
            if id not in before:
                yield _("couples to {number}").format(number=number)

    def _connections(self, train: Train, index: int, day: int) -> Iterator[str]:
        call = train.calls[index]
        for link in call.connections:
            other = self._timetable.trains[link.train]
            for at in self._departures(other, call.station)[:1]:
                leaves = other.calls[at].departs
                if self._together(train, other, linked_day(call.arrives, leaves), day):
                    yield _("connection to {number} at {time}").format(
                        number=other.number_at(at), time=format_clock(leaves)
                    )

    def _turnrounds(self, train: Train, index: int, day: int) -> Iterator[str]:
        call = train.calls[index]
        for other in self._formed_by.get(train.id, ()) if index == 0 else ():
            arrives = other.calls[-1].arrives
            if self._together(train, other, -linked_day(arrives, call.departs), day):
                yield _("formed by {number}, which arrives at {time}").format(
                    number=other.number_at(len(other.calls) - 1), time=format_clock(arrives)
                )
        if train.turns_into and index == len(train.calls) - 1:
            other = self._timetable.trains[train.turns_into.train]
            leaves = other.calls[0].departs
            if self._together(train, other, linked_day(call.arrives, leaves), day):
                yield _("turns round as {number} at {time}").format(
                    number=other.number_at(0), time=format_clock(leaves)
                )
