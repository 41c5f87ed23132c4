import pytest
from playwright.sync_api import expect


@pytest.mark.slow
def test_the_tour_leads_to_all_that_the_demo_has_ready(visit, shared_demo):
    lead = visit(shared_demo, "Lead")
    page = lead.page

    def follow(stop):
        page.get_by_role("link", name=stop).click()

    with page.expect_response(lambda answer: "/neighbours/" in answer.url) as neighbours:
        follow("See a neighbour's edit")
    assert '"6203"' in neighbours.value.text()
    page.go_back()
    follow("Let a planner lay the freight")
    expect(lead.button("Lay the paths")).to_be_enabled()
    page.go_back()
    follow("Open a variant")
    expect(lead.rows("Differences from the parent")).to_have_count(2)
    page.go_back()
    follow("Follow its approval")
    lead.menu("Account of Lead", "Directorate")
    expect(lead.button("Approve…")).to_be_enabled()
