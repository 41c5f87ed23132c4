"""Editing on the graph, on an invented single-track line A – B – C.

A ──╲──────────╱──   1 runs down and stops at B; 2 leaves C 20 minutes after 1 has come in.
B ───╲_───────╱───
C ─────╲─────╱────
"""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.builders import raw_document, raw_train
from tests.servers import wait_for

NORM = {"pure": 900, "start": 120, "stop": 60}
MORNING = "zoom=570_750_0_1000"


def line(*trains, **fields):
    down = raw_train("1", "A 10:00, B 10:20-10:30 track=1, C 10:50")
    up = raw_train("2", "C 11:10, B 11:30, A 11:50", category="passenger")
    norms = {"running_times": {"passenger": {"forward": NORM, "backward": NORM}}}
    return raw_document("A B C", trains or [down, up], section=norms, **fields)


def tip(screen):
    return screen.page.get_by_test_id("graph-tip")


def expect_times(screen, *times):
    """Those of the selected train, in order."""
    cells = screen.page.get_by_label(re.compile("^(Arrival at|Departure from) "))
    for index, time in enumerate(times):
        expect(cells.nth(index)).to_have_value(time)


def hold(screen, start, end):
    screen.page.mouse.move(*start)
    screen.page.mouse.down()
    screen.page.mouse.move(*end, steps=3)


def hours_in_view(screen):
    view = json.loads(screen.graph.get_attribute("data-view"))
    return [round(view[edge] / 3600, 1) for edge in ("start", "end")]


def test_dragging_trains_keeps_running_times_and_shows_conflicts_on_the_way(open_timetable):
    lead = open_timetable(line(), f"train=1&{MORNING}")
    mouse, keyboard = lead.page.mouse, lead.page.keyboard
    start, later = lead.point("10:10", "A", "B"), lead.point("10:35", "A", "B")

    mouse.move(*lead.point("11:10", "C"))
    expect(tip(lead)).to_contain_text("Can run up to 20 min later")
    hold(lead, start, later)
    expect(tip(lead)).to_contain_text("(+25 min)")
    expect(tip(lead)).to_contain_text("Opposing trains · 2 · −5 min")
    keyboard.press("Escape")
    mouse.up()
    expect(lead.button("Commit")).to_be_disabled()

    lead.drag(start, later)
    expect_times(lead, "10:25", "10:45", "10:55", "11:15")
    expect(lead.rows("Conflicts")).to_have_count(1)
    keyboard.press("Control+z")

    # A frame round both; they move as one command.
    corners = lead.point("09:40", "A"), lead.point("12:10", "B")
    keyboard.down("Shift")
    lead.drag(*corners)
    keyboard.up("Shift")
    expect(lead.page).to_have_url(re.compile("train=1&train=2"))
    lead.drag(lead.point("10:10", "A", "B"), later)
    expect(lead.button("Commit 2 changes")).to_be_visible()
    keyboard.press("Control+z")
    expect(lead.button("Commit")).to_be_disabled()
    keyboard.down("Control")
    mouse.click(*start)
    keyboard.up("Control")
    expect(lead.field("Train number")).to_have_value("2")

    # Pulling a pass apart makes a stop, with a minute for braking and two for starting.
    (x, y), (to, _) = lead.point("11:30", "B"), lead.point("11:40", "B")
    lead.drag((x + 2, y), (to + 2, y))
    expect_times(lead, "11:10", "11:31", "11:40", "12:02")


@pytest.mark.slow
def test_one_time_by_handle_and_by_key_and_a_track(open_timetable):
    lead = open_timetable(line(), f"train=1&{MORNING}")
    keyboard = lead.page.keyboard

    lead.page.get_by_text("One time", exact=True).click()
    lead.drag(lead.point("10:20", "B"), lead.point("10:24", "B"))
    expect_times(lead, "10:00", "10:24", "10:30", "10:50")

    # Time does not run backwards, unless all before it gives way.
    hold(lead, lead.point("10:24", "B"), lead.point("09:54", "B"))
    expect(tip(lead)).to_contain_text("10:24 → 10:00")
    keyboard.down("Control")
    expect(tip(lead)).to_contain_text("10:24 → 09:54")
    lead.page.mouse.up()
    keyboard.up("Control")
    expect_times(lead, "09:30", "09:54", "10:30", "10:50")

    keyboard.press("Shift+ArrowDown")
    keyboard.press("Shift+ArrowRight")
    expect_times(lead, "09:30", "09:54", "10:31", "10:50")

    # B opens into tracks 1, 2 and "none", 16 pixels each.
    lead.page.mouse.click(lead.graph.bounding_box()["x"] + 20, lead.point("10:10", "B")[1])
    expect(lead.page).to_have_url(re.compile("open=B"))
    x, y = lead.point("10:10", "B")
    lead.drag((x, y - 16), (x + 5, y))
    expect(lead.field("Track at B")).to_have_value("2")
    expect_times(lead, "09:30", "09:54", "10:31", "10:50")

    lead.page.mouse.dblclick(*lead.point("12:15", "C"))
    expect(lead.dialog.locator("input[value='12:15']")).to_be_visible()


@pytest.mark.slow
def test_a_night_train_that_comes_back_and_the_view_in_the_address(open_timetable):
    night = raw_train("1", "A 23:30, B 24:10-24:20, C 24:50-25:00, B 25:30-25:45, A 26:10", calendar="mon")
    document = line(
        night,
        timezone="Asia/Irkutsk",
        period={"first": "2027-06-07", "last": "2027-06-20"},
        calendars=[{"id": "mon", "weekdays": ["mon"]}],
    )
    lead = open_timetable(document, "date=2027-06-08&zoom=0_180_0_1000")
    page = lead.page

    # Monday's train is on Tuesday's graph, by the timetable's clock, with the times of each visit.
    page.mouse.move(*lead.point("00:15", "B"))
    expect(tip(lead)).to_contain_text("B: arrives 00:10, leaves 00:20")
    page.mouse.move(*lead.point("01:40", "B"))
    expect(tip(lead)).to_contain_text("B: arrives 01:30, leaves 01:45")
    expect(tip(lead)).to_contain_text(re.compile("Journey of Mon.* 7"))

    lead.field("Day from").select_option("18:00")
    expect(page).not_to_have_url(re.compile("zoom="))
    lead.select_train("1")
    expect(page).to_have_url(re.compile("zoom="))
    lead.point("24:15", "B")
    hours = hours_in_view(lead)
    assert hours[0] < 23.5 < 26.2 < hours[1]
    page.get_by_text("Network", exact=True).click()
    expect(lead.graph).to_be_hidden()
    page.get_by_text("Graph", exact=True).click()
    page.reload()
    lead.point("24:15", "B")
    wait_for(lambda: hours_in_view(lead) == hours, "the same hours")

    # The graph goes after a train that is typed out of sight.
    lead.type_time("Departure from A", "30:00")
    wait_for(lambda: (shown := hours_in_view(lead))[0] < 30 < shown[1], "the graph to follow")


def test_a_conflict_with_a_hidden_train_still_shows_and_brings_the_graph_back(open_timetable):
    down = raw_train("1", "A 10:00, B 10:20")
    up = raw_train("2", "B 10:00, A 10:20", category="passenger")
    lead = open_timetable(line(down, up), f"hide=passenger&{MORNING}")
    lead.page.mouse.move(*lead.point("10:10", "A", "B"))
    expect(tip(lead)).to_contain_text("The filter hides a train here")

    lead.page.get_by_text("Network", exact=True).click()
    expect(lead.graph).to_be_hidden()
    lead.rows("Conflicts").first.click()
    lead.point("10:10", "A")
    wait_for(lambda: hours_in_view(lead) == [8.7, 11.7], "the hours around the conflict")
