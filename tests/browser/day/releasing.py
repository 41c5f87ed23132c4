"""The afternoon: approval, works, a correction, and another system."""

import csv
import io
import zipfile
from pathlib import Path

import httpx
from playwright.sync_api import expect

from timetables import formats

WORKS_DAY, OTHER_DAY = "2040-06-12", "2040-06-13"


def analyse_and_print(office):
    lead = office.lead
    lead.text("Analysis").click()
    for page, words in (
        ("Indicators", "Sectional speed, km/h"),
        ("Reserves", "Running reserve, min"),
        ("Capacity", "Quarry – Junction"),
        ("Occupancy", "Busiest section, whole day"),
    ):
        lead.button(page).click()
        lead.shows(words)
        office.look(lead, page.lower())
    lead.text("Graph").click()
    lead.button("Print or save as PDF").click()
    lead.role("img", "Preview of the first page").wait_for()
    office.look(lead, "print")
    with lead.page.expect_download() as download:
        lead.button("Save PDF").click()
    assert Path(download.value.path()).read_bytes().startswith(b"%PDF")
    lead.page.keyboard.press("Escape")


def get_it_approved(office):
    lead, directorate = office.lead, office.directorate
    _submit(office, "Normative", "The year's timetable")
    _open_the_review(office, office.west)
    office.west.button("Return…").click()
    office.west.fill({"What must be changed?": "Train 1 must leave later"})
    office.west.submit("Return")

    _retime(office, "08:01")
    office.look(lead, "returned")
    lead.role("link", "Open the review").click()
    lead.button("Submit again…").click()
    lead.submit("Submit")
    _approve(office, 1, office.west, office.east)
    expect(directorate.rows("Changes")).to_have_count(1)
    office.look(directorate, "released")


def release_a_variant(office):
    lead = office.lead
    lead.page.goto(office.project)
    lead.menu("Timetable: Normative", "New variant")
    lead.fill({"First date": "12.6.2040", "Name": "Track renewal"})
    office.look(lead, "new-variant")
    lead.submit("Create")
    expect(lead.button("Timetable: Track renewal")).to_be_visible()
    lead.tab("Possessions")
    lead.button("New possession").click()
    lead.fill({"From": "07:30", "Until": "09:30"})
    office.look(lead, "new-possession")
    lead.submit("Add the possession")
    lead.button("Repair").click()
    lead.button("Accept the repair").wait_for(timeout=180_000)
    office.look(lead, "repair")
    lead.button("Accept the repair").click()
    lead.rows("Differences from the parent").first.wait_for()
    lead.commit("Track renewal")
    _approve(office, 2, *_submit(office, "Track renewal", "Track renewal"))


def correct_the_normative_timetable(office):
    lead = office.lead
    _retime(office, "08:03")
    lead.menu("Timetable: Normative", "Track renewal")
    lead.button("See why").click()
    lead.button("Propose a repair", lead.dialog).click()
    lead.rows("Repaired journeys").first.wait_for(timeout=60_000)
    office.look(lead, "stale-variant")
    lead.submit("Accept and commit")
    lead.menu("Timetable: Track renewal", "Normative timetable")
    _approve(office, 3, *_submit(office, "Normative", "Retime train 1"), stale=True)

    lead.page.goto(office.server.url)
    reminder = lead.role("region", "Waiting for you").get_by_role("link")
    reminder.wait_for()
    office.look(lead, "reminder")
    reminder.click()
    lead.shows("What is in force has 1 problem, and other systems are told so. A new release can mend it.")
    office.look(lead, "inconsistent")
    lead.page.goto(office.project)
    lead.menu("Timetable: Normative", "Track renewal")
    _approve(office, 4, *_submit(office, "Track renewal", "Track renewal"))


def read_it_downstream(office, folder):
    lead = office.lead
    lead.page.goto(office.project)
    lead.menu("Valley line", "API and webhooks")
    lead.button("New token").click()
    lead.fill({"Used by": "Station boards"})
    office.look(lead, "new-token")
    lead.button("Make the token").click()
    headers = {"Authorization": f"Bearer {lead.field('Secret').input_value()}"}
    address = f"{office.server.url}/api/v1/published/"
    with httpx.Client(base_url=address, headers=headers, trust_env=False, timeout=60) as system:
        usual, works = (
            system.get(f"days/{day}/journeys/", params={"number": "1"}).raise_for_status().json()
            for day in (OTHER_DAY, WORKS_DAY)
        )
        feed, railml = (
            system.get("download/", params={"format": format}).raise_for_status()
            for format in ("gtfs", "railml")
        )
    (usual_journey,), (changed,) = usual["items"], works["items"]
    leaves = [journey["calls"][0]["departure"][11:16] for journey in (usual_journey, changed)]
    assert (usual_journey["status"], changed["status"]) == ("scheduled", "changed")
    assert leaves[0] == "08:03" and leaves[1] >= "09:30"
    assert works["consistency"]["consistent"] and feed.headers["Nitka-Consistent"] == "true"

    with zipfile.ZipFile(io.BytesIO(feed.content)) as files:
        assert lead.name("Valley Railway") in files.read("agency.txt").decode()
        rows = csv.DictReader(io.StringIO(files.read("stop_times.txt").decode()))
        assert set(leaves) <= {row["departure_time"][:5] for row in rows}
    (folder / "in-force.xml").write_bytes(railml.content)
    trains = formats.load(folder / "in-force.xml").timetable.trains.values()
    assert len({train.number for train in trains}) == 14


def _retime(office, leaves):
    lead = office.lead
    lead.page.goto(office.project)
    lead.select_train("1")
    lead.type_time("Departure from Upper", leaves)
    lead.commit("Retime train 1")


def _submit(office, timetable, purpose):
    """Gives the engineers who must sign it off."""
    lead = office.lead
    lead.menu(f"Timetable: {timetable}", "Submit for approval")
    lead.fill({"What is it for?": purpose})
    lead.shows("It goes to: *.", lead.dialog)
    office.look(lead, "submitting")
    lead.submit("Submit")
    signatures = lead.role("group", "Signatures").inner_text()
    engineers = {"West": office.west, "East": office.east}
    return [screen for district, screen in engineers.items() if lead.name(district) in signatures]


def _open_the_review(office, screen):
    screen.page.goto(office.server.url)
    screen.role("region", "Waiting for you").get_by_role("link").first.click()


def _approve(office, number, *engineers, stale=False):
    for engineer in engineers:
        _open_the_review(office, engineer)
        engineer.button("Sign off…").click()
        engineer.submit("Sign off")
    directorate = office.directorate
    _open_the_review(office, directorate)
    directorate.button("Approve…").click()
    if stale:
        directorate.field("I know that 1 variant or daily timetable will be served as stale").check()
    office.look(directorate, "approving")
    directorate.submit("Approve and release")
    directorate.shows(f"Release {number}", directorate.page.get_by_role("banner"))
