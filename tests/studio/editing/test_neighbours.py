"""Ghost lines and early warnings."""

from tests.builders import raw_train
from tests.edits import change
from tests.studio.team import body


def add(member, id, route, **fields):
    body(member.edit(change(None, raw_train(id, route, **fields))))


def neighbours(member):
    return {each["name"]: each for each in member.get("{copy}/neighbours/")}


def test_uncommitted_trains_show_under_their_authors_name_until_they_are_committed(team):
    add(team.west, "3", "A 03:00, B 03:20")
    body(team.lead.edit(change(team.lead.sees("2"), None)))
    seen = neighbours(team.viewer)
    assert ([train["id"] for train in seen["West"]["trains"]], seen["Lead"]["deleted"]) == (["3"], ["2"])
    team.west.commit()
    assert list(neighbours(team.viewer)) == ["Lead"]
    assert neighbours(team.lead) == neighbours(team.lead.branch_off("Aside")) == {}


def test_both_are_warned_and_neither_has_a_real_conflict(team):
    add(team.west, "down", "A 03:00, B 03:20")
    add(team.lead, "up", "B 03:00, A 03:20")
    [warning] = neighbours(team.west)["Lead"]["early_warnings"]
    assert [warning] == neighbours(team.lead)["West"]["early_warnings"]
    assert (warning["rule"], sorted(warning["trains"])) == ("opposing", ["down", "up"])
    assert team.west.get("{copy}/conflicts/")["conflicts"] == []
    team.lead.shift("up", 60)
    assert neighbours(team.west)["Lead"]["early_warnings"] == []


def test_a_neighbours_own_conflict_is_no_warning_to_me(team):
    add(team.west, "3", "A 03:00, B 03:20")
    team.lead.shift("2", -190)
    assert neighbours(team.west)["Lead"]["early_warnings"] == []


def test_edits_that_will_clash_are_named_and_those_that_merge_are_not(team):
    team.west.retime("1", "A", departure="09:55")
    team.east.retime("1", "D", arrival="11:25")
    team.lead.shift("1", -1)
    assert {name: each["clashing"] for name, each in neighbours(team.west).items()} == {
        "Lead": ["Train 1"],
        "East": [],
    }


def test_using_what_a_neighbour_deletes_is_named_for_both(team):
    calendar = {"id": "odd", "month_days": "odd"}
    body(team.lead.edit(change(None, calendar, "calendars")))
    team.lead.commit()
    add(team.west, "3", "A 03:00, B 03:20", calendar="odd")
    body(team.lead.edit(change(calendar, None, "calendars")))
    assert neighbours(team.west)["Lead"]["clashing"] == ["Calendar odd"]
    assert neighbours(team.lead)["West"]["clashing"] == ["Train 3"]


def test_a_removed_members_ghosts_go(team):
    add(team.west, "3", "A 03:00, B 03:20")
    body(team.lead.ask("DELETE", f"{{project}}/members/{team.west.user.pk}/"))
    assert neighbours(team.viewer) == {}
