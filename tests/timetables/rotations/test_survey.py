import pytest

from tests.builders import raw_train
from tests.timetables.rotations.shuttle import BACK, OUT, rotation, shuttle
from timetables.rotations.survey import survey

PERIOD = {"first": "2027-03-01", "last": "2027-03-07"}
MONDAYS = {"period": PERIOD, "calendars": [{"id": "m", "weekdays": ["mon"]}]}
LIGHT = [rotation({"train": "1", "light": True})]


def test_a_turnaround_that_is_met_exactly_holds():
    found = survey(shuttle())
    assert found.rotations[0].breaks == found.uncovered == ()
    assert (found.fleet.locomotives, found.fleet.trains) == (1, 2)
    assert found.fleet.utilisation == pytest.approx(80 / 1440)


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (
            {"type": {"turnarounds": {"C": 2100}}},
            "after train 1 the locomotive is ready at C at 11:15, 5 min too late for train 2 at 11:10",
        ),
        (
            {"trains": [OUT, raw_train("2", "C 11:10, B 11:30, A 33:31")]},
            "after train 2 the locomotive is ready at A at 10:01, 1 min too late for train 1 at 10:00",
        ),
        ({"trains": [OUT]}, "train 2 has been deleted"),
        (
            {"trains": [OUT, raw_train("2", "B 11:30, A 11:50")]},
            "train 1 ends at C, but train 2 starts from B",
        ),
        (
            {"type": {"categories": ["freight"]}},
            "Diesel may not haul the category Passenger, as train 2 needs",
        ),
        ({"type": {"id": "other"}}, "its locomotive type has been deleted"),
        ({"trains": [OUT], "rotations": LIGHT}, "the locomotive cannot run light from C to A for train 1"),
        (
            {"trains": [OUT], "rotations": LIGHT, "type": {"light_speed": 60, "sections": ["AB", "gone"]}},
            "Diesel may not work B – C, as train 1 needs",
        ),
        ({"rotations": [rotation(id="q"), rotation()]}, "train 1 is also in rotation Q"),
        (
            {
                "trains": [OUT, BACK | {"calendar": "m"}],
                "rotations": [rotation(date="2027-03-02")],
                **MONDAYS,
            },
            "train 2 does not run on 2027-03-02",
        ),
        (
            {"rotations": [rotation(date="2026-03-02")], **MONDAYS},
            "it was made for 2026-03-02, which is outside the timetable's period",
        ),
    ],
)
def test_a_break_says_where_and_why(edit, cause):
    assert survey(shuttle(**edit)).rotations[-1].breaks[0].message == f"Rotation R, day 1: {cause}."


@pytest.mark.parametrize(("length", "seconds"), [(10_000, 1200), (None, 2400)])
def test_a_light_run_takes_its_speed_or_else_the_quickest_train(length, seconds):
    found = survey(shuttle([OUT], {"light_speed": 60}, LIGHT, section={"length": length}))
    [working] = found.rotations
    assert [spell.kind for spell in working.spells] == ["train", "turnaround", "light", "turnaround"]
    assert (found.fleet.light_running, working.breaks) == (seconds, ())


def test_new_trains_of_the_date_are_listed():
    trains = [OUT, BACK, raw_train("3", "A 15:00, B 15:20"), raw_train("5", "A 16:00, B 16:20", calendar="m")]
    found = survey(shuttle(trains, {"light_speed": 60}, [rotation(date="2027-03-02")], **MONDAYS))
    assert [each.message for each in found.uncovered] == [
        "Train 3, A 15:00 – B, has no locomotive. It is in no rotation. Plan the rotations again."
    ]
