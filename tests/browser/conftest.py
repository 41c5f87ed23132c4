import json

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.chromium import launch
from tests.browser.screen import Screen
from tests.servers import Client, Server, own_services


@pytest.fixture(scope="module")
def browser():
    """For one module only: while Playwright runs, its thread has an event loop, which Django refuses."""
    with sync_playwright() as playwright:
        browser = launch(playwright)
        if not browser:
            pytest.skip("Install Chromium, or set NITKA_CHROMIUM, to run the browser tests.")
        yield browser
        browser.close()


@pytest.fixture
def visit(browser):
    """Opens the studio in a browser of its own, as a demo account if one is named."""
    screens = []

    def visit(server, account=None, **options):
        # Far from every timetable's own zone, which must be the one that shows.
        context = browser.new_context(
            viewport={"width": 1440, "height": 900},
            timezone_id="Pacific/Honolulu",
            reduced_motion="reduce",
            **options,
        )
        screen = Screen(context.new_page())
        screens.append(screen)
        screen.page.goto(server.url)
        if account:
            screen.button(account).click()
        return screen

    yield visit
    for screen in screens:
        screen.page.context.close()
    assert [error for screen in screens for error in screen.errors] == []


@pytest.fixture(scope="module")
def shared_demo(tmp_path_factory):
    """One server for all the tests of a module, which keep apart by each making a project."""
    with own_services() as env, Server(tmp_path_factory.mktemp("studio") / "data", env, "--demo") as server:
        yield server
    assert "Traceback" not in server.log.read_text()


@pytest.fixture
def open_timetable(visit, shared_demo):
    """Opens a new project as its lead: `open_timetable(raw_document(…), "mode=grid")`."""

    def open_timetable(document, query=""):
        with Client(shared_demo, "demo-lead") as api:
            answer = api.post("projects/", files={"file": ("line.json", json.dumps(document))})
        assert answer.is_success, answer.text
        screen = visit(shared_demo, "Lead")
        screen.button("New project").wait_for()
        screen.page.goto(f"{shared_demo.url}/projects/{answer.json()['id']}?{query}")
        screen.wait_until_saved()
        return screen

    return open_timetable
