"""A – B – C – D, 10 km each. West is A and B."""

import datetime

import pytest

from tests.builders import raw_train, timetable
from timetables.analysis.indicators import evenness, statistics
from timetables.analysis.selection import Selection
from timetables.analysis.signalling import Signalling, resignalled
from timetables.errors import NitkaError
from timetables.validation import validate

HOUR = 3600
LINE = timetable(
    "A B C D",
    [
        raw_train("1", "A 05:50-06:00, B 06:10-06:40, C 06:50, D 07:00"),
        raw_train("3", "A 18:00, B 18:30", calendar="mon"),
    ],
    overrides={"A": {"district": "West"}, "B": {"district": "West"}},
    period={"first": "2027-03-01", "last": "2027-03-14"},
    calendars=[{"id": "mon", "weekdays": ["mon"]}],
    categories=[
        {
            "id": "freight",
            "name": "F",
            "kind": "freight",
            "rates": {"train_hour": 100, "train_km": 2, "stop": 7},
        }
    ],
)


def test_speeds_are_total_km_over_total_hours():
    found = statistics(Selection(LINE)).categories["freight"]
    assert (found.trains, found.train_km, found.train_hours, found.stops) == (2, 40, 1.5, 1)
    assert (found.sectional_speed, found.technical_speed, found.speed_ratio) == pytest.approx(
        (40 / 1.5, 40, 2 / 3)
    )
    assert (found.evenness, found.cost) == (1, 150 + 80 + 7)


def test_a_district_has_its_boundary_section_and_a_date_its_own_trains():
    found = statistics(Selection(LINE, "main", "West", datetime.date(2027, 3, 2)))
    assert (found.total.trains, found.total.train_km, found.total.train_hours) == (
        1,
        20,
        pytest.approx(50 / 60),
    )
    assert found.departures["freight"][6] == 1


def test_a_section_of_unknown_length_spoils_no_speed():
    line = timetable(trains=[raw_train("1", "A 10:00, B 10:10, C 12:00")], overrides={"BC": {"length": None}})
    found = statistics(Selection(line))
    assert (found.total.sectional_speed, found.total.train_hours, found.sections_without_length) == (60, 2, 1)
    assert found.total.cost is found.categories["passenger"].sectional_speed is None


@pytest.mark.parametrize(("hours", "expected"), [([1, 9, 17], 1), ([5, 5, 5], 0), ([0, 6], 0.5)])
def test_evenness(hours, expected):
    assert evenness([hour * HOUR for hour in hours]) == pytest.approx(expected)


@pytest.mark.parametrize("what", [{"line": "x"}, {"district": "x"}, {"date": datetime.date(2020, 1, 1)}])
def test_an_unknown_selection_is_refused(what):
    with pytest.raises(NitkaError):
        Selection(LINE, **what)


@pytest.mark.parametrize(("blocks", "speed", "minutes"), [(3, 60, 6.39), (3, 80, 4.80), (2, 80, 3.45)])
def test_headway_under_fixed_block(blocks, speed, minutes):
    signalling = Signalling(train_length=994, speed=speed, blocks=blocks, block_length=1800)
    assert round(signalling.headway("fixed_block") / 60, 2) == minutes


def test_moving_block_keeps_a_whole_braking_distance_and_virtual_coupling_the_difference():
    signalling = Signalling(speed=72, service_braking=0.2, emergency_braking=0.4, reaction=10, margin=100)
    assert [signalling.separation(each) for each in ("moving_block", "virtual_coupling")] == pytest.approx(
        [1300, 800]
    )


def test_resignalling_keeps_a_stretch_alike():
    line = timetable("A B C D", overrides={"A": {"district": "West"}, "B": {"halt": True, "tracks": None}})
    changes = resignalled(Selection(line, "main", "West"), 383.64)
    validate(line.with_changes(changes))
    assert {change.id: change.after.headway for change in changes} == {"AB": 384, "BC": 384}
