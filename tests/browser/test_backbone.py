"""The whole studio on a real timetable, from signing in to a restart."""

import re

import pytest
from playwright.sync_api import expect

from tests.servers import Client, Server
from timetables import formats


def test_from_a_real_feed_to_commits_that_outlive_the_server(visit, demo, samples):
    feed = samples / "gtfs" / "wkd-2023.zip"
    lead = visit(demo, "Lead")
    lead.button("New project").click()
    lead.dialog.locator("input[type=file]").set_input_files(feed)
    lead.field("Name").fill("WKD")
    lead.choose("Engineers", "West engineer")
    lead.button("Read the files").click()
    expect(lead.page.get_by_role("region", name="Report")).to_contain_text("88 trips by bus")
    lead.button("Create the project").click()
    expect(lead.page.get_by_text(re.compile("of 284 trains"))).to_be_visible()
    expect(lead.page.get_by_text("No conflicts on any date")).to_be_visible()

    west = visit(demo, "West engineer")
    west.open_project("WKD")

    # Drag a train onto the next one in its direction.
    trains = formats.load(feed).timetable.trains.values()
    on_weekdays = [t for t in trains if t.id.startswith("D-") and t.calls[0].station == "wsrod"]
    dragged, other = sorted(on_weekdays, key=lambda train: train.calls[0].departs)[:2]
    lead.select_train(dragged.number)
    west.select_train(dragged.number)
    call, onward = dragged.calls[5:7]
    midway, gap = (call.departs + onward.arrives) // 2, other.calls[5].departs - call.departs
    lead.drag(*(lead.point(time, call.station, onward.station) for time in (midway, midway + gap)))
    conflict = lead.rows("Conflicts").first
    expect(conflict).to_contain_text(dragged.number)
    expect(conflict).to_contain_text(other.number)

    departure = "Departure from Warszawa Śródmieście WKD"
    moved_to = lead.field(departure).input_value()
    expect(west.field(departure)).not_to_have_value(moved_to)
    lead.commit("Move the first train")
    expect(west.page.get_by_text("Lead committed")).to_be_visible()
    expect(west.field(departure)).to_have_value(moved_to)
    expect(west.rows("Conflicts").first).to_contain_text(other.number)

    # The demo line: plan through Celery, accept, commit.
    lead.page.get_by_role("link", name="All projects").click()
    lead.open_project("Lena")
    lead.tab("Planners")
    lead.button("More ways…").click()
    lead.run_planners("Priority", seconds=30)
    lead.button(re.compile(r"^Accept \d+ paths")).click(timeout=60_000)
    expect(lead.page.get_by_text("No request waits for a path")).to_be_visible()
    lead.commit("Lay the freight")
    lead.select_train("2001")
    lead.button("Move 1 min later (Alt+→)").click()
    lead.wait_until_saved()

    assert demo.stop() == 0
    expect(lead.page.get_by_text("Reconnecting…")).to_be_visible()
    demo.start()
    lead.wait_until_saved()
    lead.page.reload()
    expect(lead.button("Commit 1 change")).to_be_visible()
    lead.tab("History")
    expect(lead.rows("Commits").first).to_contain_text("Lay the freight")
    west.page.reload()
    expect(west.field(departure)).to_have_value(moved_to)

    with Client(demo, "demo-lead") as api:
        wkd, lena, _in_force = (project["repository"] for project in api.ask("GET", "projects/"))
    assert demo.git(wkd, "log", "--format=%an: %s").splitlines() == [
        "Lead: Move the first train",
        "Lead: Import wkd-2023.zip",
    ]
    assert demo.git(lena, "log", "-1", "--format=%s").strip() == "Lay the freight"


@pytest.mark.sqlite_is_enough
@pytest.mark.slow
def test_first_start_leads_to_an_administrator_who_adds_a_colleague(visit, tmp_path, services):
    def fill_in(screen, name):
        screen.field("Name").fill(name)
        screen.field("User name").fill(name.lower())
        screen.field("Password").fill("a long enough phrase")

    with Server(tmp_path / "data", services) as server:
        first = visit(server)
        fill_in(first, "Administrator")
        first.button("Create the administrator").click()
        first.menu("Account of Administrator", "People")
        first.button("Add a person").click()
        fill_in(first, "Engineer")
        first.button("Save").click()
        expect(first.page.get_by_role("cell", name="engineer", exact=True)).to_be_visible()

        second = visit(server)
        second.field("User name").fill("engineer")
        second.field("Password").fill("a long enough phrase")
        second.button("Sign in").click()
        second.button("New project").click()
        bad = {"name": "bad.json", "mimeType": "application/json", "buffer": b'{"format": '}
        second.dialog.locator("input[type=file]").set_input_files(bad)
        second.button("Read the files").click()
        expect(second.page.get_by_role("alert")).to_contain_text("bad.json: The file is not valid JSON")
