from tests.builders import raw_train
from tests.edits import change
from tests.studio.team import body


def add(member, id, route, **fields):
    body(member.edit(change(None, raw_train(id, route, **fields))))
    return member.commit(f"Add {id}")


def revert(member, commit, side=None):
    question = {"commit": commit["id"], "resolutions": {}}
    while (preview := member.post("{branch}/revert-preview/", **question))["clashes"]:
        question["resolutions"] |= {clash["id"]: side for clash in preview["clashes"]}
    return member.ask(
        "POST", "{branch}/reverts/", question | {"target_head": preview["target_head"], "message": "Revert"}
    )


def test_the_preview_shows_only_the_conflicts_that_neither_side_had(team):
    aside = team.lead.branch_off("Aside")
    add(aside, "down", "A 03:00, B 03:20")
    add(aside, "hasty", "A 20:00, B 20:01")
    add(team.lead, "up", "B 03:00, A 03:20")
    preview = team.viewer.preview(aside)
    assert [sorted(each["trains"]) for each in preview["new_conflicts"]] == [["down", "up"]]
    assert [each["trains"] for each in preview["carried_conflicts"]] == [["hasty"]]
    assert [each["label"] for each in preview["differences"]] == ["Train down", "Train hasty"]


def test_a_merge_lands_only_on_the_heads_that_were_previewed(team):
    aside = team.lead.branch_off("Aside")
    add(aside, "3", "A 03:00, B 03:20")
    preview = team.lead.preview(aside)
    add(team.engineer, "4", "B 03:00, A 03:20")
    assert body(team.lead.try_merge(aside, preview), 409)["code"] == "stale"
    assert team.lead.committed("3") is None


def test_a_branch_that_uses_what_the_trunk_deleted_can_still_be_merged(team):
    calendar = {"id": "odd", "month_days": "odd"}
    body(team.lead.edit(change(None, calendar, "calendars")))
    team.lead.commit()
    aside = team.lead.branch_off("Aside")
    add(aside, "3", "A 03:00, B 03:20", calendar="odd")
    body(team.lead.edit(change(calendar, None, "calendars")))
    team.lead.commit()

    [clash] = team.lead.preview(aside)["clashes"]
    assert clash["kind"] == "use_delete"
    assert body(team.lead.try_merge(aside), 409)["code"] == "clash"
    body(team.lead.try_merge(aside, resolutions={clash["id"]: "ours"}))
    assert team.viewer.committed("3") and team.viewer.committed("odd", "calendars")


def test_branches_that_merged_each_other_merge_again_without_losing_an_edit(team):
    one, other = team.lead.branch_off("One"), team.lead.branch_off("Other")
    add(one, "3", "A 03:00, B 03:20")
    one_before = team.lead.branch_off("One before", commit=one.copy["head"])
    add(other, "4", "A 04:00, B 04:20")
    body(one.try_merge(other))
    body(other.try_merge(one_before))
    one.shift("4", 1)
    one.commit()
    other.shift("3", 2)
    other.commit()
    body(one.try_merge(other))
    assert [one.call(id, "A")["departure"] for id in "34"] == ["03:02", "04:01"]


def test_reverting_an_old_commit_keeps_the_later_ones(team):
    team.lead.retime("1", "A", departure="09:55")
    old = team.lead.commit()
    team.lead.retime("1", "D", arrival="11:25")
    team.lead.commit()
    body(revert(team.engineer, old))
    assert (team.viewer.call("1", "A")["departure"], team.viewer.call("1", "D")["arrival"]) == (
        "10:00",
        "11:25",
    )
    assert (
        "left to revert"
        in body(team.lead.ask("POST", "{branch}/revert-preview/", {"commit": old["id"]}), 400)["message"]
    )


def test_a_revert_that_clashes_with_a_later_commit_is_resolved_too(team):
    added = add(team.lead, "3", "A 03:00, B 03:20")
    team.lead.shift("3", 5)
    team.lead.commit()
    body(revert(team.lead, added, "ours"))
    assert team.viewer.committed("3") is None


def test_a_revert_keeps_to_districts_and_to_its_own_branch(team):
    eastern = add(team.east, "3", "C 03:00, D 03:20")
    assert body(revert(team.west, eastern), 403)["code"] == "outside_districts"
    elsewhere = add(team.lead.branch_off("Aside"), "4", "A 04:00, B 04:20")
    body(team.lead.ask("POST", "{branch}/revert-preview/", {"commit": elsewhere["id"]}), 400)
