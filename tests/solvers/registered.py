"""Planners that tests register or install, as an administrator would."""

import json
import subprocess
import sys
from pathlib import Path

from tests.servers import wait_for

EXAMPLES = Path(__file__).parents[2] / "examples"
EXAMPLE = "one-by-one"

_PYTHON_PLANNER = """
import os, signal, subprocess, sys, time
from solvers.contract import Progress, Result

class Planner:
    name = "trial"
    def title(self): return "Trial"
    def summary(self): return ""
    def options_schema(self): return {{"type": "object", "properties": {{}}}}
    def prepare(self): {prepare}
    def solve(self, problem, monitor): {solve}

PLANNER = Planner()
"""


def install(folder, solve, prepare="pass"):
    """A package in `folder` with the planner `trial`, whose methods are one line each."""
    info = folder / "trial-1.0.dist-info"
    info.mkdir(parents=True)
    (info / "METADATA").write_text("Name: trial\nVersion: 1.0\n")
    (info / "entry_points.txt").write_text("[nitka.planners]\ntrial = trial_planner:PLANNER\n")
    (folder / "trial_planner.py").write_text(_PYTHON_PLANNER.format(solve=solve, prepare=prepare))


def register(folder, script):
    """A planners.toml in `folder` whose planner `trial` is this Python script."""
    folder.mkdir(exist_ok=True)
    (folder / "program.py").write_text("import json, os, signal, subprocess, sys, time\n" + script)
    path = folder / "planners.toml"
    path.write_text(f"[trial]\ncommand = {json.dumps([sys.executable, '-S', 'program.py'])}\n")
    return path


def wait_until_gone(pid):
    def is_gone():
        state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True).stdout
        return state.strip()[:1] in ("", "Z")

    wait_for(is_gone, f"process {pid} to end")
