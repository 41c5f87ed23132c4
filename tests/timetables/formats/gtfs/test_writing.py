"""Exported feeds, as a naive reader, a validator and Nitka's own reader find them."""

import datetime
import itertools

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests.builders import from_raw, raw_train, timetable
from tests.timetables.checks import random_timetables
from tests.timetables.formats.gtfs.feeds import read, said, tables, zipped
from tests.timetables.formats.gtfs.published import BOARDING, as_stop, journeys, rows
from tests.timetables.formats.gtfs.validator import errors
from timetables.errors import NitkaError
from timetables.formats import gtfs
from timetables.formats.gtfs.needs import web_address
from timetables.times import DAY

AGENCY = {"name": "Taiga Rail", "url": "https://example.com", "phone": "555 01"}
MARCH = {"first": "2027-03-01", "last": "2027-03-31"}
PLACES = {id: {"latitude": 56, "longitude": 105 + n / 10} for n, id in enumerate("ABCDHI")}


def line(*trains, **fields):
    return timetable("A B C D", trains, **{"agency": AGENCY, "period": MARCH, "overrides": PLACES} | fields)


def passenger(id="1", route="A 10:00, B 10:10-10:12, C 10:20, D 10:30", **fields):
    return raw_train(id, route, category="passenger", **fields)


def march(*days):
    return {datetime.date(2027, 3, 1) + datetime.timedelta(day - 1) for day in days}


def refusal(written):
    with pytest.raises(NitkaError) as caught:
        gtfs.write(written)
    return str(caught.value)


def test_only_passenger_trains_and_their_passenger_stops_are_written():
    result = gtfs.write(
        line(
            passenger("1", "A 10:00 technical, B 10:10 dwell=0, C 10:20, D 10:30"),
            passenger("2", "D 10:00, C 10:10-10:20 technical, B 10:30 technical"),
            raw_train("3", "A 12:00, B 12:20"),
        )
    )
    assert {id: [stop[0] for stop in stops] for id, (_, stops) in journeys(result.data).items()} == {
        "1": ["B", "D"]
    }
    assert [row["stop_id"] for row in rows(result.data, "stops")] == ["B", "D"]
    for words in ("not a passenger or suburban train (3)", "two stops for passengers (2)", "2 passes"):
        assert words in said(result, "skipped")


def test_replacements_and_cancellations_become_calendars():
    calendars = [
        {"id": "mon", "weekdays": ["mon"]},
        {"id": "8", "weekdays": [], "added": ["2027-03-08"]},
        {"id": "15", "weekdays": [], "added": ["2027-03-15"]},
        {"id": "odd", "month_days": "odd"},
    ]
    trains = (
        passenger(calendar="mon"),
        passenger("1a", calendar="8", replaces="1"),
        passenger("3", calendar="odd"),
    )
    cancellations = [{"id": "x", "train": "1", "calendar": "15"}]
    feed = gtfs.write(line(*trains, calendars=calendars, cancellations=cancellations)).data
    assert {id: dates for id, (dates, _) in journeys(feed).items()} == {
        "1": march(1, 22, 29),
        "1a": march(8),
        "3": march(*range(1, 32, 2)),
    }
    assert errors(feed) == []


def test_a_train_that_starts_before_midnight_belongs_to_the_day_before():
    mondays = [{"id": "mon", "weekdays": ["mon"]}]
    result = gtfs.write(line(passenger("1", "A -00:10, B 00:05", calendar="mon"), calendars=mondays))
    stops = [("A", DAY - 600, DAY - 600, "0", "0"), ("B", DAY + 300, DAY + 300, "0", "0")]
    assert journeys(result.data) == {"1": (march(0, 7, 14, 21, 28), stops)}
    assert "before 00:00" in said(result, "note")


def test_a_train_that_changes_its_number_is_named_by_those_that_passengers_see():
    train = passenger("1", "A 10:00 technical, B 10:10-10:12 number=5, C 10:20 number=6, D 10:30 number=9")
    assert rows(gtfs.write(line(train)).data, "trips")[0]["trip_short_name"] == "5/6"


def test_agencies_and_categories_read_back():
    result = gtfs.write(line(passenger(), passenger("2", "D 11:00, C 11:10", operator="Lake Rail")))
    back = read(result.data).timetable
    assert [train.operator for train in back.trains.values()] == ["Taiga Rail", "Lake Rail"]
    assert [category.name for category in back.categories.values()] == ["Passenger"]
    assert [row["agency_phone"] for row in rows(result.data, "agency")] == ["", "555 01"]
    assert "web address of Taiga Rail (Lake Rail)" in said(result, "assumed")


def test_the_order_of_objects_makes_no_difference_to_the_bytes():
    one, other = passenger(), passenger("2", "D 11:00, C 11:10")
    assert gtfs.write(line(one, other)).data == gtfs.write(line(other, one)).data


def test_all_that_is_missing_is_listed_at_once():
    places = {
        "A": {"name": "Lena"},
        "B": {"name": "Niya", "latitude": 56},
        "D": {"latitude": 0, "longitude": 0},
    }
    lacks = refusal(line(passenger(), agency=None, period=None, overrides=places)).splitlines()[1:]
    wanted = [
        "--agency NAME",
        "--agency-url URL",
        "Network → Coordinates: Lena, Niya.",
        "Coordinates: D.",
        "period",
    ]
    assert all(words in lack for words, lack in zip(wanted, lacks, strict=True))


@pytest.mark.parametrize(
    ("written", "words"),
    [
        (line(raw_train("1", "A 10:00, B 10:10")), "no passenger train"),
        (
            line(passenger(), agency={"name": "Rail", "url": "www.example.com"}),
            "in place of “www.example.com”",
        ),
        (line(passenger("1", "A 10:00, B 1000:00")), "before hour 1000"),
        (
            line(passenger("1", "A -1:00, B 1:00"), period={"first": "0001-01-01", "last": "0001-01-09"}),
            "later",
        ),
    ],
)
def test_what_cannot_be_written_is_refused(written, words):
    assert words in refusal(written)


@pytest.mark.parametrize(
    ("text", "address"),
    [
        (" HTTPS://Example.com:8443/a b?c=%20&d=5% ", "https://example.com:8443/a%20b?c=%20&d=5%25"),
        ("http://пример.рф/я", "http://xn--e1afmkfd.xn--p1ai/%D1%8F"),
        *(
            (text, None)
            for text in ("ftp://example.com", "http://rail", "http://[", "http://a.com:x", "http://..")
        ),
    ],
)
def test_web_addresses(text, address):
    assert web_address(text) == address


def test_awkward_names_and_ids_pass_the_validator():
    names = {"A": 'Two\nlines, "quoted"', "B": " ", "C": "Усть-Кут \ufffd", "D": "=1+1"}
    places = {id: PLACES[id] | {"name": name, "code": "007"} for id, name in names.items()}
    trains = [
        passenger(id, "A 100:00, B 100:10-100:12, C 100:20 dwell=0, D 110:30") for id in ("a", " a", "\n")
    ]
    feed = gtfs.write(line(*trains, overrides=places)).data
    assert [row["stop_name"] for row in rows(feed, "stops")] == [
        'Two lines, "quoted"',
        "B",
        "Усть-Кут ?",
        "=1+1",
    ]
    assert len(journeys(feed)) == 3
    assert errors(feed) == []


def test_the_validator_does_find_errors():
    found = {code for code, _context in errors(zipped(tables({"1": "A 10:00, B 09:00"})))}
    assert found >= {"stop_time_with_arrival_before_previous_departure_time"}


def random_passenger_timetable(random):
    document = random_timetables.document(random) | {"agency": AGENCY}
    document.setdefault("period", MARCH)
    for station in document["stations"]:
        station |= PLACES[station["id"]]
    for train in document["trains"]:
        for call, field in itertools.product(train["calls"], ("pickup", "drop_off")):
            call[field] = random.choice([None] * 4 + list(BOARDING))
    return from_raw(document)


def passenger_journeys(written):
    """Each as its first stop's date and its stops in that date's time."""
    found = set()
    for train in written.trains.values():
        stops = [
            call
            for index, call in enumerate(train.calls)
            if train.stops_at(index) and not call.technical and {call.pickup, call.drop_off} != {"none"}
        ]
        if written.categories[train.category].kind != "freight" and len(stops) > 1:
            day = min(0, stops[0].arrives // DAY)
            found |= {
                (train.id, date + datetime.timedelta(day), *(as_stop(call, -day * DAY) for call in stops))
                for date in written.days.listed(written.days.of_train(train))
            }
    return found


@settings(max_examples=60)
@given(st.randoms(use_true_random=True).map(random_passenger_timetable))
def test_any_timetable_exports_its_passenger_journeys_and_they_read_back(written):
    assume(expected := passenger_journeys(written))
    feed = gtfs.write(written).data
    assert {(id, date, *stops) for id, (dates, stops) in journeys(feed).items() for date in dates} == expected
    # The reader takes two stops in a row at one station as one.
    if all(a[0] != b[0] for _id, _date, *stops in expected for a, b in itertools.pairwise(stops)):
        back = read(feed).timetable
        assert passenger_journeys(back) == expected
        assert journeys(gtfs.write(back).data) == journeys(feed)


@settings(max_examples=25)
@given(st.randoms(use_true_random=True).map(random_passenger_timetable))
def test_any_export_passes_the_validator(written):
    assume(passenger_journeys(written))
    assert errors(gtfs.write(written).data) == []
