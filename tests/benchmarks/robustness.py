"""How long a simulation of long.json takes, with all its requests laid.

`python -m tests.benchmarks.robustness [FILE]`, on one idle core. Each time includes building the event graph.
"""

import sys
import time
from dataclasses import replace
from pathlib import Path

from tests.builders import invented
from timetables import formats
from timetables.analysis.robustness.disturbances import RobustnessSettings
from timetables.analysis.robustness.simulation import simulate
from timetables.analysis.robustness.spread import spread_of
from timetables.analysis.selection import Selection


def measure(name, timetable):
    selection, started = Selection(timetable), time.perf_counter()
    [side] = simulate([selection], RobustnessSettings(runs=1000)).sides
    simulated = time.perf_counter()
    longest = max(timetable.trains.values(), key=lambda train: len(train.calls))
    spread = spread_of(selection, longest.id, longest.calls[0].station, 1800)
    print(
        f"{name}: 1,000 runs of {side.journeys} journeys in {simulated - started:.1f} s,"
        f" {side.overall.share.value:.1%} of {side.trains} trains punctual;"
        f" one delay reaches {spread.reached} journeys in {time.perf_counter() - simulated:.1f} s"
    )


if __name__ == "__main__":
    for path in sys.argv[1:]:
        measure(path, formats.load(Path(path)).timetable)
    if not sys.argv[1:]:
        laid = invented("lines/long.possessions")
        measure("long.json, laid", replace(laid, possessions={}))
        measure("with possessions", laid)
