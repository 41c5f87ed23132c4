"""The lead submits; West and East sign off; the directorate decides."""

import datetime

import pytest

from studio.reviews.inbox import inbox
from studio.variants.following import follow_parents
from tests.builders import raw_train
from tests.edits import change
from tests.studio.approving import EVERYTHING, Submission, late_variant, release, withdraw
from tests.studio.team import body


def tasks(member):
    return [task["kind"] for task in member.get("inbox/") if task["review"]]


def set_chain(team, **chains):
    return team.directorate.ask("PUT", "{project}/chains/", team.viewer.get("{project}/chains/") | chains)


def test_each_district_signs_and_then_the_directorate_decides(team):
    submission = Submission(team)
    assert submission.signatures == {"East": "due", "West": "due", "Directorate": "later"}
    assert (tasks(team.west), tasks(team.directorate)) == (["decide_release"], [])
    assert "East, West" in body(submission.approve(), 403)["message"]
    body(submission.sign(team.west))
    body(submission.sign(team.west), 403)
    body(submission.approve(team.east), 403)
    body(submission.sign(team.east))
    assert (tasks(team.west), tasks(team.directorate)) == ([], ["decide_release"])
    [task] = team.directorate.get("inbox/")
    assert task["message"].endswith("asks you to approve “The normative timetable”: Please")
    body(submission.sign(team.directorate), 400)
    assert body(submission.approve())["review"]["release"] == 1
    assert submission.signatures == {"East": "signed", "West": "signed", "Directorate": "signed"}
    assert submission.assessment["blockers"] == []
    body(submission.approve(), 409)


def test_the_review_shows_what_changed_since_the_last_release(team):
    release(team)
    team.west.retime("1", "A", departure="09:50")
    team.west.commit()
    found = Submission(team).assessment
    outcome = found["outcome"]
    assert (found["compared_with"], found["districts"], outcome["changed"]) == (1, ["West"], ["1"])
    assert [each["train"]["calls"][0]["departure"] for each in outcome["earlier"]] == ["10:00"]
    whole = outcome["indicators"][0]
    assert whole["after"]["train_hours"] - whole["before"]["train_hours"] == pytest.approx(10 / 60)
    assert whole["before"]["sectional_speed"] == pytest.approx(60 / (160 / 60))


def test_changing_a_calendar_affects_the_districts_of_its_trains(team):
    calendar = {"id": "c", "weekdays": ["mon"]}
    body(
        team.lead.edit(
            change(None, calendar, "calendars"),
            change(None, raw_train("3", "C 02:00, D 02:20", calendar="c")),
        )
    )
    team.lead.commit()
    release(team)
    body(team.lead.edit(change(calendar, calendar | {"weekdays": ["tue"]}, "calendars")))
    team.lead.commit()
    assert Submission(team).assessment["districts"] == ["East"]


def test_a_return_and_a_resubmission_keep_the_threads_but_not_the_sign_offs(team):
    submission = Submission(team)
    first = submission.id
    body(submission.sign(team.west))
    team.east.post(submission.path + "threads/", text="Too tight", train="1")
    body(team.east.ask("POST", submission.path + "return/", {"reason": ""}), 400)
    team.east.post(submission.path + "return/", reason="See train 1")
    assert (submission.state, tasks(team.lead)) == ("declined", ["mend_release"])
    submission.submit()
    assert (submission.id, submission.signatures["West"]) == (first, "due")
    assert len(submission.standing["threads"]) == 1
    assert [act["action"] for act in submission.standing["acts"]] == [
        "submitted",
        "signed",
        "returned",
        "submitted",
    ]


def test_a_new_commit_voids_the_sign_offs(team):
    submission = Submission(team).signed()
    seen = submission.assessment["fingerprint"]
    team.west.retime("1", "A", departure="09:50")
    team.west.commit()
    assert (submission.state, tasks(team.lead)) == ("outdated", ["mend_release"])
    body(submission.approve(), 409)
    submission.submit()
    assert set(submission.signatures.values()) == {"due", "later"}
    body(submission.sign(team.west, fingerprint=seen), 409)


def test_so_does_a_variants_following_its_parent(team):
    release(team)
    submission = Submission(team, late_variant(team)).signed()
    team.lead.shift("2", 1)
    team.lead.commit()
    follow_parents(team.project)
    assert submission.state == "outdated"


def test_a_sign_off_lapses_with_its_givers_role(team):
    submission = Submission(team)
    body(submission.sign(team.west))
    body(team.lead.ask("PUT", f"{{project}}/members/{team.west.user.pk}/", {"role": "viewer"}))
    assert submission.signatures["West"] == "due"


def test_nobody_approves_their_own_submission(team):
    body(set_chain(team, normative=["lead"]))
    submission = Submission(team)
    assert "own submission" in body(submission.approve(team.lead), 403)["message"]
    body(team.lead.ask("PUT", f"{{project}}/members/{team.west.user.pk}/", {"role": "lead"}))
    body(team.west.ask("PUT", f"{{project}}/members/{team.lead.user.pk}/", {"role": "directorate"}))
    body(submission.approve(team.lead), 403)
    body(submission.approve(team.administrator), 403)
    body(submission.approve(team.west))


def test_a_district_with_nobody_to_sign_is_left_to_the_directorate(team):
    for member in (team.east, team.engineer):
        body(team.lead.ask("DELETE", f"{{project}}/members/{member.user.pk}/"))
    submission = Submission(team)
    body(submission.sign(team.west))
    assert submission.signatures == {"East": "skipped", "West": "signed", "Directorate": "due"}


def test_only_the_directorate_waives_an_error_and_the_reason_stays(team):
    body(set_chain(team, normative=["lead"]))
    body(team.lead.ask("PUT", f"{{project}}/members/{team.west.user.pk}/", {"role": "lead"}))
    team.lead.shift("2", -235)
    team.lead.commit()
    submission = Submission(team)
    assert submission.assessment["error_count"] == 1
    assert body(submission.approve(), 400)["code"] == "unapprovable"
    body(submission.approve(team.west, waiver="I say so"), 400)
    body(submission.approve(waiver="Piloted by order"))
    assert "Piloted by order" in team.lead.get("{project}/audit/")[0]["message"]
    assert team.viewer.get("{project}/releases/")["consistency"]["consistent"] is False


def test_warnings_and_unchecked_rules_must_be_acknowledged(team):
    station, section = team.lead.sees("D", "stations"), team.lead.sees("BC", "sections")
    body(
        team.lead.edit(
            change(station, station | {"tracks": None}, "stations"),
            change(section, section | {"assumed": True}, "sections"),
        )
    )
    team.lead.shift("2", -235)
    team.lead.commit()
    submission = Submission(team).signed()
    assert "warnings" in body(submission.approve(acknowledged=["unchecked"]), 400)["message"]
    assert "could not be checked" in body(submission.approve(acknowledged=["warnings"]), 400)["message"]
    body(submission.approve(acknowledged=EVERYTHING))


def test_a_daily_timetables_chain_is_short_and_chains_can_be_changed(team):
    release(team)
    assert Submission(team, late_variant(team, kind="daily")).signatures == {"Directorate": "due"}
    body(set_chain(team, daily=["districts"]), 400)
    assert body(set_chain(team, daily=["directorate", "districts"]))["daily"] == ["districts", "directorate"]


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"first": "2027-02-01"}, "outside the timetable's period"),
        ({"first": "2027-03-05", "last": "2027-03-04"}, "before the first"),
        ({"commit": "0" * 40}, "no commit"),
    ],
)
def test_a_bad_submission_names_its_fault(team, fields, cause):
    fields = {"commit": team.lead.copy["head"], "message": "M"} | fields
    assert cause in team.lead.ask("POST", "{branch}/submissions/", fields).json()["message"]


def test_what_a_variant_rests_on_must_be_released_first(team):
    def refusal(on):
        return body(
            on.ask("POST", "{branch}/submissions/", {"commit": on.copy["head"], "message": "M"}), 400
        )["message"]

    variant = late_variant(team)
    assert "No normative timetable is in force" in refusal(variant)
    release(team)
    assert "already puts this commit in force" in refusal(team.lead)
    assert "“Works”, which is not released" in refusal(variant.variant("Friday", "2027-03-05", kind="daily"))
    body(team.lead.edit(change(None, raw_train("3", "A 02:00, B 02:20"))))
    team.lead.commit()
    ahead = team.lead.variant("Ahead", "2027-03-09")
    ahead.cancel("3", "2027-03-09")
    ahead.commit()
    assert "not released" in refusal(ahead)
    assert "is a branch" in refusal(team.lead.branch_off("Aside"))


def test_a_variant_is_checked_with_the_released_timetable_and_not_with_its_draft(team):
    release(team)
    team.lead.shift("2", 300)
    team.lead.commit()
    variant = late_variant(team, minutes=240)
    assert variant.get("{copy}/conflicts/")["error_count"] == 0
    assert Submission(team, variant).assessment["error_count"] == 1


def test_a_new_normative_release_shows_the_variants_that_it_makes_stale(team):
    release(team)
    number = release(team, late_variant(team))
    team.lead.shift("1", 2)
    team.lead.commit()
    submission = Submission(team).signed()
    assert [(each["release"], each["name"]) for each in submission.assessment["stale"]] == [(number, "Works")]
    assert "stale" in body(submission.approve(), 400)["message"]
    submission.submit(first="2027-03-08")
    assert submission.assessment["stale"] == []


def test_the_lead_is_reminded_of_a_variant_that_is_served_as_stale(team):
    def reminders(member, today):
        found = inbox(member.user, datetime.date.fromisoformat(today))
        return [task.message for task in found if task.kind == "stale_release"]

    release(team)
    number = release(team, late_variant(team))
    assert reminders(team.lead, "2027-03-01") == []
    team.lead.shift("1", 2)
    team.lead.commit()
    release(team)
    [reminder] = reminders(team.lead, "2027-03-01")
    assert "“Works” as stale" in reminder
    assert reminders(team.engineer, "2027-03-01") == reminders(team.lead, "2027-03-07") == []
    body(withdraw(team, number))
    assert reminders(team.lead, "2027-03-01") == []
