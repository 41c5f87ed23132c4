"""What may land on the trunk. A and B are in the West; C and D in the East."""

import pytest

from tests.builders import raw_train
from tests.edits import change, shifted
from tests.studio.team import body


def test_an_engineer_commits_up_to_the_boundary_but_not_across_it(team):
    team.west.retime("1", "B", departure="10:25")
    team.west.commit()
    team.west.shift("1", 5)
    [obstacle] = team.west.get("{copy}/obstacles/")
    refusal = body(team.west.try_commit(), 403)
    assert refusal["message"] == obstacle["message"] == "Train 1 changes outside your districts: East (C, D)."
    assert team.west.call("1", "A")["departure"] == "10:05"


def test_on_a_branch_an_engineer_commits_anything_but_cannot_merge_it_alone(team):
    aside = team.west.branch_off("Aside")
    aside.shift("1", 5)
    aside.commit()
    assert body(team.west.try_merge(aside), 403)["code"] == "outside_districts"
    body(team.lead.try_merge(aside))


def test_an_engineer_cannot_take_a_station_into_their_district(team):
    station = team.west.sees("C", "stations")
    body(team.west.edit(change(station, station | {"district": "West"}, "stations")))
    body(team.west.try_commit(), 403)


def test_an_engineer_may_add_a_calendar_but_not_change_one(team):
    calendar = {"id": "odd", "month_days": "odd"}
    body(team.west.edit(change(None, calendar, "calendars")))
    team.west.commit()
    body(team.west.edit(change(calendar, calendar | {"month_days": "even"}, "calendars")))
    assert "whole network" in body(team.west.try_commit(), 403)["message"]


@pytest.fixture
def closed(team):
    """Train 2 is a passenger train, on a calendar of its own, and the passenger stage is closed."""
    train = team.lead.sees("2")
    body(team.lead.edit(change(None, {"id": "c"}, "calendars"), change(train, train | {"calendar": "c"})))
    team.lead.commit()
    body(team.lead.close_stage("Passenger"))
    return team


@pytest.mark.parametrize(
    "edit",
    [
        lambda sees: change(sees("2"), shifted(sees("2"), 1)),
        lambda sees: change(sees("2"), None),
        lambda sees: change(sees("2"), sees("2") | {"category": "freight"}),
        lambda sees: change(None, raw_train("4", "A 20:00, B 20:20", category="passenger")),
        lambda sees: change(None, raw_train("4", "A 20:00, B 20:20", replaces="2")),
        lambda sees: change(None, {"id": "x", "train": "2", "calendar": "c"}, "cancellations"),
        lambda sees: change({"id": "c"}, {"id": "c", "weekdays": ["mon"]}, "calendars"),
        lambda sees: change(
            sees("passenger", "categories"), sees("passenger", "categories") | {"kind": "works"}, "categories"
        ),
    ],
)
def test_a_closed_stage_locks_its_trains_even_for_a_lead(closed, edit):
    refusal = body(closed.lead.edit(edit(closed.lead.sees)), 403)
    assert (refusal["code"], closed.lead.copy["changes"]) == ("stage_closed", [])
    assert "“Passenger” is closed" in refusal["message"]


def test_other_categories_and_branches_stay_free_and_reopening_lets_the_merge_in(closed):
    closed.lead.shift("1", 1)
    closed.lead.commit()
    aside = closed.lead.branch_off("Aside")
    aside.shift("2", 1)
    aside.commit()
    body(closed.lead.try_merge(aside), 403)
    stage = closed.lead.get("{project}/")["stages"][0]["id"]
    body(closed.lead.ask("DELETE", f"{{project}}/stages/{stage}/lock/"))
    body(closed.lead.try_merge(aside))


def test_an_edit_from_before_the_stage_closed_can_be_taken_back_but_not_committed(team):
    team.engineer.shift("2", 5)
    body(team.lead.close_stage("Passenger"))
    body(team.engineer.try_commit(), 403)
    team.engineer.shift("2", -5)
    assert team.engineer.copy["changes"] == []


@pytest.mark.parametrize(("name", "rights"), [("Lakeside", ["Lakeside"]), ("West", ["East"])])
def test_rights_follow_a_renamed_district_but_not_into_another(team, name, rights):
    stations = [team.lead.sees(id, "stations") for id in "CD"]
    body(team.lead.edit(*(change(each, each | {"district": name}, "stations") for each in stations)))
    team.lead.commit()
    assert team.project.memberships.get(user=team.east.user).districts == rights
