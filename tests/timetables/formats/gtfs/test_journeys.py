"""Trips become trains with the same stops, times and dates."""

import datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.timetables.formats.gtfs.feeds import WEEK, imported, read, route, said, tables

TIMES = "trip_id,arrival_time,departure_time,stop_id,stop_sequence"
EXCEPTIONS = "service_id,date,exception_type\n"
FREQUENCIES = "trip_id,start_time,end_time,headway_secs\n"


def dates(timetable, train="1"):
    return list(timetable.days.listed(timetable.days.of_train(timetable.trains[train])))


def test_a_plain_trip_keeps_its_stops_and_the_feed_its_zone_and_period():
    timetable = imported()
    header, train = timetable.header, timetable.trains["1"]
    assert (header.name, header.timezone) == ("Invented Rail", "Europe/Warsaw")
    assert (str(header.period.first), str(header.period.last)) == ("2025-01-06", "2025-02-02")
    assert route(train) == "A 10:00, B 10:10-10:12, C 10:25"
    assert [(call.id, call.dwell) for call in train.calls] == [("A", 0), ("B", 0), ("C", 0)]


@pytest.mark.parametrize(
    ("published", "expected", "remark"),
    [
        ("A 23:50, B 23:59-00:01, C 00:10", "A 23:50, B 23:59-24:01, C 24:10", "next day"),
        ("A 20:00, B 06:00, C 23:00, D 02:00", "A 20:00, B 30:00, C 47:00, D 50:00", "next day"),
        ("A 10:00, B 60:00, C 110:05", "A 10:00, B 60:00, C 110:05", ""),
        ("A -10:00, B -, D 10:30-", "A 10:00, (B 10:10), D 10:30", "no time"),
        ("A 10:00, B 10:10, B 10:15, C 10:25", "A 10:00, B 10:10-10:15, C 10:25", "twice in a row"),
        ("A 10:00, B 10:00, C 10:00", "A 10:00, B 10:00, C 10:00", ""),
    ],
)
def test_times_are_mended_where_their_meaning_is_plain(published, expected, remark):
    result = read(tables({"1": published}))
    assert route(result.timetable.trains["1"]) == expected
    assert all(call.dwell == 0 for call in result.timetable.trains["1"].calls)
    assert remark in said(result, "assumed")


def test_a_train_that_reverses_has_its_own_call_for_each_visit():
    train = imported({"1": "A 10:00, B 10:10, C 10:20-10:30, A 10:50"}).trains["1"]
    assert route(train) == "A 10:00, B 10:10, C 10:20-10:30, (B 10:40), A 10:50"
    assert [call.id for call in train.calls] == ["A", "B", "C", "B.2", "A.2"]


def test_timing_points_technical_stops_and_approximate_times_are_told_apart():
    rows = f"""{TIMES},pickup_type,drop_off_type,timepoint
        1,10:00:00,10:00:00,A,1,0,1,1
        1,10:10:00,10:10:00,B,2,1,1,1
        1,10:20:00,10:25:00,C,3,1,1,1
        1,10:35:00,10:35:00,D,4,3,3,0
        1,10:45:00,10:45:00,E,5,1,0,1"""
    result = read(tables({"1": "A -, B -, C -, D -, E -"}, stop_times=rows))
    middle = [(c.dwell, c.technical, c.estimated) for c in result.timetable.trains["1"].calls[1:-1]]
    assert middle == [(None, False, False), (0, True, False), (0, False, True)]
    limits = [(call.pickup, call.drop_off) for call in result.timetable.trains["1"].calls]
    assert limits == [
        (None, "none"),
        (None, None),
        (None, None),
        ("on_request", "on_request"),
        ("none", None),
    ]


def test_broken_trips_are_skipped_and_reported_while_the_rest_is_kept():
    good = "A 10:00, B 10:10"
    feed = tables(
        {"1": good, "back": "A 10:00, B 09:50", "lone": "A 10:00", "open": "A 10:00, B -", "bus": good}
        | {"undated": good, "lost": good, "ghost": good, "nowhere": good, "twin": good},
        routes="route_id,route_short_name,route_type\nr,Local,2\nb,Night bus,3\n",
    )
    for old, new in [
        ("r,s,bus", "b,s,bus"),
        ("r,s,und", "r,x,und"),
        ("r,s,lost", "x,s,lost"),
        ("r,s,ghost", ""),
    ]:
        feed["trips"] = feed["trips"].replace(old, new)
    feed["stop_times"] += "nowhere,11:00:00,11:00:00,Z,3\ntwin,11:00:00,11:00:00,A,2\nbus,soon,,A,x\n"
    result = read(feed)
    assert list(result.timetable.trains) == ["1"]
    assert set(said(result, "skipped").splitlines()) == {
        "1 trip by bus, as only rail is imported (Night bus).",
        "1 trip names a route that is not in routes.txt (lost at trips.txt line 8).",
        "1 rail trip runs on no date (undated).",
        "1 trip of stop_times.txt is not in trips.txt (ghost).",
        "1 rail trip has times that run backwards (back at stop_times.txt line 5).",
        "1 rail trip calls at fewer than two stations (lone).",
        "1 rail trip has no time at its first or last stop (open at stop_times.txt line 8).",
        "1 rail trip calls at a stop that is not in stops.txt (nowhere at stop_times.txt line 21).",
        "1 rail trip gives two stations the same stop_sequence (twin at stop_times.txt line 22).",
    }


def test_a_frequency_gives_a_train_for_each_departure_before_its_end():
    trains = imported(frequencies=FREQUENCIES + "1,06:00:00,07:00:00,1800\n1,23:30:00,00:15:00,1800\n").trains
    assert [train.number for train in trains.values()] == ["1 06:00", "1 06:30", "1 23:30", "1 24:00"]
    assert route(trains["1@06:30"]) == "A 06:30, B 06:40-06:42, C 06:55"


def numbered(names, **replaced):
    trips = "route_id,service_id,trip_id,trip_short_name\n" + "".join(
        f"r,s,{i},{n}\n" for i, n in names.items()
    )
    timetable = imported(dict.fromkeys(names, "A 10:00, B 10:10"), trips=trips, **replaced)
    return [(train.number, timetable.categories[train.category].name) for train in timetable.trains.values()]


def test_the_short_name_is_the_number_unless_it_is_a_category():
    assert numbered({"x": "IC 501", "y": "7"}) == [("IC 501", "Local"), ("7", "Local")]
    assert numbered({"1621": "IR", "3001": "R"}) == [("1621", "IR"), ("3001", "R")]
    assert numbered({"1": "S1", "2": "S1", "3": "S1"}) == [("1", "S1"), ("2", "S1"), ("3", "S1")]
    assert numbered({"a-long-and-opaque-trip-id": ""}) == [("Local 10:00", "Local")]


def test_a_route_named_by_its_ends_takes_its_category_from_its_type():
    routes = "route_id,route_long_name,route_type\nr,Here - There,105\n"
    assert numbered({"1": "1"}, routes=routes) == [("1", "Sleeper")]


def test_a_feed_with_only_listed_dates_gets_a_weekly_calendar():
    weekdays = [day for day in range(6, 32) if datetime.date(2025, 1, day).weekday() < 5 and day != 15]
    listed = EXCEPTIONS + "".join(f"s,202501{day:02},1\n" for day in weekdays)
    (calendar,) = imported(calendar=None, calendar_dates=listed).calendars.values()
    assert calendar.name == "Mon–Fri (1 exception)"
    assert (calendar.added, calendar.removed) == ((), (datetime.date(2025, 1, 15),))


def test_odd_dates_are_recognised():
    listed = EXCEPTIONS + "".join(f"s,202501{day:02},1\n" for day in range(1, 32, 2))
    (calendar,) = imported(calendar=None, calendar_dates=listed).calendars.values()
    assert (calendar.name, calendar.month_days, calendar.added) == ("Odd dates", "odd", ())


def test_a_service_with_no_end_is_cut_at_the_longest_period():
    result = read(tables(calendar=WEEK + "s,1,1,1,1,1,1,1,20250101,99991231\n"))
    assert result.timetable.header.period.last == datetime.date(2124, 12, 31)
    assert "100th year" in said(result, "skipped")


DAYS = st.integers(0, 70).map(lambda n: datetime.date(2024, 2, 1) + datetime.timedelta(n))
SERVICES = st.tuples(st.sets(st.integers(0, 6)), DAYS, DAYS, st.dictionaries(DAYS, st.booleans()))


@settings(max_examples=80)
@given(st.lists(SERVICES, min_size=1, max_size=3))
def test_every_service_keeps_exactly_its_dates(services):
    services = [*services, (set(range(7)), *[datetime.date(2024, 3, 1)] * 2, {})]
    calendar, exceptions, expected = WEEK, EXCEPTIONS, {}
    for id, (weekdays, first, last, changes) in enumerate(services):
        flags = ",".join(str(int(day in weekdays)) for day in range(7))
        calendar += f"{id},{flags},{first:%Y%m%d},{last:%Y%m%d}\n"
        exceptions += "".join(f"{id},{day:%Y%m%d},{1 if runs else 2}\n" for day, runs in changes.items())
        within = (first + datetime.timedelta(n) for n in range((last - first).days + 1))
        running = {day: day.weekday() in weekdays for day in within} | changes
        expected[str(id)] = sorted(day for day, runs in running.items() if runs)
    timetable = imported(
        dict.fromkeys(expected, "A 10:00, B 10:10"),
        trips="route_id,service_id,trip_id\n" + "".join(f"r,{id},{id}\n" for id in expected),
        calendar=calendar,
        calendar_dates=exceptions,
    )
    assert {id: dates(timetable, id) for id in timetable.trains} == {k: v for k, v in expected.items() if v}
