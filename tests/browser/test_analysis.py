"""The analysis of the invented textbook line, with a pair of trains on it."""

import json

from openpyxl import load_workbook
from playwright.sync_api import expect

from tests.browser.test_access import serious_violations
from tests.builders import DATA, raw_train

TRAINS = [
    raw_train("1", "s1 10:00, s2 10:25-10:40, s3 11:03"),
    raw_train("2", "s3 10:10, s2 10:31, s1 10:55"),
]


def test_from_indicators_to_a_what_if_on_a_branch(open_timetable):
    document = json.loads((DATA / "lines/textbook.json").read_text()) | {"trains": TRAINS, "requests": []}
    lead = open_timetable(document, "mode=analysis")
    page = lead.page

    def open_page(name):
        lead.button(name, page.get_by_role("navigation", name="Analysis")).click()

    lead.type_time("Per stop, Freight", "250")
    expect(page.get_by_role("row", name="Cost")).to_contain_text("250")
    lead.field("Compare with").select_option(label="main")
    lead.type_time("Per train-km, Freight", "10")
    expect(page.get_by_role("row", name="Cost")).to_contain_text("858")
    assert serious_violations(lead) == []
    lead.field("Compare with").select_option("")

    open_page("Reserves")
    expect(page.get_by_role("table").get_by_role("row").nth(1)).to_contain_text("15")
    by_reserve = lead.picture()
    page.get_by_text("Buffers between trains").click()
    expect(page.get_by_role("row", name="1 → 2")).to_be_visible()
    assert lead.picture() != by_reserve

    open_page("Capacity")
    expect(page.get_by_role("group", name="Pairs a day")).to_contain_text("26")
    expect(page.locator("tr[aria-current]")).to_contain_text("59555757")
    lead.field("Maintenance, min a day").fill("120")
    expect(page.get_by_role("group", name="Pairs a day")).to_contain_text("24")
    lead.field("Search for").select_option("5")
    lead.button("Run the planner").click()
    expect(page.get_by_role("group", name="More paths that fit")).to_be_visible(timeout=90_000)
    with page.expect_download() as download:
        lead.button("Workbook").click()
    with download.value.path().open("rb") as file:
        assert 24 in [row[8].value for row in load_workbook(file)["Capacity"].rows]

    open_page("Signalling")
    fixed = page.get_by_role("row", name="Fixed block")
    expect(fixed).to_contain_text("6.39")
    lead.button("Apply on a branch…", fixed).click()
    lead.button("Make the branch").click()
    expect(lead.button("Branch: Fixed block, 6.39 min")).to_be_visible()
    expect(page.get_by_role("table", name="Occupancy")).to_have_count(2)
