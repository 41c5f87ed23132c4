import subprocess

from tests.builders import raw_train
from tests.edits import change
from tests.studio.team import body


def test_a_branch_is_apart_until_it_is_merged(team):
    summer = team.engineer.branch_off("Summer")
    summer.shift("1", 5)
    summer.commit()
    team.lead.shift("2", 5)
    team.lead.commit()
    assert team.lead.call("1", "A")["departure"] == "10:00"
    assert team.lead.get("{project}/standings/") == [{"branch": summer.branch, "ahead": 1, "behind": 1}]

    merge = body(team.engineer.try_merge(summer, archive=True))
    assert len(merge["parents"]) == 2
    assert [team.viewer.call(*call)["departure"] for call in ("1A", "2D")] == ["10:05", "14:05"]
    assert summer.get("{branch}/")["archived"]
    assert (
        "nothing to merge"
        in body(team.lead.ask("POST", "{branch}/merge-preview/", {"source_branch": summer.branch}), 400)[
            "message"
        ]
    )


def test_names_are_unique_and_any_text_reaches_git(live_team):
    branch = live_team.west.branch_off("Летний график / v2")
    assert (
        "already a branch"
        in body(live_team.east.ask("POST", "{project}/branches/", {"name": "main"}), 400)["message"]
    )
    body(branch.ask("PATCH", "{branch}/", {"name": "main"}), 400)
    body(branch.ask("PATCH", "{branch}/", {"name": "winter"}))
    refs = subprocess.check_output(["git", "-C", live_team.project.repository_path, "branch"], text=True)
    assert refs.split() == ["*", "main", "winter"]


def test_an_archived_branch_is_read_only_until_it_is_brought_back(team):
    branch = team.west.branch_off("Idea")
    branch.shift("1", 5)
    body(team.east.on(branch.branch).ask("PATCH", "{branch}/", {"archived": True}), 403)
    body(branch.ask("PATCH", "{branch}/", {"archived": True}))
    body(branch.try_commit(), 409)
    body(branch.edit(change(branch.sees("2"), None)), 409)
    body(branch.ask("PATCH", "{branch}/", {"archived": False}))
    assert branch.commit()["message"] == "Change"
    body(team.lead.ask("PATCH", "{branch}/", {"archived": True}), 400)


def test_uncommitted_changes_move_to_a_new_branch_even_while_they_clash(team):
    team.engineer.shift("1", 5)
    team.engineer.shift("2", 5)
    team.lead.shift("1", 9)
    team.lead.commit()
    moved = team.engineer.post("{copy}/branch-off/", name="Mine", only=[{"collection": "trains", "id": "1"}])
    assert team.engineer.on(moved["id"]).call("1", "A")["departure"] == "10:05"
    left = team.engineer.copy
    assert ([each["id"] for each in left["changes"]], left["clashes"]) == (["2"], [])


def test_history_is_filtered_by_author_train_and_branch(team):
    team.lead.shift("1", 1)
    team.lead.commit("Lead moves 1")
    team.engineer.shift("2", 1)
    team.engineer.commit("Engineer moves 2")
    aside = team.engineer.branch_off("Aside")
    aside.shift("1", 1)
    aside.commit("Engineer moves 1")

    def messages(**query):
        return [each["message"] for each in team.viewer.get("{branch}/history/", **query)["commits"]]

    assert messages(author="engineer") == ["Engineer moves 2"]
    assert messages(train="1", all_branches=True) == ["Engineer moves 1", "Lead moves 1", "Start"]


def test_each_call_names_who_last_changed_it_also_through_a_merge(team):
    aside = team.west.branch_off("Aside")
    aside.retime("1", "A", departure="09:55")
    aside.commit()
    team.east.retime("1", "D", arrival="11:25")
    team.east.commit()
    head = body(team.lead.try_merge(aside))["id"]
    found = team.viewer.get(f"{{project}}/commits/{head}/last-changes/", train="1")
    assert [each["commit"]["author"]["name"] for each in found] == ["West", "Lead", "Lead", "East"]


def test_a_past_commit_has_its_own_conflicts(team):
    team.lead.shift("2", -190)
    past = team.lead.commit()["id"]
    team.lead.shift("2", 190)
    team.lead.commit()
    assert team.viewer.get(f"{{project}}/commits/{past}/conflicts/")["error_count"] == 1
    assert team.viewer.get("{copy}/conflicts/")["error_count"] == 0


def test_a_train_is_restored_with_what_it_needs(team):
    calendar, train = {"id": "odd", "month_days": "odd"}, raw_train("3", "A 20:00, B 20:20", calendar="odd")
    body(team.lead.edit(change(None, calendar, "calendars"), change(None, train)))
    past = team.lead.commit()["id"]
    body(team.lead.edit(change(calendar, None, "calendars"), change(train, None)))
    team.lead.shift("1", 5)
    team.lead.commit()

    team.lead.post("{copy}/restoration/", commit=past, train="3")
    assert (team.lead.sees("3"), team.lead.sees("odd", "calendars")) == (train, calendar)
    assert [each["id"] for each in team.lead.get("{copy}/differences/", since=past)] == ["1"]
    body(team.lead.ask("POST", "{copy}/restoration/", {"commit": past, "train": "none"}), 404)
