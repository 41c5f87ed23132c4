"""Trains, train-kilometres, train-hours, stops, speeds, evenness and cost."""

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from msgspec import Struct

from timetables.analysis.selection import Selection
from timetables.calendars import Dates
from timetables.model import Train
from timetables.times import DAY
from timetables.timetable import Timetable


class Indicators(Struct, frozen=True):
    """Speeds are in km/h, over the sections whose length is known. What cannot be told is null."""

    trains: float
    train_km: float
    train_hours: float
    stops: float
    sectional_speed: float | None
    technical_speed: float | None
    speed_ratio: float | None = None
    evenness: float | None = None
    cost: float | None = None


class Statistics(Struct, frozen=True):
    """Each train is counted once. `departures` are by hour of the day, at which it enters the selection."""

    categories: dict[str, Indicators]
    total: Indicators
    names: dict[str, str]
    departures: dict[str, list[int]]
    sections_without_length: int


@dataclass
class _Sums:
    trains: float = 0
    metres: float = 0
    seconds: float = 0
    stops: float = 0
    cost: float | None = None
    # Only where the length is known.
    measured_seconds: float = 0
    running_seconds: float = 0
    # The times of day at which trains set off, by the section and direction that they start with.
    flows: dict[tuple[str, str], list[int]] = field(default_factory=lambda: defaultdict(list))

    def add(self, other: "_Sums", weight: float) -> None:
        for name in ("trains", "metres", "seconds", "stops", "measured_seconds", "running_seconds"):
            setattr(self, name, getattr(self, name) + weight * getattr(other, name))
        if other.cost is not None:
            self.cost = (self.cost or 0) + weight * other.cost
        for flow, times in other.flows.items():
            self.flows[flow] += times

    def indicators(self) -> Indicators:
        def speed(seconds: float) -> float | None:
            return 3.6 * self.metres / seconds if seconds else None

        flows = [times for times in self.flows.values() if len(times) > 1]
        return Indicators(
            trains=self.trains,
            train_km=self.metres / 1000,
            train_hours=self.seconds / 3600,
            stops=self.stops,
            sectional_speed=speed(self.measured_seconds),
            technical_speed=speed(self.running_seconds),
            speed_ratio=self.running_seconds / self.measured_seconds if self.running_seconds else None,
            evenness=sum(len(each) * evenness(each) for each in flows) / sum(map(len, flows))
            if flows
            else None,
            cost=self.cost,
        )


def evenness(times: Sequence[int]) -> float:
    """1 if these two or more times of day are equally spaced round the clock, and 0 if they coincide."""
    ordered, mean = sorted(times), DAY / len(times)
    gaps = (later - earlier for earlier, later in pairwise([*ordered, ordered[0] + DAY]))
    return 1 - sum(abs(gap - mean) for gap in gaps) / (2 * (DAY - mean))


def statistics(selection: Selection) -> Statistics:
    timetable = selection.timetable
    sums = _summed(timetable, ((train, 1) for train in selection.trains()), selection.sections)
    by_priority = sorted(timetable.categories.values(), key=lambda category: -category.priority)
    departures = {each.id: [0] * 24 for each in by_priority}
    for id, hours in departures.items():
        for time in (time for times in sums[id].flows.values() for time in times):
            hours[time // 3600] += 1
    return Statistics(
        categories={each.id: sums[each.id].indicators() for each in by_priority},
        total=sums[None].indicators(),
        names={id: category.name for id, category in timetable.categories.items()},
        departures=departures,
        sections_without_length=sum(each.length is None for each in selection.sections.values()),
    )


def daily_indicators(timetable: Timetable, dates: Dates) -> dict[str | None, Indicators]:
    """For an average day among `dates`, by category. The whole is under None."""
    journeys = (
        (train, (timetable.days.of_train(train) & dates).bit_count()) for train in timetable.trains.values()
    )
    weighted = ((train, count / dates.bit_count()) for train, count in journeys if count)
    return {id: each.indicators() for id, each in _summed(timetable, weighted, timetable.sections).items()}


def _summed(
    timetable: Timetable, trains: Iterable[tuple[Train, float]], sections: Container[str]
) -> dict[str | None, _Sums]:
    sums: dict[str | None, _Sums] = defaultdict(_Sums, {None: _Sums()})
    for train, weight in trains:
        own = _of_train(timetable, train, sections)
        for category in (None, train.category):
            sums[category].add(own, weight)
    return sums


def _of_train(timetable: Timetable, train: Train, sections: Container[str]) -> _Sums:
    """A stop counts if it lies between two of the sections."""
    own, was_inside = _Sums(trains=1), False
    for index, (here, there) in enumerate(pairwise(train.calls)):
        section = timetable.network.between[here.station, there.station]
        if section.id in sections:
            running, standing = there.arrives - here.departs, here.departs - here.arrives if was_inside else 0
            own.seconds += running + standing
            own.stops += was_inside and train.stops_at(index)
            if not own.flows:
                own.flows[here.station, there.station].append(here.departs % DAY)
            if section.length is not None:
                own.metres += section.length
                own.running_seconds += running
                own.measured_seconds += running + standing
        was_inside = section.id in sections
    if rates := timetable.categories[train.category].rates:
        own.cost = (
            rates.train_hour * own.seconds / 3600
            + rates.train_km * own.metres / 1000
            + rates.stop * own.stops
        )
    return own
