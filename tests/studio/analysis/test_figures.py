import io

import pytest
from openpyxl import load_workbook

from solvers.contract import Problem
from solvers.run import run_planner
from studio.planning.models import Job
from tests.edits import change
from tests.studio.team import body
from timetables import codec

PATH = "{branch}/analysis/"


def run_here(job):
    row = Job.objects.filter(pk=job["id"])
    proposal = run_planner("priority", codec.decode(bytes(row.get().problem), Problem))
    row.update(state="done", proposal=codec.encode(proposal))
    return proposal


def test_any_version_can_be_measured(team):
    def trains(**subject):
        return team.lead.get(PATH + "indicators/", **subject)["total"]["trains"]

    job = team.lead.post("{branch}/jobs/", planner="priority", options={"effort": 0})
    run_here(job)
    body(team.lead.edit(change(team.lead.sees("2"), None)))
    assert (trains(), trains(commit=team.lead.copy["head"]), trains(job=job["id"])) == (1, 2, 2)
    body(team.west.ask("GET", PATH + "indicators/", {"job": job["id"]}), 404)
    body(team.lead.ask("GET", PATH + "indicators/", {"district": "North"}), 400)


def test_the_planner_shows_how_many_more_paths_fit(team):
    job = team.viewer.post(PATH + "spare-paths/", line="main", district="West", time_limit=1)
    problem = codec.decode(bytes(Job.objects.get().problem), Problem)
    assert job["basis"] == "given" and "r1" not in problem.scope.requests
    assert {each.to for each in problem.document.requests if each.id in problem.scope.requests} == {"A", "C"}


def test_a_what_if_is_applied_on_a_branch(team):
    settings = {"line": "main", "signalling": {"speed": 80, "blocks": 2}}
    fixed = team.viewer.post(PATH + "signalling/", **settings)["systems"][0]
    assert fixed["headway"] / 60 == pytest.approx(3.45, abs=0.005)
    made = team.west.post(PATH + "signalling/branches/", system="fixed_block", name="Two blocks", **settings)
    branch = team.west.on(made["id"])
    assert (branch.sees("CD", "sections")["headway"], team.west.sees("CD", "sections").get("headway")) == (
        207,
        None,
    )
    body(
        branch.ask(
            "POST", PATH + "signalling/branches/", {"system": "fixed_block", "name": "Again", **settings}
        ),
        400,
    )
    body(team.west.ask("POST", PATH + "signalling/", {"line": "main", "signalling": {"speed": 0}}), 400)


def test_the_workbook_has_both_versions_and_keeps_text_as_text(team):
    team.lead.retime("1", "D", arrival="11:50")
    versions = [
        {"name": "=1+1", "line": "main"},
        {"name": "Before", "line": "main", "commit": team.lead.copy["head"]},
    ]
    book = load_workbook(
        io.BytesIO(team.lead.ask("POST", PATH + "workbook/", {"versions": versions}).content)
    )
    assert book.sheetnames == [
        "Indicators",
        "Reserves",
        "Buffers",
        "Occupancy",
        "Capacity",
        "Signalling",
        "Selection",
    ]
    totals = [row for row in book["Indicators"].rows if row[1].value == "All trains"]
    assert [(row[0].value, row[0].data_type, row[4].value) for row in totals] == [
        ("=1+1", "s", 3.167),
        ("Before", "s", 2.667),
    ]
