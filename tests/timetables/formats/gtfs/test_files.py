"""Feeds as they are really saved give the same timetable; bad ones get a message that names the cause."""

import contextlib
import random
import zipfile

import pytest

from tests.timetables.formats.gtfs.feeds import WEEK, imported, read, refusal, said, tables, zipped
from timetables.errors import NitkaError
from timetables.formats.gtfs import limits

FREQUENCIES = "trip_id,start_time,end_time,headway_secs\n"


def with_header(change):
    return lambda text: change(text.partition("\n")[0]) + "\n" + text.partition("\n")[2]


def rows_reversed(text):
    header, *rows = text.splitlines()
    return "\n".join([header, *reversed(rows)])


SAVINGS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-be"),
    "Windows lines": lambda text: text.replace("\n", "\r\n"),
    "old Mac lines": lambda text: text.replace("\n", "\r"),
    "semicolons and decimal commas": lambda text: text.replace(",", ";").replace(".", ","),
    "tabs": lambda text: text.replace(",", "\t"),
    "padding": lambda text: text.replace(",", " , "),
    "upper-case header": with_header(str.upper),
    "quoted header": with_header(lambda header: '"' + header.replace(",", '","') + '"'),
    "title and empty rows": lambda text: "Timetable 2025\n\n" + text.replace("\n", "\n,,\n"),
    "unsorted": rows_reversed,
    "every row twice": lambda text: text + text.partition("\n")[2],
}


@pytest.mark.parametrize("saving", SAVINGS)
def test_the_way_tables_are_saved_makes_no_difference(saving):
    feed = tables({"1": "A 10:00, B 10:10, C 10:20", "2": "C 9:00, A 9:15"})
    assert read({name: SAVINGS[saving](text) for name, text in feed.items()}) == read(feed)


def test_a_feed_may_be_zipped_in_a_folder_by_a_mac():
    feed = {f"export/{name}": text for name, text in tables().items()}
    feed |= {f"__MACOSX/export/{prefix}{name}": b"\0\5\26\7" for name in tables() for prefix in ("", "._")}
    assert read(feed) == read(tables())


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("windows-1251", ["Лена", "Усть-Кут", "Ния"]),
        ("windows-1252", ["Montréal", "Zürich", "Málaga"]),
        ("windows-1250", ["Łódź", "Michałowice", "Otrębusy"]),
    ],
)
def test_a_code_page_is_guessed_and_the_guess_reported(encoding, names):
    stops = "stop_id,stop_name\n" + "".join(f"{id},{name}\n" for id, name in zip("ABC", names, strict=True))
    result = read(tables(stops=stops.encode(encoding)))
    assert [station.name for station in result.timetable.stations.values()] == names
    assert f"stops.txt: {encoding}" in said(result, "assumed")


def test_long_ids_are_shortened():
    timetable = imported({"9" * 300: f"{'A' * 300} 10:00, {'B' * 300} 10:10"})
    assert all(len(id) <= 200 for id in (*timetable.trains, *timetable.stations, *timetable.sections))


@pytest.mark.parametrize(
    ("table", "old", "new", "message"),
    [
        ("stop_times", "10:10:00", "10:70:00", "line 3: arrival_time “10:70:00” is not a time"),
        ("stop_times", "B,2", "B,two", "line 3: stop_sequence “two” is not a whole number"),
        ("stop_times", "stop_id", "halt", "line 1: the header lacks stop_id"),
        ("calendar", "20250202", "20250230", "line 2: end_date “20250230” is not a date"),
        ("calendar", "s,1", "s,7", "line 2: monday “7” is not one of 0, 1"),
        ("stops", "B,B,0.0", "B,B,95.0", "line 3: stop_lat “95.000000” is not between -90 and 90"),
        ("stops", "B,B,", "B,B, East,", "line 3: there are 5 values for 4 columns"),
        ("stops", "A,A,", 'A,"A,', "line 2: a quotation mark is not closed"),
        ("stops", "C,C", "B,C", "line 4: stop_id “B” is repeated"),
        ("agency", "Europe/Warsaw", "Warsaw", "line 2: agency_timezone “Warsaw” is not a time zone"),
        ("routes", ",2", ",", "line 2: route_type is empty"),
    ],
)
def test_a_bad_value_is_named_with_its_table_and_line(table, old, new, message):
    feed = tables()
    feed[table] = feed[table].replace(old, new)
    assert refusal(feed).startswith(f"feed.zip: {table}.txt, {message}")


def encrypted():
    data = bytearray(zipped(tables()))
    data[data.index(b"PK\1\2") + 8] |= 1
    return bytes(data)


BAD_FEEDS = {
    "not a zip archive": b"stop_id,stop_name",
    "damaged or cut short": zipped(tables())[:-40],
    "agency.txt is encrypted": encrypted(),
    "agency.txt is damaged": zipped(tables(), method=zipfile.ZIP_STORED).replace(b"Invented", b"Indented"),
    "unusual method": zipped(tables(), method=zipfile.ZIP_BZIP2),
    "not a GTFS feed": {"readme": "Hello"},
    "lacks stop_times.txt": tables(stop_times=None),
    "stops.txt is empty": tables(stops=""),
    "stops.txt: Line 3 is not UTF-8": tables(stops="stop_id,stop_name\nA,Łódź\nB,".encode() + b"\xff"),
    "neither calendar.txt nor calendar_dates.txt": tables(calendar=None),
    "several feeds (a, b)": {f"{folder}/{n}": text for folder in "ab" for n, text in tables().items()},
    "no rail routes (route_type 2 or 100–117), only trips by metro": tables(
        routes="route_id,route_type\nr,1"
    ),
    "1 rail trip runs on no date": tables(calendar=WEEK),
    "both added to and removed": tables(
        calendar_dates="service_id,date,exception_type\ns,20250107,1\ns,20250107,2"
    ),
    "headway_secs must be more than 0": tables(frequencies=FREQUENCIES + "1,06:00:00,07:00:00,0"),
    "line 2: the frequencies give more than the limit": tables(frequencies=FREQUENCIES + "1,0:00,999:00,1"),
    "over 200 times its packed size": tables(stop_times="\n" * 6_000_000),
}


@pytest.mark.parametrize("message", BAD_FEEDS)
def test_a_bad_feed_is_refused_with_the_cause(message):
    assert message in refusal(BAD_FEEDS[message])


def test_a_huge_table_is_refused_on_the_size_it_declares():
    data = bytearray(zipped(tables()))
    size = data.index(b"PK\1\2") + 24
    data[size : size + 4] = (2 * 10**9).to_bytes(4, "little")
    assert "the limit is 500 MB" in refusal(bytes(data))


def test_passed_stations_count_towards_the_limit_of_calls(monkeypatch):
    monkeypatch.setattr(limits, "CALLS", 5)
    assert "too large" in refusal(tables({"1": "A 10:00, B 10:10, C 10:20", "2": "A 11:00, C 11:15"}))


def test_only_our_own_error_comes_out_of_damaged_feeds():
    chance = random.Random(1)
    feed = tables(
        {"1": "A 10:00, B 10:10-10:12, C -, D 10:30", "2": "D 23:50, A 00:10", "3": "A 7:00, B 7:10"},
        frequencies=FREQUENCIES + "3,06:00:00,07:00:00,1800\n",
        calendar_dates="service_id,date,exception_type\ns,20250107,2\n",
    )
    feed["stop_times"] = feed["stop_times"].replace("sequence", "sequence,shape_dist_traveled")
    feed["stops"] = feed["stops"].replace("stop_lon", "stop_lon,parent_station")
    pieces = [
        b"",
        b",",
        b'"',
        b"\n",
        b"\0",
        b"\xff",
        b"-1",
        b"0",
        b"nan",
        b"1e-320",
        b"A",
        b"B",
        b"{x}",
        b"/",
    ]
    pieces += [b"99991231", b"00010101", b"999:59:59", b"0:00", b"9" * 5000, b"2,1e11", b"3,0", b"20,A"]
    accepted = 0
    for _attempt in range(1200):
        changed = {name: text.encode() for name, text in feed.items()}
        for name in chance.choices(list(feed), k=chance.randint(0, 2)):
            rows = [row.split(b",") for row in changed[name].splitlines()]
            row = chance.choice(rows[1:] * 4 + rows[:1])
            row[chance.randrange(len(row))] = chance.choice(pieces)
            changed[name] = b"\n".join(map(b",".join, rows))
        data = bytearray(zipped(changed))
        for _byte in range(chance.choice([0, 0, 1, 3])):
            data[chance.randrange(len(data))] = chance.randrange(256)
        with contextlib.suppress(NitkaError):
            accepted += bool(read(bytes(data)).timetable.trains)
    assert 100 < accepted < 1100
