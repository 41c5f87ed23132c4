"""The West engineer moves a train through both districts, and asks for the merge."""

import pytest

from tests.edits import change
from tests.studio.team import PERIOD, body


class Asked:
    def __init__(self, team, member):
        self.team = team
        self.branch = member.branch_off("Aside")
        self.branch.shift("1", 5)
        head = self.branch.commit()["id"]
        review = self.branch.post(
            "{branch}/merge-requests/", source_head=head, message="Hold 1", archive=True
        )
        self.path = f"{{project}}/merge-requests/{review['request']['id']}/"

    def accept(self, member, preview=None):
        preview = preview or member.preview(self.branch)
        return member.ask(
            "POST", self.path + "accept/", {name: preview[name] for name in ("source_head", "target_head")}
        )

    @property
    def state(self):
        return self.team.viewer.get(self.path)["request"]["state"]

    @property
    def missing(self):
        return [
            each["name"] for each in self.team.viewer.get(self.path)["districts"] if not each["accepted_by"]
        ]


@pytest.fixture
def asked(team):
    return Asked(team, team.west)


def tasks(member):
    return [task["kind"] for task in member.get("inbox/")]


@pytest.mark.parametrize("who", ["east", "lead"])
def test_the_other_districts_engineer_or_a_lead_accepts_and_it_is_merged(team, asked, who):
    assert asked.missing == ["East"]
    assert (tasks(getattr(team, who)), tasks(team.west), tasks(team.viewer)) == (["decide_merge"], [], [])
    body(asked.accept(getattr(team, who)))
    assert (asked.state, team.viewer.call("1", "A")["departure"]) == ("merged", "10:05")
    assert asked.branch.get("{branch}/")["archived"]
    assert tasks(team.east) == []
    body(team.lead.ask("POST", asked.path + "decline/", {"reason": "Late"}), 409)


def test_the_asker_cannot_accept_for_another_district(team, asked):
    body(asked.accept(team.west), 403)
    assert asked.state == "open"


def test_every_district_must_accept(team):
    station = team.lead.sees("D", "stations")
    body(team.lead.edit(change(station, station | {"district": "Far East"}, "stations")))
    team.lead.commit()
    asked = Asked(team, team.west)
    body(asked.accept(team.east))
    assert (asked.state, asked.missing) == ("open", ["Far East"])

    # What East accepted is no longer what would land.
    asked.branch.shift("1", 30)
    asked.branch.commit()
    assert asked.missing == ["East", "Far East"]


def test_someone_elses_commit_voids_the_askers_own_consent(team, asked):
    east = team.east.on(asked.branch.branch)
    east.retime("2", "A", arrival="15:40")
    east.commit()
    body(asked.accept(team.east))
    assert (asked.state, asked.missing, tasks(team.west)) == ("open", ["West"], ["decide_merge"])
    body(asked.accept(team.west))
    assert asked.state == "merged"


def test_an_acceptance_of_what_has_since_changed_is_refused(team, asked):
    seen = team.east.preview(asked.branch)
    asked.branch.shift("1", 30)
    asked.branch.commit()
    body(asked.accept(team.east, seen), 409)


def test_a_removed_members_consent_lapses(team, asked):
    body(team.lead.ask("DELETE", f"{{project}}/members/{team.west.user.pk}/"))
    assert asked.missing == ["East", "West"]


def test_a_declined_request_goes_back_with_its_reason_and_can_be_asked_again(team, asked):
    team.east.post(asked.path + "decline/", reason="It blocks the works train")
    assert "It blocks the works train" in team.west.get("inbox/")[0]["message"]
    asked.branch.post("{branch}/merge-requests/", source_head=asked.branch.copy["head"], message="Again")
    assert (tasks(team.west), tasks(team.east)) == ([], ["decide_merge"])


def test_a_request_that_comes_to_clash_is_mended_on_its_branch(team, asked):
    team.lead.shift("1", 9)
    team.lead.commit()
    assert (tasks(team.west), tasks(team.east)) == (["mend_merge"], [])
    [clash] = asked.branch.preview(team.west)["clashes"]
    body(asked.branch.try_merge(team.west, resolutions={clash["id"]: "theirs"}))
    body(asked.accept(team.east))
    assert team.viewer.call("1", "A")["departure"] == "10:05"


def test_a_closed_stage_holds_an_accepted_merge_back(team, asked):
    body(team.lead.close_stage("Through freight"))
    assert body(asked.accept(team.east), 403)["code"] == "stage_closed"
    assert asked.missing == ["East"]
    assert (tasks(team.west), tasks(team.east), tasks(team.lead)) == (["mend_merge"], [], ["mend_merge"])


def test_a_request_whose_commits_land_with_another_branch_is_closed(team, asked):
    other = team.lead.branch_off("Other", commit=asked.branch.copy["head"])
    other.shift("2", 1)
    other.commit()
    body(team.lead.try_merge(other))
    assert (asked.state, tasks(team.east)) == ("merged", [])


def test_asking_does_not_archive_someone_elses_branch(team):
    branch = team.east.branch_off("Aside")
    branch.shift("1", 5)
    request = {"source_head": branch.commit()["id"], "message": "Hold 1", "archive": True}
    body(team.west.on(branch.branch).ask("POST", "{branch}/merge-requests/", request), 403)


def test_only_a_lead_answers_for_the_period_and_the_time_zone(team):
    header = {"name": "Test", "timezone": "UTC", "period": PERIOD}
    edit = {"collection": "header", "id": "header", "before": header}
    body(team.engineer.edit(edit | {"after": header | {"timezone": "Asia/Irkutsk"}}))
    assert "Only a lead" in body(team.engineer.try_commit(), 403)["message"]

    branch = team.engineer.on(team.engineer.post("{copy}/branch-off/", name="Zone", message="Zone")["id"])
    review = branch.post("{branch}/merge-requests/", source_head=branch.copy["head"], message="Zone")
    waiting = [each for each in review["districts"] if not each["accepted_by"]]
    assert [(each["name"], each["deciders"]) for each in waiting] == [("the period and the time zone", [])]
    assert tasks(team.lead) == ["decide_merge"]


def test_merging_directly_closes_the_request(team, asked):
    body(team.lead.try_merge(asked.branch))
    assert asked.state == "merged"


def test_archiving_withdraws_the_request_and_a_neighbour_cannot(team, asked):
    body(team.east.ask("DELETE", asked.path), 403)
    body(asked.branch.ask("PATCH", "{branch}/", {"archived": True}))
    assert asked.state == "withdrawn"
