"""How railML export and import grow with the timetable: `python -m tests.benchmarks.railml`."""

import time
import tracemalloc

from tests.benchmarks.gtfs_import import invented_feed
from tests.timetables.formats.gtfs.feeds import read
from timetables.formats import railml


def measured(work, *arguments):
    """Its result, its seconds of CPU and its peak in megabytes. Tracing memory is slow, so it runs twice."""
    start = time.process_time()
    work(*arguments)
    seconds = time.process_time() - start
    tracemalloc.start()
    result = work(*arguments)
    peak = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    return result, seconds, peak


def as_another_tools(data):
    """With no tracks and no mark of ours, the network has to be inferred."""
    tracks = slice(data.index(b"<tracks>"), data.index(b"<operationControlPoints>"))
    return (data[: tracks.start] + data[tracks.stop :]).replace(b">Nitka<", b">Other<")


def main():
    first = {}
    for branches in (20, 200):
        timetable = read(invented_feed(branches)).timetable
        exported, *export = measured(railml.write, timetable)
        calls = sum(len(train.calls) for train in timetable.trains.values())
        print(f"{len(timetable.trains):,} trains, {calls:,} calls, {len(exported.data) / 1e6:.0f} MB")
        _imported, *reading = measured(railml.read, as_another_tools(exported.data), "invented.xml")
        for name, (seconds, peak) in (("export", export), ("import", reading)):
            base = first.setdefault(name, (seconds, peak))
            print(
                f"  {name}: {seconds:.1f} s, ratio {seconds / base[0]:.1f}; "
                f"{peak:.0f} MB, ratio {peak / base[1]:.1f}"
            )


if __name__ == "__main__":
    main()
