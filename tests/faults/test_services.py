"""Redis, the database and the disk fail under a running studio."""

import os
import resource
import shutil
import subprocess
from urllib.parse import urlsplit

import psycopg
import pytest
from websockets.exceptions import ConnectionClosed

from tests.faults.ledger import Ledger
from tests.mail import free_port
from tests.servers import Server, hear, wait_for

pytestmark = pytest.mark.faults


class OwnRedis:
    def __init__(self, folder):
        self.folder, self.port = folder, free_port()

    def start(self):
        command = ["redis-server", "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        self.process = subprocess.Popen(command, cwd=self.folder, stdout=subprocess.PIPE, text=True)
        assert any("Ready to accept" in line for line in self.process.stdout)

    def kill(self):
        self.process.kill()
        self.process.communicate()


@pytest.fixture
def own_redis(tmp_path):
    if not shutil.which("redis-server"):
        pytest.skip("Install redis-server to run this test.")
    redis = OwnRedis(tmp_path)
    redis.start()
    yield redis
    redis.kill()


def run_a_job(ledger):
    jobs = ledger.branch + "jobs/"
    job = ledger.lead.ask("POST", jobs, planner="priority", time_limit=1)["id"]
    return lambda: ledger.lead.ask("GET", jobs)[0].items() >= {"id": job, "state": "done"}.items()


def test_redis_restarts_empty(tmp_path, services, own_redis):
    env = services | {"REDIS_URL": f"redis://127.0.0.1:{own_redis.port}/0"}
    with Server(tmp_path / "data", env, "--demo") as server, Ledger(server) as ledger:
        socket = ledger.socket()
        seen = hear(socket, type="hello")["number"]
        own_redis.kill()
        missed = ledger.commit()
        ledger.approve()
        is_done = run_a_job(ledger)
        with pytest.raises(ConnectionClosed, match="1013"):
            hear(socket, type="none")

        own_redis.start()
        socket = ledger.socket()
        socket.send(f'{{"type": "catch_up", "after": {seen}}}')
        assert hear(socket, type="commit", replayed=True)["commit"] == missed
        assert "replayed" not in hear(socket, type="commit", commit=ledger.commit())
        wait_for(is_done, "the job that was started without Redis", 120)
        ledger.require_nothing_lost()


@pytest.mark.skipif("DATABASE_URL" not in os.environ, reason="Set DATABASE_URL to run this test.")
def test_the_database_drops_every_connection(ledger):
    socket = ledger.socket()
    hear(socket, type="hello")
    name = urlsplit(ledger.server.env["DATABASE_URL"]).path[1:]
    with psycopg.connect(os.environ["DATABASE_URL"], autocommit=True) as admin:
        for _ in range(5):
            drop = "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = %s"
            assert admin.execute(drop, [name]).fetchall()
            hear(socket, type="commit", commit=ledger.commit())
            socket.send('{"type": "ping"}')
            hear(socket, type="pong")
    wait_for(run_a_job(ledger), "a job", 120)


@pytest.mark.skipif(not hasattr(resource, "prlimit"), reason="Only Linux can limit another process.")
def test_the_disk_refuses_every_write_for_a_while(ledger):
    pid, copy = ledger.server.process.pid, ledger.branch + "working-copy/"
    usual = resource.prlimit(pid, resource.RLIMIT_FSIZE)
    edit, head = ledger.next_edit(), ledger.lead.ask("GET", ledger.branch)["head"]
    resource.prlimit(pid, resource.RLIMIT_FSIZE, (0, usual[1]))
    try:
        refused = [ledger.lead.post(copy + "commits/", json={"message": "No room"})]
        if "DATABASE_URL" not in os.environ:  # PostgreSQL writes for itself, so edits go on.
            refused.append(ledger.lead.post(copy + "edits/", json=edit))
        for answer in refused:
            assert answer.json()["code"] in ("storage", "unavailable"), answer.text
        assert ledger.lead.ask("GET", ledger.branch)["head"] == head
    finally:
        resource.prlimit(pid, resource.RLIMIT_FSIZE, usual)
    ledger.edit(edit)
