"""Requests and planner runs for tests, written in a few words."""

from solvers.contract import Problem
from solvers.run import run_planner
from tests import builders
from timetables.times import format_time

PERIOD = {"first": "2027-06-01", "last": "2027-06-14"}


def norms(pure=600, start=120, stop=60):
    norm = {"pure": pure, "start": start, "stop": stop}
    both_ways = {"forward": norm, "backward": norm}
    return {"freight": both_ways, "passenger": both_ways}


def request(id, route, window, **fields):
    """`request("1", "A C", "10:00-10:30")`; stations between the ends are `via`."""
    origin, *via, destination = route.split()
    earliest, _, latest = window.partition("-")
    ends = {"from": origin, "to": destination, "via": via, "earliest": earliest, "latest": latest or earliest}
    return {"id": id, "number": id, "category": "freight", **ends, **fields}


def line(*requests, stations="A B C", trains=(), section=None, **fields):
    """`builders.timetable` where a section takes 10 minutes, plus 2 to start and 1 to stop."""
    section = {"running_times": norms()} | (section or {})
    return builders.timetable(stations, trains, section=section, requests=list(requests), **fields)


def plan(timetable, planner="priority", monitor=None, **fields):
    return run_planner(planner, Problem(document=timetable.to_document(), **fields), monitor)


def sketch(train):
    """The train's calls as `builders.raw_train` takes them, without the tracks."""
    return ", ".join(
        f"{call.station} " + "-".join(dict.fromkeys(map(format_time, (call.arrives, call.departs))))
        for call in train.calls
    )


class Recorder:
    """A monitor that keeps the reports, and asks to stop once `enough` is true of the last."""

    def __init__(self, enough=lambda progress: False):
        self.reports, self.enough = [], enough

    def report(self, progress):
        self.reports.append(progress)

    def should_stop(self):
        return bool(self.reports) and self.enough(self.reports[-1])
