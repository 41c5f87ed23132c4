"""Engineers for the benchmarks. They share the machine with the server, so their clients are lean."""

import json
import secrets
import subprocess
import sys
import time
from http.client import HTTPConnection

from websockets.sync.client import connect

from tests.edits import change, shifted
from tests.servers import hear

# A little under the seconds for which the server keeps an idle connection.
_KEPT_ALIVE = 4
# Hashing a hundred passwords twice would take a minute, so the accounts get none, and sessions at once.
_ENROL = """
import json, sys, django
django.setup()
from django.test import Client
from studio.accounts.models import User
def session(name):
    client, user = Client(), User.objects.create_user(name, name=name)
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return user.pk, client.session.session_key
print(json.dumps([session(f"engineer-{number}") for number in range(int(sys.argv[1]))]))
"""


def enrol(server, count):
    """New accounts, each as its id and its session."""
    env = server.env | {"DJANGO_SETTINGS_MODULE": "studio.settings", "NITKA_DATA": str(server.data)}
    return json.loads(subprocess.check_output([sys.executable, "-c", _ENROL, str(count)], env=env))


class Desk:
    """An engineer who moves one train to and fro, and asks about it as the browser does."""

    def __init__(self, server, account, project, number):
        (self.user, session), token = account, secrets.token_hex(16)
        self.headers = {
            "Cookie": f"nitka_session={session}; nitka_csrf={token}",
            "X-CSRFToken": token,
            "Content-Type": "application/json",
            "Accept-Encoding": "identity",
        }
        self.port, self.branch = server.port, project["branches"][0]["id"]
        self.line, self.train, self.moves = f"l{number // 100}", project["trains"][f"t{number}"], 0
        self.connection, self.asked_at = HTTPConnection("127.0.0.1", self.port, timeout=120), 0

    def ask(self, path, **body):
        connection = self.connection
        if time.monotonic() - self.asked_at > _KEPT_ALIVE:
            connection.close()
        url = f"/api/v1/branches/{self.branch}/working-copy/{path}"
        connection.request("POST" if body else "GET", url, json.dumps(body) if body else None, self.headers)
        response = connection.getresponse()
        answer = response.read()
        self.asked_at = time.monotonic()
        assert response.status == 200, answer
        return answer

    def socket(self):
        address = f"ws://127.0.0.1:{self.port}/ws/v1/branches/{self.branch}/"
        cookie = {"Cookie": self.headers["Cookie"]}
        socket = connect(address, additional_headers=cookie, proxy=None, max_queue=None, compression=None)
        socket.send(json.dumps({"type": "watch", "lines": [self.line]}))
        hear(socket, type="watching")
        return socket

    def move(self):
        self.moves += 1
        before, self.train = self.train, shifted(self.train, 2 if self.moves % 2 else -1)
        self.ask("edits/", id=secrets.token_hex(8), changes=[change(before, self.train)])

    def read_conflicts(self):
        self.ask(f"conflicts/?line={self.line}&elsewhere=20")

    def read_neighbours(self):
        self.ask(f"neighbours/?line={self.line}")

    def has_every_move(self):
        return [each["after"] for each in json.loads(self.ask(""))["changes"]] == [self.train]
