"""How fast the graph opens, pans, zooms and drags: `python -m tests.benchmarks.graph [FILE]`.

With no file it takes xuzhou-shanghai.json from `NITKA_SAMPLES`. The script time of a frame comes from
Chromium's trace: all that ran on the page's thread between two inputs, with React and the server's answers.
"""

import json
import math
import os
import statistics
import sys
import tempfile
import time
from bisect import bisect_right
from itertools import pairwise
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.chromium import launch
from tests.browser.screen import Screen
from tests.servers import Client, Server, own_services
from timetables import formats
from timetables.times import DAY

FRAMES = 120
SCRIPT = {
    "FunctionCall",
    "EvaluateScript",
    "RunMicrotasks",
    "EventDispatch",
    "TimerFire",
    "FireAnimationFrame",
}
END_FRAME = """() => new Promise(done => requestAnimationFrame(() => setTimeout(() => {
    console.timeStamp("frame")
    done()
})))"""


def script_times(page, step):
    """Milliseconds of script in each frame, by the clock and by the thread's CPU time."""
    browser = page.context.browser
    browser.start_tracing(page=page, categories=["devtools.timeline", "v8.execute"])
    page.evaluate(END_FRAME)
    for frame in range(FRAMES):
        step(math.sin(2 * math.pi * frame / 60))
        page.evaluate(END_FRAME)
    events = sorted(
        json.loads(browser.stop_tracing())["traceEvents"], key=lambda e: (e["ts"], -e.get("dur", 0))
    )
    ends = [e for e in events if e["name"] == "TimeStamp" and e["args"]["data"]["message"] == "frame"]
    thread, bounds = (ends[0]["pid"], ends[0]["tid"]), [end["ts"] for end in ends]
    clock, cpu, counted_until = [0.0] * FRAMES, [0.0] * FRAMES, 0
    for event in events:
        if event["name"] not in SCRIPT or "dur" not in event or (event["pid"], event["tid"]) != thread:
            continue
        frame = bisect_right(bounds, event["ts"]) - 1
        if event["ts"] >= counted_until and 0 <= frame < FRAMES:
            counted_until = event["ts"] + event["dur"]
            clock[frame] += event["dur"] / 1000
            cpu[frame] += event.get("tdur", 0) / 1000
    return clock, cpu


def report(name, page, step):
    clock, cpu = (statistics.quantiles(times, n=20)[-1] for times in script_times(page, step))
    print(f"{name}: {clock:.1f} ms of script a frame at the 95th percentile ({cpu:.1f} ms of CPU)")


def report_drag(name, page, x, y):
    page.mouse.move(x, y)
    page.mouse.down()
    report(name, page, lambda swing: page.mouse.move(x + 60 * swing, y))
    page.keyboard.press("Escape")
    page.mouse.up()


def open_graph(screen, address):
    """Seconds until the trains are drawn."""
    start = time.perf_counter()
    screen.page.goto(address, wait_until="commit")
    screen.page.wait_for_selector("[data-testid=graph][data-view]")
    return time.perf_counter() - start


def find(screen, train, cursor):
    """A place on the train, from its middle on, where the cursor promises this kind of drag."""
    for call, onward in pairwise(train.calls[len(train.calls) // 2 :]):
        midway = (call.departs + onward.arrives) // 2
        for place in (call.departs, call.station), (midway, call.station, onward.station):
            point = screen.point(*place)
            screen.page.mouse.move(*point)
            screen.page.evaluate(END_FRAME)
            if screen.graph.evaluate("canvas => canvas.style.cursor") == cursor:
                return point
    raise LookupError(f"Train {train.number} shows the cursor {cursor} nowhere.")


def measure(screen, project, timetable):
    page = screen.page
    opening = [open_graph(screen, project) for _ in range(3)]
    print(f"opens in {opening[0]:.2f} s the first time, then in {max(opening[1:]):.2f} s")

    by_day = [train for train in timetable.trains.values() if DAY / 4 < train.calls[0].departs < DAY / 2]
    train = max(by_day, key=lambda train: len(train.calls))
    minute = train.calls[len(train.calls) // 2].departs // 60
    two_hours = f"{minute - 60}_{minute + 60}_0_1000"
    for name, zoom in (("whole day", ""), ("two hours", two_hours)):
        open_graph(screen, f"{project}?train={train.id}&zoom={zoom}")
        page.wait_for_load_state("networkidle")
        report_drag(f"{name}, drag a train", page, *find(screen, train, "ew-resize"))
        report_drag(f"{name}, drag a time", page, *find(screen, train, "col-resize"))
        box = screen.graph.bounding_box()
        middle = box["x"] + box["width"] / 2
        report_drag(f"{name}, pan", page, middle, box["y"] + 10)
        page.mouse.move(middle, box["y"] + box["height"] / 2)
        report(f"{name}, zoom", page, lambda swing: page.mouse.wheel(0, -25 * swing))


def main():
    samples = os.environ.get("NITKA_SAMPLES")
    if len(sys.argv) < 2 and not samples:
        print("The graph is not measured: name a timetable, or set NITKA_SAMPLES.")
        return
    path = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(samples) / "xuzhou-shanghai.json"
    timetable = formats.load(path).timetable
    print(f"{len(timetable.trains):,} trains, {len(timetable.stations):,} stations, 1440 by 900")
    with (
        tempfile.TemporaryDirectory() as folder,
        own_services() as env,
        Server(Path(folder) / "data", env, "--demo") as server,
        sync_playwright() as playwright,
    ):
        with Client(server, "demo-lead") as api:
            project = api.post("projects/", files={"file": (path.name, path.read_bytes())}).json()["id"]
        browser = launch(playwright) or sys.exit("Install Chromium, or set NITKA_CHROMIUM.")
        screen = Screen(browser.new_context(viewport={"width": 1440, "height": 900}).new_page())
        screen.page.goto(server.url)
        screen.button("Lead").click()
        screen.button("New project").wait_for()
        measure(screen, f"{server.url}/projects/{project}", timetable)


if __name__ == "__main__":
    main()
