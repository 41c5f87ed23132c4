"""The main screens as axe sees them, and in Russian."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.builders import raw_document, raw_train

AXE = Path(__file__).parents[2] / "frontend/node_modules/axe-core/axe.min.js"


# What is busy or fading has another contrast. That can begin while axe runs, which spoils the run.
RUN_AT_REST = """async () => {
  const restless = () =>
    document.querySelector("[aria-busy=true]") ||
    document.getAnimations().some(
      each => each.playState === "running" && each.effect.getComputedTiming().endTime < Infinity);
  const deadline = performance.now() + 60_000;
  let serious;
  while (performance.now() < deadline) {
    await new Promise(requestAnimationFrame);
    if (restless()) continue;
    let spoilt = false;
    const spoil = () => (spoilt = true);
    const watcher = new MutationObserver(spoil);
    watcher.observe(document, { subtree: true, childList: true, attributes: true });
    const { violations } = await axe.run({ resultTypes: ["violations"] });
    watcher.disconnect();
    serious = violations.filter(each => ["serious", "critical"].includes(each.impact));
    if (!serious.length || !(spoilt || restless())) return serious;
  }
  if (serious) return serious;
  throw new Error("The page never came to rest for axe.");
}"""


def serious_violations(screen):
    if not screen.page.evaluate("'axe' in window"):
        screen.page.evaluate(AXE.read_text())  # The page's policy refuses an added script tag.
    return [
        f"{each['id']}: {node['html'][:200]} {' '.join(node['failureSummary'].split())}"
        for each in screen.page.evaluate(RUN_AT_REST)
        for node in each["nodes"][:3]
    ]


@pytest.mark.slow
def test_axe_finds_no_serious_violation(visit, shared_demo):
    screen = visit(shared_demo)
    page, found = screen.page, {}

    def look(name, shown):
        expect(shown.first).to_be_visible()
        for violation in serious_violations(screen):
            found.setdefault(violation, name)

    look("sign-in", screen.button("Lead"))
    screen.button("Lead").click()
    look("home", page.get_by_role("link", name=re.compile("^Lena")))
    screen.button("New project").click()
    look("new project", screen.dialog)
    page.keyboard.press("Escape")
    expect(screen.dialog).to_be_hidden()
    screen.open_project("Lena")
    screen.select_train("71")
    screen.type_time("Arrival at Северобайкальск", "1330")
    for tab in ("Changes", "Planners", "History", "Compare", "Conflicts"):
        look(tab, screen.tab(tab))
    for key, view in [("2", "Table"), ("3", "Tracks"), ("4", "Network"), ("1", "Graph")]:
        page.keyboard.press(key)
        expect(page.get_by_role("radio", name=view, exact=True)).to_be_checked()
        look(view, page.get_by_role("main"))
    for key, dialog in [("n", "new train"), ("Control+p", "print"), ("F1", "help")]:
        page.keyboard.press(key)
        look(dialog, screen.dialog)
        page.keyboard.press("Escape")
        expect(screen.dialog).to_be_hidden()
    page.keyboard.press("Control+s")
    look("commit", screen.dialog)
    page.goto(page.url.split("?")[0] + "/plan")
    look("plan", page.get_by_role("region", name="Audit log"))
    assert not found, "\n".join(f"{name}: {violation}" for violation, name in found.items())


def test_russian_can_be_chosen_and_reaches_the_servers_sentences(open_timetable):
    trains = [raw_train("1", "A 10:00, B 10:20"), raw_train("2", "B 10:15, A 10:35")]
    screen = open_timetable(raw_document("A B", trains))
    expect(screen.rows("Conflicts")).to_contain_text("5 min too early")
    screen.menu("Account of Lead", "Русский")
    expect(screen.rows("Конфликты")).to_contain_text("на 5 мин раньше")
    screen.page.reload()
    expect(screen.rows("Конфликты")).to_contain_text("Встречные поезда")
    expect(screen.page.locator("html")).to_have_attribute("lang", "ru")
