"""Invented single lines of any size, for the planners' benchmarks."""

import random
from itertools import pairwise

from tests.builders import from_raw
from timetables.times import DAY, format_time


def single_line(districts, stations, requests, minutes=(10, 18)):
    """Districts that are all alike. Each shares its last station with the next, and has its own requests."""
    chance, span = random.Random(0), stations - 1
    tracks = [8, *(chance.choice([2, 3, 3, 4]) for _station in range(span - 1))]
    running = [chance.randint(*minutes) for _section in range(span)]
    ids = [f"s{n}" for n in range(districts * span + 1)]

    def station(number, id):
        count = tracks[number % span]
        intervals = {"crossing_interval": 60, "arrival_interval": 180, "track_interval": 60}
        return {"id": id, "name": id, "tracks": [{"id": str(n + 1)} for n in range(count)], **intervals}

    def section(number, one, other):
        minutes = running[number % span]
        norm = {"pure": 60 * minutes, "start": 120, "stop": 60}
        norms = {"freight": {"forward": norm, "backward": norm}}
        limits = {"tracks": 1, "headway": 300, "length": 1000 * minutes, "running_times": norms}
        return {"id": f"{one}-{other}", "from": one, "to": other, **limits}

    def request(district, number):
        ends = [ids[district * span], ids[(district + 1) * span]][:: -1 if number % 2 else 1]
        width = DAY // 60 // -(-requests // 2) * 60
        window = {"earliest": number // 2 * width, "latest": (number // 2 + 1) * width - 60}
        id = f"{district}-{number}"
        fields = {"id": id, "number": id, "category": "freight", "from": ends[0], "to": ends[1]}
        return fields | {name: format_time(time) for name, time in window.items()}

    return from_raw(
        {
            "format": "nitka/1",
            "name": "An invented line",
            "timezone": "UTC",
            "categories": [{"id": "freight", "name": "Freight", "kind": "freight"}],
            "stations": [station(*each) for each in enumerate(ids)],
            "sections": [section(number, *pair) for number, pair in enumerate(pairwise(ids))],
            "requests": [request(d, n) for d in range(districts) for n in range(requests)],
        }
    )
