"""The normative timetable is corrected under a variant and its daily timetable."""

import pytest

from solvers.contract import Problem
from solvers.run import run_planner
from studio.planning.models import Job
from studio.variants import services
from studio.variants.models import Variant
from tests.builders import raw_train
from tests.edits import change
from tests.studio.team import body
from timetables import codec

DAY = "2027-03-02"
CLOSED = {"id": "w", "section": "BC", "start": "10:00", "end": "12:00"}


@pytest.fixture
def family(team):
    """The variant holds train 1 for a possession."""
    variant = team.engineer.variant("Works", DAY)
    variant.add_on(DAY, "possessions", CLOSED)
    variant.replace("1", DAY, 90)
    variant.commit()
    return variant, variant.variant("Tuesday", DAY, kind="daily")


def update_of(member):
    return f"{{project}}/variants/{member.branch}/update/"


def repaired(member):
    """Not by a worker, whose heartbeat would wait for this test's transaction."""
    job = member.post(f"{{project}}/variants/{member.branch}/repairs/", options={"effort": 0})["id"]
    problem = codec.decode(bytes(Job.objects.get(pk=job).problem), Problem)
    Job.objects.filter(pk=job).update(state="done", proposal=codec.encode(run_planner("repair", problem)))
    return job


def conflicts(member):
    return [each["rule"] for each in member.get("{copy}/conflicts/")["conflicts"]]


def test_a_clean_change_is_committed_all_the_way_down_with_a_note(team, family, states):
    team.lead.shift("2", 30)
    team.lead.commit()
    assert {each["state"] for each in team.lead.get("{project}/variants/")} == {"updating"}
    assert states() == {"Works": "current", "Tuesday": "current"}
    for member in family:
        [latest, *_] = member.get("{branch}/history/")["commits"]
        assert member.call("2", "D")["departure"] == "14:30"
        assert latest["message"].startswith("Follow “") and "30 min later" in latest["message"]


def test_a_change_to_a_replaced_train_makes_it_stale_until_a_repair_is_accepted(team, family, states):
    variant, daily = family
    team.lead.shift("1", 10)
    team.lead.commit()
    assert states() == {"Works": "stale", "Tuesday": "waiting"}
    assert variant.call("1", "A")["departure"] == "10:00"
    assert [task["kind"] for task in variant.get("inbox/")] == ["stale"]
    stale = variant.get(update_of(variant))
    assert "Train 1 is replaced here. It has been changed" in stale["reasons"][0]["message"]
    assert len(stale["lost_by_repair"]) == 1 and stale["lost_as_it_is"] == []

    variant.post(update_of(variant), situation=stale["situation"], job=repaired(variant))
    assert states() == {"Works": "current", "Tuesday": "current"}
    assert daily.call("1", "A")["departure"] == "10:10" and daily.sees(f"1@{variant.branch}") is None
    assert conflicts(variant) == conflicts(daily) == [] and variant.get("inbox/") == []


def test_a_new_conflict_flags_only_the_timetable_that_has_it(team, family, states):
    _variant, daily = family
    daily.add_on(DAY, "trains", raw_train("extra", "A 18:00, B 18:20"))
    daily.commit()
    body(team.lead.edit(change(None, raw_train("3", "B 18:10, A 18:30"))))
    team.lead.commit()
    assert states() == {"Works": "current", "Tuesday": "stale"}
    stale = daily.get(update_of(daily))
    assert (stale["reasons"], [each["rule"] for each in stale["conflicts"]]) == ([], ["opposing"])
    daily.post(update_of(daily), situation=stale["situation"])
    assert states()["Tuesday"] == "current" and conflicts(daily) == ["opposing"]


def test_the_replacement_of_a_deleted_train_goes_with_it(team, family, states):
    variant, _daily = family
    body(team.lead.edit(change(team.lead.sees("1"), None)))
    team.lead.commit()
    assert states()["Works"] == "stale"
    stale = variant.get(update_of(variant))
    assert [each["cause"] for each in stale["reasons"]] == ["deleted"] and len(stale["lost_as_it_is"]) == 1
    variant.post(update_of(variant), situation=stale["situation"])
    assert variant.sees(f"1@{variant.branch}") is None and variant.sees("w", "possessions")


def test_it_recovers_by_itself_when_the_change_is_taken_back(team, family, states):
    for minutes, state in ((10, "stale"), (-10, "current")):
        team.lead.shift("1", minutes)
        team.lead.commit()
        assert states()["Works"] == state


def test_an_update_that_has_moved_on_is_not_taken_in(team, family, states):
    variant, _daily = family
    team.lead.shift("1", 10)
    team.lead.commit()
    states()
    seen, job = variant.get(update_of(variant))["situation"], repaired(variant)
    team.lead.shift("2", 10)
    team.lead.commit()
    states()
    body(variant.ask("POST", update_of(variant), {"situation": seen, "job": job}), 409)
    now = variant.get(update_of(variant))["situation"]
    refusal = body(variant.ask("POST", update_of(variant), {"situation": now, "job": job}), 400)
    assert "not made for this update" in refusal["message"]


def test_uncommitted_work_survives_an_update(team, family, states):
    variant, _daily = family
    variant.add_on(DAY, "trains", raw_train("extra", "A 18:00, B 18:20"))
    team.lead.shift("2", 30)
    team.lead.commit()
    states()
    assert variant.call("2", "D")["departure"] == "14:30"
    assert variant.committed("extra", commit=variant.commit()["id"])


def test_variants_on_one_date_are_checked_against_each_other(team, family):
    other = team.lead.variant("Bridge", DAY)
    team.lead.variant("Elsewhen", "2027-03-10")
    other.add_on(DAY, "possessions", CLOSED | {"section": "CD", "start": "12:00", "end": "13:00"})
    shared = {each["name"]: each for each in other.get("{copy}/shared-dates/")}
    assert list(shared) == ["Works", "Tuesday"] and shared["Works"]["dates"] == [DAY]
    assert [each["rule"] for each in shared["Works"]["conflicts"]] == ["possession"]
    assert conflicts(other) == []


def test_a_new_variant_is_planned_around_a_released_one_and_replaces_its_replacement(team, family):
    variant, _daily = family
    services.set_released(Variant.objects.get(pk=variant.branch), variant.copy["head"])
    other = team.lead.variant("Bridge", DAY)
    other.add_on(DAY, "possessions", CLOSED | {"id": "v", "section": "CD", "start": "12:00", "end": "13:00"})
    assert conflicts(other) == ["possession"] and other.get("{copy}/shared-dates/")[0]["is_inherited"]
    job = other.post("{branch}/jobs/", planner="repair", dates=[DAY])["id"]
    changes = run_planner("repair", codec.decode(bytes(Job.objects.get(pk=job).problem), Problem)).changes
    body(other.edit(*codec.to_builtins(changes)))
    assert [each.after.replaces for each in changes if each.collection == "trains"] == [f"1@{variant.branch}"]
    assert conflicts(other) == []
