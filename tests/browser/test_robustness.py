"""An engineer simulates random delays, and then follows one delay."""

import re

from playwright.sync_api import expect

from tests.browser.test_access import serious_violations
from tests.builders import raw_document, raw_train

LINE = raw_document(
    "A B",
    [raw_train("1", "A 10:00, B 10:20"), raw_train("2", "B 10:25, A 10:45")],
    period={"first": "2027-03-01", "last": "2027-03-14"},
)


def test_delays_are_simulated_and_one_is_followed(open_timetable):
    lead = open_timetable(LINE, "mode=analysis&figures=robustness&date=2027-03-02")
    lead.field("Trains starting late, %").fill("100")
    lead.button("Simulate").click()
    places = lead.page.get_by_role("table", name="Places that cause most knock-on delay")
    expect(places).to_contain_text("A – B", timeout=30_000)
    expect(lead.page.get_by_role("group", name="Punctual, %")).to_contain_text(re.compile(r"5\d\.\d ± 2\.\d"))
    assert serious_violations(lead) == []
    with lead.page.expect_download() as download:
        lead.button("Download workbook").click()
    assert download.value.suggested_filename.endswith("Robustness.xlsx")

    lead.tab("One delay")
    lead.choose("Late train", "1 · A 10:00")
    expect(lead.rows("Late trains").last).to_contain_text("2 up to 10 min late")
    lead.field("Minutes late").fill("5")
    expect(lead.page.get_by_text("It reaches no other train.")).to_be_visible()
