from tests.studio.approving import Submission
from tests.studio.team import body


def test_a_thread_is_pinned_answered_and_resolved(team):
    path = Submission(team).path + "threads/"
    place = {"station": "B", "time": "10:25", "date": "2027-03-02"}
    [thread] = team.west.post(path, text="<b>Why?</b>", train="1", place=place)["threads"]
    assert thread["pin"] == {"train": "1", "place": place, "label": "Train 1, B, 10:25"}
    team.directorate.post(f"{path}{thread['id']}/comments/", text="Agreed")
    [thread] = body(team.lead.ask("PUT", f"{path}{thread['id']}/", {"resolved": True}))["threads"]
    assert [each["text"] for each in thread["comments"]] == ["<b>Why?</b>", "Agreed"]
    assert thread["resolved_by"]["name"] == "Lead"


def test_a_pin_must_be_on_the_timetable(team):
    path = Submission(team).path + "threads/"
    body(team.west.ask("POST", path, {"text": "?", "train": "9"}), 400)
    body(team.west.ask("POST", path, {"text": "?", "place": {"station": "Z", "time": "10:00"}}), 400)


def test_a_merge_across_districts_is_the_same_kind_of_review(team):
    branch = team.west.branch_off("Aside")
    branch.shift("1", 5)
    asked = branch.post("{branch}/merge-requests/", source_head=branch.commit()["id"], message="Hold 1")
    path = f"{{project}}/reviews/{asked['request']['id']}/"
    standing = team.east.post(path + "threads/", text="Fine by me", train="1")
    assert {each["name"]: each["state"] for each in standing["signatures"]} == {
        "East": "due",
        "West": "signed",
    }
    assert standing["moves"] == ["sign_off", "return"]
    seen = team.east.get(path + "assessment/")
    assert seen["outcome"]["changed"] == ["1"]
    assert team.east.post(path + "sign-offs/", fingerprint=seen["fingerprint"])["review"]["state"] == "merged"
    assert team.east.get(path + "assessment/")["outcome"] == seen["outcome"]
