"""What a simulation finds. Durations are seconds, and shares run from 0 to 1."""

import datetime
import math

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from timetables.analysis.robustness.disturbances import RobustnessSettings
from timetables.analysis.robustness.events import Place
from timetables.timetable import Timetable

# The upper ends of the histogram's classes. One more class holds the rest.
CLASS_ENDS = tuple(60 * minutes for minutes in (0, 1, 3, 5, 10, 15, 30, 60, 120, 240))
_NORMAL_95 = 1.96


class Estimate(Struct, frozen=True):
    value: float
    # Half the width of its 95% confidence interval; null after a single run.
    margin: float | None

    @classmethod
    def of(cls, runs: NDArray[np.float64]) -> "Estimate":
        """From one value for each run: the trains of one run are not independent, but the runs are."""
        margin = _NORMAL_95 * float(runs.std(ddof=1)) / math.sqrt(len(runs)) if len(runs) > 1 else None
        return cls(float(runs.mean()), margin)


class Punctuality(Struct, frozen=True):
    share: Estimate
    mean_delay: Estimate


class CategoryPunctuality(Punctuality, frozen=True):
    name: str
    trains: int


class DelayClass(Struct, frozen=True):
    # Null for the last class.
    up_to: int | None
    share: float


class KnockOn(Struct, frozen=True):
    """The time that the measured trains lose in a mean run, at one place or to one train."""

    id: str
    name: str
    seconds: float


class Robustness(Struct, frozen=True):
    """Of one version."""

    date: datetime.date | None
    trains: int
    # The measured ones, and all those around them.
    journeys: int
    broken_rules: int
    overall: Punctuality
    categories: list[CategoryPunctuality]
    histogram: list[DelayClass]
    knock_on: float
    # The worst first.
    places: list[KnockOn]
    culprits: list[KnockOn]


class RobustnessResult(Struct, frozen=True):
    settings: RobustnessSettings
    # Fewer than were asked for, if it was stopped.
    runs: int
    sides: list[Robustness]
    # The second side less the first, run by run.
    difference: Punctuality | None


def place_name(timetable: Timetable, place: Place) -> str:
    kind, id = place
    network = timetable.network
    return network.station_name(id) if kind == "station" else network.section_name(timetable.sections[id])
