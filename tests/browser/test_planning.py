"""Planning on an invented single line A – B – C."""

import re

import pytest
from playwright.sync_api import expect

from tests.builders import raw_document, raw_train

NORM = {"pure": 3600, "start": 120, "stop": 60}
CLOSED = {"id": "works", "section": "AB", "start": "11:00", "end": "14:00"}


def line(*trains, **fields):
    return raw_document(
        "A B C",
        trains,
        section={"block": "absolute", "running_times": {"freight": {"forward": NORM, "backward": NORM}}},
        categories=[
            {
                "id": "freight",
                "name": "Freight",
                "kind": "freight",
                "numbers": [{"first": 2001, "last": 2098}],
            },
            {"id": "local", "name": "Local", "kind": "suburban"},
        ],
        **fields,
    )


def request(number, earliest, latest):
    ends = {"from": "A", "to": "C", "earliest": earliest, "latest": latest}
    return {"id": number, "number": number, "category": "freight", **ends}


def test_proposals_are_compared_and_an_unmet_request_takes_the_nearest_departure(open_timetable):
    requests = [request("2001", "02:00", "02:30"), request("2003", "12:00", "12:30")]
    screen = open_timetable(line(requests=requests, possessions=[CLOSED]), "tab=planners")
    screen.button("More ways…").click()
    screen.run_planners("Priority", "Limiting section")
    expect(screen.button("1 of 2")).to_have_count(2)
    expect(screen.page.get_by_text("Best", exact=True).first).to_be_visible()
    screen.page.get_by_role("checkbox", name=re.compile("on the graph$")).last.check()
    expect(screen.rows("Proposals on the graph")).to_have_count(2)

    screen.button("1 of 2").first.click()
    expect(screen.rows("Requests with no path")).to_contain_text("Possession on A – B, 11:00–14:00")
    screen.button("Accept the paths and lay it at 14:00").click()
    screen.button("Accept the path").click()
    expect(screen.field("Departure from A")).to_have_value("14:00")
    expect(screen.button("Commit 2 changes")).to_be_visible()


@pytest.mark.slow
def test_as_many_as_fit_are_accepted_after_the_timetable_has_moved_on(open_timetable):
    screen = open_timetable(line(), "tab=planners")
    screen.button("Ask for paths…").click()
    screen.dialog.get_by_text("As many as fit").click()
    screen.choose("Category", "Local")
    expect(screen.dialog).to_contain_text("“Local” has no running time from A to B")
    screen.choose("Category", "Freight")
    screen.run_planners("Priority")
    accept = screen.button(re.compile(r"^Accept \d+ paths"))
    expect(accept).to_be_visible()

    screen.button("New train").click()
    screen.button("Find me a path").click()
    screen.button("Accept the path").click()
    accept.click()
    screen.button("Untick those in conflict").click()
    expect(screen.page.get_by_text("The ticked paths add no conflict.")).to_be_visible()
    accept.click()
    expect(screen.rows("Proposed paths").filter(has_text="Accepted").first).to_be_visible()
    screen.wait_until_saved()
    expect(screen.tab("Conflicts")).to_contain_text("No conflicts")
    screen.page.keyboard.press("Control+z")
    expect(screen.button("Commit 1 change")).to_be_visible()


@pytest.mark.slow
def test_a_train_is_laid_again_around_its_pin_unless_it_is_locked(open_timetable):
    slow = raw_train("2001", "A 08:00, B 09:03-10:00, C 11:03", category="freight")
    screen = open_timetable(line(slow), "train=2001")
    screen.menu(re.compile("at A$"), "Pin the departure")
    screen.button("Lay again…").click()
    screen.run_planners("Priority")
    screen.button("Review").click()

    screen.field("Locked for planners").check()
    expect(screen.rows("Proposed paths")).to_contain_text("The train is locked now")
    screen.wait_until_saved()
    held = []
    screen.page.route("**/working-copy/edits/", lambda route: held.append(route), times=1)
    screen.field("Locked for planners").uncheck()
    # Offered sooner, it would be withdrawn for a new check just as the user clicks.
    screen.page.wait_for_timeout(1000)
    expect(screen.button("Accept 1 path")).to_be_disabled()
    held[0].continue_()
    screen.button("Accept 1 path").click()
    expect(screen.field("Arrival at C")).to_have_value("10:03")
    expect(screen.field("Departure from A")).to_have_value("08:00")
