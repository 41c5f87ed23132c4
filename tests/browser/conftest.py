import os
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.screen import Screen

_NAMES = ("chromium", "chromium-browser", "google-chrome")


@pytest.fixture(scope="module")
def browser():
    """For one module only: while Playwright runs, its thread has an event loop, which Django refuses."""
    with sync_playwright() as playwright:
        path = os.environ.get("NITKA_CHROMIUM") or next(filter(None, map(shutil.which, _NAMES)), None)
        if not path and not Path(playwright.chromium.executable_path).exists():
            pytest.skip("Install Chromium, or set NITKA_CHROMIUM, to run the browser tests.")
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])
        yield browser
        browser.close()


@pytest.fixture
def visit(browser):
    """Opens the studio in a browser of its own, as a demo account if one is named."""
    screens = []

    def visit(server, account=None):
        # Far from every timetable's own zone, which must be the one that shows.
        context = browser.new_context(
            viewport={"width": 1440, "height": 900}, timezone_id="Pacific/Honolulu", reduced_motion="reduce"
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
