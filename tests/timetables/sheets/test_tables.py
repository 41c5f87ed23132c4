"""Working timetables, and a station's arrivals and departures."""

import pytest

from tests.builders import invented, raw_train, timetable
from tests.timetables.sheets.paper import MARCH, march, printed, train_with
from timetables.errors import NitkaError
from timetables.sheets.words import DaysOfRunning

MONDAYS = [{"id": "mondays", "weekdays": ["mon"]}]


def working(line, id, **fields):
    [page] = printed(line, kind="trains", trains=(id,), **fields)
    return [row for row in page.rows if row[:4] in ("A | ", "B | ", "C | ")]


def board(line, **fields):
    [page] = printed(line, kind="station", station="B", **fields)
    return [row for row in page.rows if row[2:3] == ":" and " | " in row]


def test_a_working_timetable_gives_every_station():
    line = timetable(trains=[raw_train("1", "A 23:40 track=2, B 23:59:30, C 24:20 track=1")])
    assert working(line, "1") == [
        "A | 0.0 | 23:40 | 2",
        "B | 10.0 | 19:30 | 23:59:30",
        "C | 20.0 | 20:30 | 00:20 +1 | 1",
    ]


def test_it_names_the_trains_met_also_over_midnight():
    """1 waits at B for 2, which comes the other way on Mondays, and for 3, which overtakes it."""
    trains = [
        raw_train("1", "A 23:30, B 23:50-24:40, C 25:00"),
        raw_train("2", "C -00:10, B 00:05, A 00:15", calendar="mondays"),
        raw_train("3", "A 00:16, B 00:30, C 00:39"),
    ]
    line = timetable(trains=trains, period=MARCH, calendars=MONDAYS)
    assert working(line, "1")[1].endswith("| crosses 2*; overtaken by 3")
    assert working(line, "1", date=march(7))[1].endswith("| crosses 2; overtaken by 3")
    assert working(line, "1", date=march(8))[1].endswith("| overtaken by 3")
    assert working(line, "3")[1].endswith("| overtakes 1")
    double = timetable(trains=trains, period=MARCH, calendars=MONDAYS, section={"tracks": 2})
    assert working(double, "1")[1].endswith("| overtaken by 3")


def test_remarks_tell_of_links_to_other_trains():
    calls = {1: {"number": "7", "connections": [{"train": "4"}]}}
    trains = [
        train_with("1", "A 10:00, B 10:20-10:30, C 10:50", calls, turns_into={"train": "2"}),
        train_with("2", "C 12:00, B 12:20-12:30, A 12:50", {0: {"coupled_to": "4"}}),
        raw_train("4", "C 12:00, B 12:20-12:40, A 13:00"),
    ]
    line = timetable(trains=trains)
    assert [[row.split(" | ")[-1] for row in working(line, id)] for id in "124"] == [
        ["10:00", "goes on as 7; connection to 4 at 12:40", "turns round as 2 at 12:00"],
        ["couples to 4; formed by 7, which arrives at 10:50", "uncouples from 4", "12:50"],
        ["couples to 2", "uncouples from 2", "13:00"],
    ]


def test_a_long_run_goes_over_pages_with_the_head_on_each():
    line = invented("lines/long")
    pages = printed(line, kind="trains", trains=("t1",))
    names = [line.stations[call.station].name for call in line.trains["t1"].calls]
    assert [word for page in pages for word in page.words if word in names] == names
    assert len(pages) > 1 and all("Departure" in page.words for page in pages)


def test_no_train_to_print_is_said():
    with pytest.raises(NitkaError, match="no train to print"):
        printed(timetable(), kind="trains")


def test_limits_on_boarding_are_named_unless_they_go_without_saying():
    limited = raw_train("1", "A 10:00, B 10:10-10:12, C 10:20", category="passenger")
    limited["calls"][0]["drop_off"] = limited["calls"][1]["pickup"] = limited["calls"][2]["pickup"] = "none"
    limited["calls"][1]["drop_off"] = "on_request"
    first, middle, last = working(timetable(trains=[limited]), "1")
    assert middle.endswith("| no boarding; request stop")
    assert "no " not in first + last


def test_a_station_lists_its_trains_by_the_clock():
    trains = [
        raw_train("1", "A 23:50, B 24:10-24:12, C 24:30", category="passenger", calendar="mondays"),
        raw_train("2", "C 09:00, B 09:20, A 09:40", category="passenger"),
        raw_train("4", "C 05:00, B 05:20-05:25 technical, A 05:40", category="passenger"),
        raw_train("5", "A 23:00, B 23:20-25:00, C 25:20", calendar="mondays"),
    ]
    line = timetable(trains=trains, period=MARCH, calendars=MONDAYS)
    assert board(line, date=march(2)) == [
        "00:10 | 00:12 | 1 | Passenger | A | C",
        "23:20 -1 | 01:00 | 5 | Freight | A | C",
        "05:20 | 05:25 | 4 | Passenger | C | A | technical stop",
        "09:20 | 2 | Passenger | C | A",
    ]
    assert board(line, date=march(1))[-1] == "23:20 | 01:00 +1 | 5 | Freight | A | C"
    assert board(line, passenger_stops=True) == ["00:10 | 00:12 | 1 | Passenger | A | C | on Tuesdays"]


@pytest.mark.parametrize(
    ("calendar", "words"),
    [
        ({}, "every day"),
        ({"month_days": "even"}, "on even dates"),
        ({"month_days": "odd", "last": "2027-03-12"}, "on odd dates from 2027-03-01 to 2027-03-11"),
        ({"removed": ["2027-03-08"]}, "every day, except 2027-03-08"),
        ({"weekdays": ["mon", "fri"], "added": ["2027-03-10"]}, "on Mondays and Fridays, also 2027-03-10"),
        ({"weekdays": []}, "on no date"),
    ],
)
def test_days_of_running_in_words(calendar, words):
    line = timetable(period=MARCH, calendars=[{"id": "c", **calendar}])
    assert DaysOfRunning(line)(line.days.of_calendar("c")) == words
