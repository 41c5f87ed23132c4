"""What a neighbour's commit does to my working copy."""

import pytest

from tests.edits import change, shifted
from tests.studio.team import body


def resolve(member, side):
    copy = member.copy
    choices = {clash["id"]: side for clash in copy["clashes"]}
    return member.post("{copy}/resolution/", head=copy["head"], resolutions=choices)


def test_it_is_taken_in_when_it_merges_even_on_the_same_train(team):
    team.west.retime("1", "A", departure="09:55")
    team.east.retime("1", "D", arrival="11:25")
    head = team.east.commit()["id"]
    assert team.west.copy["base"] == head
    team.west.commit()
    assert (team.viewer.call("1", "A")["departure"], team.viewer.call("1", "D")["arrival"]) == (
        "09:55",
        "11:25",
    )


@pytest.mark.parametrize(("side", "departure"), [("ours", "10:05"), ("theirs", "10:09")])
def test_a_clash_overwrites_nothing_and_blocks_the_commit_until_resolved(team, side, departure):
    team.lead.shift("1", 5)
    team.lead.shift("2", 1)
    team.engineer.shift("1", 9)
    team.engineer.commit()
    assert [clash["label"] for clash in team.lead.copy["clashes"]] == ["Train 1"]
    assert team.lead.call("1", "A")["departure"] == "10:05"
    body(team.lead.try_commit(), 409)

    assert resolve(team.lead, side) == {"clashes": []}
    team.lead.commit()
    assert [team.viewer.call(*call)["departure"] for call in ("1A", "2D")] == [departure, "14:01"]


def test_undoing_my_clashing_edit_ends_the_clash(team):
    team.lead.shift("1", 5)
    team.engineer.shift("1", 9)
    head = team.engineer.commit()["id"]
    assert team.lead.shift("1", -5)["base"] == head


def test_choices_made_for_an_older_head_are_refused(team):
    team.lead.shift("1", 5)
    team.engineer.shift("1", 9)
    seen = team.engineer.commit()["id"]
    team.engineer.shift("1", 1)
    team.engineer.commit()
    body(team.lead.ask("POST", "{copy}/resolution/", {"head": seen, "resolutions": {}}), 409)


def test_an_edit_made_offline_is_kept_though_a_commit_has_clashed_with_it_meanwhile(team):
    team.lead.shift("2", 1)
    base, train = team.lead.copy["base"], team.lead.sees("1")
    team.engineer.shift("1", 9)
    team.engineer.commit()
    assert team.lead.copy["base"] != base  # Another tab has already caught up.

    body(team.lead.edit(change(train, shifted(train, 5)), base=base))
    assert [team.lead.call(*call)["departure"] for call in ("1A", "2D")] == ["10:05", "14:01"]
    assert len(team.lead.copy["clashes"]) == 1


def test_an_offline_edit_does_not_cost_a_saved_edit_that_the_older_version_already_had(team):
    base, train = team.lead.copy["base"], team.lead.sees("1")
    team.engineer.shift("1", 9)
    team.engineer.shift("2", 4)
    team.engineer.commit()
    team.lead.shift("2", -4)

    assert body(team.lead.edit(change(train, shifted(train, 5)), base=base), 409)["code"] == "clash"
    assert [each["id"] for each in team.lead.copy["changes"]] == ["2"]


def test_an_offline_edit_does_not_hide_my_own_later_commit(team):
    base, train = team.lead.copy["base"], team.lead.sees("1")
    team.lead.shift("1", 9)
    team.lead.commit()
    body(team.lead.edit(change(train, shifted(train, 5)), base=base), 409)


def test_an_edit_of_a_newer_version_does_not_vanish_in_a_copy_that_went_back(team):
    base, train = team.lead.copy["base"], team.lead.sees("1")
    team.engineer.shift("1", 9)
    team.engineer.shift("2", 4)
    head = team.engineer.commit()["id"]
    newer = team.lead.sees("2")
    body(team.lead.edit(change(train, shifted(train, 5)), base=base))
    assert body(team.lead.edit(change(newer, shifted(newer, -4)), base=head), 409)["code"] == "clash"
