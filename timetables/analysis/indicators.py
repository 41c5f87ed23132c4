"""Trains, train-kilometres, train-hours, stops and speeds."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise

from msgspec import Struct

from timetables.calendars import Dates
from timetables.model import Train
from timetables.timetable import Timetable


class Indicators(Struct, frozen=True):
    """Speeds are in km/h, over the sections whose length is known; null if there are none."""

    trains: float
    train_km: float
    train_hours: float
    stops: float
    sectional_speed: float | None
    technical_speed: float | None


@dataclass
class _Sums:
    trains: float = 0
    metres: float = 0
    seconds: float = 0
    stops: float = 0
    # Only where the length is known.
    measured_seconds: float = 0
    running_seconds: float = 0

    def add(self, timetable: Timetable, train: Train, weight: float) -> None:
        self.trains += weight
        for index, (here, there) in enumerate(pairwise(train.calls)):
            running, standing = there.arrives - here.departs, here.departs - here.arrives if index else 0
            self.seconds += weight * (running + standing)
            self.stops += weight * (index > 0 and train.stops_at(index))
            if (length := timetable.network.between[here.station, there.station].length) is not None:
                self.metres += weight * length
                self.running_seconds += weight * running
                self.measured_seconds += weight * (running + standing)

    def indicators(self) -> Indicators:
        def speed(seconds: float) -> float | None:
            return 3.6 * self.metres / seconds if seconds else None

        return Indicators(
            self.trains,
            self.metres / 1000,
            self.seconds / 3600,
            self.stops,
            speed(self.measured_seconds),
            speed(self.running_seconds),
        )


def daily_indicators(timetable: Timetable, dates: Dates) -> dict[str | None, Indicators]:
    """For an average day among `dates`, by category. The whole is under None."""
    sums: dict[str | None, _Sums] = defaultdict(_Sums, {None: _Sums()})
    for train in timetable.trains.values():
        if journeys := (timetable.days.of_train(train) & dates).bit_count():
            for category in (None, train.category):
                sums[category].add(timetable, train, journeys / dates.bit_count())
    return {category: each.indicators() for category, each in sums.items()}
