"""A – B – C – D is the project's line. The files come from systems that know it under other ids."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.builders import from_raw, raw_document, raw_train
from timetables import formats
from timetables.formats.absorbing import absorb
from timetables.formats.imported import Choices, Source, Unreadable
from timetables.times import format_time

PERIOD = {"first": "2027-03-01", "last": "2027-03-14"}
KNOWN = raw_train("k", "A 10:00, B 10:10-10:12 track=2 dwell=60, C 10:25, D 10:40", number="7", length=500)
BASE = from_raw(raw_document("A B C D", [KNOWN], period=PERIOD))


def foreign(*routes, stations="a b c d", period=PERIOD, names=None, **fields):
    """Its stations are named as the project's are; it has no tracks and no call ids."""
    trains = [raw_train(id, route, number=number, **more) for id, number, route, more in routes]
    for train in trains:
        train["calls"] = [{k: v for k, v in call.items() if k != "id"} for call in train["calls"]]
    overrides = {id: {"name": (names or {}).get(id, id.upper())} for id in stations.split()}
    section = {"tracks": 2, "assumed": True, "length": None}
    return from_raw(
        raw_document(
            stations,
            trains,
            station={"tracks": None},
            section=section,
            overrides=overrides,
            period=period,
            **fields,
        )
    )


def laid(incoming, base=BASE, **chosen):
    """Checks on the way that doing it again changes nothing."""
    result = absorb(base, incoming, chosen, states_network=False, has_own_ids=True)
    again = absorb(result.timetable, incoming, chosen, states_network=False, has_own_ids=True)
    assert result.timetable.changes_to(again.timetable) == []
    return result


def changed(result):
    return {(change.collection, change.id) for change in BASE.changes_to(result.timetable)}


def times(train):
    return [(call.station, format_time(call.departs), call.estimated) for call in train.calls]


def test_a_train_is_found_by_its_number_and_keeps_what_the_file_lacks():
    result = laid(foreign(("x", "7", "a 10:05, b 10:15-10:17, c 10:30, d 10:45", {})))
    train = result.timetable.trains["k"]
    assert changed(result) == {("trains", "k")}
    assert (train.length, train.calls[1].track, train.calls[1].dwell, train.calls[1].id) == (
        500,
        "2",
        60,
        "B",
    )


def test_an_express_runs_over_the_known_sections():
    result = laid(foreign(("x", "9", "a 12:00, d 12:30", {}), stations="a d"))
    assert changed(result) == {("trains", "x")}
    assert times(result.timetable.trains["x"]) == [
        ("A", "12:00", False),
        ("B", "12:10", True),
        ("C", "12:20", True),
        ("D", "12:30", False),
    ]


def test_an_estimate_does_not_overrule_a_known_passing_time():
    assert (
        changed(laid(foreign(("x", "7", "a 10:00, b 10:10-10:12 dwell=0, d 10:40", {}), stations="a b d")))
        == set()
    )


def test_a_file_for_some_dates_leaves_the_others_alone():
    week = {"first": "2027-03-08", "last": "2027-03-20"}
    result = laid(foreign(("x", "7", "a 11:00, b 11:10, c 11:25, d 11:40", {}), period=week))
    days = result.timetable.days
    assert {
        id: [each.day for each in days.listed(days.of_train(t))][::6]
        for id, t in result.timetable.trains.items()
    } == {
        "k": [1, 7],
        "x": [8, 14],
    }
    assert "outside the timetable's period" in result.remarks[0].message


def test_a_file_for_other_dates_is_refused():
    with pytest.raises(Unreadable, match="2026-01-01 – 2026-01-02, are outside"):
        laid(
            foreign(("x", "9", "a 12:00, b 12:30", {}), period={"first": "2026-01-01", "last": "2026-01-02"})
        )


def test_an_id_that_names_something_else_here_is_not_trusted():
    result = laid(foreign(("k", "9", "d 12:00, A 12:30", {}), stations="d A", names={"A": "Elsewhere"}))
    assert {("stations", "A-2"), ("trains", "k-2")} <= changed(result)
    assert (
        result.timetable.trains["k"] == BASE.trains["k"]
        and result.timetable.stations["A"] == BASE.stations["A"]
    )


def test_a_station_under_another_name_is_suggested_and_can_be_matched():
    base = from_raw(raw_document("A B", overrides={"B": {"name": "Kirenga"}}, period=PERIOD))
    incoming = foreign(("x", "9", "a 12:00, b 12:30", {}), stations="a b", names={"b": "Kirenga st"})
    assert [(each.station, each.suggestions) for each in laid(incoming, base).survey.stations] == [
        ("A", []),
        (None, ["B"]),
    ]
    assert laid(incoming, base, b="B").timetable.stations == base.stations


def test_a_nitka_file_overrules_the_network_too():
    edited = raw_document(
        "A B C D", [KNOWN], period=PERIOD, overrides={"AB": {"tracks": 2}, "C": {"name": "c!"}}
    )
    result = formats.read_all([Source("line.json", json.dumps(edited).encode())], Choices(), BASE)
    assert changed(result) == {("sections", "AB"), ("stations", "C")}


@settings(max_examples=60)
@given(st.randoms(use_true_random=False))
def test_any_trains_are_all_there_afterwards(chance):
    routes, calendars = [], [{"id": "odd", "month_days": "odd"}, {"id": "even", "month_days": "even"}]
    for id in chance.sample("kxyz", chance.randint(1, 4)):
        stations = list("abcde")[chance.randint(0, 2) :][: chance.randint(2, 5)][:: chance.choice([1, -1])]
        hour = chance.choice([10, 11])
        route = ", ".join(f"{name} {hour}:{10 * n:02}" for n, name in enumerate(stations))
        routes.append(
            (id, chance.choice("78"), route, chance.choice([{}, {"calendar": "odd"}, {"calendar": "even"}]))
        )
    period = chance.choice([PERIOD, {"first": "2027-03-05", "last": "2027-03-10"}])
    incoming = foreign(*routes, stations="a b c d e", period=period, calendars=calendars)
    result = laid(incoming).timetable

    def journeys(timetable):
        days = timetable.days
        return {
            (date, train.number, tuple((timetable.stations[c.station].name, c.departs) for c in train.calls))
            for train in timetable.trains.values()
            for date in days.listed(days.of_train(train))
        }

    assert journeys(incoming) <= journeys(result)
