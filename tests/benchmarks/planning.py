"""Every planner on the invented lines: `python -m tests.benchmarks.planning [SEEDS]`.

Each result has passed the checker. The times are CPU seconds and include that check.
"""

import statistics
import sys
import time

from solvers import registry
from solvers.contract import Problem
from solvers.paths.route import Route
from solvers.run import run_planner
from solvers.speed import sectional_speed
from tests.builders import invented

# Paths and km/h of the reference result that came with each line.
FIRST_COME = {
    "small": (24, 46.48),
    "medium": (18, 28.26),
    "dense": (24, 34.98),
    "long": (145, 41.98),
    "textbook": (34, 39.79),
}


def measure(planner, timetable, seed):
    started = time.process_time()
    proposal = run_planner(planner, Problem(document=timetable.to_document(), seed=seed, time_limit=120))
    return proposal.laid, proposal.sectional_speed, time.process_time() - started


def main(seeds):
    print(
        "| Line | Requests | First come, first laid | Planner | Worst seed | Best seed | Empty line | CPU s |"
    )
    print("|---" * 8 + "|")
    for name, (paths, speed) in FIRST_COME.items():
        timetable = invented(f"lines/{name}")
        routes = [Route(request, timetable, 1) for request in timetable.requests.values()]
        limit = sectional_speed((route.length, route.least) for route in routes)
        for planner in registry.planners():
            runs = sorted(measure(planner, timetable, seed) for seed in range(seeds))
            worst, best = (f"{run[0]} at {run[1]:.2f}" for run in (runs[0], runs[-1]))
            seconds = statistics.median(run[2] for run in runs)
            print(
                f"| {name} | {len(routes)} | {paths} at {speed} | {planner} | {worst} | {best} "
                f"| {limit:.2f} | {seconds:.1f} |",
                flush=True,
            )


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 3)
