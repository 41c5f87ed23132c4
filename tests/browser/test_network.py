"""The network's tables, from an empty project on. The railways are invented."""

import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.test_access import serious_violations
from tests.builders import raw_document, raw_train


def turn_to(screen, table):
    screen.button(re.compile(f"^{table}"), screen.page.get_by_role("navigation", name="Network")).click()


def submit(screen, action):
    screen.button(action, screen.dialog).click()
    expect(screen.dialog).to_be_hidden()


def downloaded(screen, project):
    screen.commit("Rebuild the line")
    screen.menu(re.compile(project), "Export")
    screen.page.get_by_role("radio", name="Nitka timetable").check()
    with screen.page.expect_download() as download:
        screen.dialog.get_by_role("link", name="Download").click()
    return json.loads(Path(download.value.path()).read_text())


def test_from_nothing_to_requests(open_timetable):
    lead = open_timetable({"format": "nitka/1", "name": "Blank", "timezone": "UTC"}, "mode=network")
    lead.button("Make a line").click()
    lead.field("Stations and kilometres").fill("km\tStation\n31\tLower\nfar\tLoop 12\n0\tUpper")
    expect(lead.dialog).to_contain_text("Mend row 3.")
    expect(lead.button("Create the line")).to_be_disabled()
    lead.field("Stations and kilometres").fill("km\tStation\n31\tLower\n18,5\tLoop 12\n0\tUpper")
    submit(lead, "Create the line")
    expect(lead.field("km, Loop 12")).to_have_value("18.5")

    # A block from a spreadsheet is one edit, which is undone without leaving the cell.
    lead.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    lead.page.evaluate("text => navigator.clipboard.writeText(text)", "UP\tNorth\nLP\tSouth\n")
    lead.field("Code, Upper").press("Control+v")
    expect(lead.field("District, Loop 12")).to_have_value("South")
    lead.page.keyboard.press("Control+z")
    expect(lead.field("District, Loop 12")).to_have_value("")

    lead.field("Select all rows").check()
    lead.field("Column").select_option(label="Tracks")
    lead.field("Value").fill("3")
    lead.button("Set").click()
    expect(lead.field("Tracks, Lower")).to_have_value("3")
    assert serious_violations(lead) == []

    lead.button("Add categories").click()
    lead.button("Add passenger, suburban and freight").click()
    lead.button("Fill running times").click()
    expect(lead.dialog).to_contain_text("Norms added: 12.")
    submit(lead, "Fill")

    turn_to(lead, "Requests")
    lead.button("Add requests").click()
    lead.field("How many").fill("3")
    submit(lead, "Add")

    document = downloaded(lead, "Blank")
    freight = next(category["id"] for category in document["categories"] if category["kind"] == "freight")
    norms = {each["length"]: each["running_times"][freight]["backward"] for each in document["sections"]}
    assert norms[18_500] == {"pure": 1140, "start": 120, "stop": 60}
    assert sorted((each["number"], each["earliest"]) for each in document["requests"]) == [
        ("2001", "06:00"),
        ("2003", "07:00"),
        ("2005", "08:00"),
    ]


@pytest.mark.slow
def test_trains_follow_the_network_and_never_move(open_timetable):
    trains = [raw_train("1", "A 10:00, B 10:10-10:12 track=2, C 10:25, D 10:40")]
    lead = open_timetable(raw_document("A B C D", trains), "mode=network")

    lead.type_time("Name, C", "Crossroads")
    lead.button("Delete the station B").click()
    expect(lead.dialog).to_contain_text("Trains that stop here lose the stop")
    submit(lead, "Delete")
    lead.page.keyboard.press("Control+z")
    expect(lead.field("Name, B")).to_be_visible()
    lead.page.keyboard.press("Control+y")

    lead.button("Add a station after Crossroads").click()
    lead.field("Name").fill("Mill")
    lead.field("Distance from Crossroads, km").fill("4")
    submit(lead, "Add")

    turn_to(lead, "Running times")
    expect(lead.page.get_by_text("No conflicts")).to_be_visible()
    lead.type_time("↓ Down, min: Running, A – Crossroads", "30")
    expect(lead.rows("Conflicts").first).to_contain_text("Crossroads")

    document = downloaded(lead, "Test line")
    names = {station["id"]: station["name"] for station in document["stations"]}
    assert "B" not in names
    assert [
        (names[call["station"]], call.get("departure") or call["arrival"], call.get("estimated", False))
        for call in document["trains"][0]["calls"]
    ] == [
        ("A", "10:00", False),
        ("Crossroads", "10:25", False),
        ("Mill", "10:31", True),
        ("D", "10:40", False),
    ]
