"""Rotations are planned and accepted, and an edit breaks one."""

from playwright.sync_api import expect

from tests.browser.test_access import serious_violations
from tests.builders import raw_document
from tests.timetables.rotations.shuttle import BACK, OUT


def test_rotations_are_planned_accepted_and_broken(open_timetable):
    lead = open_timetable(raw_document(trains=[OUT, BACK]), "mode=analysis&figures=locomotives")
    page = lead.page
    lead.button("Add a type").click()
    lead.field("Name").fill("Diesel")
    lead.button("Save").click()
    lead.button("Plan the rotations").click()
    expect(page.get_by_text("The proposal needs 1 locomotive. It is proven")).to_be_visible(timeout=30_000)
    lead.button("Accept the rotations").click()
    expect(lead.button("Delete the rotations")).to_be_visible()
    expect(lead.rows("Rotation chart")).to_have_count(1)

    lead.button("Diesel · turnaround 30 min").click()
    lead.field("Turnaround, min").fill("45")
    lead.button("Save").click()
    expect(lead.rows("Breaks")).to_contain_text("15 min too late for train 2 at 11:10")
    assert serious_violations(lead) == []

    lead.button("Train 2: C 11:10 – A 11:50").click()
    expect(page.get_by_text("1 locomotive rotation is broken.")).to_be_visible()
    page.keyboard.press("Control+z")
    expect(lead.button("Show the rotations")).to_be_hidden()
