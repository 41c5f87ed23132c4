"""What the editor asks while a train is selected or dragged: `python -m tests.benchmarks.editing [FILE…]`.

The times are CPU milliseconds for every few trains of the demo and of each file, without HTTP.
"""

import os
import statistics
import sys
import time
from pathlib import Path

import django

from timetables import formats
from timetables.changes import Change
from timetables.slack import shifted, slack

_TRAINS = 40


def spread(work, trains):
    times = []
    for train in trains:
        started = time.process_time()
        work(train)
        times.append((time.process_time() - started) * 1000)
    return f"{statistics.median(times):.0f} | {max(times):.0f}"


def measure(name, timetable):
    from studio.editing.preview import preview
    from studio.versions.snapshots import Snapshot

    version, trains = Snapshot(timetable), list(timetable.trains.values())
    report, sample = version.report, trains[:: max(1, len(trains) // _TRAINS)]

    def drag(train):
        preview(version, [Change("trains", train.id, train, shifted(train, 420))], offset=0, limit=200)

    print(
        f"| {name} | {len(trains)} | {spread(drag, sample)} | {spread(lambda t: slack(report, t), sample)} |"
    )


def main(files):
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "tests.settings")
    django.setup()
    from studio.demo.timetable import build

    print("| Timetable | Trains | Preview, median | worst | Slack, median | worst |")
    print("|---" * 6 + "|")
    measure("demo", build())
    for file in map(Path, files):
        measure(file.name, formats.load(file).timetable)


if __name__ == "__main__":
    main(sys.argv[1:])
