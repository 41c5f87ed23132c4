"""How the time of a GTFS import grows with the feed: `python -m tests.benchmarks.gtfs_import`."""

import time

from tests.timetables.formats.gtfs.feeds import read, tables, zipped
from timetables.times import format_time

STATIONS, TRAINS = 40, 50


def invented_feed(branches):
    """Branches that leave a trunk side by side. Every third train is an express."""
    trips, places = {}, {}
    for branch in range(branches):
        stops = [f"S{branch}x{n}" for n in range(STATIONS)]
        places |= {stop: (5 * branch, 5 * n) for n, stop in enumerate(stops)}
        if branch:
            trips[f"t{branch}"] = f"S{branch - 1}x0 10:00, S{branch}x0 10:05"
        for train in range(TRAINS):
            step, minutes = (6, 3) if train % 3 == 0 else (1, 5)
            calls = list(enumerate(stops if train % 2 else stops[::-1]))[::step]
            trips[f"{branch}x{train}"] = ", ".join(
                f"{stop} {format_time(60 * (25 * train + minutes * n))}" for n, stop in calls
            )
    return zipped(tables(trips, places))


def main():
    first = None
    for branches in (25, 250):
        feed = invented_feed(branches)
        start = time.process_time()
        trains = read(feed).timetable.trains.values()
        seconds = time.process_time() - start
        first = first or seconds
        calls = sum(len(train.calls) for train in trains)
        print(f"{len(trains):,} trains, {calls:,} calls: {seconds:.1f} s of CPU, ratio {seconds / first:.1f}")


if __name__ == "__main__":
    main()
