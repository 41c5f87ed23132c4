"""Making variant and daily timetables, and what each may hold."""

import pytest

from tests.builders import raw_train
from tests.edits import change, shifted
from tests.studio.team import body

DAY, NEXT = "2027-03-02", "2027-03-03"


def test_each_has_its_own_trunk_branches_and_history(team):
    variant = team.engineer.variant("Works", DAY, NEXT)
    side = variant.branch_off("Idea", trunk=variant.branch)
    new = side.replace("1", DAY, 10)
    side.commit("Hold 1")
    body(variant.try_merge(side))
    assert variant.committed(new)["replaces"] == "1" and team.lead.committed(new) is None
    assert "Hold 1" in [each["message"] for each in variant.get("{branch}/history/")["commits"]]
    assert "Hold 1" not in [each["message"] for each in team.lead.get("{branch}/history/")["commits"]]
    own = variant.get(f"{{project}}/commits/{variant.copy['head']}/inheritance/", branch=side.branch)
    assert {each["collection"] for each in own["own"]} == {"calendars", "trains"} and own["dates"] == [
        DAY,
        NEXT,
    ]


@pytest.mark.parametrize(
    ("kind", "of_variant", "dates", "words"),
    [
        ("variant", False, [], "at least one date"),
        ("variant", False, ["2027-04-01"], "outside the timetable's period"),
        ("variant", True, [DAY], "made from the normative timetable"),
        ("daily", False, ["2027-03-01", NEXT], "one to three days in a row"),
        ("daily", False, [f"2027-03-0{n}" for n in range(1, 5)], "one to three days in a row"),
        ("daily", True, ["2027-03-09"], "holds on none of these dates"),
    ],
)
def test_wrong_dates_and_parents_are_refused(team, kind, of_variant, dates, words):
    parent = team.lead.variant("Works", DAY).branch if of_variant else team.trunk
    asked = {"kind": kind, "name": "New", "parent": parent, "dates": dates}
    assert words in body(team.lead.ask("POST", "{project}/variants/", asked), 400)["message"]


def test_a_variant_only_adds_objects_and_only_on_its_dates(team):
    variant = team.lead.variant("Works", DAY)
    train, station = variant.sees("1"), variant.sees("A", "stations")
    for edit, code in [
        (change(train, shifted(train, 5)), "inherited"),
        (change(station, station | {"name": "Z"}, "stations"), "inherited"),
        (change(None, raw_train("9", "A 01:00, B 01:20")), "outside_dates"),
    ]:
        assert body(variant.edit(edit), 400)["code"] == code
    assert variant.copy["changes"] == []


def test_a_replacement_needs_only_the_districts_in_which_it_differs(team):
    variant = team.west.variant("Works", DAY)
    new = variant.replace("1", DAY, 0)
    variant.retime(new, "A", departure="09:55")
    assert "leaves A 5 min earlier" in variant.get("{copy}/differences/")[-1]["summary"]
    variant.commit()
    variant.retime(new, "D", arrival="11:30")
    assert body(variant.try_commit(), 403)["code"] == "outside_districts"


def test_a_closed_stage_does_not_lock_a_variant(team):
    body(team.lead.close_stage("Through freight"))
    variant = team.engineer.variant("Works", DAY)
    new = variant.replace("1", DAY, 5)
    assert variant.committed(new, commit=variant.commit()["id"])


def test_its_dates_must_keep_its_objects_and_its_daily_timetable(team):
    variant = team.engineer.variant("Works", DAY)
    variant.variant("Tuesday", DAY, kind="daily")
    route = f"{{project}}/variants/{variant.branch}/"
    assert "share no date" in body(variant.ask("PATCH", route, {"dates": [NEXT]}), 400)["message"]
    assert "Archive that first" in body(variant.ask("PATCH", route, {"archived": True}), 400)["message"]
    variant.cancel("1", DAY)
    variant.commit()
    assert body(variant.ask("PATCH", route, {"dates": ["2027-03-14"]}), 400)["code"] == "outside_dates"
    body(team.west.ask("PATCH", route, {"name": "Mine"}), 403)
