"""Small timetables for tests, written in a few words."""

import json
from itertools import pairwise
from pathlib import Path

from timetables import codec, formats
from timetables.formats import native
from timetables.model import Train

DATA = Path(__file__).parent / "data"


def invented(name):
    """A timetable from tests/data, such as `lines/small`."""
    return formats.load(DATA / f"{name}.json").timetable


def raw_train(id, route, **fields):
    """`raw_train("1", "A 10:00, B 10:10-10:12 track=2, C 10:25")`; calls get the ids A, B, C, B2…

    `connects=2/300` is a connection to train 2 that needs 300 s.
    """
    calls, stops = [], route.split(",")
    for index, stop in enumerate(stops):
        station, times, *options = stop.split()
        cut = times.find("-", 1)
        arrival, departure = (times[:cut], times[cut + 1 :]) if cut > 0 else (times, times)
        visit = sum(call["station"] == station for call in calls) + 1
        call = {"id": station if visit == 1 else f"{station}{visit}", "station": station}
        if index > 0 or cut > 0:
            call["arrival"] = arrival
        if index < len(stops) - 1 or cut > 0:
            call["departure"] = departure
        for option in options:
            name, _, value = option.partition("=")
            if name == "connects":
                other, least = value.split("/")
                call.setdefault("connections", []).append({"train": other, "least": int(least)})
                continue
            call[name] = (
                True
                if not value
                else value
                if name in ("track", "id", "number", "coupled_to", "pinned")
                else int(value)
            )
        calls.append(call)
    return {"id": id, "number": id, "category": "freight", "calls": calls, **fields}


def train(id, route, **fields):
    return codec.from_builtins(raw_train(id, route, **fields), Train)


def raw_document(stations="A B C", trains=(), *, station=None, section=None, overrides=None, **fields):
    """A single-track line with two tracks at each station and sections AB, BC… of 10 km.

    `station` and `section` add fields to all of them; `overrides` to one, by its id.
    """
    names, overrides = stations.split(), overrides or {}
    tracks = [{"id": "1"}, {"id": "2"}]

    def without_none(value):
        return {name: field for name, field in value.items() if field is not None}

    return {
        "format": "nitka/1",
        "name": "Test line",
        "timezone": "UTC",
        "categories": [
            {"id": "freight", "name": "Freight", "kind": "freight"},
            {"id": "passenger", "name": "Passenger", "kind": "passenger", "priority": 10},
        ],
        "stations": [
            without_none({"id": n, "name": n, "tracks": tracks, **(station or {}), **overrides.get(n, {})})
            for n in names
        ],
        "sections": [
            without_none(
                {"id": a + b, "from": a, "to": b, "length": 10_000, "tracks": 1}
                | (section or {})
                | overrides.get(a + b, {})
            )
            for a, b in pairwise(names)
        ],
        "lines": [{"id": "main", "name": "Main line", "stations": names}],
        "trains": list(trains),
        **fields,
    }


def from_raw(raw):
    return native.read(json.dumps(raw).encode()).timetable


def timetable(*args, **fields):
    """A valid `Timetable`; takes what `raw_document` takes."""
    return from_raw(raw_document(*args, **fields))
