import datetime

import pytest

from tests.timetables.formats.railml.documents import (
    FORTNIGHT,
    days,
    document,
    part,
    read,
    route,
    said,
    train,
    weekly,
)
from timetables.errors import NitkaError
from timetables.formats.imported import Unreadable
from timetables.model import Link, Period

WEEKDAYS = [1, 2, 3, 4, 5, 8, 9, 10, 11, 12]
HOP = "A -10:00, B 10:10-"
WEEK = Period(datetime.date(2027, 3, 1), datetime.date(2027, 3, 7))


def only(imported):
    [found] = imported.timetable.trains.values()
    return found


@pytest.mark.parametrize(
    ("given", "expected", "remark"),
    [
        ("A -23:50, B 00:05+1, C 00:20+1-", "A 23:50, B 24:05, C 24:20", ""),
        ("A -23:50, B 23:58-00:05, C 00:20-", "A 23:50, B 23:58-24:05, C 24:20", "pass midnight"),
        ("A 23:58-00:02, B 00:20-", "A -00:02-00:02, B 00:20", ""),
        ("A -10:00, B, C 10:20-", "A 10:00, B ~10:10, C 10:20", "no time are estimated"),
        ("A -10:00, B -10:10, C 10:20-", "A 10:00, B ~10:10, C 10:20", "only one of its times"),
        (
            'A -10:00, B -10:10|<stopDescription><stopTimes minimalTime="PT1M"/></stopDescription>, C 10:20-',
            "A 10:00, B ~10:09-10:10, C 10:20",
            "only one of its times",
        ),
        ("A -10:00, B 10:10-, B -10:15, C 10:20-", "A 10:00, B 10:10-10:15, C 10:20", ""),
        (
            'A -10:00, B|<times scope="published" departure="10:04:00"/>, C 10:20-',
            "A 10:00, B 10:04, C 10:20",
            "fill gaps",
        ),
        (
            'A -10:00, B|<times scope="actual" departure="10:04:00"/>, C 10:20-',
            "A 10:00, B ~10:10, C 10:20",
            "",
        ),
        ('A -10:00|<times scope="published" departure="09:59:00"/>, B 10:20-', "A 10:00, B 10:20", ""),
    ],
)
def test_times(given, expected, remark):
    imported = read(document(part("p", given)))
    assert route(only(imported)) == expected
    assert remark in said(imported)


def test_another_scope_serves_where_nothing_is_scheduled():
    imported = read(document(part("p", HOP)).replace("scheduled", "actual"))
    assert route(only(imported)) == "A 10:00, B 10:10"
    assert "“actual” times" in said(imported)


def test_a_last_call_takes_the_running_time_of_other_trains():
    trains = read(
        document(part("p", "A -10:00, B 10:05, C"), part("q", "C -11:00, B 11:07-"))
    ).timetable.trains
    assert route(trains["p"]) == "A 10:00, B 10:05, C ~10:12"


def test_points_go_by_their_sequence():
    given = 'B 10:10- sequence="10", A -10:00 sequence="9"'
    assert route(only(read(document(part("p", given))))) == "A 10:00, B 10:10"


def test_local_times_are_moved_into_one_time_zone():
    zones = {"A": "Europe/Warsaw", "B": "Europe/Warsaw", "C": "Europe/Vilnius"}
    ocps = "".join(f'<ocp id="{id}" timezone="{zone}"/>' for id, zone in zones.items())
    imported = read(document(part("p", "A -10:00, B 10:10, C 11:20-"), ocps=ocps), timezone="Asia/Tokyo")
    assert imported.timetable.header.timezone == "Europe/Warsaw"
    assert route(only(imported)) == "A 10:00, B 10:10, C 10:20"


def test_stops_keep_their_kind():
    given = (
        'A -10:00, B 10:10-10:12|<stopDescription commercial="false"/>, '
        'C 10:20-10:20 trackInfo="2"|<stopDescription onOff="off" stopOnRequest="true"/>, D 10:25, E 10:30-'
    )
    _a, b, c, d, _e = only(read(document(part("p", given)))).calls
    assert (b.dwell, b.technical) == (0, True)
    assert (c.dwell, c.track, c.pickup, c.drop_off) == (0, "2", "none", "on_request")
    assert d.dwell is None


def test_broken_and_cancelled_trains_are_named_and_the_rest_is_read():
    parts = [part("p", HOP), part("back", "A -10:00, B 09:00-"), part("blank", "A, B")]
    imported = read(document(*parts, part("gone", HOP, cancellation="true"), part("short", "A -10:00")))
    assert only(imported).id == "p"
    skipped = " ".join(remark.message for remark in imported.remarks if remark.kind == "skipped")
    assert all(name in skipped for name in ("back at B", "blank", "gone", "short"))
    with pytest.raises(NitkaError, match=r"no train that can be imported.\n.*runs backwards"):
        read(document(parts[1]))


@pytest.mark.parametrize(
    ("operating", "expected"),
    [
        ('<operatingPeriod id="d" bitMask="10000000000011"/>', [1, 13, 14]),
        ('<operatingPeriod id="d" startDate="2027-03-05" endDate="2027-03-07" bitMask="101"/>', [5, 7]),
        (
            '<operatingPeriod id="d" startDate="2027-03-05" endDate="2027-03-07" bitMask="00001010000000"/>',
            [5, 7],
        ),
        ('<operatingPeriod id="d" startDate="2027-03-13"/>', [13, 14]),
        (weekly("d", "1111100"), WEEKDAYS),
        (weekly("d", "1111111", bitMask="01000000000000"), [2]),
        (
            weekly(
                "d",
                "0000011",
                '<specialService type="include" singleDate="2027-03-02"/>'
                '<specialService type="exclude" startDate="2027-03-07" endDate="2027-03-13"/>',
            ),
            [2, 6, 14],
        ),
        (
            '<operatingPeriod id="d">'
            '<specialService type="include" singleDate="2027-03-09"/></operatingPeriod>',
            [9],
        ),
        (
            '<operatingPeriod id="d"><operatingDay operatingCode="0000001">'
            '<operatingDayDeviance operatingCode="0000000" holidayOffset="-1" ranking="1"/>'
            '<operatingDayDeviance operatingCode="1111111" holidayOffset="0" ranking="2"/>'
            "</operatingDay></operatingPeriod>",
            [8, 14],
        ),
    ],
)
def test_operating_periods(operating, expected):
    period = FORTNIGHT.format('<holidays><holiday holidayDate="2027-03-08"/></holidays>')
    imported = read(document(part("p", HOP, "d"), operating=operating, period=period))
    assert days(imported.timetable, only(imported)) == expected
    assert imported.survey.lacks == ["timezone"]


def test_weekdays_with_no_dates_ask_for_a_period():
    special = '<specialService type="include" singleDate="2027-03-02"/>'
    text = document(part("p", HOP, "d"), operating=weekly("d", "0000011", special), period="")
    with pytest.raises(Unreadable, match="Give the timetable's period") as refusal:
        read(text)
    assert refusal.value.survey.lacks == ["timezone", "period"]
    imported = read(text, period=WEEK)
    assert days(imported.timetable, only(imported)) == [2, 6, 7]


def test_parts_join_and_the_number_changes():
    parts = part("p", HOP, trainNumber="1"), part("q", "B -10:15, C 10:30-", trainNumber="2")
    imported = read(document(*parts, trains=train("c", "p", "q", type="commercial") + train("t", "p", "q")))
    joined = only(imported)
    assert (joined.id, route(joined)) == ("t", "A 10:00, B 10:10-10:15, C 10:30")
    assert [joined.number_at(index) for index in range(3)] == ["1", "2", "2"]


def test_a_part_with_fewer_dates_gives_a_shorter_train_on_the_others():
    parts = part("p", HOP, "all"), part("q", "B -10:15, C 10:30-", "work")
    operating = weekly("all", "1111111") + weekly("work", "1111100")
    timetable = read(
        document(*parts, trains=train("t", "p", "q", trainNumber="7"), operating=operating)
    ).timetable
    assert [(t.number, t.calls[-1].station, days(timetable, t)) for t in timetable.trains.values()] == [
        ("7", "C", WEEKDAYS),
        ("7", "B", [6, 7, 13, 14]),
    ]


@pytest.mark.parametrize(
    ("onward", "dates"),
    [
        ("B -00:05+1, C 00:20+1-", "work"),
        ("B -00:05, C 00:20-", "work"),
        ("B -00:05, C 00:20-", "next"),
        ("B -00:05, C 00:20-", "offset"),
    ],
)
def test_a_part_after_midnight_joins_however_it_is_dated(onward, dates):
    operating = (
        weekly("work", "1111100") + weekly("next", "0111110") + weekly("offset", "1111100", dayOffset=1)
    )
    parts = part("p", "A -23:40, B 23:55-", "work"), part("q", onward, dates)
    imported = read(document(*parts, trains=train("t", "p", "q"), operating=operating))
    assert route(only(imported)) == "A 23:40, B 23:55-24:05, C 24:20"
    assert days(imported.timetable, only(imported)) == WEEKDAYS


def test_units_under_one_number_are_one_longer_train():
    parts = (part(id, HOP, inside='<formationTT length="70"/>', trainNumber="1") for id in "pq")
    assert only(read(document(*parts, trains=train("t", "p q")))).length == 140


def test_a_portion_with_its_own_number_runs_coupled():
    parts = [part("p", HOP, trainNumber="1"), part("q", HOP, trainNumber="2")]
    parts += [
        part("q2", "B -10:14, D 10:30-", trainNumber="2"),
        part("p2", "B -10:12, C 10:30-", trainNumber="1"),
    ]
    trains = read(document(*parts, trains=train("t", "p q", "q2 p2"))).timetable.trains.values()
    one, two = sorted(trains, key=lambda each: each.number)
    assert (one.calls[-1].station, two.calls[-1].station) == ("C", "D")
    assert {one.calls[0].coupled_to, two.calls[0].coupled_to} in ({None, one.id}, {None, two.id})
    assert one.calls[1].coupled_to is two.calls[1].coupled_to is None


def test_commercial_trains_that_share_a_part_run_coupled():
    parts = part("p", HOP), part("q", "B -10:12, C 10:30-"), part("r", "B -10:14, D 10:30-")
    given = train("t", "p", "q", type="commercial", name="RE 1") + train("u", "p", "r", type="commercial")
    trains = read(document(*parts, trains=given)).timetable.trains
    assert trains["t"].number == "RE 1"
    assert [call.coupled_to for call in trains["u"].calls] == ["t", None, None]


def test_a_commercial_train_links_the_operational_ones_that_it_runs_as():
    parts = part("p", HOP), part("q", "B -10:12, C 10:30-")
    given = train("t", "p") + train("u", "q") + train("c", "p", "q", type="commercial")
    trains = read(document(*parts, trains=given)).timetable.trains
    assert {id: each.turns_into for id, each in trains.items()} == {"t": Link("u"), "u": None}


def test_categories():
    categories = (
        '<category id="g" code="GZ" trainUsage="goods"/><category id="s" code="S" trainUsage="passenger"/>'
        '<category id="l" name="Lz" deadrun="true"/><category id="x" name="Güterzug"/>'
    )
    timetable = read(
        document(part("p", HOP, categoryRef="g"), part("q", HOP), categories=categories)
    ).timetable
    assert [c.kind for c in timetable.categories.values()] == [
        "freight",
        "suburban",
        "engine",
        "freight",
        "passenger",
    ]
    assert [each.category for each in timetable.trains.values()] == ["g", "train"]
