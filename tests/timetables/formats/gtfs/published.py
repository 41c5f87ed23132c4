"""A separate and naive reading of a feed, to hold Nitka's reader and writer against."""

import csv
import datetime
import functools
import io
import zipfile
from collections import defaultdict

from timetables import formats

FEEDS = ["wkd-2023", "caltrain-2023", "viarail", "romania-all-operators"]
WEEKDAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"]
BOARDING = {None: "0", "none": "1", "by_phone": "2", "on_request": "3"}


@functools.cache
def load(samples, name):
    return formats.load(samples / "gtfs" / f"{name}.zip").timetable


@functools.cache
def of_sample(samples, name):
    return journeys((samples / "gtfs" / f"{name}.zip").read_bytes())


def seconds(text):
    return sum(int(part) * unit for part, unit in zip(text.split(":"), (3600, 60, 1), strict=True))


def rows(feed, table):
    with zipfile.ZipFile(io.BytesIO(feed)) as archive:
        return list(csv.DictReader(io.StringIO(archive.read(f"{table}.txt").decode("utf-8-sig"))))


def journeys(feed):
    """Trip id -> its dates, and its stops as (station, arrival, departure, pickup, drop-off).

    A time that is blank or approximate is None.
    """
    dates = defaultdict(set)
    for row in rows(feed, "calendar"):
        day, last = (datetime.date.fromisoformat(row[end]) for end in ("start_date", "end_date"))
        while day <= last:
            if row[WEEKDAYS[day.weekday()]] == "1":
                dates[row["service_id"]].add(day)
            day += datetime.timedelta(1)
    for row in rows(feed, "calendar_dates"):
        change = set.add if row["exception_type"] == "1" else set.discard
        change(dates[row["service_id"]], datetime.date.fromisoformat(row["date"]))
    station = {row["stop_id"]: row.get("parent_station") or row["stop_id"] for row in rows(feed, "stops")}
    stops = defaultdict(list)
    for row in sorted(rows(feed, "stop_times"), key=lambda row: int(row["stop_sequence"])):
        times = [seconds(row[name]) for name in ("arrival_time", "departure_time") if row[name]]
        times = times if times and row.get("timepoint") != "0" else [None]
        boarding = (row.get(name) or "0" for name in ("pickup_type", "drop_off_type"))
        stops[row["trip_id"]].append((station[row["stop_id"]], times[0], times[-1], *boarding))
    rail = {
        row["route_id"] for row in rows(feed, "routes") if int(row["route_type"]) in (2, *range(100, 118))
    }
    return {
        row["trip_id"]: (dates[row["service_id"]], stops[row["trip_id"]])
        for row in rows(feed, "trips")
        if row["route_id"] in rail and dates[row["service_id"]]
    }


def as_stop(call, shift=0):
    times = (None, None) if call.estimated else (call.arrives + shift, call.departs + shift)
    return call.station, *times, BOARDING[call.pickup], BOARDING[call.drop_off]
