"""Random small timetables that use every feature of the format, conflicts of their own included."""

import random
from itertools import pairwise

from tests.builders import from_raw
from timetables.times import DAY, format_time, parse_time

CALENDARS = [
    {"id": "odd", "month_days": "odd"},
    {"id": "even", "month_days": "even"},
    {"id": "once", "weekdays": [], "added": ["2027-06-03"]},
    {"id": "never", "weekdays": []},
]
INTERVALS = ["crossing", "arrival", "track"]


class RandomNetwork:
    """`pace` is the unit of running times and intervals: at an hour, journeys take more than a day."""

    def __init__(self, seed, *, most_stations=7, paces=(60, 60, 47, 3600)):
        self.chance = chance = random.Random(seed)
        self.pace = chance.choice(paces)
        self.dated = chance.random() < 0.5
        self.midpoint = chance.choice([0, DAY // 2, DAY])
        self.names = list("ABCDEFGH"[: chance.randint(3, most_stations)])
        links = [
            (chance.choice(self.names[max(0, n - 2) : n]), self.names[n]) for n in range(1, len(self.names))
        ]
        if len(self.names) > 4 and chance.random() < 0.2:
            links.append((self.names[0], self.names[-1]))
        self.next_to = {n: [a if b == n else b for a, b in links if n in (a, b)] for n in self.names}
        self.stations = {name: self.station(name) for name in self.names}
        self.sections = {frozenset(link): self.section(*chance.sample(link, 2)) for link in links}
        self.make_stretches_alike()

    def units(self, least, most):
        return self.chance.randint(least, most) * self.pace

    def moment(self):
        return self.midpoint + self.units(-25, 25)

    def maybe(self, share, **fields):
        return fields if self.chance.random() < share else {}

    def calendar(self):
        return self.maybe(0.6 * self.dated, calendar=self.chance.choice(CALENDARS)["id"])

    def station(self, name):
        chance = self.chance
        station = {"id": name, "name": name, "crossing_interval": self.units(0, 2)}
        station |= {"arrival_interval": self.units(0, 3), "track_interval": self.units(0, 2)}
        sides = {
            side: {f"{kind}_interval": self.units(0, 3) for kind in chance.sample(INTERVALS, 2)}
            for side in self.next_to[name]
            if chance.random() < 0.3
        }
        station |= {"sides": sides or None}
        if len(self.next_to[name]) == 2 and chance.random() < 0.35:
            return station | {"halt": True}
        tracks = [
            {"id": str(n + 1), "platform": chance.random() < 0.8}
            | self.maybe(0.3, length=chance.choice([600, 900]))
            for n in range(chance.randint(1, 3))
        ]
        return station | self.maybe(0.9, tracks=tracks)

    def section(self, origin, destination):
        def norm():
            return {"pure": self.units(2, 7), "start": self.units(0, 1), "stop": self.units(0, 1)}

        norms = {name: {"forward": norm(), "backward": norm()} for name in ("freight", "passenger")}
        return {
            "id": origin + destination,
            "from": origin,
            "to": destination,
            "length": self.chance.randint(1, 9) * 1000,
            "tracks": self.chance.choice([1, 1, 1, 1, 2, 2, 3, None]),
            "block": self.chance.choice(["automatic", "absolute"]),
            "headway": self.units(0, 3),
            "headway_backward": self.units(0, 3),
            "running_times": norms,
        }

    def make_stretches_alike(self):
        done = set()

        def spread(section):
            done.add(section["id"])
            for end in (section["from"], section["to"]):
                for side in self.next_to[end] if self.stations[end].get("halt") else ():
                    if (other := self.sections[frozenset((end, side))])["id"] not in done:
                        names = ["headway", "headway_backward"]
                        alike = (section["to"] == end) == (other["from"] == end)
                        other.update(
                            zip(names if alike else names[::-1], map(section.get, names), strict=True)
                        )
                        other.update(tracks=section["tracks"], block=section["block"])
                        spread(other)

        for section in self.sections.values():
            if section["id"] not in done:
                spread(section)

    def station_track(self, name):
        tracks = self.stations[name].get("tracks")
        return self.maybe(0.6, track=self.chance.choice(tracks)["id"]) if tracks else {}

    def train(self, n):
        chance, route = self.chance, [self.chance.choice(self.names)]
        for _step in range(chance.randint(1, 4)):
            onward = [name for name in self.next_to[route[-1]] if name not in route[-2:]]
            route.append(
                chance.choice(onward if onward and chance.random() < 0.9 else self.next_to[route[-1]])
            )
        time, calls = self.moment(), []
        for name in route:
            arrival, time = time, time + chance.choice([0, 0, self.units(1, 9)])
            calls.append({"station": name, "arrival": format_time(arrival), "departure": format_time(time)})
            calls[-1] |= self.station_track(name)
            time += self.units(1, 8)
        for call, onward in pairwise(calls):
            section = self.sections[frozenset((call["station"], onward["station"]))]
            call |= self.maybe(0.1, section_track=chance.randint(1, section["tracks"] or 1))
        train = {"id": f"t{n}", "number": str(n), "category": "passenger", "calls": calls} | self.calendar()
        return train | self.maybe(0.2 * (n > 0), replaces=f"t{n - 1}")

    def partner(self, train):
        """A train that runs coupled to this one, or goes back as its turnround or connection."""
        chance, id = self.chance, f"{train['id']}+"
        calls = [{k: v for k, v in call.items() if k != "coupled_to"} for call in train["calls"]]
        days = chance.choice([0, 0, 1, -1]) * DAY
        if chance.random() < 0.4:
            calls = calls[chance.randrange(len(calls) - 1) :][: chance.randint(2, 4)]
            for call in calls:
                call.update({k: format_time(parse_time(call[k]) + days) for k in ("arrival", "departure")})
            for call in calls[:-1]:
                call["coupled_to"] = train["id"]
        else:
            mirror = 2 * parse_time(calls[-1]["departure"]) + self.units(-1, 20) + days
            calls = [
                {"station": call["station"], "track": call.get("track")}
                | {"arrival": format_time(mirror - parse_time(call["departure"]))}
                | {"departure": format_time(mirror - parse_time(call["arrival"]))}
                for call in reversed(calls)
            ]
            link = {"train": id, "least": self.units(0, 2)}
            if chance.random() < 0.8:
                train["turns_into"] = link
            else:
                train["calls"][-1]["connections"] = [link]
        for call in calls:
            call.pop("connections", None)
            call |= self.maybe(0.3, track=None) | self.maybe(0.1, number="9")
        return {"id": id, "number": id, "category": "passenger", "calls": calls} | self.calendar()

    def trains(self, count):
        trains = [self.train(n) for n in range(count)]
        for train in trains:  # It grows meanwhile, so that partners have partners.
            if self.chance.random() < 0.4:
                trains.append(self.partner(train))
        return trains

    def possession(self, n):
        chance, start = self.chance, self.moment()
        works = {"id": f"w{n}", "start": format_time(start), "end": format_time(start + self.units(0, 14))}
        if chance.random() < 0.3:
            name = chance.choice(self.names)
            return works | {"station": name} | self.station_track(name) | self.calendar()
        section = chance.choice(list(self.sections.values()))
        works |= {"section": section["id"]} | self.maybe(0.4, track=chance.randint(1, section["tracks"] or 1))
        return works | self.maybe(0.5, extra_time=self.units(0, 4)) | self.calendar()

    def request(self, n, *, via=0.35):
        chance, earliest = self.chance, self.moment()
        origin, destination = chance.sample(self.names, 2)
        request = {"id": f"r{n}", "number": f"20{n}", "from": origin, "to": destination}
        request |= {
            "category": chance.choice(["freight", "freight", "passenger"]),
            "stretch": self.units(0, 2),
        }
        request |= {"earliest": format_time(earliest), "latest": format_time(earliest + self.units(0, 8))}
        request |= self.maybe(via, via=chance.choices(self.names, k=chance.randint(1, 3)))
        request |= self.maybe(0.4, dwells={chance.choice(self.names): self.units(0, 4)})
        return request | self.maybe(0.5, length=800) | self.calendar()

    def timetable(self, requests, *, most_trains=6):
        chance = self.chance
        raw = {
            "format": "nitka/1",
            "name": "Random network",
            "timezone": "UTC",
            "categories": [
                {"id": "freight", "name": "Freight", "kind": "freight"},
                {"id": "passenger", "name": "Passenger", "kind": "passenger", "priority": 10},
            ],
            "stations": list(self.stations.values()),
            "sections": list(self.sections.values()),
            "trains": self.trains(chance.randint(1, most_trains)),
            "possessions": [self.possession(n) for n in range(chance.randint(1, 4))],
            "requests": requests,
        }
        if self.dated:
            raw |= {"period": {"first": "2027-06-01", "last": "2027-06-06"}, "calendars": CALENDARS}
            raw["cancellations"] = [
                {"id": "lifted", "possession": "w0", "calendar": chance.choice(CALENDARS)["id"]},
                {"id": "cancelled", "train": "t0", "calendar": chance.choice(CALENDARS)["id"]},
            ]
        return from_raw(raw)
