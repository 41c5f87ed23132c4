"""One normative release on the dates where it holds, with the released variants on top."""

import datetime
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol
from zoneinfo import ZoneInfo

from timetables.calendars import Dates, days_later
from timetables.changes import Change, Key
from timetables.checks import Report
from timetables.checks.withdrawals import withdrawn_by
from timetables.model import Train
from timetables.times import DAY
from timetables.timetable import Timetable
from timetables.variants import Layer, Misfit, stacked


class Checked(Protocol):
    """A timetable, and its conflicts when they are asked for."""

    timetable: Timetable

    @property
    def report(self) -> Report: ...


@dataclass(frozen=True)
class ReleasedNormative:
    number: int
    first: datetime.date
    last: datetime.date
    # Not called for a release that is wholly superseded.
    load: Callable[[], Checked]


@dataclass(frozen=True)
class ReleasedVariant:
    number: int
    # Every service date and calendar date that it has to do with.
    dates: frozenset[datetime.date]
    layer: Layer


class Laid(NamedTuple):
    """How one variant went on."""

    variant: ReleasedVariant
    under: Timetable
    misfits: list[Misfit]


class Part:
    def __init__(
        self,
        normative: ReleasedNormative,
        origin: datetime.date,
        dates: Dates,
        variants: Sequence[ReleasedVariant],
    ) -> None:
        """`dates` count from `origin`, and `variants` come in order."""
        self.normative = normative
        self._base = normative.load()
        self.timetable = self._base.timetable
        # From the start of its own period, as everywhere in its timetable.
        self.dates = days_later(dates, (origin - self.origin).days)
        self.zone = ZoneInfo(self.timetable.header.timezone)
        self.laid: list[Laid] = []
        # What the variants add, and the number of the release that adds each object.
        self.changes: list[Change] = []
        self.added_by: dict[Key, int] = {}
        for variant in variants:
            if any(map(self.holds_on, variant.dates)):
                stack = stacked(self.timetable, [variant.layer])
                self.laid.append(Laid(variant, self.timetable, stack.misfits))
                self.timetable = stack.timetable
                self.changes += stack.changes
                self.added_by |= {change.key: variant.number for change in stack.changes}

    @property
    def origin(self) -> datetime.date:
        period = self.timetable.header.period
        assert period  # A project's timetable always has one.
        return period.first

    def holds_on(self, date: datetime.date) -> bool:
        return bool(self._base.timetable.days.of_date(date) & self.dates)

    def release_of(self, key: Key) -> int:
        return self.added_by.get(key, self.normative.number)

    def releases_on(self, date: datetime.date) -> list[int]:
        """In the order in which they are laid on each other."""
        variants = (each.variant for each in self.laid)
        return [self.normative.number, *(each.number for each in variants if date in each.dates)]

    @cached_property
    def report(self) -> Report:
        report = self._base.report
        return report.after(self.timetable, self.changes) if self.changes else report

    @cached_property
    def calls_at(self) -> dict[str, list[tuple[Train, int]]]:
        found = defaultdict(list)
        for train in self.timetable.trains.values():
            for index, call in enumerate(train.calls):
                found[call.station].append((train, index))
        return dict(found)

    @cached_property
    def withdrawals(self) -> dict[str, list[Key]]:
        """The replacements and cancellations of each train."""
        found = defaultdict(list)
        for collection in ("trains", "cancellations"):
            for id, value in self.timetable.objects(collection).items():
                if (target := withdrawn_by(value)) and target.collection == "trains":
                    found[target.id].append(Key(collection, id))
        return dict(found)

    @cached_property
    def days_spanned(self) -> range:
        """How many days after its service date a journey or a possession can be under way."""
        times = [0]
        for train in self.timetable.trains.values():
            times += (train.calls[0].arrives, train.calls[-1].departs)
        for possession in self.timetable.possessions.values():
            times += (possession.start, possession.end)
        return range(min(times) // DAY, max(times) // DAY + 1)
