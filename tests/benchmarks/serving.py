"""A real `nitka serve` under a whole railway: `python -m tests.benchmarks.serving [TRAINS]`.

Times are on the clock, and the clients share the machine with the server. With DATABASE_URL and REDIS_URL
it uses those, and a second web process takes every second engineer.
"""

import json
import re
import statistics
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path

import httpx
from playwright.sync_api import sync_playwright

from tests.benchmarks.desks import Desk, enrol
from tests.benchmarks.networks import network
from tests.browser.chromium import launch
from tests.servers import Client, Server, hear, own_services, wait_for
from tests.solvers.registered import register

ENGINEERS, ROUNDS = 100, 10
# Seconds between an engineer's edits, and between a socket's pings.
PAUSE, PING = 2, 10
PASSWORD = "a long enough phrase"
# Timed in the page, as Playwright looks for an element only now and then.
NOTE_WHEN_DRAWN = """window.drawn = new Promise(resolve => {
  const observer = new MutationObserver(() => resolve(performance.now()));
  observer.observe(document, { subtree: true, attributeFilter: ["data-view"] });
})"""


def p95(seconds):
    return statistics.quantiles(seconds, n=20)[-1] * 1000


def make_project(lead, trains, team):
    file = {"file": ("network.json", json.dumps(network(trains)))}
    project = lead.post("projects/", files=file, data={"engineers": team}, timeout=600).json()
    document = lead.ask("GET", f"projects/{project['id']}/commits/{project['branches'][0]['head']}/document/")
    return project | {"trains": {train["id"]: train for train in document["trains"]}}


def to_the_neighbour(mover, neighbour):
    """From sending an edit until the neighbour has heard of it and read its early warnings."""
    times = []
    with neighbour.socket() as socket:
        for _ in range(105):
            start = time.perf_counter()
            mover.move()
            hear(socket, type="working_copy")
            neighbour.read_neighbours()
            times.append(time.perf_counter() - start)
    return p95(times[5:])


def beside_a_planner(server, lead, mover, neighbour):
    register(
        server.data,
        """print('{"progress": {"fraction": 0, "laid": 0, "requested": 1}}', flush=True)\nwhile 1: pass""",
    )
    project = lead.ask("GET", "projects/")
    jobs = f"branches/{min(project, key=lambda each: each['id'])['branches'][0]['id']}/jobs/"
    job = lead.ask("POST", jobs, planner="trial", time_limit=600)["id"]
    wait_for(lambda: lead.ask("GET", jobs)[0]["progress"], "the planner")
    result = to_the_neighbour(mover, neighbour)
    lead.ask("POST", f"{jobs}{job}/stop/")
    wait_for(lambda: lead.ask("GET", jobs)[0]["state"] == "done", "the planner to stop")
    return result


def all_at_once(desks, *, reading):
    """Counted from when each edit was due, so that a server that falls behind cannot hide it."""

    def work(place, desk):
        for turn in range(ROUNDS):
            due = start + (turn + place / len(desks)) * PAUSE
            time.sleep(max(0, due - time.perf_counter()))
            desk.move()
            if reading:
                desk.read_conflicts()
            yield time.perf_counter() - due
            if reading:
                desk.read_neighbours()
            if (turn + place) % (PING // PAUSE) == 0:
                sockets[place].send('{"type": "ping"}')

    with ExitStack() as stack, ThreadPoolExecutor(len(desks)) as pool:
        sockets = [stack.enter_context(desk.socket()) for desk in desks]
        start = time.perf_counter() + 1
        times = pool.map(lambda each: list(work(*each)), enumerate(desks))
        return p95([each for own in times for each in own])


def opening(server, client, project):
    with sync_playwright() as playwright:
        browser, times = launch(playwright), []
        for _ in range(5):
            with browser.new_context() as context:
                context.add_cookies(
                    [{"name": n, "value": v, "url": server.url} for n, v in client.cookies.items()]
                )
                page = context.new_page()
                page.add_init_script(NOTE_WHEN_DRAWN)
                page.goto(f"{server.url}/projects/{project['id']}?line=l1")
                times.append(page.evaluate("window.drawn") / 1000)
        return statistics.median(times)


def megabytes(server):
    text = httpx.get(f"{server.url}/metrics", trust_env=False).text
    return float(re.search(r"^process_resident_memory_bytes (\S+)", text, re.MULTILINE)[1]) / 2**20


def main(trains=20_000):
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        server = stack.enter_context(Server(folder / "data", stack.enter_context(own_services()), "--demo"))
        lead = stack.enter_context(Client(server))
        lead.ask("POST", "setup/", username="lead", name="Lead", password=PASSWORD)
        accounts = enrol(server, ENGINEERS)
        for size in (200, trains):
            project = make_project(lead, size, [id for id, _session in accounts])
            mover, neighbour = Desk(server, accounts[0], project, 10), Desk(server, accounts[1], project, 12)
            neighbour.move()
            print(f"{size} trains: an edit to the neighbour, p95 {to_the_neighbour(mover, neighbour):.0f} ms")
        print(f"The same beside a planner: {beside_a_planner(server, lead, mover, neighbour):.0f} ms")
        # In pairs, so that each has a neighbour on their line.
        places = {n: n // 2 * 2 * trains // ENGINEERS + 20 + n % 2 for n in range(2, ENGINEERS)}
        servers = [server]
        if "REDIS_URL" in server.env:
            servers.append(stack.enter_context(Server(server.data, server.env, "--no-worker")))
        desks = [mover, neighbour]
        desks += [Desk(servers[n % len(servers)], accounts[n], project, at) for n, at in places.items()]
        for desk in desks:  # So that every server is warm.
            desk.read_conflicts()
        print(f"{ENGINEERS} engineers: an edit, p95 {all_at_once(desks, reading=False):.0f} ms")
        for count in (20, 30, 40, 50, ENGINEERS):
            took = all_at_once(desks[:count], reading=True)
            print(f"{count} engineers, with neighbours: an edit and its conflicts, p95 {took:.0f} ms")
            if took > 1000:
                break
        assert all(desk.has_every_move() for desk in desks)
        print(f"Opening one line: {opening(server, lead, project):.1f} s", flush=True)
        print(f"The web process: {megabytes(server):.0f} MB")


if __name__ == "__main__":
    sys.stdout.reconfigure(line_buffering=True)
    main(*map(int, sys.argv[1:]))
