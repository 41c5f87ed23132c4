"""From submission to another system, on the demo's line with its two districts."""

import datetime
import json
import re

import httpx
import pytest
from playwright.sync_api import expect
from standardwebhooks import Webhook

from tests.browser.test_access import serious_violations
from tests.receivers import Receiver
from tests.servers import Client, wait_for
from timetables.times import format_clock, parse_time


def decide(screen, move, action=None, **fields):
    screen.button(f"{move}…").click()
    for label, text in fields.items():
        screen.field(label).fill(text)
    screen.button(action or move, screen.dialog).click()
    expect(screen.dialog).to_be_hidden()


def from_inbox(screen, server, task):
    screen.page.goto(server.url)
    screen.page.get_by_role("region", name="Waiting for you").get_by_role("link", name=task).click()


def connect_a_system(lead, receiver):
    """Gives the token and the webhook's secret."""
    lead.page.get_by_role("tab", name="API and webhooks").click()
    secrets = []
    for button, label, text, action in [
        ("New token", "Used by", "Station boards", "Make the token"),
        ("New webhook", "Address", f"http://127.0.0.1:{receiver.port}/nitka", "Add"),
    ]:
        lead.button(button).click()
        lead.field(label).fill(text)
        lead.button(action).click()
        secrets.append(lead.field("Secret").input_value())
        lead.button("Done").click()
    return secrets


def test_from_submission_to_another_system(shared_demo, join):
    with Receiver() as receiver, Client(shared_demo) as administrator:
        administrator.ask(
            "POST", "setup/", username="admin", name="Administrator", password="a long enough phrase"
        )
        administrator.ask(
            "POST", "webhook-targets/", origin=f"http://127.0.0.1:{receiver.port}", is_internal=True
        )
        lead, west, east, directorate = map(join, ("lead", "west", "east", "directorate"))
        editor = lead.page.url
        lead.menu("Copy of the demo", "Approval and releases")
        token, secret = connect_a_system(lead, receiver)

        lead.page.goto(editor)
        lead.menu("Timetable: Normative", "Submit for approval")
        lead.field("What is it for?").fill("Next year's timetable")
        expect(lead.dialog).to_contain_text("It goes to: East, West → Directorate.")
        lead.button("Submit", lead.dialog).click()
        expect(lead.page.get_by_role("group", name="Signatures")).to_contain_text(
            "West: waits for West engineer"
        )
        expect(lead.button("Sign off…")).to_be_hidden()
        review = lead.page.url

        east.button("Notifications: 1 unread").click()
        east.page.get_by_role("menuitem", name=re.compile("Your turn. Submitted.*Next year")).click()
        decide(east, "Sign off")
        west.page.get_by_role("link", name="Open the review").click()
        west.button("Pin a comment").click()
        station = next(iter(json.loads(west.graph.get_attribute("data-stations"))))
        west.page.mouse.click(*west.point("12:00", station))
        west.field("Write a comment").fill("The first train must leave <b>earlier</b>")
        west.button("Send").click()
        expect(west.page.get_by_role("article")).to_contain_text(
            re.compile(r"Лена, 1[12]:\d\d.*<b>earlier</b>")
        )
        assert serious_violations(west) == []
        decide(west, "Return", **{"What must be changed?": "See my comment"})

        lead.page.goto(editor)
        expect(lead.page.get_by_role("alert")).to_contain_text("Returned by West engineer: See my comment")
        number = "75"
        lead.select_train(number)
        departure = lead.page.get_by_label(re.compile("^Departure")).first
        leaves = format_clock(parse_time(departure.input_value()) - 60)
        lead.type_time(departure.get_attribute("aria-label"), leaves)
        lead.commit("Leave a minute earlier")
        lead.page.goto(review)
        lead.button("Resolve").click()
        decide(lead, "Submit again", "Submit")

        for engineer in (west, east):
            from_inbox(engineer, shared_demo, re.compile("asks you to sign off"))
            decide(engineer, "Sign off")
        from_inbox(directorate, shared_demo, re.compile("asks you to approve.*Copy of the demo"))
        expect(directorate.tab("Indicators")).to_contain_text("Sectional speed")
        decide(directorate, "Approve", "Approve and release")
        expect(directorate.page.get_by_role("banner")).to_contain_text("Release 1")
        sheet = directorate.page.get_by_role("link", name="Approval sheet").get_attribute("href")
        assert directorate.page.request.get(shared_demo.url + sheet).body().startswith(b"%PDF")

        [call] = wait_for(lambda: receiver.received, "the webhook")
    event = Webhook(secret).verify(call.body, call.headers)
    assert (event["type"], event["release"]["number"], event["consistent"]) == ("release.approved", 1, True)
    headers = {"Authorization": f"Bearer {token}"}
    with httpx.Client(
        base_url=f"{shared_demo.url}/api/v1/published/", headers=headers, trust_env=False
    ) as system:
        first = datetime.date.fromisoformat(event["release"]["first"])
        week = [
            system.get(f"days/{first + datetime.timedelta(n)}/journeys/", params={"number": number})
            for n in range(7)
        ]
    assert {each["calls"][0]["departure"][11:16] for day in week for each in day.json()["items"]} == {leaves}


@pytest.mark.slow
def test_the_api_docs_need_no_network(new_screen, shared_demo):
    screen = new_screen()
    outside = []
    screen.page.route(
        lambda url: not url.startswith(shared_demo.url),
        lambda route: (outside.append(route.request.url), route.abort()),
    )
    screen.page.goto(f"{shared_demo.url}/api/docs/")
    screen.page.locator("#operations-published-published_project .opblock-summary-control").click()
    screen.button(re.compile("Try it out")).click()
    screen.button("Execute").click()
    expect(screen.page.locator(".live-responses-table")).to_contain_text("not_authenticated")
    assert outside == []
