"""The table and a station's tracks, on an invented line A – B – C – D – E."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.test_access import serious_violations
from tests.builders import raw_document, raw_train

LINE = raw_document(
    "A B C D E",
    [
        raw_train("1", "A 10:00, B 10:10-10:15 track=1 dwell=120, C 10:25", length=500),
        raw_train("3", "A 12:00, B 12:10, C 12:20-12:30, B 12:40, A 12:50"),
        raw_train("2", "C 09:55, B 10:05 track=2", turns_into={"train": "5"}),
        raw_train("5", "B 10:40 track=2, C 10:50"),
    ],
    overrides={
        "B": {"tracks": [{"id": "1"}, {"id": "2"}, {"id": "3", "length": 300}, {"id": "4"}]},
        "D": {"halt": True, "tracks": None},
        "E": {"tracks": None},
    },
)


def cell(screen, number, row, leg=0):
    grid = screen.page.get_by_role("grid")
    heading = grid.get_by_role("columnheader", name=re.compile(rf"^\W*{number}\b")).nth(leg)
    line = grid.get_by_role("row").filter(has=screen.page.get_by_role("rowheader", name=row, exact=True))
    return line.locator(f"[aria-colindex='{heading.get_attribute('aria-colindex')}']")


def show(screen, view):
    screen.page.get_by_role("radiogroup").get_by_text(view, exact=True).click()


@pytest.mark.slow
def test_the_table_is_typed_and_pasted_like_a_spreadsheet(open_timetable):
    screen = open_timetable(LINE, "mode=grid&way=both")
    page, keys = screen.page, screen.page.keyboard
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])

    def paste(text):
        page.evaluate("text => navigator.clipboard.writeText(text)", text)
        keys.press("Control+v")

    # Each visit has its own times.
    expect(cell(screen, "3", "B, departure")).to_have_text("12:10")
    expect(cell(screen, "3", "B, departure", leg=1)).to_have_text("12:40")

    # Digits are typed rather than taken as shortcuts, and clicking away keeps them.
    cell(screen, "1", "B, departure").click()
    keys.type("1017")
    cell(screen, "1", "C").click()
    expect(cell(screen, "1", "C")).to_have_text("10:27")

    # A second view follows the first, both ways.
    expect(screen.field("Departure from B")).to_have_value("10:17")
    screen.type_time("Departure from B", "1018")
    expect(cell(screen, "1", "C")).to_have_text("10:28")

    # A refused time stays, with its reason.
    cell(screen, "1", "C").click()
    keys.type("9.00\n")
    cell(screen, "3", "A").click()
    expect(page.get_by_role("alert")).to_contain_text("1 at C: It would reach C at 09:00")
    expect(screen.field("1 at C")).to_have_value("9.00")
    assert serious_violations(screen) == []
    keys.press("Escape")

    # Delete trims the train and does not delete it; typing beyond its end extends it.
    keys.press("Delete")
    expect(cell(screen, "1", "C")).to_be_empty()
    keys.press("Control+z")
    cell(screen, "1", "E").click()
    keys.type("10:50")
    keys.press("Tab")
    expect(cell(screen, "1", "E")).to_have_text("10:50")
    screen.wait_until_saved()
    for _ in range(3):
        keys.press("Control+z")
    expect(screen.button("Commit")).to_be_disabled()

    keys.press("Control+a")
    keys.press("Control+c")
    assert "\t10:15\t10:40\t12:10\t12:40\n" in page.evaluate("navigator.clipboard.readText()")
    keys.press("Control+v")
    expect(screen.button("Commit")).to_be_disabled()

    cell(screen, "1", "B, departure").click()
    paste("10:16\t10:45\r\n10:30\tsoon\r\n")
    expect(page.get_by_role("alert")).to_contain_text("Nothing was pasted. 5 at C: “soon”")
    expect(screen.button("Commit")).to_be_disabled()
    paste('10:16:00\t"10:45 AM"\r\n10:30\t\r\n')
    expect(cell(screen, "5", "C")).to_have_text("10:55")
    expect(screen.button("Commit 2 changes")).to_be_visible()
    keys.press("Control+z")
    expect(screen.button("Commit")).to_be_disabled()

    # It turns to a train that is selected elsewhere.
    show(screen, "→ E")
    screen.select_train("2")
    expect(page.get_by_role("status").filter(has_text="2 at C · 09:55")).to_be_visible()


@pytest.mark.slow
def test_a_train_is_carried_to_another_track(open_timetable):
    screen = open_timetable(LINE, "mode=tracks&station=B&shown=09:30_11:00")
    page, keys = screen.page, screen.page.keyboard

    def track(name):
        return page.get_by_role("group", name=f"Track {name}", exact=True)

    def bar(name, on):
        return track(on).get_by_role("option", name=re.compile(f"^{name} · "))

    bar("1", on=1).hover()
    page.mouse.down()
    track(4).hover()
    expect(track(2)).to_contain_text("Occupied")
    expect(track(3)).to_contain_text("Track length")
    expect(track(4)).to_contain_text("Free and fits")
    page.mouse.up()
    expect(bar("1", on=4)).to_have_accessible_name(re.compile("10:10–10:15"))
    expect(screen.field("Required stop at B, in minutes")).to_have_value("2")

    # By keyboard; the train that it turns into goes along.
    for key in ("ArrowLeft", "ArrowDown", "ArrowDown", "Enter"):
        keys.press(key)
    expect(screen.button("Commit 3 changes")).to_be_visible()
    expect(bar("2 → 5", on=4)).to_have_attribute("data-problem", "error")
    assert serious_violations(screen) == []

    # The table follows, with the conflict on its cell.
    show(screen, "Table")
    screen.select_train("1")
    expect(cell(screen, "1", "B, arrival").get_by_role("img", name="Error")).to_be_visible()
    cell(screen, "1", "B, departure").click()
    keys.type("1020")
    show(screen, "Tracks")
    expect(bar("1", on=4)).to_have_accessible_name(re.compile("10:10–10:20"))

    screen.choose("Station", "D")
    expect(page.get_by_text("D is a halt")).to_be_visible()
    screen.button("The next station").click()
    expect(page.get_by_text("The tracks of E are not known")).to_be_visible()
    screen.button("Open the network").click()
    expect(page).to_have_url(re.compile("mode=network"))


def test_clicking_the_selected_train_again_goes_back_to_it(open_timetable):
    screen = open_timetable(LINE, "mode=tracks&station=B&shown=09:30_11:00&train=1")
    page, listed = screen.page, screen.rows("Trains").filter(has_text="10:00")
    bar = page.get_by_role("option", name=re.compile("^1 · "))
    expect(bar).to_be_in_viewport()
    for _ in range(8):
        page.keyboard.press("Shift+ArrowRight")
    expect(bar).not_to_be_in_viewport()
    listed.click()
    expect(bar).to_be_in_viewport()

    show(screen, "Table")
    show(screen, "→ A")
    listed.click()
    expect(cell(screen, "1", "A")).to_have_text("10:00")
