"""Making and editing trains on an invented line A – B – C – D, where C – D has no norms."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.screen import Screen
from tests.builders import raw_document, raw_train

NORMS = {
    "forward": {"pure": 600, "start": 120, "stop": 60},
    "backward": {"pure": 720, "start": 120, "stop": 60},
}


def line(*trains, **fields):
    freight = {"id": "freight", "name": "Freight", "kind": "freight"}
    return raw_document(
        "A B C D",
        trains,
        section={"running_times": {"freight": NORMS}},
        overrides={"CD": {"running_times": None}},
        categories=[{**freight, "numbers": [{"first": 2001, "last": 2006}]}],
        **fields,
    )


def expect_values(screen, values):
    for label, value in values.items():
        expect(screen.field(label)).to_have_value(value)


def submit(screen, action):
    screen.button(action, screen.dialog).click()
    expect(screen.dialog).to_be_hidden()


def expect_accepted(screen):
    """The server has taken every edit, so all of them can be committed."""
    screen.wait_until_saved()
    expect(screen.page.get_by_role("alert")).to_have_count(0)
    screen.commit("Lay the trains")


def test_a_service_is_built_from_nothing(open_timetable):
    lead = open_timetable(line())
    keys, trains = lead.page.keyboard, lead.rows("Trains")

    keys.press("n")
    lead.field("Departure time").fill("2200")
    lead.field("Speed, km/h").fill("30")
    lead.dialog.get_by_role("checkbox", name="B", exact=True).check()
    expect(lead.dialog).to_contain_text("reaches D at 22:46")
    submit(lead, "Create")
    expect_values(lead, {"Train number": "2001", "Arrival at B": "22:13", "Track at B": "1"})

    # The way back has its own norms, and the link shows from both trains.
    keys.press("v")
    submit(lead, "Create")
    expect_values(lead, {"Train number": "2002", "Departure from D": "23:01", "Arrival at A": "23:50"})
    lead.button("Formed from 2001 at D").click()
    expect(lead.button("Turns round as 2002 at D")).to_be_visible()
    keys.press("Alt+ArrowRight")
    expect(lead.page.get_by_text("there is too little time")).to_be_visible()
    keys.press("Control+z")

    # Closing a dialog with Esc keeps the selection.
    keys.press("Control+a")
    keys.press("r")
    lead.button("Cancel").press("Escape")
    keys.press("r")
    expect(lead.dialog).to_contain_text("No free number is left for “Freight” in 2001–2006")
    lead.field("Repeats").fill("2")
    submit(lead, "Repeat")
    expect(trains).to_have_count(6)
    expect(trains.last).to_contain_text(re.compile(r"2006.*01:01\s\+1"))

    trains.nth(1).click()
    trains.nth(3).click(modifiers=["Shift"])
    trains.nth(2).click(modifiers=["Control"])
    expect(lead.rows("Selected trains")).to_have_count(2)
    lead.field("Minutes to move by").fill("7")
    lead.button("Later →").click()
    expect(lead.rows("Selected trains").first).to_contain_text("23:07")
    keys.press("Escape")

    keys.press("j")
    lead.type_time("Train number", "2006")
    expect(trains.get_by_role("img", name="Number 2006 is used twice")).to_have_count(2)
    lead.button(re.compile("^Show the 01:01")).click()
    expect(lead.field("Departure from D")).to_have_value("01:01")
    expect_accepted(lead)


@pytest.mark.slow
def test_the_faults_of_other_tools(open_timetable):
    shuttle = raw_train("1", "A 08:00, B 08:13-08:18 dwell=120 track=1, C 08:31-08:40, B 08:54, A 09:07")
    feeder = raw_train("2", "D 07:00, C 07:10-07:15, B 07:30")
    feeder["calls"][1]["connections"] = [{"train": "1"}]
    lead = open_timetable(line(shuttle, feeder), "train=1")
    keys = lead.page.keyboard
    arrivals, departures = lead.field("Arrival at B"), lead.field("Departure from B")

    # The same station twice: each visit has its own times, and a stop there brings its supplements.
    lead.field("Required stop at B, in minutes").last.fill("2")
    lead.field("Train number").click()
    expect(arrivals.first).to_have_value("08:13")
    expect(arrivals.last).to_have_value("08:55")
    expect(lead.field("Arrival at A")).to_have_value("09:12")

    # Changing a track keeps the dwell.
    lead.field("Track at B").first.select_option("2")
    expect(departures.first).to_have_value("08:18")
    expect(lead.field("Required stop at B, in minutes").first).to_have_value("2")

    # Clicking away keeps the typed time, also where that takes the cell off the screen.
    lead.field("Departure from C").fill("0845")
    lead.rows("Trains").first.click()
    lead.button("Connects to 1 at C").click()
    expect(lead.field("Departure from C")).to_have_value("08:45")

    # Trimming the first call leaves a train that can be saved, and it can be extended again.
    lead.button("More at B").first.click()
    lead.page.get_by_role("menuitem", name="Start the train here").click()
    expect(lead.field("Departure from A")).to_have_count(0)
    expect(arrivals).to_have_count(1)
    expect_accepted(lead)
    keys.press("e")
    lead.choose("Starts at", "D")
    submit(lead, "Apply")
    expect(lead.field("Departure from D")).to_be_visible()

    # Undo restores a deleted train, and the link that another train had to it.
    keys.press("Delete")
    expect(lead.rows("Trains")).to_have_count(1)
    lead.wait_until_saved()
    keys.press("Control+z")
    expect(lead.button("Connects from 2 at C")).to_be_visible()
    expect_accepted(lead)


@pytest.mark.slow
def test_coupling_takes_over_the_other_trains_times(open_timetable):
    leader = raw_train("1", "A 08:00 track=2, B 08:13-08:20, C 08:35")
    portion = raw_train("3", "A 08:05, B 08:18-08:19, C 08:32-08:40, D 08:50")
    lead = open_timetable(line(leader, portion), "train=3")

    lead.menu("More at A", "Run coupled from here")
    expect(lead.field("Together as far as")).to_have_value("C")
    submit(lead, "Link")
    expect_values(lead, {"Track at A": "2", "Departure from B": "08:20", "Arrival at D": "08:53"})
    lead.menu("More at C", "Number, track and boarding")
    lead.field("Number from here on").fill("33")
    submit(lead, "Apply")
    expect(lead.page.get_by_text("continues as 33")).to_be_visible()

    lead.button("Coupled with 1: A – C").click()
    lead.page.keyboard.press("Alt+ArrowLeft")
    expect_values(lead, {"Departure from B": "08:19"})
    expect(lead.page.get_by_text("No longer fits")).to_be_hidden()  # Both have moved.
    lead.type_time("Departure from B", "0822")
    expect(lead.page.get_by_text("3 and 1 are coupled, but no longer")).to_be_visible()
    lead.button("Give 3 the times and tracks of 1").click()
    expect(lead.page.get_by_text("No longer fits")).to_be_hidden()
    lead.wait_until_saved()
    expect(lead.page.get_by_text("No conflicts on any date")).to_be_visible()


def in_another_tab(screen, query):
    tab = Screen(screen.page.context.new_page())
    tab.page.goto(f"{screen.page.url.split('?')[0]}?{query}")
    tab.wait_until_saved()
    return tab


@pytest.mark.slow
def test_an_open_form_does_not_act_on_a_train_that_changed_under_it(open_timetable):
    lead = open_timetable(line(raw_train("1", "A 08:00, B 08:13, C 08:25, D 08:40")), "train=1")
    other = in_another_tab(lead, "train=1")

    lead.menu("More at B", "Number, track and boarding")
    lead.field("Number from here on").fill("33")
    other.menu("More at B", "Start the train here")
    expect(lead.page.get_by_text("1 was changed meanwhile")).to_be_visible()
    expect(lead.dialog).to_be_hidden()

    # A half-typed time does not bring a deleted train back.
    lead.field("Arrival at D").fill("0850")
    other.button("Delete the train (Del)").click()
    expect(lead.page.get_by_text("1 was changed meanwhile")).to_have_count(2)
    lead.wait_until_saved()
    expect(lead.rows("Trains")).to_have_count(0)
