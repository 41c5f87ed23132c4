"""Questions about edits that have not been made: their conflicts, and how far a train can move."""

from tests.builders import raw_train
from tests.edits import change, shifted
from tests.studio.team import body, with_call


def previewed(member, *changes, status=200, **fields):
    return body(member.ask("post", "{copy}/preview/", {"changes": changes, **fields}), status)


def moving(member, id, minutes):
    train = member.sees(id)
    return change(train, shifted(train, minutes))


def test_a_preview_gives_what_the_edit_would_and_stores_nothing(team):
    before = team.lead.copy
    page = previewed(team.lead, moving(team.lead, "2", -190))
    assert team.lead.copy == before
    team.lead.shift("2", -190)
    assert page["conflicts"]
    assert page == team.lead.get("{copy}/conflicts/")


def test_it_has_the_old_conflicts_of_the_changed_train_and_none_of_the_others(team):
    team.lead.shift("2", -190)
    assert previewed(team.lead, change(None, raw_train("9", "A 03:00, B 03:30")))["conflicts"] == []
    assert previewed(team.lead, moving(team.lead, "2", 0))["error_count"] == 1


def test_it_keeps_to_a_date_and_a_limit(team):
    edit = moving(team.lead, "2", -190)
    assert previewed(team.lead, edit, date="2028-01-01")["error_count"] == 0
    assert previewed(team.lead, edit, limit=0) == {"error_count": 1, "warning_count": 0, "conflicts": []}


def test_it_builds_on_edits_that_are_still_on_their_way(team):
    unsent = [moving(team.lead, "2", -190)]
    assert previewed(team.lead, moving(team.lead, "1", 1))["error_count"] == 0
    assert previewed(team.lead, moving(team.lead, "1", 1), unsent=unsent)["error_count"] == 1


def test_invalid_changes_are_refused_with_the_cause(team):
    train = team.lead.sees("1")
    backwards = change(train, with_call(train, "A", departure="23:00"))
    assert "time runs backwards" in previewed(team.lead, backwards, status=400)["message"]
    assert "no list called" in previewed(team.lead, change(None, train, "ships"), status=400)["message"]


def test_slack_follows_the_working_copy_and_is_exact(team):
    committed = team.lead.get("{copy}/slack/", train="2")["earlier"]
    assert (committed["blocker"]["trains"], committed["seconds"] % 60) in [(["1", "2"], 0), (["1", "2"], 59)]
    team.lead.shift("2", -5)
    assert team.lead.get("{copy}/slack/", train="2")["earlier"]["seconds"] == committed["seconds"] - 300
    at_commit = f"{{project}}/commits/{team.lead.copy['base']}/slack/"
    assert team.viewer.get(at_commit, train="2")["earlier"] == committed


def test_slack_of_an_unknown_train_is_refused_by_name(team):
    assert "“ghost”" in body(team.lead.ask("get", "{copy}/slack/", {"train": "ghost"}), 404)["message"]
