"""The planners side by side, and how quickly `lay` starts and grows.

`python -m tests.benchmarks.planning [PLANNER…]`, on two idle cores. Every result has passed the checker,
and every time is by the clock, with the planner warm.
"""

import sys
import time

from solvers import registry
from solvers.paths.route import Route
from solvers.run import prepare
from solvers.speed import sectional_speed
from tests.benchmarks.invented_lines import single_line
from tests.builders import invented
from tests.solvers.planning import Recorder, plan

# Paths and km/h of the best results that came with the lines.
BEST_KNOWN = {
    "small": (24, 49.36),
    "medium": (22, 31.69),
    "dense": (33, 36.17),
    "long": (150, 46.10),
    "textbook": (52, 37.13),
}


def timed(*arguments, **fields):
    started = time.perf_counter()
    return plan(*arguments, **fields), time.perf_counter() - started


def side_by_side(planners):
    print(f"| Line | Requests | Best known | {' | '.join(planners)} | Empty line |")
    print("|---" * (len(planners) + 4) + "|")
    for name, (paths, speed) in BEST_KNOWN.items():
        timetable = invented(f"lines/{name}")
        routes = [Route(request, timetable, 1) for request in timetable.requests.values()]
        results = [timed(timetable, planner, time_limit=30) for planner in planners]
        cells = [f"{each.laid} at {each.sectional_speed:.2f} in {seconds:.0f} s" for each, seconds in results]
        limit = sectional_speed((route.length, route.least) for route in routes)
        print(
            f"| {name} | {len(routes)} | {paths} at {speed:.2f} | {' | '.join(cells)} | {limit:.2f} |",
            flush=True,
        )


def first_results():
    for name, timetable in {
        "long.json": invented("lines/long"),
        "99 trains on 100 stations in 3 districts": single_line(3, 34, 33),
        "99 trains, each over all of 99 stations": single_line(1, 99, 99, minutes=(3, 5)),
    }.items():
        proposal, seconds = timed(timetable, "lay", Recorder(enough=lambda progress: progress.laid > 0))
        print(f"{name}: stopped at its first result, {proposal.laid} verified paths in {seconds:.2f} s")


def growth():
    few, many = (timed(single_line(n, 21, 30), "lay", options={"effort": 0.005})[1] for n in (2, 20))
    print(f"2 districts take {few:.2f} s and 20 take {many:.2f} s at the same effort: {many / few:.1f} times")


if __name__ == "__main__":
    names = sys.argv[1:] or ["priority", "limiting", "exact", "lay"]
    for each in names:
        prepare(registry.find(each))
    first_results()
    growth()
    side_by_side(names)
