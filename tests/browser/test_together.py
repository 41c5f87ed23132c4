"""Two engineers on the demo line, which is single track through both districts.

Лена ---- West ---- Киренга ---- East ---- Северобайкальск
"""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.screen import Screen
from tests.servers import wait_for

FROM_LENA = "Departure from Лена"
AT_THE_END = "Arrival at Северобайкальск"


@pytest.fixture
def open_lena(visit, demo):
    """The demo project itself, on a server that the test has to itself."""

    def open_lena(account):
        screen = visit(demo, account)
        screen.open_project("Lena")
        return screen

    return open_lena


def has_ghosts(screen):
    """Whether anything is drawn differently once the ghost lines are switched off."""
    screen.button(re.compile("^Also here")).click()
    switch = screen.page.get_by_role("switch", name="ghost lines")
    before, after = None, screen.picture()
    while before != after:  # Or something else has arrived meanwhile.
        switch.click()
        without = screen.picture()
        switch.click()
        before, after = after, screen.picture()
    screen.page.keyboard.press("Escape")
    expect(screen.dialog).to_be_hidden()
    return before != without


def test_ghosts_early_warning_concurrent_commits_and_a_clash(join):
    lead, west = join("lead"), join("west")
    expect(lead.button("Also here: West engineer")).to_be_visible()
    assert not has_ghosts(lead)

    # Each draws a path that is free alone. Together they would meet on single track.
    west.select_train("6101")
    west.type_time(FROM_LENA, "0921")
    lead.button("Also here: West engineer").click()
    expect(lead.dialog).to_contain_text("Has selected 6101")
    expect(lead.dialog).to_contain_text("1 uncommitted train")
    lead.page.keyboard.press("Escape")
    expect(lead.dialog).to_be_hidden()
    wait_for(lambda: has_ghosts(lead), "the ghost line")
    lead.select_train("6102")
    lead.type_time("Departure from Киренга", "0921")
    for screen, other in ((lead, "West engineer"), (west, "Lead")):
        screen.tab("Early warnings")
        expect(screen.rows("Early warnings").first).to_contain_text(f"If you and {other} both commit")
        expect(screen.tab("Conflicts")).to_contain_text("No conflicts on any date")

    # Both commit at once. Neither is lost, and the warning becomes a conflict.
    for screen in (lead, west):
        screen.button("Commit 1 change").click()
        screen.field("What did you change, and why?").fill("Retime the suburban train")
    for screen in (lead, west):
        screen.button("Commit", screen.dialog).click()
    for screen in (lead, west):
        expect(screen.rows("Conflicts").first).to_contain_text(re.compile("6101.*6102|6102.*6101"))
        expect(screen.tab("Early warnings")).to_contain_text("nobody's way")

    # Both change the same time. The second is told, keeps theirs, and chooses.
    lead.select_train("6101")
    lead.type_time(FROM_LENA, "1740")
    west.type_time(FROM_LENA, "1750")
    expect(west.rows("Early warnings").first).to_contain_text("both changing Train 6101")
    lead.commit("Leave at 17:40")
    expect(west.page.get_by_role("alert").filter(has_text="clashes with your changes")).to_be_visible()
    expect(west.field(FROM_LENA)).to_have_value("17:50")
    west.button("Resolve").click()
    expect(west.dialog.get_by_test_id("graph")).to_be_visible()
    expect(west.dialog.get_by_role("row").nth(1)).to_contain_text(re.compile("17:50.*17:40"))
    west.dialog.get_by_role("radio", name="Mine").click()
    west.button("Apply the choices").click()
    expect(west.dialog).to_be_hidden()
    west.commit("17:50 suits the school")
    expect(lead.field(FROM_LENA)).to_have_value("17:50")


@pytest.mark.slow
def test_an_edit_made_offline_arrives_once_and_two_tabs_agree(open_lena, demo):
    west = open_lena("West engineer")
    west.select_train("6101")
    other_tab = Screen(west.page.context.new_page())
    other_tab.page.goto(west.page.url)
    other_tab.wait_until_saved()
    later = "Move 1 min later (Alt+→)"
    west.button(later).click()
    expect(other_tab.field(FROM_LENA)).to_have_value("17:32")
    west.wait_until_saved()

    demo.stop()
    west.button(later).click()
    west.button(later).click()
    expect(west.page.get_by_text("2 edits wait")).to_be_visible()
    demo.start()
    for tab in (west, other_tab):
        tab.wait_until_saved()
        expect(tab.field(FROM_LENA)).to_have_value("17:34")
    other_tab.page.reload()
    expect(other_tab.field(FROM_LENA)).to_have_value("17:34")


@pytest.mark.slow
def test_a_change_across_the_boundary_goes_through_a_branch_and_can_be_undone(join):
    west, east = join("west"), join("east")
    west.select_train("71")
    east.select_train("71")
    west.type_time(FROM_LENA, "0612")
    west.button("Commit 1 change").click()
    west.field("What did you change, and why?").fill("Later 71")
    expect(west.dialog).to_contain_text("outside your districts: East")
    west.button("Commit to a new branch").click()
    west.button("Ask to merge").click()
    expect(west.page.get_by_text("waits for: East")).to_be_visible()

    east.button("Review").click()
    expect(east.rows("What would change").first).to_contain_text("2 min later")
    east.button("Accept").click()
    expect(east.field(FROM_LENA)).to_have_value("06:12")
    expect(west.page.get_by_text("This branch is merged into “main”")).to_be_visible()
    west.button("Go to the timetable").click()
    west.button("Show who last changed each call").click()
    expect(west.page.get_by_text(re.compile("^West engineer, .*Later 71")).first).to_be_visible()

    # The past is read-only, can be compared, and gives a train back.
    lead = join("lead")
    lead.select_train("71")
    lead.tab("History")
    expect(lead.rows("Commits")).to_have_count(3)
    lead.choose("Author", "Lead")
    expect(lead.rows("Commits")).to_have_count(1)
    lead.button("Compare with it").click()
    expect(lead.rows("Differences").first).to_contain_text("2 min later")
    lead.tab("History")
    lead.rows("Commits").last.click()
    lead.button("Open this version").click()
    expect(lead.field(FROM_LENA)).to_have_value("06:10")
    expect(lead.field(FROM_LENA)).not_to_be_editable()
    lead.button("Restore 71 from this version").click()
    expect(lead.button("Commit 1 change")).to_be_visible()
    expect(lead.field(FROM_LENA)).to_have_value("06:10")
    lead.tab("Changes")
    lead.button("Discard all").click()

    lead.tab("History")
    lead.button("Revert…").click()
    lead.button("Revert", lead.dialog).click()
    expect(east.field(FROM_LENA)).to_have_value("06:10")


@pytest.mark.slow
def test_branches_that_clash_are_merged_on_the_graph(join):
    lead = join("lead")
    lead.select_train("71")
    lead.type_time(FROM_LENA, "0612")
    lead.menu("Trunk: main", "New branch")
    lead.field("Name of the branch").fill("Летний график")
    lead.button("Create the branch").click()
    expect(lead.button("Branch: Летний график")).to_be_visible()
    lead.commit("Later")
    lead.menu("Branch: Летний график", "Rename")
    lead.field("Name of the branch").fill("Summer")
    lead.button("Save").click()
    lead.menu("Branch: Summer", "main")
    expect(lead.field(FROM_LENA)).to_have_value("06:10")
    lead.type_time(FROM_LENA, "0608")
    lead.commit("Earlier")

    lead.menu("Trunk: main", "Summer")
    lead.button("Merge into “main”…").click()
    lead.dialog.get_by_role("radio", name="Summer").click()
    lead.button("Apply the choices").click()
    expect(lead.rows("What would change").first).to_contain_text("4 min later")
    lead.button("Merge", lead.dialog).click()
    expect(lead.button("Trunk: main")).to_be_visible()
    expect(lead.field(FROM_LENA)).to_have_value("06:12")


@pytest.mark.slow
def test_a_lead_closes_a_stage_removes_a_member_and_starts_next_year(open_lena):
    lead, east = open_lena("Lead"), open_lena("East engineer")
    east.select_train("71")
    lead.menu(re.compile("^Lena"), "Goal, stages and team")
    lead.button("Close the stage").first.click()
    expect(east.page.get_by_text("the stage “Passenger” is closed")).to_be_visible()
    expect(east.field(AT_THE_END)).not_to_be_editable()

    lead.button("Remove East engineer from the team").click()
    lead.button("Remove", lead.dialog).click()
    expect(east.page.get_by_text("you are not in its team")).to_be_visible()
    expect(lead.page.get_by_role("region", name="Audit log")).to_contain_text("Removed East engineer")

    lead.page.get_by_role("link", name="Nitka").click()
    expect(lead.page.get_by_text("Now: Suburban")).to_be_visible()
    expect(lead.page.get_by_role("region", name="Waiting for you")).to_contain_text("Through freight")
    lead.button("New project").click()
    lead.page.get_by_text("Last year's timetable").click()
    lead.choose("Earlier project", "Lena – Severobaikalsk (demo)")
    lead.field("Name").fill("Next year")
    lead.field("Deadline").fill("1.3.2040")
    lead.button("Create the project").click()
    expect(lead.dialog).to_contain_text("Next year is ready")
