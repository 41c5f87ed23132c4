"""Possessions, variants and daily timetables on an invented line A – B – C, with a detour A – D – C."""

import re

import pytest
from playwright.sync_api import expect

from tests.builders import raw_document, raw_train

NORM = {"pure": 3000, "start": 120, "stop": 60}
DAY = "2027-06-05"
TIMETABLE = re.compile("^Timetable:")


def line(*trains, **fields):
    trains = [
        raw_train("1", "A 08:00, B 09:00, C 10:00"),
        raw_train("2", "C 16:00, B 17:00, A 18:00"),
        *trains,
    ]
    document = raw_document(
        "A B C",
        trains,
        section={"running_times": {"freight": {"forward": NORM, "backward": NORM}}},
        period={"first": "2027-06-01", "last": "2027-06-14"},
        **fields,
    )
    document["categories"].append({"id": "works", "name": "Works", "kind": "works"})
    document["stations"].append({"id": "D", "name": "D"})
    document["sections"] += [{"id": a + b, "from": a, "to": b, "length": 70_000} for a, b in ("AD", "DC")]
    return document


def make(screen, kind, name):
    screen.menu(TIMETABLE, kind)
    screen.field("Name").fill(name)
    screen.button("Create").click()
    expect(screen.button(f"Timetable: {name}")).to_be_visible()


def switch(screen, name):
    screen.menu(TIMETABLE, re.compile(f"^{name}"))
    expect(screen.button(f"Timetable: {name}")).to_be_visible()


def correct(screen, number, cell, time):
    switch(screen, "Normative")
    screen.select_train(number)
    screen.type_time(cell, time)
    screen.commit(f"Correct {number}")


def test_a_possession_is_repaired_and_the_family_follows_the_normative_timetable(open_timetable):
    screen = open_timetable(line(), f"date={DAY}")
    make(screen, "New variant", "Bridge")
    screen.button("Draw a possession (W)").click()
    screen.drag(screen.point("08:30", "B"), screen.point("11:00", "C"))
    expect(screen.dialog).to_contain_text("It hits 1 journey, of train 1")
    screen.button("Add the possession").click()
    expect(screen.rows("Journeys that it hits")).to_contain_text("runs into it")

    screen.button("Repair").click()
    # The planner may have to be compiled first.
    expect(screen.rows("Repaired journeys")).to_contain_text(
        "for the possession B – C 08:30–11:00", timeout=120_000
    )
    screen.button("Accept the repair").click()
    expect(screen.rows("Differences from the parent")).to_contain_text("1 h 51 min late")
    expect(screen.tab("Conflicts")).to_contain_text("No conflicts")
    screen.commit("Bridge works")
    make(screen, "New daily timetable", "Saturday")

    # A train that the variant leaves alone: both follow by themselves.
    correct(screen, "2", "Departure from C", "16:20")
    switch(screen, "Saturday")
    expect(screen.field("Departure from C")).to_have_value("16:20")
    expect(screen.tab("History")).to_contain_text("Follow “Bridge”: 2 ")

    # The train that it replaces: both are flagged.
    correct(screen, "1", "Departure from A", "08:15")
    switch(screen, "Saturday")
    expect(screen.page.get_by_text("Its parent “Bridge” is stale")).to_be_visible()
    switch(screen, "Bridge")
    expect(screen.page.get_by_text("Train 1 is replaced here. It has been changed")).to_be_visible()
    screen.button("Propose a repair").click()
    expect(screen.rows("Repaired journeys")).to_contain_text("+1 h 36 min")
    screen.button("Accept and commit").click()
    expect(screen.button("See why")).to_be_hidden()

    switch(screen, "Saturday")
    screen.select_train("1")
    expect(screen.tab("History")).to_contain_text(re.compile(r"^.*Follow “Bridge”.*Follow “Bridge”: 2 "))
    expect(screen.tab("Conflicts")).to_contain_text("No conflicts")
    screen.menu(TIMETABLE, "All timetables")
    expect(screen.page.get_by_text("Up to date")).to_have_count(2)
    expect(screen.page.get_by_role("table", name="June 2027").get_by_role("link")).to_have_text(
        ["Bridge", "Saturday"]
    )


@pytest.mark.slow
def test_edits_in_a_daily_timetable_leave_the_parent_as_it_is(open_timetable):
    ballast = raw_train("9", "A 12:30, B 13:30", category="works")
    closed = {"id": "w", "section": "AB", "start": "12:00", "end": "17:30"}
    screen = open_timetable(line(ballast, possessions=[closed]), f"date={DAY}&tab=possessions")
    make(screen, "New daily timetable", "Saturday")
    own, table = (
        screen.rows("Differences from the parent"),
        screen.page.get_by_role("table", name="Possessions"),
    )

    screen.type_time("Until, A – B", "16:00")
    expect(table.get_by_role("row").filter(has_text="lifted")).to_have_count(1)
    table.get_by_role("row").filter(has_text="changed here").get_by_role("button", name="1 journey").click()
    screen.button("Let it in").click()
    expect(own).to_have_count(1)

    # The selection follows a train into its replacement, and back.
    screen.drag(screen.point("08:30", "A", "B"), screen.point("09:00", "A", "B"))
    expect(screen.page.get_by_text("Runs in place of 1: 30 min late.")).to_be_visible()
    screen.page.keyboard.press("Control+z")
    expect(screen.page.get_by_text("Inherited. An edit replaces its journeys of 5 Jun.")).to_be_visible()
    screen.button("Divert by another way").click()
    screen.choose("By way of", "D")
    screen.button("Divert", screen.dialog).click()
    expect(screen.field("Arrival at D")).to_be_visible()
    screen.button("Delete the train (Del)").click()

    screen.select_train("2")
    screen.button("It runs late…").click()
    screen.button("Enter the delay").click()
    expect(screen.field("Departure from C")).to_have_value("16:30")
    screen.page.keyboard.press("Escape")
    expect(own).to_have_text(
        [re.compile(each) for each in ("^1.*cancelled", "^9.*on time", "^2.*30 min late")]
    )
    screen.button("Put 1 back on its own path").click()
    expect(own).to_have_count(2)
    screen.commit("Saturday as it turned out")

    switch(screen, "Normative")
    screen.select_train("2")
    expect(screen.field("Departure from C")).to_have_value("16:00")


@pytest.mark.slow
def test_possessions_are_given_better_hours_and_lined_up(open_timetable):
    closures = [
        {"id": "w", "section": "AB", "start": "08:00", "end": "10:00"},
        {"id": "v", "section": "BC", "start": "15:00", "end": "17:00"},
    ]
    screen = open_timetable(line(possessions=closures), f"date={DAY}&tab=possessions")
    screen.button("Line up…").click()
    expect(screen.dialog.get_by_text(re.compile(r"saves \d"))).not_to_have_count(0, timeout=120_000)
    screen.button("Use these hours").first.click()
    expect(screen.button("Commit 1 change")).to_be_visible()
    screen.button(re.compile("^Undo")).click()

    screen.button("Change the possession: A – B").click()
    screen.button("Suggest the least harmful times").click()
    screen.field("Allowed from").fill("07:00")
    screen.field("Allowed until").fill("11:00")
    screen.button(re.compile("^09:00–11:00 hits 0 journeys Cost")).click()
    expect(screen.dialog).to_contain_text("It hits no train.")
    screen.button("Save").click()
    expect(screen.field("From, A – B")).to_have_value("09:00")

    # The selected one is dragged by its edge.
    screen.drag(screen.point("11:00", "A", "B"), screen.point("12:00", "A", "B"))
    expect(screen.field("Until, A – B")).to_have_value("12:00")
