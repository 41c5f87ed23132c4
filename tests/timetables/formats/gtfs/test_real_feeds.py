"""Published feeds keep every rail journey, as a separate and naive reading of them finds it."""

import csv
import datetime
import functools
import io
import zipfile
from collections import defaultdict
from itertools import pairwise

import pytest
from msgspec.structs import replace

from timetables import checks, formats
from timetables.changes import Change
from timetables.errors import NitkaError
from timetables.formats import native
from timetables.times import Time

FEEDS = ["wkd-2023", "caltrain-2023", "viarail", "romania-all-operators"]
WEEKDAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"]


@functools.cache
def load(samples, name):
    return formats.load(samples / "gtfs" / f"{name}.zip").timetable


def seconds(text):
    return sum(int(part) * unit for part, unit in zip(text.split(":"), (3600, 60, 1), strict=True))


def published_journeys(path):
    """Trip id -> its dates, and its stops as (station, arrival, departure), with None for a blank time."""
    with zipfile.ZipFile(path) as archive:
        table = {
            name.removesuffix(".txt"): list(
                csv.DictReader(io.StringIO(archive.read(name).decode("utf-8-sig")))
            )
            for name in archive.namelist()
            if name != "shapes.txt"
        }
    dates = defaultdict(set)
    for row in table["calendar"]:
        day, last = (datetime.date.fromisoformat(row[end]) for end in ("start_date", "end_date"))
        while day <= last:
            if row[WEEKDAYS[day.weekday()]] == "1":
                dates[row["service_id"]].add(day)
            day += datetime.timedelta(1)
    for row in table["calendar_dates"]:
        change = set.add if row["exception_type"] == "1" else set.discard
        change(dates[row["service_id"]], datetime.date.fromisoformat(row["date"]))
    station = {row["stop_id"]: row.get("parent_station") or row["stop_id"] for row in table["stops"]}
    stops = defaultdict(list)
    for row in sorted(table["stop_times"], key=lambda row: int(row["stop_sequence"])):
        times = [seconds(row[name]) for name in ("arrival_time", "departure_time") if row[name]] or [None]
        stops[row["trip_id"]].append((station[row["stop_id"]], times[0], times[-1]))
    rail = {row["route_id"] for row in table["routes"] if int(row["route_type"]) in (2, *range(100, 118))}
    return {
        row["trip_id"]: (dates[row["service_id"]], stops[row["trip_id"]])
        for row in table["trips"]
        if row["route_id"] in rail and dates[row["service_id"]]
    }


@pytest.mark.parametrize("name", FEEDS)
def test_every_rail_journey_is_kept(samples, name):
    timetable, published = load(samples, name), published_journeys(samples / "gtfs" / f"{name}.zip")
    assert timetable.trains.keys() == published.keys()
    for id, train in timetable.trains.items():
        dates = set(timetable.days.listed(timetable.days.of_train(train)))
        stops = [
            (call.station, None, None) if call.estimated else (call.station, call.arrives, call.departs)
            for index, call in enumerate(train.calls)
            if train.stops_at(index)
        ]
        assert (dates, stops) == published[id], id


@pytest.mark.parametrize("name", FEEDS)
def test_a_published_timetable_has_no_errors(samples, name):
    assert [c for c in checks.check(load(samples, name)).conflicts if c.severity == "error"] == []


@pytest.mark.parametrize("name", FEEDS)
def test_a_few_lines_show_every_section_and_no_shortcut_is_invented(samples, name):
    timetable = load(samples, name)
    between, lines = timetable.network.between, timetable.lines.values()
    assert {between[step].id for line in lines for step in pairwise(line.stations)} == set(timetable.sections)
    assert len({line.name for line in lines}) == len(lines) <= len(timetable.stations) / 15
    # A railway is nearly a tree; each shortcut would add a section but no station.
    assert len(timetable.sections) <= 1.03 * len(timetable.stations)


def test_the_same_file_gives_the_same_document_which_reads_back(samples):
    written = native.write(load(samples, "viarail"))
    assert native.write(formats.load(samples / "gtfs" / "viarail.zip").timetable) == written
    assert native.read(written).timetable == load(samples, "viarail")


def conflicts_after_dragging(timetable, train, shift):
    calls = [
        replace(c, arrival=Time(c.arrives + shift), departure=Time(c.departs + shift)) for c in train.calls
    ]
    dragged = timetable.with_changes([Change("trains", train.id, train, replace(train, calls=tuple(calls)))])
    return {(conflict.rule, conflict.severity) for conflict in checks.check(dragged).conflicts}


def test_wkd_is_quiet_until_a_train_is_dragged_into_another(samples):
    timetable = load(samples, "wkd-2023")
    assert len(checks.check(timetable).conflicts) == 0
    (line,) = timetable.lines.values()
    trains = [train for train in timetable.trains.values() if train.calendar == "D"]
    down, next_down, *_others = (train for train in trains if train.calls[-1].station == line.stations[-1])
    up = next(train for train in trains if train.calls[0].station == line.stations[-1])
    head_on = down.calls[-1].arrives - 30 - up.calls[0].departs
    assert ("opposing", "warning") in conflicts_after_dragging(timetable, up, head_on)
    close_behind = down.calls[0].departs + 60 - next_down.calls[0].departs
    assert ("following", "warning") in conflicts_after_dragging(timetable, next_down, close_behind)


def test_a_feed_of_buses_says_that_it_has_no_rail(samples):
    with pytest.raises(NitkaError, match=r"no rail routes .* only trips by bus"):
        load(samples, "google-sample-feed-1")
