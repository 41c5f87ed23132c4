"""Turnrounds, couplings, connections and limits by direction, on the single track A ──── B ──── C."""

import pytest

from tests.builders import raw_train, timetable
from tests.timetables.checks.test_rules import JUNE, found, on
from timetables.checks import check

ONE_TRACK_AT_B = {"B": {"tracks": [{"id": "1", "length": 500}]}}


def messages(version):
    report = check(version)
    return [report.describe(conflict).message for conflict in report.conflicts]


def turning(route="A 10:00, B 10:10 track=1", id="1", **fields):
    return raw_train(id, route, turns_into={"train": "2", "least": 600}, **fields)


@pytest.mark.parametrize(
    ("route", "words"),
    [
        ("B 10:20 track=1, A 10:30", None),
        ("B 34:20, A 34:30", None),
        ("B 10:17, A 10:30", "which leaves at 10:17; the turnround of 10 min lacks 3 min."),
        ("B 09:10, A 09:20", "which leaves at 09:10; the turnround of 10 min lacks 1 h 10 min"),
        ("C 10:20, B 10:30", "but train 2, which it turns round as, starts at C."),
        ("B 10:20 track=2, A 10:30", "starts from track 2."),
    ],
)
def test_a_turnround(route, words):
    told = messages(timetable(trains=[turning(), raw_train("2", route)]))
    assert len(told) == bool(words) and all(words in message for message in told)


def test_a_train_that_turns_round_is_not_in_its_own_way():
    both = [turning(), raw_train("2", "B 10:20 track=1, A 10:30")]
    assert found(timetable(trains=both, station={"track_interval": 900, "crossing_interval": 900})) == []


def test_two_trains_cannot_turn_into_one_journey():
    three = [turning(), raw_train("2", "B 10:40, A 10:50"), turning("C 10:10, B 10:20", "3")]
    assert messages(timetable(trains=three)) == [
        "Train 3 reaches B at 10:20 every day to turn round as train 2, but so does train 1."
    ]


def test_a_turnround_holds_its_track_overnight_on_the_dates_when_both_run():
    trains = [
        turning("A 22:00, B 22:10"),
        raw_train("2", "B 06:00 track=1, A 06:10", calendar="12"),
        raw_train("3", "C 02:50, B 03:00 track=1, A 03:10"),
    ]
    assert messages(timetable(trains=trains, period=JUNE, calendars=on(12))) == [
        "Train 3 takes track 1 at B at 03:00 on 12 June 2027, while train 1 is turning round on it "
        "until 06:00; it comes 3 h 1 s too early."
    ]


def test_a_turnround_counts_once_for_capacity_and_meets_possessions():
    pair = [turning("A 10:00, B 10:10"), raw_train("2", "B 11:00, A 11:10")]
    assert found(timetable(trains=pair, overrides=ONE_TRACK_AT_B)) == []
    third = raw_train("3", "C 10:20, B 10:30")
    assert found(timetable(trains=[*pair, third], overrides=ONE_TRACK_AT_B)) == [
        ("station_capacity", "B", "1", "3")
    ]
    works = [{"id": "w", "station": "B", "start": "10:30", "end": "10:40"}]
    assert found(timetable(trains=pair, possessions=works)) == [("possession", "B", "1")]


def test_a_link_follows_the_replacement_of_its_train():
    trains = [
        turning(),
        raw_train("2", "B 10:20, A 10:30"),
        raw_train("2a", "B 10:15, A 10:25", replaces="2", calendar="12"),
    ]
    version = timetable(trains=trains, period=JUNE, calendars=on(12))
    (conflict,) = check(version).conflicts
    assert (conflict.trains, conflict.shortfall, conflict.dates) == (("1", "2a"), 300, 1 << 11)


@pytest.mark.parametrize(
    ("route", "conflicts"),
    [
        ("A 10:00, B 10:10", []),
        ("A -14:00, B -13:50", []),
        ("A 10:01, B 10:10", [("coupling", "AB", "1", "2")]),
        ("A 10:00, B 10:09", [("coupling", "AB", "1", "2")]),
        ("A 10:00, B 10:10 track=2", [("coupling", "B", "1", "2")]),
        ("C 12:00, B 12:10", [("coupling", "AB", "1", "2")]),
        # After parting they are two trains again.
        ("A 10:00, B 10:10-10:16, C 10:26", [("following", "BC", "1", "2")]),
    ],
)
def test_a_coupling(route, conflicts):
    both = [raw_train("1", "A 10:00 coupled_to=2, B 10:10-10:15 track=1, C 10:25"), raw_train("2", route)]
    assert found(timetable(trains=both, section={"headway": 300})) == conflicts


def test_doubling_a_section_parts_coupled_trains_of_which_only_one_names_its_track():
    both = [
        raw_train("1", "B 10:00 coupled_to=2 section_track=1, A 10:10"),
        raw_train("2", "B 10:00, A 10:10"),
    ]
    single, double = (timetable(trains=both, section={"tracks": n}) for n in (1, 2))
    report = check(single)
    assert not report.conflicts
    assert [c.rule for c in report.after(double, single.changes_to(double)).conflicts] == ["coupling"]


def test_three_coupled_trains_take_one_track_with_all_their_lengths():
    def three(length):
        routes = ["A 10:00 coupled_to=2, B 10:10", "A 10:00 coupled_to=3, B 10:10", "A 10:00, B 10:10"]
        trains = [raw_train(str(n + 1), route, length=length) for n, route in enumerate(routes)]
        return timetable(trains=trains, section={"block": "absolute"}, overrides=ONE_TRACK_AT_B)

    assert found(three(160)) == []
    assert [rule for rule, *_ in found(three(170))] == ["track_length"] * 3
    assert "at 510 m when coupled it is 10 m too long" in messages(three(170))[0]


def test_links_that_slip_a_day_each_time_round_are_checked_all_the_same():
    both = [
        raw_train("1", "A 10:00 coupled_to=2, B 10:10-34:12 coupled_to=2, C 34:22"),
        raw_train("2", "A 10:00, B 10:10-10:12, C 10:22"),
    ]
    assert "coupling" not in [rule for rule, *_ in found(timetable(trains=both))]


@pytest.mark.parametrize(
    ("own", "route", "words"),
    [
        ("", "C 10:00, B 10:10-10:15, A 10:25", None),
        ("", "C 10:00, B 10:10-10:14 number=4, A 10:25", "train 4, which leaves at 10:14; that is 1 min"),
        ("", "C 10:10, B 10:20, A 10:30", "which takes no passengers up there."),
        ("", "C 10:00, B 10:10-10:15 technical, A 10:25", "which takes no passengers up there."),
        ("", "C 10:10, B 10:20", "which takes no passengers up there."),
        ("technical", "C 10:00, B 10:10-10:15, A 10:25", "but sets no passengers down there."),
    ],
)
def test_a_connection(own, route, words):
    both = [raw_train("1", f"A 10:00, B 10:10 connects=2/300 {own}"), raw_train("2", route)]
    told = messages(timetable(trains=both))
    assert len(told) == bool(words) and all(words in message for message in told)


def test_each_direction_has_its_headway():
    routes = ["A 10:00, B 10:10", "A 10:04, B 10:14", "B 12:00, A 12:10", "B 12:04, A 12:14"]
    trains = [raw_train(str(n + 1), route) for n, route in enumerate(routes)]
    limits = {"headway": 240, "headway_backward": 300}
    assert found(timetable(trains=trains, section=limits)) == [("following", "AB", "3", "4")]


@pytest.mark.parametrize(
    ("name", "side", "routes", "rule"),
    [
        ("crossing_interval", "A", ["A 10:00, B 10:10", "B 10:11, A 10:21"], "opposing"),
        ("arrival_interval", "C", ["A 10:00, B 10:10", "C 10:01, B 10:11"], "arrival"),
        ("track_interval", "C", ["B 10:10 track=1, C 10:20", "A 10:01, B 10:11 track=1"], "station_track"),
    ],
)
def test_an_interval_applies_on_its_own_side_only(name, side, routes, rule):
    trains = [raw_train(str(n + 1), route) for n, route in enumerate(routes)]
    for neighbour in "AC":
        report = check(timetable(trains=trains, overrides={"B": {"sides": {neighbour: {name: 180}}}}))
        assert [(c.rule, c.shortfall) for c in report.conflicts] == [(rule, 120)] * (neighbour == side)


def test_a_sentence_uses_the_number_that_the_train_has_there():
    renumbered = raw_train("1", "A 10:00, B 10:10-10:11 dwell=120 number=11, C 10:12")
    norms = {"BC": {"running_times": {"freight": {"forward": {"pure": 300}}}}}
    stop, run = messages(timetable(trains=[renumbered], overrides=norms))
    assert stop.startswith("Train 1 stops at B") and run.startswith("Train 11 leaves B")
