"""How soon `repair` has a result, how it improves, and how near it comes to the optimum.

`python -m tests.benchmarks.repairing`, on two idle cores. Every result has passed the checker.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from solvers import registry
from solvers.run import prepare
from tests.benchmarks.planning import timed
from tests.benchmarks.repair_optimum import cheapest
from tests.builders import DATA, invented


def improvement():
    timetable = invented("lines/long.possessions")
    for fields in ({"options": {"effort": 0}}, {"time_limit": 1}, {"time_limit": 3}, {"time_limit": 30}):
        proposal, seconds = timed(timetable, "repair", **fields)
        report = proposal.repair
        print(
            f"long, {seconds:.1f} s: cost {report.cost:.0f}, {report.changed} changed, "
            f"{report.cancelled} cancelled, {report.conflicts_left} of {report.conflicts} conflicts left"
        )


def whole_command():
    with tempfile.TemporaryDirectory() as folder:
        command = [
            Path(sys.executable).with_name("nitka"),
            "plan",
            "repair",
            DATA / "lines/long.possessions.json",
        ]
        started = time.perf_counter()
        subprocess.run(
            [*command, "--out", Path(folder, "out.json"), "--time-limit", "1"],
            check=True,
            capture_output=True,
        )
        print(f"long, the whole command with --time-limit 1: {time.perf_counter() - started:.1f} s")


def against_the_optimum():
    timetable = invented("lines/small.possessions")
    costs = [timed(timetable, "repair", seed=seed)[0].repair.cost for seed in range(5)]
    status, best, bound = cheapest(timetable, max(costs), seconds=600)
    print(f"small: CP-SAT ends {status} with {best} and the bound {bound}; seeds 0 to 4 give {costs}")


if __name__ == "__main__":
    prepare(registry.find("repair"))
    improvement()
    whole_command()
    against_the_optimum()
