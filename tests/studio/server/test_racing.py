"""Eight clients race commits onto one branch through real web processes."""

import json
import os
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from functools import partial

import pytest

from tests.builders import raw_document, raw_train
from tests.edits import change
from tests.servers import Client, Server
from tests.studio.team import with_call

CLIENTS = 8
# Two web processes need PostgreSQL and Redis. On SQLite the same race is run against one.
SHARED = "REDIS_URL" in os.environ
PASSWORD = "a long enough phrase"


def race(client, number, project, each):
    """Each commit adds a train, and counts up in this client's own call of a train that all of them edit."""
    branch = project["branches"][0]
    copy = f"branches/{branch['id']}/working-copy/"
    [shared] = client.ask("GET", f"projects/{project['id']}/commits/{branch['head']}/document/")["trains"]
    commits = []
    for count in range(1, each + 1):
        before, shared = shared, with_call(shared, f"S{number}", dwell=count)
        added = raw_train(f"{number}-{count}", "S0 10:00, S1 10:10")
        client.ask("POST", copy + "edits/", changes=[change(before, shared), change(None, added)])
        commits.append(client.ask("POST", copy + "commits/", message=added["id"])["id"])
    return commits


@pytest.mark.parametrize("each", [10, pytest.param(50, marks=pytest.mark.slow)])
def test_no_commit_is_lost(tmp_path, services, each):
    with ExitStack() as stack:
        servers = [
            stack.enter_context(Server(tmp_path / "data", services)) for _ in range(2 if SHARED else 1)
        ]
        lead = stack.enter_context(Client(servers[0]))
        lead.ask("POST", "setup/", username="lead", name="Lead", password=PASSWORD)
        names = [f"engineer-{number}" for number in range(CLIENTS)]
        team = [
            lead.ask("POST", "accounts/", username=name, name=name, password=PASSWORD)["id"] for name in names
        ]
        stations = [f"S{number}" for number in range(CLIENTS)]
        shared = raw_train("shared", ", ".join(f"{name} 0{hour}:00" for hour, name in enumerate(stations)))
        document = json.dumps(raw_document(" ".join(stations), [shared], station={"tracks": None}))
        project = lead.post(
            "projects/", files={"file": ("line.json", document)}, data={"engineers": team}
        ).json()
        branch = project["branches"][0]["id"]
        clients = [
            stack.enter_context(Client(servers[n % len(servers)], name, PASSWORD))
            for n, name in enumerate(names)
        ]
        socket = stack.enter_context(lead.socket(branch, servers[-1], max_queue=None))

        with ThreadPoolExecutor(CLIENTS) as pool:
            made = pool.map(partial(race, project=project, each=each), clients, range(CLIENTS))
            acknowledged = [id for ids in made for id in ids]

        logged = servers[0].git(project["repository"], "log", "--first-parent", "--format=%H").split()
        assert len(acknowledged) == CLIENTS * each and sorted(logged[:-1]) == sorted(acknowledged)
        trains = lead.ask("GET", f"projects/{project['id']}/commits/{logged[0]}/document/")["trains"]
        assert len(trains) == CLIENTS * each + 1
        [shared] = [train for train in trains if train["id"] == "shared"]
        assert [call["dwell"] for call in shared["calls"]] == [each] * CLIENTS
        heard = {}
        while len(heard) < len(acknowledged):
            if (message := json.loads(socket.recv(30)))["type"] == "commit":
                heard[message["number"]] = message["commit"]
        assert [heard[number] for number in sorted(heard, reverse=True)] == logged[:-1]
        servers[0].git(project["repository"], "fsck", "--strict")
