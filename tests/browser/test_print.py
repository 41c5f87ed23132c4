"""Printing from the studio."""

import io
import re

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.builders import raw_document, raw_train

LINE = raw_document(
    trains=[
        raw_train("2041", "A 10:00, B 10:20-10:30, C 10:50"),
        raw_train("72", "C 12:00, B 12:20, A 12:40", category="passenger"),
    ],
    period={"first": "2027-03-01", "last": "2027-03-28"},
)
MENUS = re.compile("Find a train|Conflicts|Planners|Save PDF")


def text_of(pdf):
    return "\n".join(page.extract_text() for page in PdfReader(pdf).pages)


def saved_pdf(screen):
    with screen.page.expect_download() as download:
        screen.button("Save PDF").click()
    assert re.fullmatch(r"Test line – .*\.pdf", download.value.suggested_filename)
    return text_of(download.value.path())


@pytest.mark.slow
def test_ctrl_p_prints_what_is_in_view_and_no_menus(open_timetable):
    screen = open_timetable(LINE, "date=2027-03-02&hide=passenger&train=2041")
    screen.field("Train number").fill("2043")
    screen.field("Train number").press("Enter")
    screen.page.keyboard.press("Control+P")
    pages = screen.dialog.get_by_role("status")
    expect(pages).to_have_text("1 page")
    expect(screen.dialog.get_by_role("img", name="Preview of the first page")).to_have_js_property(
        "naturalWidth", 1587
    )
    screen.choose("Hours on a page", "12 hours")
    expect(pages).to_have_text("2 pages")

    graph = saved_pdf(screen)
    assert all(text in graph for text in ("2043", "2027-03-02", "with uncommitted changes", "Page 2 of 2"))
    assert "Passenger" not in graph and not MENUS.search(graph)

    screen.dialog.get_by_text("Working timetables").click()
    assert "Working timetable: train 2043" in saved_pdf(screen)
    screen.dialog.get_by_text("Arrivals and departures").click()
    screen.choose("Station", "B")
    assert "10:30" in saved_pdf(screen)

    with screen.page.expect_popup():
        screen.page.keyboard.press("Control+P")


def test_the_browsers_own_print_command_shows_no_menus(open_timetable):
    screen = open_timetable(LINE)
    expect(screen.page.get_by_text("use the printer button")).to_be_hidden()
    printed = text_of(io.BytesIO(screen.page.pdf()))
    assert "Ctrl+P" in printed and not MENUS.search(printed)
