"""The main screens as axe sees them."""

import re
from pathlib import Path

from playwright.sync_api import expect

AXE = Path(__file__).parents[2] / "frontend/node_modules/axe-core/axe.min.js"


def serious_violations(screen):
    if not screen.page.evaluate("'axe' in window"):
        screen.page.add_script_tag(path=AXE)
    violations = screen.page.evaluate("axe.run({resultTypes: ['violations']}).then(all => all.violations)")
    return [
        f"{each['id']}: {node['html'][:200]} {' '.join(node['failureSummary'].split())}"
        for each in violations
        if each["impact"] in ("serious", "critical")
        for node in each["nodes"][:3]
    ]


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
    screen.open_project("Lena")
    screen.select_train("71")
    screen.type_time("Arrival at Северобайкальск", "1330")
    for tab in ("Changes", "Planners", "History", "Compare", "Conflicts"):
        look(tab, screen.tab(tab))
    page.keyboard.press("F1")
    look("help", screen.dialog)
    page.keyboard.press("Escape")
    page.keyboard.press("Control+s")
    look("commit", screen.dialog)
    page.goto(page.url.split("?")[0] + "/plan")
    look("plan", page.get_by_role("region", name="Audit log"))
    assert not found, "\n".join(f"{name}: {violation}" for violation, name in found.items())
