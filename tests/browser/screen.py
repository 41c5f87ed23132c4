"""The studio as a user works it: by what the screen shows."""

import json
import re

from playwright.sync_api import expect

from timetables.times import parse_time

expect.set_options(timeout=20_000)

# Longer than the graph takes to come to rest. It ends with frames, as a busy machine may draw none meanwhile.
PAUSE = """async () => {
  await new Promise(resolve => setTimeout(resolve, 220));
  await new Promise(requestAnimationFrame);
  await new Promise(requestAnimationFrame);
}"""


class Screen:
    commit_button = re.compile(r"^Commit \d")

    def __init__(self, page):
        self.page = page
        self.graph = page.get_by_role("main").get_by_test_id("graph")
        self.dialog = page.get_by_role("dialog")
        self.errors = []
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        page.on("console", self._note)

    def _note(self, message):
        # Chromium logs every refused or dropped request, also those that the studio handles.
        if message.type == "error" and not re.match(
            "Failed to load resource|WebSocket connection", message.text
        ):
            self.errors.append(message.text)

    def words(self, english):
        """As the screen shows them."""
        return english

    def button(self, name, within=None):
        return (within or self.page).get_by_role("button", name=name, exact=isinstance(name, str))

    def field(self, label):
        return self.page.get_by_label(label, exact=True).and_(self.page.locator("input, textarea, select"))

    def choose(self, label, option):
        self.field(label).click()
        self.page.get_by_role("option", name=option, exact=True).click()

    def menu(self, button, item):
        self.button(button).click()
        self.page.get_by_role("menuitem", name=item).click()

    def tab(self, name):
        self.page.get_by_role("tab", name=name).click()
        return self.page.get_by_role("tabpanel")

    def rows(self, list_name):
        return self.page.get_by_role("list", name=list_name, exact=True).get_by_role("listitem")

    def open_project(self, name):
        self.page.get_by_role("link", name=re.compile(f"^{name}")).click()
        self.wait_until_saved()

    def wait_until_saved(self):
        expect(self.page.get_by_role("img", name=self.words("Your working copy is saved"))).to_be_visible()

    def select_train(self, number):
        self.field("Find a train").fill(number)
        self.rows("Trains").filter(has=self.page.get_by_text(number, exact=True)).first.click()
        self.field("Find a train").fill("")
        expect(self.field("Train number")).to_have_value(number)

    def type_time(self, label, text):
        self.field(label).fill(text)
        self.field(label).press("Enter")
        self.page.evaluate("document.activeElement.blur()")

    def commit(self, message):
        self.button(self.commit_button).click()
        self.field("What did you change, and why?").fill(message)
        self.button("Commit", self.dialog).click()
        expect(self.dialog).to_be_hidden()

    def run_planners(self, *titles, seconds=5):
        """From the open dialog, and without the default planner, which may have to be compiled first."""
        self.page.get_by_role("group", name=self.words("Planners to run")).get_by_role(
            "checkbox"
        ).first.uncheck()
        for title in titles:
            self.field(title).check()
        self.field("Time limit for each").select_option(str(seconds))
        self.button("Lay the paths", self.dialog).click()
        expect(self.dialog).to_be_hidden()

    def point(self, time, station, towards=None):
        """Where a time at a station, or halfway to the next, is on the page, once the graph is still."""
        view, stations = map(json.loads, self._once_still("top => [top.dataset.view, top.dataset.stations]"))
        box = self.graph.bounding_box()
        seconds = parse_time(time) if isinstance(time, str) else time
        x = view["left"] + (seconds - view["start"]) / (view["end"] - view["start"]) * view["width"]
        return box["x"] + x, box["y"] + (stations[station] + stations[towards or station]) / 2

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=8)
        self.page.mouse.up()

    def picture(self):
        """What the graph's canvases hold, once it has stopped changing."""
        read = "top => [...top.parentElement.querySelectorAll('canvas')].map(c => c.toDataURL()).join()"
        return self._once_still(read)

    def _once_still(self, read):
        expect(self.graph).to_have_attribute("data-view", re.compile("start"))
        seen = None
        while seen != (seen := self.graph.evaluate(read)):
            self.page.evaluate(PAUSE)
        return seen
