"""Cases of the rules that the sample timetables lack. Unless a test says otherwise the line is

A ──── B ──── C      single track, two tracks at each station
"""

import pytest

from tests.builders import from_raw, raw_document, raw_train, timetable
from timetables.checks import check

JUNE = {"first": "2027-06-01", "last": "2027-06-30"}
HALT = {"B": {"halt": True, "tracks": None}}


def on(*days):
    return [{"id": str(day), "weekdays": [], "added": [f"2027-06-{day:02}"]} for day in days]


def trains(*routes):
    return [raw_train(str(n + 1), route) for n, route in enumerate(routes)]


def found(timetable):
    return [(c.rule, c.place, *c.trains) for c in check(timetable).conflicts]


@pytest.mark.parametrize(
    ("leaves", "conflicts"), [("10:12", []), ("10:11:59", [("opposing", "AB", "1", "2")])]
)
def test_the_crossing_interval_is_that_of_the_station_where_they_cross(leaves, conflicts):
    intervals = {"A": {"crossing_interval": 600}, "B": {"crossing_interval": 120}}
    both = trains("A 10:00, B 10:10", f"B {leaves}, A 10:30")
    assert found(timetable(trains=both, overrides=intervals)) == conflicts


def test_trains_cross_at_a_station_but_not_at_a_halt():
    both = trains("A 10:00, B 10:10-10:12, C 10:20", "C 10:00, B 10:10-10:12, A 10:20")
    assert found(timetable(trains=both)) == []
    assert found(timetable(trains=both, overrides=HALT)) == [("opposing", "AB", "1", "2")]


def test_a_train_that_ends_at_a_halt_frees_the_stretch_there():
    both = trains("A 10:00, B 10:10", "C 10:10, B 10:20, A 10:30")
    assert found(timetable(trains=both, overrides=HALT)) == []


def test_absolute_block_holds_the_whole_stretch():
    both = trains("A 10:00, B 10:10, C 10:20", "A 10:15, B 10:25, C 10:35")
    assert found(timetable(trains=both, section={"block": "absolute"})) == []
    assert found(timetable(trains=both, section={"block": "absolute"}, overrides=HALT)) == [
        ("following", "AB", "1", "2")
    ]


def test_nobody_overtakes_at_a_halt():
    both = trains("A 10:00, B 10:10-10:30, C 10:40", "A 10:10, B 10:20, C 10:30")
    assert found(timetable(trains=both, section={"headway": 300})) == []
    assert found(timetable(trains=both, section={"headway": 300}, overrides=HALT)) == [
        ("following", "BC", "1", "2")
    ]


def test_a_double_stretch_keeps_its_directions_apart_however_its_sections_are_drawn():
    """A ══> B <══ C"""
    both = trains("A 10:00, B 10:10, C 10:20", "C 10:00, B 10:10, A 10:20")
    turned = HALT | {"BC": {"from": "C", "to": "B"}}
    assert found(timetable(trains=both, section={"tracks": 2}, overrides=turned)) == []


def test_the_arrival_interval_does_not_apply_at_a_halt():
    both = trains("A 10:00, B 10:10, C 10:20", "C 10:00, B 10:10, A 10:20")
    line = {"trains": both, "section": {"tracks": 2}, "station": {"arrival_interval": 60}}
    assert found(timetable(**line)) == [("arrival", "B", "1", "2")]
    assert found(timetable(**line, overrides=HALT)) == []


@pytest.mark.parametrize(
    ("route", "section", "severity"),
    [
        ("A 10:00, B 10:10, C 10:20 estimated", {}, "error"),
        ("A 10:00, B 10:10 estimated, C 10:20", {}, "warning"),
        ("A 10:00, B 10:10, C 10:20", {"assumed": True}, "warning"),
    ],
)
def test_a_conflict_that_rests_on_a_guess_is_a_warning(route, section, severity):
    (conflict,) = check(timetable(trains=trains(route, "B 10:05, A 10:15"), section=section)).conflicts
    assert conflict.severity == severity


def test_an_assumed_section_does_not_excuse_a_short_running_time():
    section = {"assumed": True, "running_times": {"freight": {"forward": {"pure": 601}}}}
    (conflict,) = check(timetable(trains=trains("A 10:00, B 10:10"), section=section)).conflicts
    assert (conflict.rule, conflict.severity, conflict.shortfall) == ("running_time", "error", 1)


@pytest.mark.parametrize(
    ("stop", "conflicts"), [("dwell=0", [("platform", "B", "1")]), ("dwell=0 technical", [])]
)
def test_a_technical_stop_needs_no_platform(stop, conflicts):
    train = raw_train("1", f"A 10:00, B 10:10 {stop}, C 10:20", category="passenger")
    assert found(timetable(trains=[train], station={"tracks": [{"id": "1", "platform": False}]})) == conflicts


@pytest.mark.parametrize(("day", "conflicts"), [(11, [("opposing", "AB", "1", "2")]), (10, [])])
def test_a_negative_time_falls_on_the_day_before(day, conflicts):
    both = [
        raw_train("1", "A -00:10, B 00:05", calendar=str(day)),
        raw_train("2", "B 23:55, A 24:10", calendar="10"),
    ]
    assert found(timetable(trains=both, period=JUNE, calendars=on(10, 11))) == conflicts


def test_a_train_meets_its_own_journey_of_the_next_day_but_never_itself():
    route = "A 10:00, B 10:10-34:00, A 34:10"
    assert found(timetable(trains=trains(route))) == [("opposing", "AB", "1")]
    once = [raw_train("1", route, calendar="10")]
    assert (
        found(timetable(trains=once, period=JUNE, calendars=on(10), station={"track_interval": 99_000})) == []
    )


def test_each_visit_to_a_station_is_a_conflict_of_its_own():
    shuttle = trains("A 10:00, B 10:10 dwell=60, C 10:20, B 10:30 dwell=60, A 10:40")
    assert [(c.rule, c.time) for c in check(timetable(trains=shuttle)).conflicts] == [
        ("dwell", 36_600),
        ("dwell", 37_800),
    ]


def test_a_lifted_possession_closes_nothing():
    document = raw_document(
        trains=trains("A 10:00, B 10:10"),
        period=JUNE,
        calendars=on(10),
        possessions=[{"id": "p", "section": "AB", "start": "09:00", "end": "11:00", "calendar": "10"}],
    )
    assert found(from_raw(document)) == [("possession", "AB", "1")]
    assert (
        found(from_raw(document | {"cancellations": [{"id": "x", "possession": "p", "calendar": "10"}]}))
        == []
    )


def test_the_largest_speed_restriction_counts_and_they_do_not_add_up():
    def shortfalls(*extra_times):
        restrictions = [
            {"id": str(extra), "section": "AB", "start": "09:00", "end": "11:00", "extra_time": extra}
            for extra in extra_times
        ]
        section = {"running_times": {"freight": {"forward": {"pure": 480}}}}
        line = timetable(trains=trains("A 10:00, B 10:10"), section=section, possessions=restrictions)
        return [conflict.shortfall for conflict in check(line).conflicts]

    assert shortfalls(100, 120) == []
    assert shortfalls(130, 180) == [60]


def test_a_closed_track_takes_room_from_trains_that_name_none():
    both = trains("A 10:00, B 10:10-10:30, C 10:40", "C 10:00, B 10:10-10:30, A 10:40")
    closure = {"id": "p", "station": "B", "track": "1", "start": "10:20", "end": "10:25"}
    assert found(timetable(trains=both, possessions=[closure])) == [("station_capacity", "B", "1", "2")]


def test_a_train_with_no_journeys_has_no_conflicts():
    never = [raw_train("1", "A 10:00, B 10:10 dwell=60, C 10:20", calendar="never")]
    assert found(timetable(trains=never, period=JUNE, calendars=[{"id": "never", "weekdays": []}])) == []


def test_a_replacement_that_is_itself_replaced_does_not_count():
    three = [
        raw_train("1", "A 10:00, B 10:10"),
        raw_train("2", "A 11:00, B 11:10", replaces="1", calendar="10"),
        raw_train("3", "A 12:00, B 12:10", replaces="1", calendar="10"),
    ]
    assert found(timetable(trains=three, period=JUNE, calendars=on(10))) == [("replacement", "1", "2", "3")]
    fourth = raw_train("4", "A 13:00, B 13:10", replaces="3", calendar="10")
    assert found(timetable(trains=[*three, fourth], period=JUNE, calendars=on(10))) == []


def test_unknown_tracks_are_not_checked_while_the_other_rules_apply():
    both = trains("A 10:00, B 10:10 dwell=60, C 10:20", "C 10:05, B 10:15, A 10:25")
    line = timetable(trains=both, section={"tracks": None}, overrides=HALT | {"C": {"tracks": None}})
    assert found(line) == [("dwell", "B", "1")]
    assert {(item.rule, item.place) for item in check(line).not_checked()} == {
        *((rule, section) for rule in ("opposing", "following") for section in ("AB", "BC")),
        *((rule, "C") for rule in ("station_track", "station_capacity", "track_length", "platform")),
    }


def test_an_empty_timetable_has_no_conflicts():
    assert found(timetable("")) == found(timetable("A")) == found(timetable()) == []
