"""How a GTFS import and export grow with the feed: `python -m tests.benchmarks.gtfs_import`."""

import time
import tracemalloc

from tests.timetables.formats.gtfs.feeds import read, tables, zipped
from timetables.formats import gtfs
from timetables.times import format_time

STATIONS, TRAINS = 40, 50
AGENCY = "agency_name,agency_url,agency_timezone\nInvented Rail,https://example.com,UTC\n"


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
    return zipped(tables(trips, places, agency=AGENCY))


def measured(work, given):
    """The result, the seconds of CPU time, and the peak megabytes of a second run, which tracing slows."""
    start = time.process_time()
    result = work(given)
    seconds = time.process_time() - start
    tracemalloc.start()
    work(given)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return result, seconds, peak / 1e6


def main():
    first = {}
    for branches in (25, 250):
        (timetable, *_), *reading = measured(read, invented_feed(branches))
        _exported, *writing = measured(gtfs.write, timetable)
        calls = sum(len(train.calls) for train in timetable.trains.values())
        print(f"{len(timetable.trains):,} trains, {calls:,} calls")
        for name, (seconds, megabytes) in {"import": reading, "export": writing}.items():
            least_seconds, least_megabytes = first.setdefault(name, (seconds, megabytes))
            print(
                f"  {name}: {seconds:.1f} s of CPU, ratio {seconds / least_seconds:.1f}; "
                f"{megabytes:.0f} MB, ratio {megabytes / least_megabytes:.1f}"
            )


if __name__ == "__main__":
    main()
