"""The receiver is on loopback, and a stub resolver gives it the name hooks.test."""

import socket

import pytest
from django.utils import timezone
from standardwebhooks import Webhook, WebhookVerificationError

from studio.webhooks import sending, targets
from studio.webhooks.models import Delivery
from tests.receivers import Receiver
from tests.studio.approving import Reader, release, withdraw
from tests.studio.team import body


@pytest.fixture(autouse=True)
def names(monkeypatch):
    names = {"hooks.test": ["127.0.0.1"]}

    def resolve(host):
        if host not in names:
            raise socket.gaierror
        return names[host]

    monkeypatch.setattr(targets, "resolve", resolve)
    return names


@pytest.fixture
def receiver():
    with Receiver() as receiver:
        yield receiver


class Hook:
    def __init__(self, team, receiver, scheme="http", is_internal=True):
        self.team, origin = team, f"{scheme}://hooks.test:{receiver.port}"
        self.target = team.administrator.post("webhook-targets/", origin=origin, is_internal=is_internal)
        added = team.lead.post("{project}/webhooks/", url=f"{origin}/in?key=1")
        self.secret, self.path = added["secret"], f"{{project}}/webhooks/{added['id']}/deliveries/"

    def work(self):
        """Lets the worker's part run, and gives the newest delivery."""
        for id in Delivery.due():
            sending.send(id)
        return self.team.lead.get(self.path)[0]

    def ping(self):
        self.team.lead.post(self.path)
        return [each["status"] or each["failure"] for each in self.work()["attempts"]]


def test_each_event_of_the_feed_arrives_signed(team, receiver):
    hook = Hook(team, receiver)
    body(withdraw(team, release(team)))
    assert hook.work()["has_arrived"]
    events = [Webhook(hook.secret).verify(each.body, each.headers) for each in receiver.received]
    assert events == Reader(team).get("feed/")["items"]
    first = receiver.received[0]
    assert (first.path, first.headers["Host"]) == ("/in?key=1", f"hooks.test:{receiver.port}")
    with pytest.raises(WebhookVerificationError):
        Webhook(hook.secret).verify(first.body + b" ", first.headers)
    assert hook.secret not in str(team.lead.get("{project}/webhooks/"))


def test_it_is_retried_after_ever_longer_pauses_and_can_be_redelivered(team, receiver):
    hook, receiver.status, pauses = Hook(team, receiver), 503, []
    assert hook.ping() == [503]
    while due_at := Delivery.objects.get().due_at:
        assert Delivery.due() == []
        pauses.append(due_at - timezone.now())
        Delivery.objects.update(due_at=timezone.now())
        delivery = hook.work()
    assert pauses == sorted(set(pauses)) and len(delivery["attempts"]) == 8 and not delivery["has_arrived"]
    receiver.status = 200
    team.lead.post(f"{hook.path}{delivery['id']}/redelivery/")
    assert hook.work()["has_arrived"]
    assert {each.headers["webhook-id"] for each in receiver.received} == {delivery["message_id"]}


def test_two_workers_send_it_once(team, receiver):
    team.lead.post(Hook(team, receiver).path)
    [id] = Delivery.due()
    assert [Delivery.claim(id), Delivery.claim(id)] == [True, False]


@pytest.mark.parametrize("status", [301, 307])
def test_a_redirect_is_not_followed(team, receiver, status):
    receiver.status = status
    assert Hook(team, receiver).ping() == [status]
    assert [each.path for each in receiver.received] == ["/in?key=1"]


def test_a_target_must_be_on_the_list_when_it_is_added(team, receiver):
    Hook(team, receiver)
    port = receiver.port
    for url in (
        f"http://other.test:{port}/",
        f"https://hooks.test:{port}/",
        f"http://hooks.test:{port}@other.test/",
        "hooks.test",
    ):
        body(team.lead.ask("POST", "{project}/webhooks/", {"url": url}), 400)


def test_and_when_it_is_sent(team, receiver):
    hook = Hook(team, receiver)
    body(team.administrator.ask("DELETE", f"webhook-targets/{hook.target['id']}/"))
    assert (hook.ping(), receiver.received) == (["not_allowed"], [])


def test_a_name_that_leads_inside_needs_the_administrators_word(team, receiver):
    assert (Hook(team, receiver, is_internal=False).ping(), receiver.received) == (["internal"], [])


def test_the_log_says_why_there_was_no_answer(team, receiver, names):
    assert Hook(team, receiver, "https").ping() == ["certificate"]
    names.clear()
    assert Hook(team, receiver).ping() == ["no_address"]
