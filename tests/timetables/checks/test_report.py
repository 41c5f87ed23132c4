"""What a report says about its conflicts, and how it follows edits."""

from concurrent.futures import ThreadPoolExecutor
from datetime import date

import pytest
from msgspec.structs import replace

from tests.benchmarks.networks import Shape, network
from tests.builders import from_raw, raw_train, timetable, train
from timetables.changes import Change
from timetables.checks import check, findings
from timetables.checks.views import Spot
from timetables.model import Possession
from timetables.times import Time

JUNE = {"first": "2027-06-01", "last": "2027-06-30"}


def head_on(calendar=None, routes=("A 10:00, B 10:10", "B 10:05, A 10:15"), period=JUNE):
    both = [raw_train("1", routes[0], calendar="c"), raw_train("2", routes[1])]
    return check(timetable(trains=both, period=period, calendars=[{"id": "c"} | (calendar or {})]))


def only_view(report):
    (conflict,) = report.conflicts
    return report.describe(conflict)


def with_object(report, collection, value):
    changes = [Change(collection, value.id, report.timetable.objects(collection).get(value.id), value)]
    return report.after(report.timetable.with_changes(changes), changes)


def test_a_view_has_the_figures_and_marks_where_the_lines_cross():
    view = only_view(head_on({"weekdays": ["sat"]}))
    assert (view.trains, view.shortfall, view.first_date, view.date_count) == (
        ("1", "2"),
        300,
        date(2027, 6, 5),
        4,
    )
    assert view.spot == Spot(10 * 3600 + 450, "B", "A", 0.25)


@pytest.mark.parametrize(
    ("calendar", "words"),
    [
        ({}, "every day"),
        ({"first": "2027-06-12", "last": "2027-06-12"}, "on 12 June 2027"),
        ({"first": "2027-06-29"}, "on 29 June 2027 and 30 June 2027"),
        ({"first": "2027-06-12"}, "every day from 12 June 2027 to 30 June 2027"),
        ({"weekdays": ["fri", "mon"]}, "on Mondays and Fridays"),
        ({"weekdays": ["mon"], "first": "2027-06-02", "last": "2027-06-29"}, "on Mondays"),
        (
            {"weekdays": ["fri", "mon"], "first": "2027-06-05"},
            "on Mondays and Fridays from 7 June 2027 to 28 June 2027",
        ),
        ({"weekdays": ["mon", "tue", "wed", "thu", "fri"]}, "on weekdays"),
        ({"month_days": "odd", "removed": ["2027-06-03"]}, "on 14 dates from 1 June 2027 to 29 June 2027"),
    ],
)
def test_dates_are_worded_compactly(calendar, words):
    assert only_view(head_on(calendar)).message == (
        f"Train 2 leaves B for A at 10:05 {words} head-on against train 1, "
        "which does not reach B until 10:10; it leaves 5 min too early."
    )


@pytest.mark.parametrize(
    ("routes", "fields", "message"),
    [
        (
            ["A 10:00, B 10:10", "B 10:11, A 10:20"],
            {"station": {"crossing_interval": 180}},
            "Train 2 leaves B for A at 10:11 every day, 1 min after train 1 arrives at B from the opposite "
            "direction; that is 2 min short of the crossing interval.",
        ),
        (
            ["A 10:00, B 10:20", "A 10:10, B 10:22"],
            {"section": {"headway": 300}},
            "Train 2 reaches B from A at 10:22 every day, 2 min behind train 1; "
            "that is 3 min short of the headway.",
        ),
        (
            ["A 10:00, B 10:20", "A 10:05, B 10:15"],
            {},
            "Train 2 overtakes train 1 on the same track between A and B at 10:10 every day; "
            "it reaches B 5 min too early to follow.",
        ),
        (
            ["A 10:00, B 10:10-10:30, C 10:40", "A 10:10, B 10:20, C 10:30"],
            {"overrides": {"B": {"halt": True, "tracks": None}}},
            "Train 2 overtakes train 1 at B at 10:20 every day, but a halt has no loop; "
            "it leaves 10 min too early to follow.",
        ),
        (
            ["A 10:00, B 10:10-10:11 dwell=150, C 10:20"],
            {},
            "Train 1 stops at B at 10:10 every day for 1 min, 1 min 30 s less than the 2 min 30 s required.",
        ),
        (
            ["A 10:00, B 10:10-34:15 track=1, C 34:30"],
            {"station": {"track_interval": 60}},
            "Train 1 takes track 1 at B at 10:10 every day, while its own journey of the day before is on it "
            "until 10:15; it comes 6 min too early.",
        ),
        (
            ["A 10:00, B 10:10"],
            {"possessions": [{"id": "p", "section": "AB", "start": "10:06", "end": "25:00"}]},
            "Train 1 leaves A for B at 10:00 every day and spends 4 min on the section while it is closed "
            "from 10:06 to 01:00.",
        ),
    ],
)
def test_a_message_says_who_where_when_and_by_how_much(routes, fields, message):
    trains = [raw_train(str(n + 1), route) for n, route in enumerate(routes)]
    assert only_view(check(timetable(trains=trains, **fields))).message == message


def test_a_conflict_after_midnight_belongs_to_the_next_calendar_date():
    report = head_on({"first": "2027-06-30"}, ("A 24:00, B 24:10", "B 24:05, A 24:15"))
    view = only_view(report)
    assert "at 00:05 on 1 July 2027" in view.message
    assert view.first_date == date(2027, 6, 30)
    days = [date(2027, 5, 1), date(2027, 6, 30), date(2027, 7, 1)]
    assert [report.happens_on(report.conflicts[0], day) for day in days] == [False, False, True]


def test_a_conflict_across_midnight_is_seen_on_both_dates():
    report = head_on({"last": "2027-06-01"}, ("A -00:10, B 00:10", "B -00:05, A 00:15"))
    days = [date(2027, 5, 30), date(2027, 5, 31), date(2027, 6, 1), date(2027, 6, 2)]
    assert [report.happens_on(report.conflicts[0], day) for day in days] == [False, True, True, False]


def test_with_no_period_a_conflict_happens_on_any_date():
    report = check(timetable(trains=[raw_train("1", "A 10:00, B 10:10 dwell=60, C 10:20")]))
    assert report.happens_on(report.conflicts[0], date(1999, 1, 1))
    assert (only_view(report).first_date, only_view(report).date_count) == (None, None)


def test_errors_come_first_and_then_the_earlier():
    three = [
        raw_train("1", "A 08:00, B 08:10 dwell=60 estimated, C 08:20"),
        raw_train("2", "A 12:00, B 12:10 dwell=60, C 12:20"),
        raw_train("3", "A 34:00, B 34:10 dwell=60, C 34:20"),
    ]
    assert [conflict.trains for conflict in check(timetable(trains=three)).conflicts] == [
        ("3",),
        ("2",),
        ("1",),
    ]


def test_a_conflict_keeps_its_id_while_a_train_moves_and_its_route_grows():
    before = head_on()
    after = with_object(before, "trains", train("2", "C 09:40, B 09:55, A 10:05"))
    assert only_view(after).id == only_view(before).id
    assert after.new_since(before) == []


def test_a_known_conflict_on_further_dates_is_new():
    saturdays, weekends = head_on({"weekdays": ["sat"]}), head_on({"weekdays": ["sat", "sun"]})
    assert weekends.new_since(saturdays) == list(weekends.conflicts)
    assert saturdays.new_since(weekends) == []


def test_reports_of_different_periods_are_compared_by_date():
    longer = JUNE | {"first": "2027-05-28"}
    assert head_on({"weekdays": ["thu"]}, period=longer).new_since(head_on({"weekdays": ["thu"]})) == []
    assert head_on({"weekdays": ["sat"]}, period=longer).new_since(head_on({"weekdays": ["sat"]}))


def test_many_threads_derive_their_own_reports_from_one():
    base = head_on()
    before = base.conflicts

    def with_extra_train(n):
        return with_object(base, "trains", train(f"x{n}", f"B 10:00 track=1, A 10:{n + 1:02}", length=n))

    with ThreadPoolExecutor(4) as pool:
        reports = list(pool.map(with_extra_train, range(16)))
    assert all(report.conflicts == check(report.timetable).conflicts for report in reports)
    assert with_object(base, "trains", base.timetable.trains["1"]).conflicts == before


@pytest.mark.parametrize("collection", ["trains", "possessions", "stations", "sections"])
def test_an_edit_looks_at_no_train_of_another_line(collection, monkeypatch):
    report = check(from_raw(network(100, Shape(stations_per_line=8, calls=8, trains_per_line=10))))
    line, seen = report.timetable, set()
    edited = {
        "trains": replace(line.trains["t0"], calls=line.trains["t0"].calls[:3]),
        "possessions": Possession(id="p", station="s0-0", start=Time(0), end=Time(80_000)),
        "stations": replace(line.stations["s0-0"], crossing_interval=900),
        "sections": replace(line.sections["s0-0:s0-1"], headway=30_000),
    }[collection]

    def spy(scene):
        seen.update(scene.codes.trains.by_number[number] for number in scene.rows.train)
        return ()

    for rules in ("STATION_RULES", "SECTION_RULES"):
        monkeypatch.setattr(findings, rules, (spy,))
    with_object(report, collection, edited)
    # The second line may start at one of these stations.
    assert "t1" in seen
    assert seen <= {f"t{n}" for n in range(20)}
