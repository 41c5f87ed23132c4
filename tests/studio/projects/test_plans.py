"""A project's goal, period, stages and audit log, and the next year's project."""

from tests.builders import raw_train
from tests.edits import change
from tests.studio.team import body


def stages(member):
    return member.get("{project}/")["stages"]


def test_stages_follow_the_laying_order_and_can_be_edited(team):
    assert [each["name"] for each in stages(team.viewer)] == [
        "Passenger",
        "Suburban",
        "Through freight",
        "Local freight",
    ]
    works = team.lead.post(
        "{project}/stages/", name="Works", position=1, owner=team.west.user.pk, due="2027-01-15"
    )
    body(team.lead.ask("DELETE", f"{{project}}/stages/{stages(team.lead)[2]['id']}/"))
    body(team.lead.ask("PATCH", f"{{project}}/stages/{works['id']}/", {"position": 9}))
    assert [each["name"] for each in stages(team.viewer)] == [
        "Passenger",
        "Through freight",
        "Local freight",
        "Works",
    ]
    outsider = {"owner": team.outsider.user.pk}
    assert (
        "not in the team"
        in body(team.lead.ask("PATCH", f"{{project}}/stages/{works['id']}/", outsider), 400)["message"]
    )


def test_its_owner_closes_a_stage_but_only_a_lead_reopens_it(team):
    stage = team.lead.post("{project}/stages/", name="Works", owner=team.west.user.pk, due="2027-01-15")
    assert [(task["kind"], task["due"]) for task in team.west.get("inbox/")] == [("stage", "2027-01-15")]
    body(team.east.close_stage("Works"), 403)
    assert body(team.west.close_stage("Works"))["closed_at"]
    assert team.west.get("inbox/") == []
    body(team.west.ask("DELETE", f"{{project}}/stages/{stage['id']}/lock/"), 403)
    body(team.lead.ask("PATCH", f"{{project}}/stages/{stage['id']}/", {"categories": ["freight"]}), 400)


def test_the_period_changes_by_a_commit(team):
    body(team.lead.ask("PUT", "{project}/period/", {"first": "2027-03-01", "last": "2027-02-01"}), 400)
    outline = body(team.lead.ask("PUT", "{project}/period/", {"first": "2027-03-01", "last": "2027-04-01"}))
    assert (outline["period"]["last"], outline["districts"], outline["train_count"]) == (
        "2027-04-01",
        ["East", "West"],
        2,
    )
    assert "2027-04-01" in team.viewer.get("{branch}/history/")["commits"][0]["message"]


def test_the_audit_log_tells_who_did_what_and_not_what_was_refused(team):
    body(team.lead.ask("PATCH", "{project}/", {"goal": "More {freight}", "deadline": "2027-02-01"}))
    team.west.shift("1", 5)
    body(team.west.try_commit(), 403)
    team.west.post("{copy}/branch-off/", name="Aside", message="Hold 1")
    body(team.lead.ask("DELETE", f"{{project}}/members/{team.west.user.pk}/"))
    entries = team.directorate.get("{project}/audit/", limit=4)
    assert [f"{each['user']['name']}: {each['message']}" for each in entries] == [
        "Lead: Removed West from the team",
        "West: Committed to “Aside”: Hold 1",
        "West: Made the branch “Aside”",
        "Lead: Set the name to “Test line”, the deadline to 2027-02-01 and the goal to “More {freight}”",
    ]
    older = [each["message"] for each in team.directorate.get("{project}/audit/", before=entries[-1]["id"])]
    assert "Gave East the role engineer (East)" in older


def test_a_project_starts_from_last_years(team):
    season = {"id": "season", "first": "2027-03-05", "last": "2027-03-14", "removed": ["2027-03-08"]}
    works = {"id": "w", "section": "AB", "start": "01:00", "end": "02:00"}
    replacement = raw_train("1a", "A 20:00, B 20:20", replaces="1", calendar="season")
    body(
        team.lead.edit(
            change(None, season, "calendars"), change(None, works, "possessions"), change(None, replacement)
        )
    )
    team.lead.commit()
    body(team.lead.ask("PATCH", f"{{project}}/stages/{stages(team.lead)[0]['id']}/", {"due": "2027-01-15"}))
    body(team.lead.close_stage("Passenger"))

    fields = {"name": "2028", "earlier_project": team.project.pk, "first": "2028-03-01", "last": "2028-03-31"}
    body(team.outsider.ask("POST", "projects/", fields), 404)
    project = team.lead.post("projects/", **fields)
    document = team.east.get(f"projects/{project['id']}/commits/{project['branches'][0]['head']}/document/")
    assert document["calendars"] == [{"id": "season", "first": "2028-03-05", "removed": ["2028-03-08"]}]
    assert ([train["id"] for train in document["trains"]], "possessions" in document) == (["1", "2"], False)
    assert project["members"] == team.lead.get("{project}/")["members"]
    assert (project["stages"][0]["due"], project["stages"][0]["closed_at"]) == ("2028-01-15", None)
    assert [remark["kind"] for remark in project["import_report"]] == ["skipped", "assumed"]
