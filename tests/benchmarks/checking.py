"""How long checking takes: `python -m tests.benchmarks.checking [SHAPE…]`.

All times are CPU time. The full check is the whole `nitka check --json` process, against `json.load` of the
same file in a fresh process; each is the best of three runs.
"""

import datetime
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path
from random import Random

from msgspec.structs import replace

from tests.benchmarks.networks import FIRST_DATE, Shape, network
from tests.builders import DATA, from_raw
from timetables.changes import Change
from timetables.checks import check
from timetables.times import Time

TRAINS = 20_000
SHAPES = {
    "network": Shape(),
    "short": Shape(stations_per_line=16, calls=10),
    "long": Shape(stations_per_line=101, trains_per_line=200, calls=100),
    "dense": Shape(trains_per_line=400, stray=0.03),
    "calendars": Shape(calendars=10_000),
    "unnamed": Shape(named_tracks=False),
    "unknown": Shape(known_tracks=False),
}
# `ru_maxrss` would count this process's memory too, which the child has until it starts Python.
_CHECK = """
import re, sys
from studio.cli.main import main
code = main()
print(re.search(r"VmHWM:\\s+(\\d+)", open("/proc/self/status").read())[1], file=sys.stderr)
sys.exit(code)
"""
_LOAD = """
import json, sys, time
with open(sys.argv[1], encoding="utf-8") as file:
    start = time.process_time()
    document = json.load(file)
    print(time.process_time() - start)
"""


def tiled(trains):
    """Unconnected copies of the small sample line, with no period."""
    line = json.loads((DATA / "lines/small.possessions.json").read_text(encoding="utf-8"))
    document = {name: line[name] for name in ("format", "name", "timezone", "categories")}
    document |= {"stations": [], "sections": [], "trains": []}
    for n in range(trains // len(line["trains"]) + 1):

        def renamed(value, *fields, n=n):
            return value | {field: f"{value[field]}-{n}" for field in fields}

        document["stations"] += [renamed(station, "id") for station in line["stations"]]
        document["sections"] += [renamed(section, "id", "from", "to") for section in line["sections"]]
        for train in line["trains"]:
            calls = [renamed(call, "station") for call in train["calls"]]
            document["trains"].append(renamed(train, "id") | {"calls": calls})
    return document


def daily(trains):
    """One line on which each train is written out again for every date of the year."""
    document = network(trains // 365 + 1, Shape(named_tracks=False, calendars=1))
    dates = [(FIRST_DATE + datetime.timedelta(day)).isoformat() for day in range(365)]
    document["calendars"] += [{"id": date, "first": date, "last": date} for date in dates]
    copies = [t | {"id": f"{t['id']}-{date}", "calendar": date} for t in document["trains"] for date in dates]
    return document | {"trains": copies}


def linked(trains):
    """`network`, where every train turns round and has a connection, and every tenth has a coupled twin."""
    document = network(trains * 10 // 11)
    own = document["trains"]
    for one, other in zip(own[::2], own[1::2], strict=False):
        for train, onward in ((one, other), (other, one)):
            train["turns_into"] = {"train": onward["id"], "least": 300}
            train["calls"][-1]["connections"] = [{"train": onward["id"], "least": 120}]
    for train in own[::10]:
        calls = [call | {"coupled_to": train["id"]} for call in train["calls"][:-1]] + train["calls"][-1:]
        twin = {name: value for name, value in train.items() if name != "turns_into"}
        own.append(twin | {"id": f"{train['id']}-twin", "length": 100, "calls": calls})
    return document


DOCUMENTS = {name: partial(network, shape=shape) for name, shape in SHAPES.items()} | {
    "tiled": tiled,
    "daily": daily,
    "linked": linked,
}


def run_check(path):
    """CPU seconds, the number of conflicts, and the peak memory in megabytes."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as peak:
        command = [sys.executable, "-c", _CHECK, "check", path, "--json"]
        process = subprocess.Popen(command, stdout=output, stderr=peak)
        _pid, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        assert process.returncode in (0, 1)
        output.seek(0)
        peak.seek(0)
        return usage.ru_utime + usage.ru_stime, len(json.load(output)["conflicts"]), int(peak.read()) / 1024


def full_check(name, trains, folder):
    document = DOCUMENTS[name](trains)
    path = Path(folder, "timetable.json")
    path.write_text(json.dumps(document, ensure_ascii=False), encoding="utf-8")
    loads, checks = [], []
    for _run in range(3):
        loads.append(float(subprocess.check_output([sys.executable, "-c", _LOAD, path])))
        checks.append(run_check(path))
    load, (seconds, conflicts, megabytes) = min(loads), min(checks)
    calls = sum(len(train["calls"]) for train in document["trains"])
    print(
        f"{name:10} {trains:6} trains {calls:8} calls {len(document['stations']):6} stations "
        f"{conflicts:6} conflicts: {seconds:5.2f} s, {seconds / load:4.1f} × json.load, {megabytes:.0f} MB",
        flush=True,
    )
    return seconds, megabytes


def one_edit(trains):
    """The median seconds that `after` takes when one train moves."""
    random, report, times = Random(1), check(from_raw(network(trains))), []
    for _edit in range(200):
        train, shift = (
            report.timetable.trains[f"t{random.randrange(trains)}"],
            random.randrange(-600, 600, 30),
        )
        calls = [
            replace(c, arrival=Time(c.arrives + shift), departure=Time(c.departs + shift))
            for c in train.calls
        ]
        changes = [Change("trains", train.id, train, replace(train, calls=tuple(calls)))]
        timetable = report.timetable.with_changes(changes)
        start = time.process_time()
        report.after(timetable, changes)
        times.append(time.process_time() - start)
    return statistics.median(times)


def main(names):
    with tempfile.TemporaryDirectory() as folder:
        costs = {name: full_check(name, TRAINS, folder) for name in names if name in DOCUMENTS}
        if "network" in costs:
            tenth = full_check("network", TRAINS // 10, folder)
            slower, larger = (whole / part for whole, part in zip(costs["network"], tenth, strict=True))
            print(f"Ten times the trains: {slower:.1f} × the time, {larger:.1f} × the memory")
    if "edit" in names:
        small, large = one_edit(200), one_edit(TRAINS)
        print(
            f"One edit: {small * 1000:.1f} ms at 200 trains, "
            f"{large * 1000:.1f} ms at {TRAINS}: {large / small:.2f} ×"
        )


if __name__ == "__main__":
    main(sys.argv[1:] or [*DOCUMENTS, "edit"])
