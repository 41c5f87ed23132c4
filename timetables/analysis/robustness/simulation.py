"""The Monte Carlo run, of one version or of two with the same luck."""

from collections import defaultdict
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from timetables.analysis.robustness.building import event_graph
from timetables.analysis.robustness.disturbances import Disturbances, RobustnessSettings
from timetables.analysis.robustness.events import NOBODY, Place
from timetables.analysis.robustness.results import (
    CLASS_ENDS,
    CategoryPunctuality,
    DelayClass,
    Estimate,
    KnockOn,
    Punctuality,
    Robustness,
    RobustnessResult,
    place_name,
)
from timetables.analysis.robustness.sweep import Sweep
from timetables.analysis.robustness.traffic import Traffic
from timetables.analysis.selection import Selection
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.model import Train

# Events times runs in one batch, which bounds the memory; and runs, so that progress shows.
_MOST_CELLS = 12_000_000
_MOST_RUNS = 250
# Trains that ended this long before the first measured one starts may still be in its way.
_WARM_UP = 6 * 3600
_MOST_LISTED = 200


def measured_trains(selection: Selection) -> list[Train]:
    trains = list(Selection(selection.timetable, selection.line, selection.district, selection.day).trains())
    if not trains:
        raise NitkaError(_("No train runs here on this day. Choose another line, district or date."))
    return trains


def simulate(
    selections: Sequence[Selection],
    settings: RobustnessSettings,
    go_on: Callable[[float], bool] = lambda fraction: True,
) -> RobustnessResult:
    """`go_on` hears how much is done after each batch of runs, and may end it there."""
    sides = [_Side(selection, settings) for selection in selections]
    batch = max(1, min(_MOST_RUNS, *(_MOST_CELLS // len(side.traffic.planned) for side in sides)))
    done = 0
    while done < settings.runs:
        runs = min(batch, settings.runs - done)
        for side in sides:
            side.run(runs)
        done += runs
        if not go_on(done / settings.runs):
            break
    difference = None
    if len(sides) == 2:
        difference = Punctuality(*map(Estimate.of, sides[1].by_run()[0] - sides[0].by_run()[0]))
    return RobustnessResult(settings, done, [side.result() for side in sides], difference)


class _Side:
    def __init__(self, selection: Selection, settings: RobustnessSettings) -> None:
        self._selection, self._threshold = selection, settings.threshold
        trains = {train.id: train for train in measured_trains(selection)}
        start = min(train.calls[0].arrives for train in trains.values()) - _WARM_UP
        end = max(train.calls[-1].departs for train in trains.values())
        self.traffic = Traffic(selection.timetable, selection.day, start, end)
        self._sweep = Sweep(event_graph(self.traffic))
        self._disturbances = Disturbances(self._sweep, settings)
        self._measured = {
            number: journey
            for number, journey in enumerate(self.traffic.journeys)
            if journey.day == 0 and journey.train.id in trains
        }
        # Each is measured where it last arrives in the selection.
        self._ends = [
            next(leg.there.arrival for leg in reversed(journey.legs) if leg.section.id in selection.sections)
            for journey in self._measured.values()
        ]
        own = [journey.train.category for journey in self._measured.values()]
        self._categories = [each for each in selection.timetable.categories.values() if each.id in own]
        self._groups = np.array([[True] * len(own), *([id == c.id for id in own] for c in self._categories)])
        self._batches: list[NDArray[np.float64]] = []
        self._histogram = np.zeros(len(CLASS_ENDS) + 1)
        self._lost = np.zeros(len(self._sweep.graph.causes))

    def run(self, runs: int) -> None:
        delays, extensions = self._disturbances.draw(runs)
        self._lost += self._sweep.run(delays, extensions)
        late = delays[self._ends].astype(np.float64)
        figures = np.array([late <= self._threshold, late])
        self._batches.append(np.array([figures[:, group].mean(axis=1) for group in self._groups]))
        classes = np.searchsorted(CLASS_ENDS, late.ravel())
        self._histogram += np.bincount(classes, minlength=len(self._histogram))

    def by_run(self) -> NDArray[np.float64]:
        """For all trains and then each category: the punctual share and the mean delay in each run."""
        return np.concatenate(self._batches, axis=-1)

    def result(self) -> Robustness:
        timetable, graph, by_run = self._selection.timetable, self._sweep.graph, self.by_run()
        places: dict[Place, float] = defaultdict(float)
        culprits: dict[str, float] = defaultdict(float)
        for (place, held, by), seconds in zip(
            graph.causes, (self._lost / by_run.shape[-1]).tolist(), strict=True
        ):
            if seconds and held in self._measured and self._is_selected(place):
                places[place] += seconds
                if by != NOBODY:
                    culprits[self.traffic.journeys[by].train.id] += seconds
        shares = (self._histogram / self._histogram.sum()).tolist()
        return Robustness(
            date=self._selection.day,
            trains=len(self._measured),
            journeys=len(self.traffic.journeys),
            broken_rules=sum(
                held in self._measured and self._is_selected(at) for _rule, (at, held, _by) in graph.broken
            ),
            overall=Punctuality(*map(Estimate.of, by_run[0])),
            categories=[
                CategoryPunctuality(Estimate.of(share), Estimate.of(delay), category.name, int(group.sum()))
                for category, group, (share, delay) in zip(
                    self._categories, self._groups[1:], by_run[1:], strict=True
                )
            ],
            histogram=list(map(DelayClass, [*CLASS_ENDS, None], shares)),
            knock_on=sum(places.values()),
            places=_worst([KnockOn("/".join(at), place_name(timetable, at), s) for at, s in places.items()]),
            culprits=_worst([KnockOn(id, timetable.trains[id].number, s) for id, s in culprits.items()]),
        )

    def _is_selected(self, place: Place) -> bool:
        return place[1] in (self._selection.stations if place[0] == "station" else self._selection.sections)


def _worst(found: list[KnockOn]) -> list[KnockOn]:
    return sorted(found, key=lambda each: (-each.seconds, each.id))[:_MOST_LISTED]
