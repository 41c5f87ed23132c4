"""Stations, sections, tracks and lines are derived from the trips."""

from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.timetables.formats.gtfs.feeds import WEEK, imported, route, sections
from timetables.times import format_time

LOCAL = "A 10:00, B 10:10, C 10:20, D 10:30"


def lines(timetable):
    return ["".join(line.stations) for line in timetable.lines.values()]


def tracks(timetable):
    return [section.tracks for section in timetable.sections.values()]


def test_platforms_are_gathered_under_their_parent():
    stops = """stop_id,stop_name,stop_code,stop_lat,stop_lon,parent_station
        A,Aston,AST,50,20,
        A1,Aston platform 1,,50.0001,20,A
        A2,Aston platform 2,,50.0002,20,A
        B,Burton,,50.1,20,
        Z,Unserved,,bad,,"""
    timetable = imported({"1": "A1 10:00, B 10:10", "2": "B 11:00, A2 11:10"}, stops=stops)
    assert list(timetable.stations) == ["A", "B"]
    aston = timetable.stations["A"]
    assert (aston.name, aston.code, aston.latitude, aston.longitude) == ("Aston", "AST", 50, 20)


def test_stops_with_one_name_are_one_station_only_if_they_share_a_place():
    stops = "stop_id,stop_name,stop_lat,stop_lon\nA,Aston,50,20\nA2,Aston,50.0002,20\nB,Aston,50.1,20\n"
    assert sections(imported({"1": "A 10:00, B 10:10", "2": "B 11:00, A2 11:10"}, stops=stops)) == {"AB"}


@pytest.mark.parametrize("places", [None, dict.fromkeys("ABCD")], ids=["coordinates", "none"])
def test_an_express_runs_over_the_stopping_trains_sections(places):
    """A ── B ── C ── D, and an express from D to A."""
    timetable = imported({"1": LOCAL, "2": "D 12:00, A 12:18"}, places)
    assert sections(timetable) == {"AB", "BC", "CD"}
    assert route(timetable.trains["2"]) == "D 12:00, (C 12:06), (B 12:12), A 12:18"
    assert [timetable.trains["2"].stops_at(index) for index in range(4)] == [True, False, False, True]


def test_an_express_joins_up_stopping_trains_that_each_serve_a_part():
    trips = {"1": "A 10:00, B 10:10, C 10:20", "3": "C 10:00, D 10:10, E 10:20", "5": "A 12:00, E 12:25"}
    assert sections(imported(trips)) == {"AB", "BC", "CD", "DE"}


def test_an_express_follows_a_horseshoe_curve():
    """A ─────── B
    C ───────╯   A and C are close, but the express takes too long to have gone straight."""
    trips = {"1": "A 10:00, B 10:10, C 10:20", "3": "A 12:00, C 12:17"}
    assert sections(imported(trips, {"A": (0, 0), "B": (10, 1), "C": (0, 2)})) == {"AB", "BC"}


def test_a_triangle_survives():
    """A ─── C
    ╲ B ╱     One train goes by B; the other is far too quick for that way."""
    trips = {"1": "A 10:00, B 10:10, C 10:20", "3": "A 12:00, C 12:10"}
    assert sections(imported(trips, {"A": (0, 0), "B": (5, -9), "C": (10, 0)})) == {"AB", "BC", "AC"}


def test_parallel_routes_survive_and_an_express_takes_the_shorter():
    """A ── B ── D
    ╲── C ──╱"""
    trips = {"1": "A 10:00, B 10:15, D 10:30", "3": "A 11:00, C 11:20, D 11:40", "5": "A 12:00, D 12:22"}
    timetable = imported(trips, {"B": (15, 0), "C": (15, -9)})
    assert sections(timetable) == {"AB", "BD", "AC", "CD"}
    assert route(timetable.trains["5"]) == "A 12:00, (B 12:11), D 12:22"


def test_a_high_speed_line_beside_the_old_one_survives():
    trips = {"1": "A 10:00, F 10:50, K 11:40", "3": "A 12:00, K 12:25"}
    assert sections(imported(trips)) == {"AF", "FK", "AK"}


def test_a_ring_keeps_every_section_and_shows_each_on_a_line():
    places = {"A": (0, 0), "B": (5, 0), "C": (5, 5), "D": (0, 5)}
    timetable = imported({"1": LOCAL + ", A 10:40"}, places)
    assert sections(timetable) == {"AB", "BC", "CD", "AD"}
    assert {"".join(sorted(step)) for line in lines(timetable) for step in pairwise(line)} == sections(
        timetable
    )


@pytest.mark.parametrize("unit", [1, 1000, 1609.344, 0.3048], ids=["metres", "km", "miles", "feet"])
def test_the_unit_of_the_feeds_distances_is_detected(unit):
    rows = f"""trip_id,arrival_time,departure_time,stop_id,stop_sequence,shape_dist_traveled
        1,10:00:00,10:00:00,A,1,0
        1,10:10:00,10:10:00,B,2,{11_500 / unit}
        1,10:20:00,10:20:00,C,3,"""
    assert [section.length for section in imported(stop_times=rows).sections.values()] == [11_500, 10_000]


def test_a_section_is_double_only_where_opposing_trains_meet():
    """They meet between A and B; at C they only cross in the station."""
    trips = {"1": LOCAL, "2": "B 10:02, A 10:12", "4": "D 10:10, C 10:20, B 10:30"}
    timetable = imported(trips)
    assert tracks(timetable) == [2, 1, 1]
    assert all(section.assumed for section in timetable.sections.values())


@pytest.mark.parametrize(("days", "expected"), [("0,1,0,0,0,0,0", 2), ("1,0,0,0,0,0,0", 1)])
def test_trains_meet_across_midnight_only_on_the_right_dates(days, expected):
    timetable = imported(
        {"1": "A 23:55, B 24:10", "2": "B 00:02, A 00:15"},
        trips="route_id,service_id,trip_id\nr,monday,1\nr,other,2\n",
        calendar=f"{WEEK}monday,1,0,0,0,0,0,0,20250106,20250202\nother,{days},20250106,20250202\n",
    )
    assert tracks(timetable) == [expected]


def test_a_short_gap_between_meetings_is_double_too():
    assert tracks(imported({"1": LOCAL, "2": "B 10:02, A 10:12", "4": "D 10:22, C 10:32"})) == [2, 2, 2]


def test_one_estimated_meeting_does_not_make_a_section_double():
    assert tracks(imported({"1": LOCAL, "2": "D 10:00, A 10:27"})) == [1, 1, 1]


def test_the_headway_is_two_minutes_unless_published_trains_follow_more_closely():
    """Train 3 is a minute behind at A, and train 5 is coupled to train 1 from C."""
    timetable = imported({"1": LOCAL, "3": "A 10:01, B 10:15, C 10:25", "5": "C 10:20, D 10:30"})
    assert [section.headway for section in timetable.sections.values()] == [60, 120, 120]


def test_the_trunk_comes_first_and_a_branch_is_drawn_from_where_its_trains_start():
    """A ── B ── C ── D
    ╲── X"""
    trips = {"1": LOCAL, "3": LOCAL, "5": "A 11:00, B 11:10, X 11:20"}
    timetable = imported(trips, {"X": (17, -7)})
    assert lines(timetable) == ["ABCD", "ABX"]
    assert [line.name for line in timetable.lines.values()] == ["A – D", "A – X"]


def test_odd_trains_run_down_the_sheet_and_forward():
    timetable = imported({"2": LOCAL, "7": "D 12:00, C 12:10, B 12:20, A 12:30"})
    assert lines(timetable) == ["DCBA"]
    assert [section.from_ for section in timetable.sections.values()] == ["D", "C", "B"]


PLACES = st.fixed_dictionaries(
    {stop: st.none() | st.tuples(st.integers(0, 30), st.integers(0, 30)) for stop in "ABCDEFG"}
)
RUNS = st.lists(st.tuples(st.sampled_from("ABCDEFG"), st.integers(0, 40)), min_size=2, max_size=7).filter(
    lambda run: all(one[0] != other[0] for one, other in pairwise(run))
)


@settings(max_examples=100)
@given(PLACES, st.lists(RUNS, min_size=1, max_size=6))
def test_any_tangle_of_trips_is_kept_and_every_section_is_on_a_line(places, runs):
    trips = {}
    for id, run in enumerate(runs):
        minutes = [sum(step for _stop, step in run[: index + 1]) for index in range(len(run))]
        trips[str(id)] = ", ".join(
            f"{s} {format_time(60 * m)}" for (s, _), m in zip(run, minutes, strict=True)
        )
    timetable = imported(trips, places)
    for id, published in trips.items():
        assert [
            call for call in route(timetable.trains[id]).split(", ") if "(" not in call
        ] == published.split(", ")
    assert {"".join(sorted(step)) for line in lines(timetable) for step in pairwise(line)} == sections(
        timetable
    )
    assert all(len(set(line)) == len(line) for line in lines(timetable))
