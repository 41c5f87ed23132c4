"""The compose file's services as plain processes: two for the web, and a worker for each queue."""

import json
import os
import subprocess
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pytest
import yaml

from tests.servers import NITKA, Client, Server, hear, wait_for

DOCKER = Path(__file__).parents[3] / "docker"
SERVICES = yaml.safe_load((DOCKER / "compose.yaml").read_text())["services"]


@contextmanager
def worker(name, env, folder):
    heartbeat, log = folder / f"{name}.alive", folder / f"{name}.log"
    flags = [heartbeat if each == "/tmp/alive" else each for each in SERVICES[name]["command"][1:]]
    with (
        log.open("w") as file,
        subprocess.Popen(
            [NITKA, *flags, "--data", folder / "data"], env=env, stdout=file, stderr=file
        ) as process,
    ):
        try:
            yield heartbeat
            assert "The worker is ready." in log.read_text()
        finally:
            process.terminate()
    assert process.returncode == 0 and "Traceback" not in log.read_text()


@pytest.mark.skipif("REDIS_URL" not in os.environ, reason="Set REDIS_URL and DATABASE_URL to run this test.")
def test_jobs_and_news_cross_between_the_processes(tmp_path, services):
    env = services | {"NITKA_PLANNERS": str(DOCKER / "planners.toml")}
    env |= {"NITKA_LOG_FORMAT": "json", "NITKA_LOG_LEVEL": "info"}
    with ExitStack() as running:
        first, second = (
            running.enter_context(Server(tmp_path / "data", env, "--no-worker", "--demo"))
            for _ in range(SERVICES["web"]["deploy"]["replicas"])
        )
        beats = {}
        for name in ("worker", "planners"):
            heartbeat = running.enter_context(worker(name, env, tmp_path))
            beats[heartbeat] = wait_for(lambda each=heartbeat: each.exists() and each.stat().st_mtime, name)
        lead, west = (
            running.enter_context(Client(*each)) for each in ((first, "demo-lead"), (second, "demo-west"))
        )
        branch = lead.ask("GET", "projects/")[0]["branches"][0]["id"]
        jobs = f"branches/{branch}/jobs/"

        # A session made by one web process holds in the other.
        own, neighbours = (running.enter_context(each.socket(branch, second)) for each in (lead, west))
        hear(own, type="hello")
        for planner in ("lay", "priority"):
            job = lead.ask("POST", jobs, planner=planner, time_limit=1)["id"]
            hear(own, type="job", job=job, state="done")
        changes = lead.ask("GET", f"{jobs}{job}/proposal/")["changes"]
        lead.ask("POST", f"branches/{branch}/working-copy/edits/", changes=changes)
        lead.ask("POST", f"branches/{branch}/working-copy/commits/", message="Lay the freight")
        hear(neighbours, type="commit")
        wait_for(lambda: all(each.stat().st_mtime > since for each, since in beats.items()), "heartbeats")

    lines = [json.loads(line) for line in first.log.read_text().splitlines() if line.startswith("{")]
    [commit] = [line for line in lines if line.get("path", "").endswith("/commits/")]
    assert commit["level"] == "INFO" and commit["status"] < 300 and commit["user"] and commit["time"]
