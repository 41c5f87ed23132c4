"""How long `tracks` takes, with verifying, and what it leaves.

`python -m tests.benchmarks.tracks`. The real line needs NITKA_SAMPLES.
"""

import os
from dataclasses import replace
from pathlib import Path
from random import Random

from msgspec import structs

from solvers import registry
from solvers.run import prepare
from tests.benchmarks.planning import timed
from tests.solvers.tracks.stations import junction, random_call
from timetables import formats
from timetables.model import Track


def measure(name, timetable):
    proposal, seconds = timed(timetable, "tracks")
    report = proposal.tracks
    print(
        f"{name}: {seconds:.1f} s, {proposal.status}. {report.lines()[0]} Unplaced: {len(report.unplaced)}."
    )


def large_station(trains, named):
    random = Random(0)
    tracks = [{"id": str(n + 1), "length": 500 if n % 3 else 900, "platform": n < 14} for n in range(20)]
    calls = [random_call(random, str(n), 24, 25, len(tracks), named) for n in range(trains)]
    return junction(*calls, tracks=tracks, interval=120)


def real_line(path, count):
    """The file lists no tracks, so each station is given `count`."""
    timetable, tracks = formats.load(path).timetable, tuple(Track(id=str(n + 1)) for n in range(count))
    stations = {
        id: s if s.halt else structs.replace(s, tracks=tracks) for id, s in timetable.stations.items()
    }
    return replace(timetable, stations=stations)


if __name__ == "__main__":
    prepare(registry.find("tracks"))
    for trains, named in ((600, 0), (600, 0.5), (1000, 0.5)):
        measure(f"{trains} trains on 20 tracks, {named:.0%} named at random", large_station(trains, named))
    if samples := os.environ.get("NITKA_SAMPLES"):
        for count in (6, 3):
            measure(
                f"Xuzhou–Shanghai, {count} tracks", real_line(Path(samples, "xuzhou-shanghai.json"), count)
            )
