"""One user's edits, from the first to the commit."""

import pytest

from studio.editing import drafts
from tests.builders import raw_train
from tests.edits import change, shifted
from tests.studio.team import Member, body, with_call


def test_an_edit_is_private_until_it_is_committed(team):
    team.lead.shift("1", 5)
    assert team.engineer.call("1", "A")["departure"] == "10:00"
    commit = team.lead.commit("Hold 1")
    assert (commit["author"]["name"], commit["message"]) == ("Lead", "Hold 1")
    assert team.engineer.call("1", "A")["departure"] == "10:05"
    assert team.lead.copy["changes"] == []


def test_a_working_copy_outlives_the_session_and_the_process(team):
    team.lead.shift("1", 5)
    team.lead.shift("1", 5)
    drafts._drafts.clear()
    again = Member(team.lead.user, team.project.pk, team.trunk)
    assert again.call("1", "A")["departure"] == "10:10"


def test_an_edit_and_its_inverse_leave_nothing_to_commit(team):
    train = team.lead.sees("1")
    body(team.lead.edit(change(train, None)))
    body(team.lead.edit(change(None, train)))
    assert team.lead.copy["changes"] == []
    assert "no changes" in body(team.lead.try_commit(), 400)["message"]


def test_conflicts_follow_each_edit_and_show_in_a_reopened_timetable(team):
    assert team.lead.get("{copy}/conflicts/")["conflicts"] == []
    team.lead.shift("2", -190)
    page = team.lead.get("{copy}/conflicts/")
    assert [(each["rule"], sorted(each["trains"])) for each in page["conflicts"]] == [
        ("opposing", ["1", "2"])
    ]
    team.lead.commit()
    assert team.viewer.get("{copy}/conflicts/") == page
    assert team.viewer.get("{copy}/conflicts/", date="2028-01-01")["error_count"] == 0


def test_changed_norms_are_rechecked(team):
    section = team.lead.sees("AB", "sections")
    slower = section | {"running_times": {"freight": {"forward": {"pure": 1500}}}}
    body(team.lead.edit(change(section, slower, "sections")))
    [conflict] = team.lead.get("{copy}/conflicts/")["conflicts"]
    assert (conflict["rule"], conflict["shortfall"]) == ("running_time", 300)


def test_thousands_of_conflicts_come_a_page_at_a_time(team):
    route = "A 03:00, B 03:20"
    body(
        team.lead.edit(
            *(change(None, raw_train(f"x{n}", route if n % 2 else "B 03:00, A 03:20")) for n in range(100))
        )
    )
    page = team.lead.get("{copy}/conflicts/", limit=10)
    assert page["error_count"] >= 2500 and len(page["conflicts"]) == 10


def test_unknown_tracks_are_reported_as_not_checked(team):
    section = team.lead.sees("AB", "sections")
    body(team.lead.edit(change(section, section | {"tracks": None}, "sections")))
    assert {each["rule"] for each in team.lead.get("{copy}/unchecked/")} == {"opposing", "following"}


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (
            lambda train: with_call(train, "B", arrival="09:00"),
            "Train 1: time runs backwards: it reaches B at 09:00",
        ),
        (
            lambda train: with_call(train, "B", arrival="soon"),
            "Train 1, call 2 at B, field “arrival”: “soon” is not",
        ),
        (lambda train: with_call(train, "B", track="9"), "Train 1: B has no track “9”"),
        (lambda train: train | {"category": "maglev"}, "Train 1: there is no category “maglev”"),
        (lambda train: train | {"colour": "red"}, "Train 1: there is no field “colour”"),
    ],
)
def test_a_bad_edit_names_the_object_and_the_cause_and_changes_nothing(team, spoil, message):
    one, two = team.lead.sees("1"), team.lead.sees("2")
    refusal = body(team.lead.edit(change(two, shifted(two, 5)), change(one, spoil(one))), 400)
    assert refusal["message"].startswith(message)
    assert team.lead.copy["changes"] == []


def test_a_station_in_use_cannot_be_deleted_but_can_be_renamed(team):
    station = team.lead.sees("B", "stations")
    assert (
        "there is no station “B”" in body(team.lead.edit(change(station, None, "stations")), 400)["message"]
    )
    body(team.lead.edit(change(station, station | {"name": "<b>Ния</b>\0"}, "stations")))
    team.lead.commit()
    assert team.viewer.sees("B", "stations")["name"] == "<b>Ния</b>\0"


def test_an_edit_sent_twice_is_applied_once(team):
    train = team.lead.sees("1")
    first = change(train, shifted(train, 5))
    body(team.lead.edit(first, id="first"))
    team.lead.shift("1", -5)
    assert body(team.lead.edit(first, id="first"))["applied"] == []
    assert team.lead.copy["changes"] == []


def test_a_stale_write_is_refused(team):
    train = team.lead.sees("1")
    tag = team.lead.ask("GET", "{copy}/")["ETag"]
    team.lead.shift("1", 5)
    assert body(team.lead.edit(change(train, shifted(train, 9))), 409)["code"] == "clash"
    body(team.lead.ask("POST", "{copy}/commits/", {"message": "Late"}, HTTP_IF_MATCH=tag), 412)
    body(team.lead.ask("DELETE", "{copy}/", HTTP_IF_MATCH=tag), 412)
    assert team.lead.call("1", "A")["departure"] == "10:05"


def test_some_changes_are_committed_and_the_rest_kept_or_discarded(team):
    team.lead.shift("1", 5)
    team.lead.shift("2", 5)
    team.lead.commit(only=[{"collection": "trains", "id": "2"}])
    assert [each["id"] for each in team.lead.copy["changes"]] == ["1"]
    assert [team.viewer.call(*call)["departure"] for call in ("1A", "2D")] == ["10:00", "14:05"]
    assert body(team.lead.ask("DELETE", "{copy}/"))["changes"] == []


def test_a_change_cannot_be_committed_without_what_it_needs(team):
    train = team.lead.sees("1")
    body(
        team.lead.edit(
            change(None, {"id": "odd", "month_days": "odd"}, "calendars"),
            change(train, train | {"calendar": "odd"}),
        )
    )
    refusal = body(team.lead.try_commit(only=[{"collection": "trains", "id": "1"}]), 400)
    assert "Train 1: there is no calendar “odd”" in refusal["message"]


def test_changes_are_told_in_railway_terms(team):
    team.lead.shift("1", 6)
    [difference] = team.lead.get("{copy}/differences/")
    assert "6 min later" in difference["summary"]


def test_an_edit_that_a_lock_overtook_can_be_kept_but_not_committed(team):
    aside = team.engineer.branch_off("Aside")
    body(aside.ask("PATCH", "{branch}/", {"archived": True}))
    body(team.lead.close_stage("Through freight"))
    train = team.engineer.sees("1")
    for member, code in [(aside, "archived"), (team.engineer, "stage_closed")]:
        assert member.edit(change(train, shifted(train, 5))).json()["code"] == code
        body(member.edit(change(train, shifted(train, 5)), despite_locks=True))
        assert member.call("1", "A")["departure"] == "10:05"
        assert member.try_commit().json()["code"] == code
    assert [task["kind"] for task in team.engineer.get("inbox/")] == ["uncommitted"] * 2


def test_any_id_can_be_committed_alone(team):
    body(team.lead.edit(change(None, team.lead.sees("1") | {"id": "a\0b"})))
    team.lead.commit(only=[{"collection": "trains", "id": "a\0b"}])
    assert team.viewer.committed("a\0b")["number"] == "1"


def test_a_field_kept_as_unknown_does_not_become_a_known_one_in_the_download(team):
    train = team.west.sees("1")
    body(team.lead.edit(change(train, train | {"unknown_fields": {"replaces": "2", "colour": "red"}})))
    head = team.lead.commit()["id"]
    [found, _] = team.lead.get(f"{{project}}/commits/{head}/download/")["trains"]
    assert (found.get("replaces"), found["colour"]) == (None, "red")
