import pytest

from studio.live import relay
from studio.live import services as live
from tests.studio.sockets import is_let_in, later, listening


@pytest.fixture
def team(live_team):
    for name in ("lead", "engineer", "viewer", "west", "east", "outsider", "anonymous"):
        getattr(live_team, name)  # Signing in blocks, so it cannot wait for the test.
    return live_team


def commit_a_shift(member, message):
    member.shift("1", 1)
    return member.commit(message)


async def test_a_commit_reaches_every_member(team):
    async with listening(team.viewer) as socket:
        commit = await later(commit_a_shift, team.lead, "Hold 1")
        event = await socket.next("commit")
    assert (event["commit"], event["message"], event["name"]) == (commit["id"], "Hold 1", "Lead")
    assert event["number"] == socket.hello["number"] + 1


async def test_my_other_tab_hears_of_my_edit(team):
    async with listening(team.lead) as socket:
        receipt = await later(team.lead.shift, "1", 1)
        assert (await socket.next("working_copy"))["revision"] == receipt["revision"]


async def test_a_client_that_was_away_fetches_what_it_missed(team):
    for message in ("First", "Second", "Third"):
        await later(commit_a_shift, team.lead, message)
    async with listening(team.viewer) as socket:
        assert socket.hello["number"] == 3
        await socket.send_json_to({"type": "catch_up", "after": 1})
        assert [(await socket.next("commit"))["message"] for _ in range(2)] == ["Second", "Third"]


async def test_another_site_cannot_open_a_socket_with_a_members_cookie(team):
    assert await is_let_in(team.lead, "http://localhost:8000")
    assert not await is_let_in(team.lead, "http://localhost:9999")


async def test_removing_a_member_closes_their_socket(team):
    async with listening(team.viewer) as socket:
        await later(team.lead.ask, "DELETE", f"{{project}}/members/{team.viewer.user.pk}/")
        assert await socket.closing_code() == 4403


async def test_signing_out_closes_the_socket(team):
    async with listening(team.viewer) as socket:
        await later(team.viewer.ask, "DELETE", "session/")
        assert await socket.closing_code() == 4403


@pytest.mark.parametrize("text", ["{", "[]", '{"type": "shout"}', '{"type": "catch_up", "after": -1}'])
async def test_a_bad_message_gets_an_error_and_the_socket_stays_open(team, text):
    async with listening(team.viewer) as socket:
        await socket.send_to(text)
        assert "cannot be read" in (await socket.next("error"))["message"]
        await socket.send_json_to({"type": "ping"})
        assert (await socket.next("pong"))["number"] == 0


async def test_a_message_from_another_process_reaches_the_socket(team, monkeypatch):
    monkeypatch.setattr(relay, "in_web_process", False)
    async with listening(team.lead) as socket:
        await later(live.tell, live.user_group(team.lead.user.pk), {"type": "job", "job": 7})
        assert (await socket.next("job"))["job"] == 7


async def test_members_see_who_is_here_and_what_each_has_selected(team):
    async with listening(team.west) as west:
        await west.send_json_to({"type": "select", "train": "1"})
        while (await west.next("present"))["train"] is None:
            pass
        async with listening(team.viewer) as viewer:
            assert [(tab["name"], tab["train"]) for tab in viewer.hello["here"]] == [
                ("West", "1"),
                ("Viewer", None),
            ]
            arrived = await west.next("present")
        assert (arrived["name"], arrived["tab"]) == ("Viewer", (await west.next("left"))["tab"])
        await west.send_json_to({"type": "ping"})
        assert [tab["name"] for tab in (await west.next("pong"))["here"]] == ["West"]
