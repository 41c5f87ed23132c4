"""Editing one train of the demo line. 71 leaves Лена at 06:10 every day."""

import re

from playwright.sync_api import expect

from tests.builders import raw_document, raw_train

FROM_LENA = "Departure from Лена"
AT_THE_END = "Arrival at Северобайкальск"


def test_typing_undoing_and_following_a_conflict(join):
    lead = join("lead")
    lead.select_train("71")
    expect(lead.field(FROM_LENA)).to_have_value("06:10")
    arrival = lead.field(AT_THE_END).input_value()

    # Nonsense stays in its cell, with the reason.
    lead.field(FROM_LENA).fill("25h")
    lead.field(FROM_LENA).press("Enter")
    expect(lead.page.get_by_text("Type a time such as")).to_be_visible()
    lead.field(FROM_LENA).press("Escape")

    # Clicking away on the graph keeps what was typed.
    lead.field(FROM_LENA).fill("0617")
    box = lead.graph.bounding_box()
    lead.page.mouse.click(box["x"] + box["width"] - 40, box["y"] + 60)
    expect(lead.button("Commit 1 change")).to_be_visible()
    expect(lead.rows("Conflicts").first).to_contain_text("71")

    # The conflict's row zooms to it and selects one of its trains.
    view = lead.graph.get_attribute("data-view")
    lead.rows("Conflicts").first.click()
    expect(lead.graph).not_to_have_attribute("data-view", view)
    expect(lead.field("Train number")).to_be_visible()

    lead.select_train("71")
    expect(lead.field(AT_THE_END)).not_to_have_value(arrival)
    lead.button("Delete the train (Del)").click()
    expect(lead.page.get_by_text("No train is selected")).to_be_visible()
    lead.page.keyboard.press("Control+z")
    expect(lead.field(FROM_LENA)).to_have_value("06:17")
    lead.page.keyboard.press("Control+z")
    expect(lead.field(AT_THE_END)).to_have_value(arrival)
    expect(lead.page.get_by_text("No conflicts on any date")).to_be_visible()
    expect(lead.button("Commit")).to_be_disabled()
    lead.page.keyboard.press("Control+y")
    expect(lead.field(FROM_LENA)).to_have_value("06:17")

    # Users' text stays text.
    lead.field("Train number").fill("<img src=x>")
    lead.field("Train number").press("Enter")
    expect(lead.tab("Changes")).to_contain_text("<img src=x>")


def test_a_typed_time_is_one_step_to_undo_and_the_address_names_the_date(open_timetable):
    screen = open_timetable(raw_document("A B C", [raw_train("1", "A 10:00, B 10:20, C 10:40")]), "train=1")
    expect(screen.page).to_have_url(re.compile("date=all"))
    screen.type_time("Departure from A", "1005")
    screen.page.keyboard.press("Control+z")
    expect(screen.field("Departure from A")).to_have_value("10:00")
    expect(screen.button("Undo")).to_be_disabled()
    screen.tab("Changes")
    screen.page.keyboard.press("Alt+ArrowRight")  # Not for the tabs, though they have the focus.
    expect(screen.field("Departure from A")).to_have_value("10:01")
