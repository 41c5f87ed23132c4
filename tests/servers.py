"""Real `nitka serve` processes on loopback, and an HTTP client for them."""

import json
import os
import re
import secrets
import signal
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import httpx
import psycopg
import redis
from websockets.sync.client import connect

NITKA = Path(sys.executable).parent / "nitka"


def wait_for(condition, what, seconds=60):
    """The first true value that `condition` gives."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}."
        time.sleep(0.05)
    return value


@contextmanager
def own_services():
    """The environment of one studio: a fresh database and Redis prefix wherever the tests use those."""
    name = f"nitka_tests_{secrets.token_hex(4)}"
    env = {key: value for key, value in os.environ.items() if not key.startswith(("NITKA_", "DJANGO_"))}
    env["NITKA_REDIS_PREFIX"] = name
    if shared := env.get("DATABASE_URL"):
        with psycopg.connect(shared, autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        env["DATABASE_URL"] = urlsplit(shared)._replace(path=f"/{name}").geturl()
    try:
        yield env
    finally:
        if shared:
            with psycopg.connect(shared, autocommit=True) as connection:
                connection.execute(f"DROP DATABASE {name} WITH (FORCE)")
        forget_redis_keys(name)


def forget_redis_keys(prefix):
    if url := os.environ.get("REDIS_URL"):
        with redis.Redis.from_url(url) as client:
            for key in client.scan_iter(f"{prefix}:*"):
                client.delete(key)


class Server:
    def __init__(self, data, env, *flags, command=NITKA):
        self.data, self.env, self.flags, self.command = data, env, flags, command
        self.log = data.parent / f"serve-{secrets.token_hex(4)}.log"
        self.port = 0
        self.process = None

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *error):
        self.stop()

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}"

    def start(self):
        """Started again, it keeps its port."""
        arguments = [self.command, "serve", "--data", self.data, "--port", str(self.port), *self.flags]
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                arguments, stdout=log, stderr=log, env=self.env, cwd=self.data.parent
            )

        def address():
            assert self.process.poll() is None, self.log.read_text()
            return re.search(r"http://127\.0\.0\.1:(\d+)/", self.log.read_text())

        self.port = int(wait_for(address, "the server's address")[1])
        assert httpx.get(f"{self.url}/healthz", timeout=30, trust_env=False).status_code == 200

    def stop(self, how=signal.SIGTERM):
        if self.process.poll() is None:
            self.process.send_signal(how)
        return self.process.wait(30)

    def workers(self):
        found = subprocess.run(["pgrep", "-P", str(self.process.pid)], capture_output=True, text=True)
        return [int(pid) for pid in found.stdout.split()]

    def git(self, repository, *arguments):
        folder = self.data / "repositories" / repository
        return subprocess.run(
            ["git", "-C", folder, *arguments], check=True, capture_output=True, text=True
        ).stdout


class Client(httpx.Client):
    """Keeps a session, as any program that uses the API must."""

    def __init__(self, server, username=None, password=""):
        hooks = {"request": [self._add_token]}
        super().__init__(base_url=f"{server.url}/api/v1/", event_hooks=hooks, timeout=60, trust_env=False)
        self.get("session/")
        if username:
            self.ask("POST", "session/", username=username, password=password)

    def __enter__(self):
        return self  # Signing in has opened it already.

    def _add_token(self, request):
        request.headers["X-CSRFToken"] = self.cookies.get("nitka_csrf", "")

    def ask(self, method, path, **body):
        """The answer of a request that must succeed."""
        response = self.request(method, path, json=body or None)
        assert response.is_success, response.text
        return response.json() if response.content else None

    def socket(self, branch, server=None, **options):
        """To this client's server, unless another is named."""
        address = f"ws://127.0.0.1:{server.port if server else self.base_url.port}/ws/v1/branches/{branch}/"
        cookie = {"Cookie": f"nitka_session={self.cookies['nitka_session']}"}
        return connect(address, additional_headers=cookie, proxy=None, **options)


def hear(socket, **wanted):
    """The next message that has these fields."""
    while not wanted.items() <= (message := json.loads(socket.recv(120))).items():
        pass
    return message
