"""Why trains are in no rotation."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from msgspec import Struct

from timetables.i18n import gettext as _
from timetables.model import Train
from timetables.rotations.traction import Traction
from timetables.times import format_clock
from timetables.timetable import Timetable


class UncoveredTrain(Struct, frozen=True):
    train: str
    message: str


def explained(
    timetable: Timetable, trains: Sequence[Train], tractions: Sequence[Traction]
) -> Iterator[UncoveredTrain]:
    """`trains` are all that have no locomotive."""
    returns = [_Returns(traction, trains) for traction in tractions]
    for train in trains:
        origin, destination = (timetable.network.station_name(train.calls[end].station) for end in (0, -1))
        able = [each for each in returns if train.id in each.trains]
        if tractions and not able:
            refusals = "; ".join(traction.refusal(train) or "" for traction in tractions)
            cause = _("No type can haul it: {refusals}.").format(refusals=refusals)
        elif able and not any(each.leads_back(train) for each in able):
            cause = _(
                "No train is left to bring its locomotive back from {destination} to {origin}. "
                "Allow light running, or add a train."
            ).format(origin=origin, destination=destination)
        else:
            cause = _("It is in no rotation. Plan the rotations again.")
        message = _("Train {train}, {origin} {time} – {destination}, has no locomotive. {cause}").format(
            train=train.number,
            origin=origin,
            time=format_clock(train.calls[0].departs),
            destination=destination,
            cause=cause,
        )
        yield UncoveredTrain(train.id, message)


class _Returns:
    """Where one type can get to with those of the trains that it may haul."""

    def __init__(self, traction: Traction, trains: Sequence[Train]) -> None:
        self._runs_light = traction.type.light_speed is not None
        self.trains = {train.id: train for train in trains if not traction.refusal(train)}
        self._onward: dict[str, set[str]] = defaultdict(set)
        for train in self.trains.values():
            self._onward[train.calls[0].station].add(train.calls[-1].station)
        self._reach: dict[str, set[str]] = {}

    def leads_back(self, train: Train) -> bool:
        if self._runs_light:
            return True
        end = train.calls[-1].station
        if end not in self._reach:
            reached = self._reach[end] = {end}
            edge = {end}
            while edge := {other for station in edge for other in self._onward[station]} - reached:
                reached |= edge
        return train.calls[0].station in self._reach[end]
