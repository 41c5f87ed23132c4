"""What is asked and told by line, so that work elsewhere costs nothing. West is A ─ B, and east C ─ D."""

import pytest

from tests.builders import raw_train
from tests.edits import change
from tests.studio.sockets import later, listening
from tests.studio.team import body


def draw_lines(team):
    lines = [{"id": id, "name": id, "stations": list(on)} for id, on in (("west", "AB"), ("east", "CD"))]
    body(team.lead.edit(*(change(None, line, "lines") for line in lines)))
    team.lead.commit()


def add(member, id, route):
    return body(member.edit(change(None, raw_train(id, route))))


def test_ghosts_are_given_for_one_line_and_counted_for_all(team):
    draw_lines(team)
    add(team.lead, "w", "A 03:00, B 03:20")
    add(team.lead, "e", "C 03:00, D 03:20")
    [lead] = team.viewer.get("{copy}/neighbours/", line="east")
    assert ([train["id"] for train in lead["trains"]], lead["train_count"]) == (["e"], 2)


def test_conflicts_elsewhere_are_counted_but_only_my_own_are_sure_to_be_listed(team):
    draw_lines(team)
    add(team.lead, "old", "D 10:55, C 11:15")
    team.lead.commit()
    add(team.lead, "mine", "C 14:00, D 14:20")

    def listed(elsewhere):
        page = team.lead.get("{copy}/conflicts/", line="west", elsewhere=elsewhere)
        return page["error_count"], [sorted(each["trains"]) for each in page["conflicts"]]

    assert listed(0) == (2, [["2", "mine"]])
    assert listed(5) == (2, [["2", "mine"], ["1", "old"]])


@pytest.fixture
def divided(live_team):
    draw_lines(live_team)
    return live_team.west, live_team.east, live_team.lead


async def test_a_watching_socket_hears_of_its_lines_its_user_and_what_may_reach_anywhere(divided):
    west, east, lead = divided
    async with listening(west) as socket:
        await socket.send_json_to({"type": "watch", "lines": ["west"]})
        await socket.next("watching")
        await later(add, east, "unheard", "C 03:00, D 03:20")
        await later(add, lead, "near", "A 03:00, B 03:20")
        await later(add, west, "own", "C 05:00, D 05:20")
        await later(east.edit, change(None, {"id": "odd", "month_days": "odd"}, "calendars"))
        heard = [(await socket.next("working_copy"))["user"] for _ in range(3)]
    assert heard == [lead.user.pk, west.user.pk, east.user.pk]
