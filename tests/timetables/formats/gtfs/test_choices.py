"""Choosing agencies, routes and the time zone, and what is kept of agencies and couplings."""

import pytest

from tests.timetables.formats.gtfs.feeds import WEEK, imported, read, refusal, said, tables, zipped
from timetables import checks
from timetables.formats import gtfs
from timetables.formats.imported import Choices, Named, RouteSurvey, Unreadable
from timetables.model import Agency

TWO_AGENCIES = tables(
    {"1": "A 10:00, B 10:10", "2": "B 11:00, A 11:10", "3": "B 12:00, C 12:10", "4": "C 13:00, D 13:20"},
    agency="agency_id,agency_name,agency_url,agency_timezone,agency_phone\n"
    "n,North,https://north.example.com,Europe/Oslo,555 01\ns,South,https://south.example.com,Europe/Oslo,\n",
    routes="route_id,agency_id,route_short_name,route_type\nr1,n,One,2\nr2,s,Two,106\nbus,s,Coach,3\n",
    trips="route_id,service_id,trip_id\nr1,s,1\nr1,s,2\nr2,s,3\nbus,s,4\n",
)


def chosen(feed=TWO_AGENCIES, **choices):
    return gtfs.read(zipped(feed), "feed", Choices(**choices))


@pytest.mark.parametrize(
    ("choices", "trains", "routes"),
    [
        ({}, "123", ["r1", "r2"]),
        ({"agencies": ("s",)}, "3", ["r2"]),
        ({"routes": ("r1", "bus")}, "124", ["r1", "bus"]),
        ({"routes": ("r1", "bus"), "agencies": ("s",)}, "4", ["bus"]),
    ],
)
def test_only_the_chosen_trips_are_imported(choices, trains, routes):
    result = chosen(**choices)
    assert list(result.timetable.trains) == list(trains)
    assert [route.id for route in result.survey.routes if route.is_chosen] == routes


def test_the_survey_and_the_report_tell_of_what_was_not_chosen():
    result = chosen(agencies=("s",))
    assert result.survey.routes[0] == RouteSurvey("r1", "One", Named("n", "North"), 2, True, False)
    assert "2 trips of agencies or routes that were not chosen (One)" in said(result, "skipped")


@pytest.mark.parametrize(
    ("choices", "message"),
    [
        ({"agencies": ("x",)}, "no agency “x”. Its agencies are: “n” (North), “s” (South)."),
        ({"routes": ("r1", "r9")}, "no route “r9”. Its routes are: “r1” (One), “r2” (Two), “bus” (Coach)."),
        ({"routes": ()}, "no trip to import"),
        ({"agencies": ()}, "no trip to import"),
        ({"routes": ("r1",), "agencies": ("s",)}, "no trip to import"),
    ],
)
def test_a_bad_choice_is_refused_with_the_survey(choices, message):
    with pytest.raises(Unreadable) as caught:
        chosen(**choices)
    assert message in str(caught.value)
    assert len(caught.value.survey.routes) == 3


def test_a_feed_with_no_rail_offers_its_routes():
    metro = tables(routes="route_id,route_short_name,route_type\nr,M1,1\n")
    with pytest.raises(Unreadable, match="only trips by metro") as caught:
        chosen(metro)
    assert caught.value.survey.routes == [
        RouteSurvey("r", "M1", Named("x", "Invented Rail"), 1, False, False)
    ]
    assert list(chosen(metro, routes=("r",), agencies=("x",)).timetable.trains) == ["1"]


@pytest.mark.parametrize("agency", [None, "agency_name\nRail\n", "agency_name,agency_timezone\nRail,Mars\n"])
def test_the_chosen_time_zone_counts_where_the_feed_has_none(agency):
    result = chosen(tables(agency=agency), timezone="Asia/Irkutsk")
    assert (result.timetable.header.timezone, result.survey.lacks) == ("Asia/Irkutsk", ["timezone"])
    assert "Asia/Irkutsk" in said(result, "assumed")


def test_the_feeds_own_time_zone_wins():
    result = chosen(timezone="Asia/Irkutsk")
    assert (result.timetable.header.timezone, result.survey.lacks) == ("Europe/Oslo", [])


def test_the_main_agency_is_kept_and_trains_name_their_operator_if_there_are_several():
    timetable = chosen().timetable
    assert timetable.header.agency == Agency("North", "https://north.example.com", "555 01")
    assert [train.operator for train in timetable.trains.values()] == ["North", "North", "South"]
    assert imported().trains["1"].operator is None


def test_progress_rises_to_the_end():
    shares = []
    feed = tables({str(n): "A 10:00, B 10:10, C 10:20, D 10:30, E 10:40" for n in range(1100)})
    gtfs.read(zipped(feed), "feed", progress=shares.append)
    assert shares == sorted(shares) and 0 < shares[0] < 0.4 and shares[-1] == 1


def test_an_unknown_limit_on_boarding_is_refused():
    feed = tables()
    feed["stop_times"] = (
        feed["stop_times"].replace("sequence", "sequence,pickup_type").replace("B,2", "B,2,7")
    )
    assert "line 3: pickup_type “7” is not one of 0, 1, 2, 3" in refusal(feed)


def partners(timetable):
    return {id: [call.coupled_to for call in train.calls] for id, train in timetable.trains.items()}


def test_trains_with_the_same_times_are_coupled_also_across_service_days():
    trips = {"1": "A 23:50, B 24:10-24:20, C 24:30, D 24:40", "2": "B 00:20, C 00:30, D 00:40, E 00:50"}
    result = read(tables(trips))
    assert partners(result.timetable) == {"1": [None] * 4, "2": ["1", "1", None, None]}
    assert "run coupled where both have the same times (1 + 2)" in said(result, "assumed")
    assert list(checks.check(result.timetable).conflicts) == []


def test_trains_are_not_coupled_on_different_dates_or_for_one_leg_by_chance():
    by_chance = imported({"1": "A 10:00, B 10:10, C 10:20", "2": "A 10:00, B 10:10-10:15, C 10:25"})
    apart = imported(
        {"1": "A 10:00, B 10:10, C 10:20", "2": "A 10:00, B 10:10, C 10:20"},
        trips="route_id,service_id,trip_id\nr,mon,1\nr,tue,2\n",
        calendar=WEEK + "mon,1,0,0,0,0,0,0,20250106,20250202\ntue,0,1,0,0,0,0,0,20250106,20250202\n",
    )
    assert partners(by_chance) == partners(apart) == {"1": [None] * 3, "2": [None] * 3}
