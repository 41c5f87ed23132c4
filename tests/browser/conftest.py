import json
from contextlib import ExitStack
from functools import cache, partial

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.chromium import launch
from tests.browser.screen import Screen
from tests.servers import Client, Server, own_services


@pytest.fixture(scope="package")
def browser():
    """For this package only: while Playwright runs, its thread has an event loop, which Django refuses."""
    with sync_playwright() as playwright:
        browser = launch(playwright)
        if not browser:
            pytest.skip("Install Chromium, or set NITKA_CHROMIUM, to run the browser tests.")
        yield browser
        browser.close()


@pytest.fixture
def new_screen(browser):
    """A blank page in a browser of its own, which must stay free of errors."""
    screens = []

    def new_screen(**options):
        # Far from every timetable's own zone, which must be the one that shows.
        context = browser.new_context(
            viewport={"width": 1440, "height": 900},
            timezone_id="Pacific/Honolulu",
            reduced_motion="reduce",
            **options,
        )
        screens.append(Screen(context.new_page()))
        return screens[-1]

    yield new_screen
    for screen in screens:
        screen.page.context.close()
    assert [error for screen in screens for error in screen.errors] == []


@pytest.fixture
def visit(new_screen):
    """Opens the studio in a browser of its own, as a demo account if one is named."""

    def visit(server, account=None, **options):
        screen = new_screen(**options)
        screen.page.goto(server.url)
        if account:
            screen.button(account).click()
        return screen

    return visit


@pytest.fixture(scope="package")
def shared_demo(tmp_path_factory):
    """One server for all the browser tests, which keep apart by each making a project."""
    with own_services() as env, Server(tmp_path_factory.mktemp("studio") / "data", env, "--demo") as server:
        yield server
    assert "Traceback" not in server.log.read_text()


@pytest.fixture(scope="package")
def api_of(shared_demo):
    """`api_of("lead")` signs in to the shared server only once, as hashing a password is slow."""
    with ExitStack() as clients:
        yield cache(lambda role: clients.enter_context(Client(shared_demo, f"demo-{role}")))


@pytest.fixture
def open_project(new_screen, shared_demo, api_of):
    """Goes straight to a project of the shared server, already signed in."""

    def open_project(project, role="lead", query=""):
        screen = new_screen()
        cookies = api_of(role).cookies.items()
        screen.page.context.add_cookies([{"name": n, "value": v, "url": shared_demo.url} for n, v in cookies])
        screen.page.goto(f"{shared_demo.url}/projects/{project['id']}?{query}")
        screen.wait_until_saved()
        return screen

    return open_project


@pytest.fixture
def open_timetable(open_project, api_of):
    """Opens a new project as its lead: `open_timetable(raw_document(…), "mode=grid")`."""

    def open_timetable(document, query=""):
        answer = api_of("lead").post("projects/", files={"file": ("line.json", json.dumps(document))})
        assert answer.is_success, answer.text
        return open_project(answer.json(), query=query)

    return open_timetable


@pytest.fixture
def join(open_project, api_of):
    """`join("west")` opens this test's own copy of the demo project, with its team and districts."""
    lead = api_of("lead")
    lena = min(project["id"] for project in lead.ask("GET", "projects/"))
    copy = lead.ask("POST", "projects/", name="Copy of the demo", earlier_project=lena)
    # On all dates, or which trains are drawn would depend on the day that the test is run.
    return partial(open_project, copy, query="date=all")
