"""A job's life. The worker's part is called directly here; tests/studio/server runs it through Celery."""

import datetime

import pytest
from django.utils import timezone

from studio.planning import running, services
from studio.planning.models import Job, ServedQueue
from tests.builders import raw_train
from tests.edits import change
from tests.solvers.planning import request
from tests.studio.team import body


@pytest.fixture
def team(live_team):
    return live_team


def run(member, **fields):
    job = member.post("{branch}/jobs/", planner="priority", **fields)
    running.run(job["id"])
    return member.get(f"{{branch}}/jobs/{job['id']}/")


def test_a_proposal_changes_nothing_until_it_is_sent_as_an_edit(team):
    job = run(team.lead)
    assert (job["state"], job["progress"]["laid"]) == ("done", 1)
    assert team.lead.copy["changes"] == []
    body(team.lead.edit(*team.lead.get(f"{{branch}}/jobs/{job['id']}/proposal/")["changes"]))
    assert team.lead.sees("r1")["number"] == "2001"
    assert (
        "nothing to lay"
        in body(team.lead.ask("POST", "{branch}/jobs/", {"planner": "priority"}), 400)["message"]
    )


def test_its_owner_hears_the_seconds_pass_while_the_planner_reports_nothing(team, monkeypatch):
    job = team.lead.post("{branch}/jobs/", planner="priority")
    heard = []
    monkeypatch.setattr(running.live, "tell", lambda _group, message: heard.append(message["seconds"]))
    heartbeat = running._Heartbeat(Job.objects.get(pk=job["id"]))
    for seconds in (0.5, 1.0, 1.5, 2.2):
        monkeypatch.setattr(running._Heartbeat, "seconds", seconds)
        heartbeat._beat()
    assert heard == [1.0, 2.2]


def test_the_planner_sees_my_uncommitted_edits(team):
    body(team.lead.edit(change(None, raw_train("slow", "B 04:00, A 07:00"))))
    [unmet] = team.lead.get(f"{{branch}}/jobs/{run(team.lead)['id']}/proposal/")["unmet"]
    assert "slow" in unmet["reason"]


def test_a_job_is_seen_only_by_its_owner(team):
    job = run(team.lead)
    assert team.engineer.get("{branch}/jobs/") == []
    body(team.engineer.ask("GET", f"{{branch}}/jobs/{job['id']}/proposal/"), 404)


def test_an_unknown_planner_and_bad_options_are_refused_at_once(team):
    assert "priority" in body(team.lead.ask("POST", "{branch}/jobs/", {"planner": "magic"}), 400)["message"]
    for options, complaint in [({"magic": True}, "no option “magic”"), ({"effort": -1}, "“effort” cannot")]:
        answer = team.lead.ask("POST", "{branch}/jobs/", {"planner": "priority", "options": options})
        assert complaint in body(answer, 400)["message"]
    assert not Job.objects.exists()


def test_a_message_that_arrives_twice_runs_the_job_once(team):
    job = run(team.lead)
    running.run(job["id"])
    assert Job.objects.get().attempts == 1


def test_a_job_stopped_in_the_queue_ends_with_what_it_has(team):
    job = team.lead.post("{branch}/jobs/", planner="priority")
    assert team.lead.post(f"{{branch}}/jobs/{job['id']}/stop/")["stop_requested"]
    running.run(job["id"])
    assert team.lead.get(f"{{branch}}/jobs/{job['id']}/proposal/")["status"] == "stopped"


@pytest.mark.parametrize(("attempts", "state"), [(1, "queued"), (2, "failed")])
def test_a_job_whose_worker_fell_silent_is_run_once_more_then_failed(team, attempts, state):
    team.lead.post("{branch}/jobs/", planner="priority")
    Job.objects.update(state="running", attempts=attempts)
    services.recover_lost_jobs()
    assert Job.objects.get().state == "running"
    services.recover_lost_jobs(silence=datetime.timedelta(0))
    assert Job.objects.get().state == state


def test_extra_requests_come_with_their_paths_and_only_then(team):
    extra = [request("x", "A B", "15:00"), request("y", "B A", "15:00")]
    job = run(team.lead, extra_requests=extra, batch="b", options={"effort": 0})
    assert (job["title"], job["batch"], job["options"], job["time_limit"]) == (
        "Priority",
        "b",
        {"effort": 0},
        30,
    )
    proposal = team.lead.get(f"{{branch}}/jobs/{job['id']}/proposal/")
    [unmet] = proposal["unmet"]
    [laid] = {"x", "y"} - {unmet["request"]}
    changed = [(each["collection"], each["id"]) for each in proposal["changes"]]
    assert changed == [("requests", laid), ("trains", laid)]
    body(team.lead.edit(*proposal["changes"]))


@pytest.mark.parametrize(
    ("fields", "complaint"),
    [
        ({"extra_requests": [request("r1", "A B", "15:00")]}, "is taken"),
        ({"extra_requests": [request("x", "A Z", "15:00")]}, "Z"),
        ({"trains": ["absent"]}, "absent"),
        ({"leeway": -1}, "leeway"),
    ],
)
def test_a_bad_scope_is_refused_at_once(team, fields, complaint):
    answer = team.lead.ask("POST", "{branch}/jobs/", {"planner": "priority", **fields})
    assert complaint in body(answer, 400)["message"]


def test_a_laid_train_can_be_laid_again(team):
    body(team.lead.edit(*team.lead.get(f"{{branch}}/jobs/{run(team.lead)['id']}/proposal/")["changes"]))
    job = run(team.lead, trains=["r1"], leeway=600)
    assert (job["failure"], job["progress"]["laid"], job["progress"]["requested"]) == ("", 1, 1)


def test_a_job_says_that_it_waits_for_a_queue_that_nobody_serves(team, tmp_path, monkeypatch):
    (tmp_path / "planners.toml").write_text("[far]\nqueue = 'far'\n")
    monkeypatch.setenv("NITKA_PLANNERS", str(tmp_path / "planners.toml"))
    assert "“far”" in team.lead.post("{branch}/jobs/", planner="far")["notice"]
    ServedQueue.objects.create(name="far", heartbeat_at=timezone.now())
    assert team.lead.get("{branch}/jobs/")[0]["notice"] == ""
