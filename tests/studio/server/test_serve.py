"""`nitka serve` as a real process."""

import os
import signal
import subprocess
from pathlib import Path

import httpx
import pytest

from tests.servers import NITKA, Client, Server, wait_for


def is_running(pid):
    state = subprocess.run(
        ["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True
    ).stdout.strip()
    return bool(state) and not state.startswith("Z")


def serve(*arguments, env):
    return subprocess.run(
        [NITKA, "serve", *map(str, arguments)], capture_output=True, text=True, env=env, timeout=60
    )


@pytest.mark.sqlite_is_enough
def test_first_start_and_clean_stops(tmp_path, services):
    server = Server(tmp_path / "data", services)
    keys = set()
    for how, status in [(signal.SIGINT, 0), (signal.SIGTERM, 0), (signal.SIGKILL, -9)]:
        with server:
            assert "create the administrator" in server.log.read_text()
            assert httpx.get(f"{server.url}/projects/1", trust_env=False).text.startswith("<!doctype html>")
            [worker] = server.workers()
            assert server.stop(how) == status
        wait_for(lambda worker=worker: not is_running(worker), "the worker to end")
        assert "Traceback" not in server.log.read_text()
        keys.add((server.data / "secret-key").read_text())
    assert len(keys) == 1
    assert (server.data / "secret-key").stat().st_mode & 0o077 == 0


def test_a_killed_worker_is_replaced_and_runs_jobs(demo):
    [worker] = demo.workers()
    os.kill(worker, signal.SIGKILL)
    wait_for(lambda: set(demo.workers()) - {worker}, "another worker")
    with Client(demo, "demo-lead") as lead:
        jobs = f"branches/{lead.ask('GET', 'projects/')[0]['branches'][0]['id']}/jobs/"
        lead.ask("POST", jobs, planner="priority", time_limit=1)
        wait_for(lambda: lead.ask("GET", jobs)[0]["state"] == "done", "the job")
        assert lead.ask("GET", jobs)[0]["progress"]["laid"] > 0


@pytest.mark.sqlite_is_enough
def test_a_busy_port_or_folder_gets_a_plain_message(demo, tmp_path):
    taken = serve("--data", tmp_path / "other", "--port", demo.port, env=demo.env)
    assert taken.returncode == 2 and f"port {demo.port}" in taken.stderr
    if "REDIS_URL" not in demo.env:
        twice = serve("--data", demo.data, "--port", 0, env=demo.env)
        assert twice.returncode == 2 and "already running" in twice.stderr


@pytest.mark.sqlite_is_enough
@pytest.mark.parametrize(
    ("variable", "value", "message"),
    [
        ("DATABASE_URL", "nonsense", "DATABASE_URL must look like"),
        ("DATABASE_URL", "postgresql:///nitka?host={folder}", "Cannot open the database"),
        ("REDIS_URL", "unix://{folder}/none.sock", "Cannot reach Redis"),
        ("NITKA_DATA", "{folder}/a-file/data", "Cannot keep data in"),
    ],
)
def test_a_bad_setting_gets_a_plain_message(tmp_path, services, variable, value, message):
    Path(tmp_path, "a-file").touch()
    env = services | {"NITKA_DATA": str(tmp_path / "data"), variable: value.format(folder=tmp_path)}
    done = serve("--port", 0, env=env)
    assert done.returncode == 2 and message in done.stderr and "Traceback" not in done.stderr
