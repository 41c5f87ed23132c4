import re

from playwright.sync_api import expect

from tests.builders import raw_document, raw_train

LINE = raw_document(
    "A B C",
    [
        raw_train("1", "A 09:50, B 10:00-10:30 track=1, C 10:40", locked=True),
        raw_train("2", "C 10:00, B 10:10-10:20 track=1, A 10:30"),
        raw_train("3", "A 10:08, B 10:18-10:25, C 10:34"),
        raw_train("4", "A 11:50, B 12:00-12:10, C 12:20", length=900),
    ],
    station={"tracks": [{"id": "1", "length": 800}, {"id": "2", "length": 800}]},
    section={"tracks": None},
)


def test_proposed_tracks_are_seen_accepted_and_undone(open_timetable):
    screen = open_timetable(LINE, "mode=tracks&station=B")
    page = screen.page

    def bar(name, on):
        row = page.get_by_role("group", name=f"Track {on}", exact=True)
        return row.get_by_role("option", name=re.compile(f"^{name} · "))

    screen.button("Assign tracks…").click()
    screen.button("At B").click()
    notes = screen.rows("Moves, shifts and competing trains")
    expect(notes).to_contain_text(["no track for 4", "3 min", "2 moves from track 1 to track 2"])
    expect(bar("2", on=2)).to_have_accessible_name(re.compile("was on track 1"))
    notes.last.click()
    expect(page).to_have_url(re.compile("shown=09%3A"))
    page.get_by_text("Now", exact=True).click()
    expect(bar("2", on=1)).to_have_attribute("data-problem", "error")

    screen.button("Accept").click()
    expect(page.get_by_text("Accepted.")).to_be_visible()
    expect(screen.button("Commit 2 changes")).to_be_visible()
    expect(bar("3", on=2)).to_be_visible()
    page.keyboard.press("Control+z")
    expect(bar("2", on=1)).to_be_visible()
    expect(screen.button("Accept")).to_be_visible()
