"""How the time and memory of tables grow with the timetable: `python -m tests.benchmarks.tables`."""

import multiprocessing
import resource
import time

from timetables.formats import tables
from timetables.formats.imported import Source
from timetables.times import format_time

STATIONS, TRAINS = 20, 40


def invented_calls(branches):
    """Branches that leave a trunk side by side. Every fourth train is an express."""
    rows = ["Train,Station,Arrival,Departure"]
    for branch in range(branches):
        stations = [f"S{branch}x{n}" for n in range(STATIONS)]
        if branch:
            rows += [f"t{branch},S{branch - 1}x0,,10:00", f"t{branch},S{branch}x0,10:05,"]
        for train in range(TRAINS):
            step, minutes = (6, 3) if train % 4 == 3 else (1, 5)
            for n, station in list(enumerate(stations[:: 1 if train % 3 else -1]))[::step]:
                clock = format_time(60 * (35 * train + minutes * n) % 86_400)
                rows.append(f"{branch}x{train},{station},{clock},{clock}")
    return "\n".join(rows).encode()


def measure(branches):
    figures = {}

    def timed(name, work, *arguments):
        start = time.process_time()
        result = work(*arguments)
        figures[f"{name}, s"] = time.process_time() - start
        return result

    timetable = timed("read CSV", tables.read, [Source("calls.csv", invented_calls(branches))]).timetable
    timed("write CSV", tables.write_csv, timetable)
    data = timed("write workbook", tables.write_workbook, timetable).data
    assert timed("read workbook", tables.read, [Source("all.xlsx", data)]).timetable == timetable
    calls = sum(len(train.calls) for train in timetable.trains.values())
    memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000
    return {"trains": len(timetable.trains), "calls": calls, **figures, "peak memory, MB": memory}


def main():
    with multiprocessing.Pool(1, maxtasksperchild=1) as pool:
        small, large = pool.map(measure, (50, 500), chunksize=1)
    for name in small:
        print(f"{name:18} {small[name]:12,.1f} {large[name]:12,.1f}   ratio {large[name] / small[name]:.1f}")


if __name__ == "__main__":
    main()
