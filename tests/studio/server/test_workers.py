"""Jobs through Celery and real workers."""

import os
import subprocess
import sys

import pytest

from tests.servers import Client, Server, wait_for
from tests.solvers.registered import EXAMPLE, EXAMPLES, register


def jobs_of(lead):
    return f"branches/{lead.ask('GET', 'projects/')[0]['branches'][0]['id']}/jobs/"


def test_four_jobs_run_at_once_and_a_fifth_waits_its_turn(demo):
    report = """print('{"progress": {"fraction": 0, "laid": 0, "requested": 1}}', flush=True)"""
    register(demo.data, f"{report}; time.sleep(600)")
    with Client(demo, "demo-lead") as lead:
        jobs = jobs_of(lead)

        def count(condition):
            return sum(map(condition, lead.ask("GET", jobs)))

        ids = [lead.ask("POST", jobs, planner="trial", time_limit=600)["id"] for _ in range(5)]
        wait_for(lambda: count(lambda job: bool(job["progress"])) == 4, "four jobs to report")
        assert count(lambda job: job["state"] == "queued" and not job["notice"]) == 1
        for id in ids:
            lead.ask("POST", f"{jobs}{id}/stop/")
        wait_for(lambda: count(lambda job: job["state"] == "done") == 5, "all to stop")


@pytest.mark.skipif("REDIS_URL" not in os.environ, reason="Set REDIS_URL and DATABASE_URL to run this test.")
def test_a_planner_runs_on_another_server_that_has_nothing_else(tmp_path, services):
    described = tmp_path / "described.toml"
    described.write_text(f"[{EXAMPLE}]\ntitle = 'Far away'\nqueue = 'far'\n")
    far = services | {"NITKA_DATA": str(tmp_path / "far"), "NITKA_PLANNERS": str(EXAMPLES / "planners.toml")}
    far.setdefault("DATABASE_URL", f"sqlite:///{tmp_path / 'data' / 'nitka.sqlite3'}")
    with (
        Server(tmp_path / "data", services | {"NITKA_PLANNERS": str(described)}, "--demo") as server,
        Client(server, "demo-lead") as lead,
    ):
        assert lead.ask("GET", "planners/")[-1]["title"] == "Far away"
        jobs = jobs_of(lead)
        job = lead.ask("POST", jobs, planner=EXAMPLE)
        assert "waits for the queue “far”" in job["notice"]
        command = [sys.executable, "-m", "celery", "-A", "studio.celery", "worker", "--queues", "far"]
        with subprocess.Popen(command, env=far, cwd=tmp_path) as worker:
            try:
                wait_for(lambda: lead.ask("GET", jobs)[0]["state"] in ("done", "failed"), "the job")
                assert lead.ask("GET", jobs)[0]["failure"] == ""
                assert lead.ask("GET", f"{jobs}{job['id']}/proposal/")["requested"] > 0
                assert lead.ask("POST", jobs, planner=EXAMPLE)["notice"] == ""
            finally:
                worker.kill()
    assert not any((tmp_path / "far" / "repositories").iterdir())
