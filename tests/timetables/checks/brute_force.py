"""A slow checker that lays out every journey on every date and compares them all.

It reads the plain JSON document and shares no code with the real one. The result maps
(rule, place, trains, severity) to the dates of those conflicts, as the train with the smallest id counts.
"""

import datetime
from collections import defaultdict
from itertools import combinations, pairwise
from types import SimpleNamespace as Item

from tests.timetables.checks.brute_links import Links, together

DAY = 86400
WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
# With no period, this many days each side of day 0 stand for "for ever".
ENDLESS_DAYS = 3


def seconds(text):
    hours, minutes, *rest = (int(part) for part in text.lstrip("-").split(":"))
    return (hours * 3600 + minutes * 60 + sum(rest)) * (-1 if text.startswith("-") else 1)


def interval(station, name, side):
    return station.get("sides", {}).get(side, {}).get(name, station.get(name, 0))


def headway_of(leg):
    both_ways = leg.section.get("headway", 0)
    return both_ways if leg.forward else leg.section.get("headway_backward", both_ways)


def conflicts(document):
    return BruteForce(document).run()


class BruteForce:
    def __init__(self, document):
        self.document = defaultdict(list, document)
        self.period = document.get("period")
        self.stations = {station["id"]: station for station in document["stations"]}
        self.found = defaultdict(list)
        self.linked = any(
            "turns_into" in train or any("coupled_to" in call for call in train["calls"])
            for train in self.document["trains"]
        )
        self.journeys = [
            self.journey(train, day)
            for train in self.document["trains"]
            for day in self.days_of(train, "train")
        ]
        self.possessions = [
            Item(**{"section": None, "station": None, "track": None, "extra_time": None} | raw | times)
            for raw in self.document["possessions"]
            for day in self.days_of(raw, "possession")
            for times in [{name: day * DAY + seconds(raw[name]) for name in ("start", "end")}]
        ]

    def calendar(self, id):
        """Days are date ordinals."""
        if not self.period:
            return set(range(-ENDLESS_DAYS, ENDLESS_DAYS + 1))
        calendar = next((c for c in self.document["calendars"] if c["id"] == id), {})
        first, last = (datetime.date.fromisoformat(self.period[end]).toordinal() for end in ("first", "last"))
        days = set()
        for day in range(first, last + 1):
            date = datetime.date.fromordinal(day)
            text, parity = date.isoformat(), "odd" if date.day % 2 else "even"
            matches = (
                WEEKDAYS[date.weekday()] in calendar.get("weekdays", WEEKDAYS)
                and calendar.get("month_days", parity) == parity
                and calendar.get("first", text) <= text <= calendar.get("last", text)
            )
            if (matches or text in calendar.get("added", ())) and text not in calendar.get("removed", ()):
                days.add(day)
        return days

    def days_of(self, item, kind):
        withdrawing = [c for c in self.document["cancellations"] if c.get(kind) == item["id"]]
        if kind == "train":
            withdrawing += [t for t in self.document["trains"] if t.get("replaces") == item["id"]]
        return self.calendar(item.get("calendar")).difference(
            *(self.calendar(w.get("calendar")) for w in withdrawing)
        )

    def journey(self, train, day):
        journey = Item(id=train["id"], day=day, train=train, calls=[], legs=[])
        for n, raw in enumerate(train["calls"]):
            call = Item(**{"track": None, "dwell": None, "technical": False, "estimated": False} | raw)
            call.arrival = day * DAY + seconds(raw.get("arrival") or raw["departure"])
            call.departure = day * DAY + seconds(raw.get("departure") or raw["arrival"])
            call.end = n in (0, len(train["calls"]) - 1)
            call.stops = call.end or call.dwell is not None or call.departure > call.arrival
            call.journey, call.at = journey, self.stations[call.station]
            call.index, call.named, call.gone = n, call.track, call.departure
            towards = next((onward["station"] for onward in train["calls"][n + 1 :]), None)
            call.free = call.departure + max(interval(call.at, "track_interval", towards), 1)
            call.origin = journey.calls[-1].station if n else None
            journey.calls.append(call)
        for left, reached in pairwise(journey.calls):
            ends = {left.station, reached.station}
            section = next(s for s in self.document["sections"] if {s["from"], s["to"]} == ends)
            forward = section["from"] == left.station
            track = getattr(left, "section_track", 2 if not forward and section.get("tracks", 1) > 1 else 1)
            leg = Item(
                left=left, reached=reached, section=section, forward=forward, track=track, journey=journey
            )
            leg.entry, leg.exit = left.departure, reached.arrival
            journey.legs.append(leg)
        return journey

    def report(self, rule, place, calls, compared=(), assumed=False):
        if self.linked and not self.period and abs(calls[0].arrival) > DAY * 1.5:
            return  # The days at the edge lack the journeys that they are linked to.
        journeys = sorted((call.journey.id, call.journey.day) for call in calls)
        severity = "warning" if assumed or any(call.estimated for call in compared) else "error"
        trains = tuple(sorted({id for id, _day in journeys}))
        # Where the first train takes part twice, either of its journeys may give the date.
        days = frozenset(day for id, day in journeys if id == trains[0])
        same_calls = frozenset((c.journey.id, c.index, c.journey.day - journeys[0][1]) for c in calls)
        self.found[rule, place, trains, same_calls].append((severity, days))

    def worst(self):
        """The same calls have one conflict for all their dates, which is an error if it is one on any."""
        found = defaultdict(set)
        for (rule, place, trains, _calls), cases in self.found.items():
            severities, days = zip(*cases, strict=True)
            found[rule, place, trains, min(severities)].update(days)
        return dict(found)

    def run(self):
        Links(self.document["trains"], self.journeys, self.report)
        at_station, on_section = defaultdict(list), defaultdict(list)
        for journey in self.journeys:
            for call in journey.calls:
                self.one_call(call)
                at_station[call.station].append(call)
            for leg in journey.legs:
                self.one_leg(leg)
                on_section[leg.section["id"]].append(leg)
        for id, calls in at_station.items():
            self.capacity(self.stations[id], calls)
            for one, other in different_journeys(calls):
                self.two_calls(one, other)
        for legs in on_section.values():
            for one, other in different_journeys(legs):
                self.automatic_block(one, other)
        for one, other in different_journeys(
            [run for journey in self.journeys for run in self.runs(journey)]
        ):
            self.two_runs(one, other)
        for one, other in combinations([j for j in self.journeys if "replaces" in j.train], 2):
            if one.train["replaces"] == other.train["replaces"] and one.day == other.day:
                self.report("replacement", one.train["replaces"], [one.calls[0], other.calls[0]])
        return self.worst()

    def one_call(self, call):
        train = call.journey.train
        if call.dwell is not None and not call.end and call.departure - call.arrival < call.dwell:
            self.report("dwell", call.station, [call], [call])
        for p in self.possessions:
            closed = p.station == call.station and p.track in (None, call.track)
            if closed and call.arrival < p.end and max(call.gone, call.arrival + 1) > p.start:
                self.report("possession", call.station, [call], [call])
        if "tracks" in call.at:
            tracks = [track for track in call.at["tracks"] if call.track in (None, track["id"])]
            if call.stops and call.length and all(call.length > t.get("length", 1e9) for t in tracks):
                self.report("track_length", call.station, [call])
            kind = next(c["kind"] for c in self.document["categories"] if c["id"] == train["category"])
            boards = kind in ("passenger", "suburban") and call.dwell is not None and not call.technical
            if boards and not any(track.get("platform", True) for track in tracks):
                self.report("platform", call.station, [call])

    def one_leg(self, leg):
        id, ends = leg.section["id"], [leg.left, leg.reached]
        in_force = [
            p
            for p in self.possessions
            if p.section == id and p.track in (None, leg.track) and leg.entry < p.end and leg.exit > p.start
        ]
        if any(p.extra_time is None for p in in_force):
            self.report("possession", id, [leg.left], ends)
        norms = leg.section.get("running_times", {}).get(leg.journey.train["category"], {})
        norm = norms.get("forward" if leg.forward else "backward", {})
        least = (
            norm.get("pure", 0)
            + norm.get("start", 0) * leg.left.stops
            + norm.get("stop", 0) * leg.reached.stops
        )
        if leg.exit - leg.entry < least + max([p.extra_time or 0 for p in in_force], default=0):
            self.report("running_time", id, [leg.left], ends)

    def two_calls(self, one, other):
        station, both = one.at, [one, other]
        if together(one, other):
            return
        close = any(
            0 <= b.arrival - a.arrival < interval(station, "arrival_interval", b.origin)
            for a, b in [(one, other), (other, one)]
        )
        if close and one.origin and other.origin and one.origin != other.origin and not station.get("halt"):
            self.report("arrival", one.station, both, both)
        same_track = "tracks" in station and one.track and one.track == other.track
        if same_track and one.arrival < other.free and other.arrival < one.free:
            self.report("station_track", one.station, both, both)

    def capacity(self, station, calls):
        if "tracks" not in station:
            return
        closures = [p for p in self.possessions if p.station == station["id"] and p.track and p.end > p.start]
        for now in {call.arrival for call in calls} | {p.start for p in closures}:
            if not self.period and not 0 <= now < DAY:  # The days at the edge lack their neighbours.
                continue
            holding = [call for call in calls if call.arrival <= now < call.free]
            closed = {p.track for p in closures if p.start <= now < p.end}
            unnamed = len({id(call.mates) for call in holding if call.track is None})
            needed = len(closed | {call.track for call in holding if call.track}) + unnamed
            if unnamed and len({id(call.journey) for call in holding}) == 1:
                needed = len(closed) + 1
            if needed > len(station["tracks"]):
                self.report("station_capacity", station["id"], holding, holding)

    def automatic_block(self, one, other):
        section = one.section
        if "tracks" not in section or section.get("block") == "absolute":
            return
        if (one.forward, one.track) != (other.forward, other.track) or together(one, other):
            return
        headway, calls, doubts = headway_of(one), [one.left, other.left], []
        if not any(b.entry - a.entry >= headway <= b.exit - a.exit for a, b in [(one, other), (other, one)]):
            doubts.append(one.reached.estimated or other.reached.estimated)
        a, b = (next((leg for leg in x.journey.legs if leg.reached is x.left), None) for x in (one, other))
        in_file = a and b and section is not a.section is b.section and a.track == b.track
        if one.left.at.get("halt") and in_file and not together(one.left, other.left):
            came = (a.exit, a.entry), (b.exit, b.entry)
            left = (one.entry, one.exit), (other.entry, other.exit)
            if (came[0] < came[1] and left[0] > left[1]) or (came[0] > came[1] and left[0] < left[1]):
                doubts.append(a.section.get("assumed"))
        if doubts:
            self.report("following", section["id"], calls, calls, section.get("assumed") or all(doubts))

    def stretch(self, section):
        """The sections joined to this one by halts, each with whether it points as the smallest does."""
        along, queue = {section["id"]: True}, [section]
        for known in queue:
            for other in self.document["sections"]:
                for end in {known["from"], known["to"]} & {other["from"], other["to"]}:
                    if self.stations[end].get("halt") and other["id"] not in along:
                        along[other["id"]] = along[known["id"]] == (
                            (known["to"] == end) == (other["from"] == end)
                        )
                        queue.append(other)
        return queue, {id: way == along[min(along)] for id, way in along.items()}

    def runs(self, journey):
        runs = []
        for leg in journey.legs:
            sections, along = self.stretch(leg.section)
            if not runs or not leg.left.at.get("halt"):
                runs.append(
                    Item(
                        journey=journey,
                        left=leg.left,
                        sections=sections,
                        place=min(along),
                        uses=set(),
                        legs=[],
                    )
                )
            same_way, track = along[leg.section["id"]], leg.track
            if not same_way and leg.section.get("tracks", 1) > 1:
                track = {1: 2, 2: 1}.get(track, track)
            runs[-1].reached = leg.reached
            runs[-1].legs.append(leg)
            runs[-1].uses.add((track, leg.forward == same_way))
        return [run for run in runs if "tracks" in run.sections[0]]

    def two_runs(self, one, other):
        if one.place != other.place or any(together(a, b) for a in one.legs for b in other.legs):
            return
        section, orders = one.sections[0], [(one, other), (other, one)]
        gaps = [(b.left.departure - a.reached.arrival, a.legs[-1]) for a, b in orders]
        details = (
            [one.left, other.left],
            [one.left, one.reached, other.left, other.reached],
            any(s.get("assumed") for s in one.sections),
        )
        opposed = any((track, not way) in other.uses for track, way in one.uses)
        opposed = opposed and not any(together(a.reached, b.left) for a, b in orders)
        if opposed and all(
            gap < interval(last.reached.at, "crossing_interval", last.left.station) for gap, last in gaps
        ):
            self.report("opposing", one.place, *details)
        absolute = section.get("block") == "absolute"
        if absolute and one.uses & other.uses and all(gap < headway_of(last) for gap, last in gaps):
            self.report("following", one.place, *details)


def different_journeys(items):
    return ((one, other) for one, other in combinations(items, 2) if one.journey is not other.journey)
