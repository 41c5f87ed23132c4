"""A timetable too large to load at once: 21 invented lines of 100 trains, numbered from 1."""

import pytest
from playwright.sync_api import expect

from tests.benchmarks.networks import Shape, network

SHORT = Shape(stations_per_line=3, calls=2, calendars=0, stray=0)
PERIOD = {"first": "2027-01-01", "last": "2027-12-31"}


@pytest.mark.slow
def test_lines_and_trains_arrive_as_they_are_needed(open_timetable):
    screen = open_timetable(network(2100, SHORT) | {"period": PERIOD}, "line=l0")
    page, asked = screen.page, []
    page.on("request", lambda request: asked.append(request.url))
    expect(page.get_by_text("100 of 2100 trains")).to_be_visible()

    screen.select_train("2050")
    expect(screen.field("Line")).to_have_value("Line 20")
    expect(page.get_by_text("100 of 2100 trains")).to_be_visible()
    screen.field("Train number").fill("1500")
    screen.field("Train number").press("Enter")
    expect(page.get_by_text("Number 1500 is used twice")).to_be_visible()
    screen.commit("Renumber")
    assert not [url for url in asked if url.endswith("/document/")]

    page.get_by_text("Network", exact=True).click()
    expect(page.get_by_role("button", name="Categories")).to_be_visible()
    assert [url for url in asked if url.endswith("/document/")]
