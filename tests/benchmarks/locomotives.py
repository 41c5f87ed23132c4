"""How long `locomotives` takes, verifying included: `python -m tests.benchmarks.locomotives`."""

import random
import time

from solvers import registry
from solvers.contract import Problem
from solvers.run import prepare, run_planner
from tests.builders import raw_train, timetable
from timetables.times import format_time

STATIONS = 200


def railway(trains, termini, types):
    chance = random.Random(1)
    names = [f"S{n}" for n in range(STATIONS)]
    ends = range(0, STATIONS, STATIONS // termini)
    found = []
    while len(found) < trains:
        first, last = chance.sample(ends, 2)
        if abs(first - last) <= 40:
            step, start = 1 if last > first else -1, chance.randrange(1440) * 60
            route = enumerate(range(first, last + step, step))
            calls = ", ".join(f"{names[at]} {format_time(start + n * 540)}" for n, at in route)
            found.append(raw_train(str(len(found)), calls, category=chance.choice(["freight", "passenger"])))
    return timetable(" ".join(names), found, locomotive_types=types)


def main():
    diesel = {"id": "d", "name": "Diesel", "turnaround": 2700, "light_speed": 60}
    wired = [f"S{n}S{n + 1}" for n in range(STATIONS // 2)]
    electric = {"id": "e", "name": "Electric", "turnaround": 1200, "light_speed": 80, "sections": wired}
    express = {
        "id": "x",
        "name": "Express",
        "turnaround": 900,
        "light_speed": 100,
        "categories": ["passenger"],
    }
    towed = [each | {"light_speed": None} for each in (diesel, electric)]
    prepare(registry.find("locomotives"))
    for name, trains, termini, types in (
        ("one type, no light running", 2000, 20, [diesel | {"light_speed": None}]),
        ("one type", 2000, 20, [diesel]),
        ("one type", 2000, 200, [diesel]),
        ("two types that share trains", 200, 10, [diesel, electric]),
        ("two types that share trains", 2000, 20, [diesel, electric]),
        ("two types that share trains", 2000, 200, [diesel, electric]),
        ("two types that share trains, no light running", 2000, 20, towed),
        ("three types that share trains", 2000, 200, [diesel, electric, express]),
    ):
        problem = Problem(document=railway(trains, termini, types).to_document())
        started = time.perf_counter()
        proposal = run_planner("locomotives", problem)
        report = proposal.fleet
        print(
            f"{name}, {trains} trains, {termini} termini:",
            f"{time.perf_counter() - started:.1f} s, {proposal.status},",
            f"{report.fleet.locomotives} locomotives (at least {report.fewest}),",
            f"{len(report.uncovered)} left",
            flush=True,
        )


if __name__ == "__main__":
    main()
