"""An engineer's own table goes into a project, and the project comes out again."""

import re

from playwright.sync_api import expect

from tests.browser.test_access import serious_violations
from tests.builders import raw_document, raw_train
from timetables import formats

LINE = raw_document(
    trains=[raw_train("1", "A 10:00, B 10:20, C 10:40")],
    overrides={"A": {"name": "Лена"}, "B": {"name": "Киренга"}, "C": {"name": "Улькан"}},
    period={"first": "2027-03-01", "last": "2027-03-14"},
)
TABLE = (
    "Летнее расписание\n\nПоезд;Где именно;Прибытие;Отправление\n"
    "7;Лена;;7.05\n7;Киренга ст;07:25;7:30\n7;Улькан;7:50;\n"
)


def upload(lead, text):
    lead.menu("Test line", "Import files")
    file = {"name": "summer.csv", "mimeType": "text/csv", "buffer": text.encode("cp1251")}
    lead.dialog.locator("input[type=file]").set_input_files(file)
    lead.button("Read the files").click()
    return lead.page.get_by_role("complementary", name="What would come in")


def test_a_table_is_corrected_landed_and_exported(open_timetable):
    lead = open_timetable(LINE)
    result = upload(lead, TABLE)
    expect(lead.button("Import onto a new branch")).to_be_disabled()
    lead.field("This table holds").select_option("calls")
    lead.field("What “Где именно” holds").select_option("station")
    lead.choose("Station for “Киренга ст”", "Киренга")
    expect(result).not_to_contain_text("Stations")
    expect(result).to_contain_text(re.compile("Trains1 new"))
    assert serious_violations(lead) == []
    lead.button("Import onto a new branch").click()
    expect(lead.button("Branch: Import summer.csv")).to_be_visible()
    expect(lead.page.get_by_role("tabpanel")).to_contain_text("Train 7 added")

    expect(upload(lead, TABLE)).to_contain_text("Nothing would change.")
    lead.page.get_by_role("link", name="Cancel").click()
    upload(lead, TABLE.replace("7:50", "7:70"))
    expect(lead.page.get_by_role("region", name="1 problem")).to_contain_text("row 6")
    lead.page.get_by_role("link", name="Cancel").click()

    lead.menu("Test line", "Export")
    lead.page.get_by_role("radio", name="GTFS feed").check()
    expect(lead.dialog.get_by_role("alert")).to_be_visible()
    lead.page.get_by_role("radio", name="Excel workbook").check()
    with lead.page.expect_download() as download:
        lead.dialog.get_by_role("link", name="Download").click()
    assert sorted(
        train.number for train in formats.load(download.value.path()).timetable.trains.values()
    ) == ["1", "7"]
