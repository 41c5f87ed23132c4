"""The random delays that a simulation starts from."""

import hashlib
from typing import Annotated

import numpy as np
from msgspec import Meta, Struct

from timetables.analysis.robustness.sweep import Seconds, Sweep
from timetables.analysis.robustness.traffic import Journey
from timetables.timetable import Timetable


class RobustnessSettings(Struct, frozen=True, forbid_unknown_fields=True):
    runs: Annotated[int, Meta(ge=30, le=20_000)] = 1000
    seed: Annotated[int, Meta(ge=0, le=2**31)] = 0
    # The share of trains that leave their first station late, and their mean delay in seconds.
    entry_share: Annotated[float, Meta(ge=0, le=1)] = 0.2
    entry_delay: Annotated[int, Meta(ge=0, le=4 * 3600)] = 300
    # The mean share by which a section takes longer than its least running time.
    extension: Annotated[float, Meta(ge=0, le=1)] = 0.01
    # A train that is at most so many seconds late is punctual.
    threshold: Annotated[int, Meta(ge=0, le=24 * 3600)] = 300


class Disturbances:
    """A journey's numbers depend only on the seed, its train, its day and the run.

    So two versions of a timetable meet the same luck, however the runs are split into batches.
    """

    def __init__(self, sweep: Sweep, settings: RobustnessSettings) -> None:
        self._sweep, self._settings = sweep, settings
        traffic = sweep.graph.traffic
        self._streams = [_streams(traffic.timetable, each, settings.seed) for each in traffic.journeys]
        least = [0, *(leg.least for journey in traffic.journeys for leg in journey.legs)]
        self._means = (np.array(least) * settings.extension).astype(np.float32)[:, None]

    def draw(self, runs: int) -> tuple[Seconds, Seconds]:
        """The next runs' delays of events and extensions of legs."""
        graph, settings = self._sweep.graph, self._settings
        delays, extensions = self._sweep.blank(runs)
        luck = np.array([at_entry.random((runs, 2)) for at_entry, _on_the_way in self._streams])
        late = (luck[..., 0] < settings.entry_share) * -np.log1p(-luck[..., 1]) * settings.entry_delay
        np.maximum.at(delays, [each.visits[0].departure for each in graph.traffic.journeys], np.rint(late))
        for (_at_entry, on_the_way), first, end in zip(
            self._streams, graph.first_legs, graph.first_legs[1:], strict=False
        ):
            extensions[first:end] = on_the_way.standard_exponential((runs, end - first), np.float32).T
        extensions *= self._means
        return delays, np.rint(extensions, out=extensions)


def _streams(timetable: Timetable, journey: Journey, seed: int) -> list[np.random.Generator]:
    """One for its entry and one for its legs. A replacement has the luck of the train that it replaces."""
    train = journey.train
    while train.replaces is not None:
        train = timetable.trains[train.replaces]
    digest = hashlib.sha256(repr((seed, train.id, journey.day)).encode()).digest()
    return [np.random.default_rng(int.from_bytes(half)) for half in (digest[:16], digest[16:])]
