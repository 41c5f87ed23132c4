"""Follows one rotation through the timetable as it now is, and finds where it breaks."""

from collections.abc import Iterator, Mapping
from typing import Literal

from msgspec import Struct

from timetables.i18n import gettext as _
from timetables.model import Haul, LocomotiveType, Rotation, Train
from timetables.rotations.traction import Traction, trains_to_haul
from timetables.times import DAY, format_clock, format_duration
from timetables.timetable import Timetable

SpellKind = Literal["train", "light", "turnaround"]


class Spell(Struct, frozen=True, omit_defaults=True):
    """One thing that a locomotive does. Times are seconds from the start of the rotation's first day."""

    kind: SpellKind
    start: int
    # It may pass the end of the last day, and then goes on at the start of the first.
    end: int
    # The names of the stations.
    origin: str
    destination: str
    train: str | None = None
    number: str | None = None
    category: str | None = None


class RotationBreak(Struct, frozen=True):
    time: int
    message: str


class Working(Struct, frozen=True):
    """A rotation as it would be worked."""

    id: str
    name: str
    type_name: str
    days: int
    spells: tuple[Spell, ...]
    breaks: tuple[RotationBreak, ...]

    def seconds(self, kind: SpellKind) -> int:
        return sum(spell.end - spell.start for spell in self.spells if spell.kind == kind)


class Follower:
    """Remembers the trains that it has met, since a train needs only one locomotive."""

    def __init__(self, timetable: Timetable, tractions: Mapping[str, Traction]) -> None:
        self._timetable, self._tractions = timetable, tractions
        self._name = timetable.network.station_name
        dates = {rotation.date for rotation in timetable.rotations.values()}
        self._running = {date: {train.id for train in trains_to_haul(timetable, [date])} for date in dates}
        # The rotation of each train, by the train's id.
        self.hauled: dict[str, Rotation] = {}

    def follow(self, rotation: Rotation) -> Working:
        timetable, period = self._timetable, rotation.days * DAY
        spells: list[Spell] = []
        found: list[tuple[int, str]] = []
        traction = self._tractions.get(rotation.type)
        if traction is None:
            traction = Traction(timetable, LocomotiveType(rotation.type, "?"))
            found.append((0, _("its locomotive type has been deleted")))
        if rotation.date and not timetable.days.of_date(rotation.date):
            cause = _("it was made for {date}, which is outside the timetable's period")
            found.append((0, cause.format(date=rotation.date)))
        time = 0
        for index, haul in enumerate(rotation.hauls):
            train = timetable.trains.get(haul.train)
            if train is None:
                cause = _("train {train} has been deleted").format(train=haul.number or haul.train)
                found.append((max(time, haul.day * DAY), cause))
                continue
            first, last = train.calls[0], train.calls[-1]
            start, time = haul.day * DAY + first.departs, haul.day * DAY + last.arrives
            found += [(start, cause) for cause in self._train_faults(train, rotation, traction)]
            ends = self._name(first.station), self._name(last.station)
            spells.append(Spell("train", start, time, *ends, train.id, train.number, train.category))
            laps, position = divmod(index + 1, len(rotation.hauls))
            following = rotation.hauls[position]
            spells += self._after(train, time, following, traction)
            days_on = following.day + laps * rotation.days - haul.day
            if fault := self._link_fault(train, following, days_on, traction):
                found.append((time, fault))
        message = _("Rotation {name}, day {day}: {cause}.")
        breaks = (
            RotationBreak(
                at % period, message.format(name=rotation.name, day=at % period // DAY + 1, cause=cause)
            )
            for at, cause in found
        )
        return Working(
            rotation.id, rotation.name, traction.type.name, rotation.days, tuple(spells), tuple(breaks)
        )

    def _train_faults(self, train: Train, rotation: Rotation, traction: Traction) -> Iterator[str]:
        if other := self.hauled.get(train.id):
            yield _("train {train} is also in rotation {other}").format(train=train.number, other=other.name)
        self.hauled.setdefault(train.id, rotation)
        date = rotation.date
        if train.id not in self._running[date] and (not date or self._timetable.days.of_date(date)):
            cause = _("train {train} does not run on {date}") if date else _("train {train} no longer runs")
            yield cause.format(train=train.number, date=date)
        if refusal := traction.refusal(train):
            yield _("{refusal}, as train {train} needs").format(refusal=refusal, train=train.number)

    def _after(self, train: Train, arrival: int, following: Haul, traction: Traction) -> Iterator[Spell]:
        """It turns round, and then leaves light at once, if it is to."""
        here = train.calls[-1].station
        steps: list[tuple[SpellKind, int, str, str]] = [("turnaround", traction.turnaround(here), here, here)]
        if following.light and (next_train := self._timetable.trains.get(following.train)):
            there = next_train.calls[0].station
            if there != here and (seconds := traction.light_times(here).get(there)) is not None:
                steps += [
                    ("light", seconds, here, there),
                    ("turnaround", traction.turnaround(there), there, there),
                ]
        for kind, seconds, origin, destination in steps:
            if seconds or kind == "light":
                yield Spell(kind, arrival, arrival + seconds, self._name(origin), self._name(destination))
            arrival += seconds

    def _link_fault(self, train: Train, following: Haul, days_on: int, traction: Traction) -> str | None:
        next_train = self._timetable.trains.get(following.train)
        if next_train is None:
            return None
        last, first = train.calls[-1], next_train.calls[0]
        words = {
            "train": train.number,
            "next": next_train.number,
            "here": self._name(last.station),
            "there": self._name(first.station),
        }
        if last.station != first.station and not following.light:
            return _("train {train} ends at {here}, but train {next} starts from {there}").format(**words)
        transfer = traction.transfer(last.station, first.station)
        if transfer is None:
            return _("the locomotive cannot run light from {here} to {there} for train {next}").format(
                **words
            )
        ready = traction.ready(train) + transfer
        if (late := ready - days_on * DAY - first.departs) <= 0:
            return None
        return _(
            "after train {train} the locomotive is ready at {there} at {ready}, "
            "{late} too late for train {next} at {departure}"
        ).format(
            **words,
            ready=format_clock(ready),
            late=format_duration(late),
            departure=format_clock(first.departs),
        )
