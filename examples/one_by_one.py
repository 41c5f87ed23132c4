"""An external planner that needs only Python's standard library. See docs/planner-contract.md.

Its method is the plainest safe one: a train has each station and section to itself, on every date, and
never waits on the way. So it lays few paths on a busy line, but the checker passes all of them.
"""

import heapq
import json
import signal
import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

Json = dict[str, Any]
DAY = 86_400
LONGEST_TURNROUND = 18 * 3600


class NoPath(Exception):
    pass


def seconds(text: str) -> int:
    parts = zip(text.lstrip("-").split(":"), (3600, 60, 1), strict=False)
    return sum(int(part) * unit for part, unit in parts) * (-1 if text.startswith("-") else 1)


def clock(moment: int) -> str:
    size = abs(moment)
    return f"{'-' * (moment < 0)}{size // 3600:02}:{size // 60 % 60:02}:{size % 60:02}"


class Railway:
    def __init__(self, document: Json, spare: int) -> None:
        self.stations = {station["id"]: station for station in document.get("stations", [])}
        self.kinds = {category["id"]: category["kind"] for category in document.get("categories", [])}
        self.sections: dict[str, Json] = defaultdict(dict)  # By one end, and then by the other.
        self.places = {("station", id): ("station", id) for id in self.stations}
        limits = list(self.stations.values())
        limits += [side for station in self.stations.values() for side in station.get("sides", {}).values()]
        for section in document.get("sections", []):
            self.sections[section["from"]][section["to"]] = section
            self.sections[section["to"]][section["from"]] = section
            self.places["section", section["id"]] = ("section", section["id"])
            limits.append(section)
        intervals = (v or 0 for each in limits for k, v in each.items() if "interval" in k or "headway" in k)
        self.margin = max(intervals, default=0) + spare
        for id, station in self.stations.items():
            if station.get("halt"):  # It has no signals, so the sections on both sides are one place.
                one, other = (self.places["section", each["id"]] for each in self.sections[id].values())
                self.places = {key: one if place == other else place for key, place in self.places.items()}
        self.taken = defaultdict(list)
        for train in document.get("trains", []):
            self.take(train)
        for works in document.get("possessions", []):
            kind = "section" if works.get("section") else "station"
            span = seconds(works["start"]), seconds(works["end"])
            self.taken[self.places[kind, works[kind]]].append((*span, "possessions", works["id"]))

    def uses(self, train: Json) -> Iterator[tuple[tuple[str, str], int, int]]:
        for call, onward in pairwise([*train["calls"], None]):
            arrives = seconds(call.get("arrival") or call["departure"])
            departs = seconds(call.get("departure") or call["arrival"])
            if onward:
                section = self.sections[call["station"]][onward["station"]]
                yield self.places["section", section["id"]], departs, seconds(onward["arrival"])
            elif train.get("turns_into"):
                departs += LONGEST_TURNROUND
            yield ("station", call["station"]), arrives, departs

    def take(self, train: Json) -> None:
        for place, start, end in self.uses(train):
            self.taken[place].append((start, end, "trains", train["id"]))

    def obstacle(self, train: Json) -> tuple[str, str] | None:
        for place, start, end in self.uses(train):
            for since, until, kind, id in self.taken[place]:
                if (end + self.margin - since) % DAY <= end - start + until - since + 2 * self.margin:
                    return kind, id
        return None

    def route(self, origin: str, destination: str) -> list[str]:
        queue, seen = [(0, [origin])], set()
        while queue:
            length, route = heapq.heappop(queue)
            if route[-1] == destination:
                return route
            if route[-1] not in seen:
                seen.add(route[-1])
                for onward, section in self.sections[route[-1]].items():
                    heapq.heappush(queue, (length + section.get("length", 1), [*route, onward]))
        raise NoPath("There is no route.")

    def track(self, station: str, request: Json, stops: bool) -> Json:
        tracks, length = self.stations[station].get("tracks"), request.get("length", 0)
        needs_platform = self.kinds[request["category"]] in ("passenger", "suburban")
        for track in tracks or []:
            suits = track.get("length", length) >= length and (
                track.get("platform", True) or not needs_platform
            )
            if suits or not stops:
                return {"track": track["id"]}
        if tracks:
            raise NoPath(f"No track at {self.stations[station]['name']} suits it.")
        return {}

    def train(self, request: Json, route: list[str], now: int) -> Json:
        dwells = {
            station: dwell for station, dwell in request.get("dwells", {}).items() if station in route[1:-1]
        }
        stops, calls = {route[0], route[-1], *dwells}, []
        for station, onward in pairwise([*route, None]):
            call = {"station": station, **self.track(station, request, station in stops)}
            if calls:
                call["arrival"] = clock(now)
            if station in dwells:
                call["dwell"] = dwells[station]
                now += dwells[station]
            if onward:
                call["departure"] = clock(now)
                section = self.sections[station][onward]
                norms = section.get("running_times", {}).get(request["category"], {})
                norm = norms.get("forward" if section["from"] == station else "backward", {})
                now += norm.get("pure", request.get("stretch", 120))
                now += norm.get("start", 0) * (station in stops) + norm.get("stop", 0) * (onward in stops)
            calls.append(call)
        asked = ("id", "number", "category", "calendar", "length")
        return {key: request[key] for key in asked if key in request} | {"calls": calls}

    def lay(self, request: Json) -> Json:
        if request.get("via") or request.get("pins"):
            raise NoPath("This planner knows neither “via” nor pinned times.")
        route = self.route(request["from"], request["to"])
        for departure in range(seconds(request["earliest"]), seconds(request["latest"]) + 1, 60):
            train = self.train(request, route, departure)
            if not (obstacle := self.obstacle(train)):
                self.take(train)
                return train
        raise NoPath("No departure is free. In the way, among the {}: {}.".format(*obstacle))


def main() -> None:
    stops_heard = []
    signal.signal(signal.SIGTERM, lambda number, frame: stops_heard.append(number))
    started = time.monotonic()
    problem = json.load(sys.stdin.buffer)
    railway = Railway(problem["document"], problem["options"]["spare"])
    requests = {request["id"]: request for request in problem["document"].get("requests", [])}
    wanted, status, changes, unmet = problem["scope"]["requests"], "finished", [], []
    for done, id in enumerate(wanted, 1):
        if stops_heard or time.monotonic() - started > problem["time_limit"]:
            status = "stopped" if stops_heard else "time_limit"
            unmet.append({"request": id, "reason": "The planner ended before it came to this request."})
            continue
        try:
            changes.append({"collection": "trains", "id": id, "after": railway.lay(requests[id])})
        except NoPath as reason:
            unmet.append({"request": id, "reason": str(reason)})
        progress = {"fraction": done / len(wanted), "laid": len(changes), "requested": len(wanted)}
        print(json.dumps({"progress": progress}), flush=True)
    print(json.dumps({"result": {"status": status, "changes": changes, "unmet": unmet}}))


if __name__ == "__main__":
    main()
