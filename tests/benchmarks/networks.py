"""Invented networks of any size, the same for the same seed.

A network is a chain of lines, each starting at a junction on the one before. Every line has the same number
of trains, so a bigger network is a wider one and not a busier one.
"""

import datetime
from dataclasses import dataclass
from itertools import pairwise
from random import Random

from timetables.times import DAY, format_time

FIRST_DATE = datetime.date(2027, 1, 1)
WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
HEADWAY = 240


@dataclass(frozen=True)
class Shape:
    stations_per_line: int = 31
    trains_per_line: int = 100
    calls: int = 30
    # 0 gives a timetable with no period.
    calendars: int = 40
    # The share of trains that leave at a random time instead of in their slot, and so cause conflicts.
    stray: float = 0.01
    known_tracks: bool = True
    named_tracks: bool = True
    possessions_per_line: int = 4


def network(trains, shape=Shape(), seed=1):
    """A valid `nitka/1` document with this many trains, as plain dicts and lists."""
    random = Random(seed)
    document = {
        "format": "nitka/1",
        "name": f"Invented network of {trains} trains",
        "timezone": "UTC",
        "categories": [{"id": kind, "name": kind.title(), "kind": kind} for kind in ("passenger", "freight")],
        "calendars": [_calendar(random, f"c{n}") for n in range(shape.calendars)],
        **{name: [] for name in ("stations", "sections", "lines", "trains", "possessions")},
    }
    if shape.calendars:
        document["period"] = {"first": _date(0), "last": _date(364)}
    for line, first in enumerate(range(0, trains, shape.trains_per_line)):
        _add_line(document, random, shape, line, range(first, min(first + shape.trains_per_line, trains)))
    return document


def _date(day):
    return (FIRST_DATE + datetime.timedelta(day)).isoformat()


def _calendar(random, id):
    calendar = {"id": id, "weekdays": random.sample(WEEKDAYS, random.randint(2, 7))}
    if random.random() < 0.5:
        first = random.randrange(300)
        calendar |= {"first": _date(first), "last": _date(random.randint(first + 30, 364))}
    if random.random() < 0.5:
        calendar["removed"] = [_date(random.randrange(365)) for _ in range(3)]
    return calendar


def _dated(random, shape):
    return {"calendar": f"c{random.randrange(shape.calendars)}"} if shape.calendars else {}


def _add_line(document, random, shape, line, numbers):
    ids = [f"s{line}-{n}" for n in range(shape.stations_per_line)]
    if line:
        ids[0] = random.choice(document["lines"][-1]["stations"][1:])
    tracks = {"tracks": [{"id": str(n), "length": 1050} for n in range(1, 5)]} if shape.known_tracks else {}
    intervals = {"crossing_interval": 60, "arrival_interval": 0 if line % 2 else 30, "track_interval": 60}
    document["stations"] += [
        {"id": id, "name": f"Station {id}"} | tracks | intervals for id in ids[bool(line) :]
    ]
    document["lines"].append({"id": f"l{line}", "name": f"Line {line}", "stations": ids})
    running = [random.randrange(180, 600, 30) for _ in ids[1:]]
    for (origin, to), seconds in zip(pairwise(ids), running, strict=True):
        norm = {"pure": seconds - 60, "start": 30, "stop": 30}
        document["sections"].append(
            {"id": f"{origin}:{to}", "from": origin, "to": to, "length": seconds * 20, "headway": HEADWAY}
            | ({"tracks": 2} if shape.known_tracks else {})
            | ({"block": "absolute", "headway": 60} if seconds < 240 else {})
            | {
                "running_times": {
                    kind: {"forward": norm, "backward": norm} for kind in ("passenger", "freight")
                }
            }
        )
    for n in range(shape.possessions_per_line if shape.calendars else 0):
        start, section = random.randrange(0, DAY, 600), random.choice(document["sections"][-len(running) :])
        document["possessions"].append(
            {"id": f"p{line}-{n}", "section": section["id"], "track": 1}
            | {"start": format_time(start), "end": format_time(start + 3600)}
            | _dated(random, shape)
            | ({"extra_time": 60} if n % 2 else {})
        )
    for slot, number in enumerate(numbers):
        leaves = slot // 2 * (2 * DAY // shape.trains_per_line)
        if random.random() < shape.stray:
            leaves = random.randrange(0, DAY, 30)
        document["trains"].append(_train(random, shape, number, ids, running, leaves))


def _train(random, shape, number, ids, running, time):
    """Trains of one direction keep the same pace, so those that leave in their slots stay apart."""
    backward, passenger = number % 2, random.random() < 0.4
    if backward:
        ids, running = ids[::-1], running[::-1]
    first = random.randint(0, len(ids) - shape.calls)
    calls = []
    for n, station in enumerate(ids[: first + shape.calls]):
        stands = 60 if n % 3 == 0 else 0
        if n >= first:
            call = {"station": station, "arrival": format_time(time), "departure": format_time(time + stands)}
            if shape.named_tracks and shape.known_tracks:
                call["track"] = str(1 + backward + 2 * (n in (0, len(ids) - 1)))
            calls.append(call | ({"dwell": stands} if stands and passenger else {}))
        time += stands + running[min(n, len(running) - 1)]
    del calls[0]["arrival"], calls[-1]["departure"]
    category = "passenger" if passenger else "freight"
    train = {"id": f"t{number}", "number": str(number + 1), "category": category, "length": 850}
    return train | _dated(random, shape) | {"calls": calls}
