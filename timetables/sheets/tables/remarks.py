"""What a table says about a call."""

from collections.abc import Iterator

from timetables.i18n import gettext as _
from timetables.model import Train
from timetables.sheets.links import Links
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


def _boarding(train: Train, index: int) -> Iterator[str]:
    """That nobody gets off at the first call, or on at the last, goes without saying."""
    call = train.calls[index]
    pickup, drop_off = call.pickup if index < len(train.calls) - 1 else None, call.drop_off if index else None
    if pickup == "none":
        yield _("no boarding")
    if drop_off == "none":
        yield _("no alighting")
    if "on_request" in (pickup, drop_off):
        yield _("request stop")
    if "by_phone" in (pickup, drop_off):
        yield _("stops if booked by phone")


class Remarks:
    """Links to other trains are named only if both run, on the date printed or else on any."""

    def __init__(self, timetable: Timetable, order: SheetOrder) -> None:
        self._links = Links(timetable, order)

    def __call__(self, train: Train, index: int, day: int = 0, *, for_passengers: bool = False) -> list[str]:
        """`day` is the journey's service day, counted from the date printed."""
        remarks = []
        if train.calls[index].technical and train.stops_at(index):
            remarks.append(_("technical stop"))
        elif train.stops_at(index):
            remarks += _boarding(train, index)
        if index and train.number_at(index) != train.number_at(index - 1):
            remarks.append(_("goes on as {number}").format(number=train.number_at(index)))
        remarks += self._coupling(train, index, day)
        remarks += self._onward(_("connection to {number} at {time}"), train, index, "connection", day)
        if not for_passengers:
            remarks += self._onward(_("turns round as {number} at {time}"), train, index, "turnround", day)
            remarks += [
                _("formed by {number}, which arrives at {time}").format(
                    number=other.number_at(at), time=format_clock(other.calls[at].arrives)
                )
                for other, at, _days in self._links.naming(train, index, "turnround", day)
            ]
        return list(dict.fromkeys(remarks))

    def _onward(self, wording: str, train: Train, index: int, rule: str, day: int) -> Iterator[str]:
        for other, at, _days in self._links.named_by(train, index, rule, day):
            yield wording.format(number=other.number_at(at), time=format_clock(other.calls[at].departs))

    def _partners(self, train: Train, index: int, day: int) -> dict[str, str]:
        """The numbers of those with which it leaves this call, by their ids."""
        return {
            other.id: other.number_at(at)
            for find in (self._links.named_by, self._links.naming)
            for other, at, _days in find(train, index, "coupling", day)
        }

    def _coupling(self, train: Train, index: int, day: int) -> Iterator[str]:
        before, after = self._partners(train, index - 1, day), self._partners(train, index, day)
        for id, number in before.items():
            if id not in after:
                yield _("uncouples from {number}").format(number=number)
        for id, number in after.items():
            if id not in before:
                yield _("couples to {number}").format(number=number)
