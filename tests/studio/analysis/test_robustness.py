"""A simulation's life as a job, and one typed-in delay."""

import datetime
import io

import openpyxl
import pytest

from studio.planning import running, services
from studio.planning.models import Job
from tests.studio.team import body

SIMULATIONS = "{branch}/analysis/simulations/"


@pytest.fixture
def team(live_team):
    return live_team


def test_a_viewer_simulates_apart_from_the_planners_and_from_everyone_else(team):
    id = team.viewer.post(SIMULATIONS, sides=[{"date": "2027-03-02"}], settings={"runs": 50}, stamp="mine")[
        "id"
    ]
    body(team.viewer.ask("GET", f"{SIMULATIONS}{id}/result/"), 404)
    running.run(id)
    [job] = team.viewer.get(SIMULATIONS)
    assert (job["state"], job["sides"], job["stamp"]) == ("done", [{"date": "2027-03-02"}], "mine")
    result = team.viewer.get(f"{SIMULATIONS}{id}/result/")
    assert (result["runs"], result["sides"][0]["trains"]) == (50, 2)
    assert team.viewer.get("{branch}/jobs/") == team.lead.get(SIMULATIONS) == []
    body(team.viewer.ask("GET", f"{{branch}}/jobs/{id}/proposal/"), 404)
    body(team.lead.ask("GET", f"{SIMULATIONS}{id}/result/"), 404)


def test_two_versions_are_compared_and_exported(team):
    team.lead.shift("2", -200)
    sides = [{"commit": team.lead.copy["head"]}, {}]
    id = team.lead.post(SIMULATIONS, sides=sides, settings={"entry_share": 1, "entry_delay": 1800})["id"]
    running.run(id)
    difference = team.lead.get(f"{SIMULATIONS}{id}/result/")["difference"]["mean_delay"]
    assert difference["value"] > difference["margin"] > 0
    answer = team.lead.ask("GET", f"{SIMULATIONS}{id}/workbook/", {"names": ["Before", "After"]})
    rows = list(openpyxl.load_workbook(io.BytesIO(answer.content))["Punctuality"].values)
    assert [row[0] for row in rows if row[1] == "All trains"] == ["Before", "After", "Second less first"]
    assert rows[-1][5] == round(difference["value"] / 60, 2)


def test_a_new_one_ousts_an_unfinished_one_and_can_be_lost_and_stopped(team):
    team.lead.post(SIMULATIONS, sides=[{}])
    id = team.lead.post(SIMULATIONS, sides=[{}])["id"]
    Job.objects.update(state="running", attempts=1)
    services.recover_lost_jobs(datetime.timedelta(0))
    assert [(job["id"], job["state"]) for job in team.lead.get(SIMULATIONS)] == [(id, "queued")]
    team.lead.post(f"{SIMULATIONS}{id}/stop/")
    running.run(id)
    assert 0 < team.lead.get(f"{SIMULATIONS}{id}/result/")["runs"] < 1000


def test_one_delay_is_answered_at_once_and_bad_input_is_refused(team):
    delay = {"train": "1", "station": "A", "seconds": 4 * 3600}
    spread = team.viewer.get("{branch}/analysis/delay/", **delay)
    assert [(each["train"]["id"], each["held_by"]) for each in spread["journeys"]] == [
        ("1", None),
        ("2", "1"),
    ]
    for wrong in ({"train": "9"}, {"station": "Z"}, {"visit": 2}, {"seconds": 0}):
        body(team.viewer.ask("GET", "{branch}/analysis/delay/", delay | wrong), 400)
    for wrong in ({"sides": []}, {"settings": {"runs": 10**6}}, {"sides": [{"line": "none"}]}):
        body(team.viewer.ask("POST", SIMULATIONS, {"sides": [{}]} | wrong), 400)
    assert not Job.objects.exists()
