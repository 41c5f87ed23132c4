import datetime
import math
from dataclasses import replace

import pytest

from tests.builders import invented, raw_train, timetable
from timetables.analysis.robustness import simulation
from timetables.analysis.robustness.disturbances import RobustnessSettings
from timetables.analysis.robustness.simulation import simulate
from timetables.analysis.selection import Selection
from timetables.errors import NitkaError

NORMS = {"running_times": {"freight": {"forward": {"pure": 600}, "backward": {"pure": 600}}}}
WEEK = {"first": "2027-03-01", "last": "2027-03-07"}


def side_of(timetable, **settings):
    return simulate([Selection(timetable)], RobustnessSettings(**settings)).sides[0]


def test_a_laid_timetable_has_no_delay_without_a_disturbance():
    laid = replace(invented("lines/small.possessions"), possessions={})
    side = side_of(laid, runs=30, entry_share=0, extension=0, threshold=0)
    assert (side.overall.share.value, side.overall.mean_delay.value) == (1, 0)
    assert (side.broken_rules, side.knock_on, side.places, side.histogram[0].share) == (0, 0, [], 1)


def test_two_trains_match_the_closed_form():
    """The second is late by max(Y, X - buffer), where X and Y are the entry delays."""
    share, mean, buffer, threshold, runs = 0.6, 300, 120, 180, 20_000
    trains = [raw_train("1", "A 10:00, B 10:10"), raw_train("2", "B 10:13, A 10:23", category="passenger")]
    line = timetable("A B", trains, station={"crossing_interval": 60, "tracks": None}, section=NORMS)
    side = side_of(line, runs=runs, entry_share=share, entry_delay=mean, extension=0, threshold=threshold)

    passed_on = share * math.exp(-buffer / mean)
    knock_on = passed_on * mean * (1 - share / 2)
    late = math.exp(-threshold / mean)
    first, second = side.categories
    for estimate, expected in [
        (first.mean_delay, share * mean),
        (first.share, 1 - share * late),
        (second.mean_delay, share * mean + knock_on),
        (second.share, (1 - share * late) * (1 - passed_on * late)),
    ]:
        assert estimate.value == pytest.approx(expected, abs=1.5 * estimate.margin)
    assert first.share.margin == pytest.approx(
        1.96 * math.sqrt(share * late * (1 - share * late) / runs), rel=0.02
    )
    assert [(each.name, each.seconds) for each in side.places + side.culprits] == [
        ("A – B", pytest.approx(knock_on, rel=0.05)),
        ("1", side.knock_on),
    ]


def test_a_running_reserve_absorbs_extensions():
    line = timetable("A B", [raw_train("1", "A 10:00, B 10:11")], section=NORMS)
    delay = side_of(line, runs=20_000, entry_share=0, extension=0.1).overall.mean_delay
    assert delay.value == pytest.approx(60 / math.e, abs=1.5 * delay.margin)


def test_a_train_has_the_same_luck_in_any_version_and_any_batches(monkeypatch):
    one, other = (
        raw_train("1", "A 10:00, B 10:10, C 10:20"),
        raw_train("0", "C 20:00, B 20:10", category="passenger"),
    )
    moved = raw_train("1a", "A 11:00, B 11:10, C 11:20", replaces="1")
    alone = side_of(timetable(trains=[one], section=NORMS, period=WEEK), runs=100)
    monkeypatch.setattr(simulation, "_MOST_RUNS", 7)
    changed = timetable(trains=[other, one, moved], section=NORMS, period=WEEK)
    assert side_of(changed, runs=100).categories[0] == alone.categories[0]
    assert side_of(changed, runs=100, seed=1).categories[0] != alone.categories[0]


def test_trains_are_measured_where_they_leave_the_selection():
    trains = [raw_train("1", "A 10:00, B 10:10, C 12:00, D 14:00"), raw_train("2", "D 20:00, C 20:10")]
    line = timetable("A B C D", trains, section=NORMS, overrides={"A": {"district": "West"}})
    settings = RobustnessSettings(entry_share=1, extension=0)
    [side] = simulate([Selection(line, district="West")], settings).sides
    assert (side.trains, side.overall.mean_delay.value) == (1, pytest.approx(300, rel=0.1))


def test_broken_rules_are_counted():
    trains = [raw_train("1", "A 10:00, B 10:05"), raw_train("2", "B 10:02, A 10:12")]
    side = side_of(timetable("A B", trains, section=NORMS), runs=30, entry_share=0, extension=0)
    assert (side.broken_rules, side.overall.mean_delay.value) == (2, 0)


def test_a_day_without_trains_is_refused():
    train = raw_train("1", "A 10:00, B 10:10", calendar="mondays")
    line = timetable(trains=[train], period=WEEK, calendars=[{"id": "mondays", "weekdays": ["mon"]}])
    with pytest.raises(NitkaError, match="No train runs"):
        simulate([Selection(line, date=datetime.date(2027, 3, 2))], RobustnessSettings())
