"""The journeys that a repair replaces or cancels, and what each costs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Final

from timetables.calendars import Dates
from timetables.changes import Change
from timetables.model import Train
from timetables.timetable import Timetable

CANCELLED_MINUTES: Final = 720
PASSENGER_KINDS: Final = ("passenger", "suburban")


@dataclass(frozen=True)
class Alteration:
    """One replacement or cancellation, which has this `id`: on these `dates`, `new` runs for `old`."""

    id: str
    old: Train
    new: Train | None
    dates: Dates
    priority: float

    @property
    def minutes_late(self) -> float:
        return max(0, self.new.calls[-1].arrives - self.old.calls[-1].arrives) / 60 if self.new else 0

    @property
    def cost(self) -> float:
        """Of one journey."""
        return self.priority * (self.minutes_late if self.new else CANCELLED_MINUTES)


def alterations(changes: Sequence[Change], repaired: Timetable) -> Iterator[Alteration]:
    for change in changes:
        if change.collection != "calendars":
            new = change.after if change.collection == "trains" else None
            old = repaired.trains[new.replaces if new else change.after.train]
            dates = repaired.days.of_calendar(change.after.calendar)
            yield Alteration(change.id, old, new, dates, repaired.categories[old.category].priority)


def carries_passengers(train: Train, timetable: Timetable) -> bool:
    return timetable.categories[train.category].kind in PASSENGER_KINDS
