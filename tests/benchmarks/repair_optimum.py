"""The cheapest repair by CP-SAT, written from the rules alone, for lines with no halts or links.

Journeys outside the `hours` after the possessions are left out, which can only make it cheaper. So its bound
holds for the whole timetable, and a repair that costs no more is optimal.
"""

from collections import defaultdict
from itertools import combinations, pairwise
from typing import NamedTuple

from ortools.sat.python import cp_model

CANCELLED = 720
DAY = 1440


class Time(NamedTuple):
    var: object
    earliest: int
    latest: int


class Journey:
    def __init__(self, model, timetable, train, day, most_cost):
        self.train, calls = train, train.calls
        category = timetable.categories[train.category]
        self.sections = [timetable.network.between[a.station, b.station] for a, b in pairwise(calls)]
        self.forward = [each.from_ == call.station for each, call in zip(self.sections, calls, strict=False)]
        norms = [s.norm(train.category, forward=f) for s, f in zip(self.sections, self.forward, strict=True)]
        old = [day * DAY + time // 60 for call in calls for time in (call.arrives, call.departs)]
        may_cancel = category.kind not in ("passenger", "suburban")
        most_late = min(int(most_cost / category.priority), CANCELLED if may_cancel else DAY)
        must_stop = [n in (0, len(norms)) or call.dwell is not None for n, call in enumerate(calls)]
        least = [0]
        for n, norm in enumerate(norms):
            dwell = (calls[n + 1].dwell or 0) if n + 1 < len(norms) else 0
            least += [norm.least(starts=must_stop[n], stops=must_stop[n + 1]) // 60, dwell // 60]
        earliest = [old[1]]
        for k, minutes in enumerate(least):
            is_published = k % 2 == 0 and must_stop[k // 2] and k < len(least) - 1
            earliest.append(max(earliest[-1] + minutes, old[k + 1] if is_published else -DAY * 99))
        latest = [old[-2] + most_late - sum(least[k:]) for k in range(len(old))]
        times = [Time(model.new_int_var(*span, ""), *span) for span in zip(earliest, latest, strict=True)]
        self.arrivals, self.departures = times[::2], times[1::2]
        self.runs = model.new_bool_var("") if may_cancel else model.new_constant(1)
        self.stops = [model.new_constant(1) if must else model.new_bool_var("") for must in must_stop]
        for n, (arrival, departure) in enumerate(zip(self.arrivals, self.departures, strict=True)):
            model.add(departure.var >= arrival.var + least[2 * n])
            stands_still = [] if n in (0, len(norms)) else [~self.stops[n]]
            model.add(departure.var == arrival.var).only_enforce_if(stands_still)
        for n, norm in enumerate(norms):
            needed = norm.pure // 60 + norm.start // 60 * self.stops[n] + norm.stop // 60 * self.stops[n + 1]
            model.add(self.arrivals[n + 1].var >= self.departures[n].var + needed)
        late = model.new_int_var(0, most_late, "")
        model.add(late >= self.arrivals[-1].var - old[-2]).only_enforce_if(self.runs)
        self.cost = category.priority * (late + CANCELLED * (1 - self.runs))
        self.needs_platform = not may_cancel
        self.section_tracks = [one_of(model, section.tracks) for section in self.sections]


def one_of(model, count):
    choices = [model.new_bool_var("") for _ in range(count)]
    model.add_exactly_one(choices)
    return choices


def either(model, when, *sides):
    """Each side lists (later, earlier, minutes between). One side holds whenever all of `when` do."""
    if any(all(a.earliest >= b.latest + gap for a, b, gap in side) for side in sides):
        return
    first = model.new_bool_var("")
    for side, chosen in zip(sides, (first, ~first), strict=True):
        for later, earlier, gap in side:
            model.add(later.var >= earlier.var + gap).only_enforce_if([chosen, *when])


def keep_sections(model, timetable, journeys, closures):
    users = defaultdict(list)
    for journey in journeys:
        for n, section in enumerate(journey.sections):
            users[section.id].append((journey, n))
            for track, start, end in closures[section.id]:
                when = [journey.runs] + ([journey.section_tracks[n][track - 1]] if track else [])
                either(model, when, [(journey.departures[n], end, 0)], [(start, journey.arrivals[n + 1], 0)])

    def behind(one, n, other, m, section):
        entry, their_exit = one.departures[n], other.arrivals[m + 1]
        if one.forward[n] != other.forward[m]:
            return [
                (entry, their_exit, timetable.stations[one.train.calls[n].station].crossing_interval // 60)
            ]
        headway = section.headway // 60
        if section.block == "absolute":
            return [(entry, their_exit, headway)]
        return [(entry, other.departures[m], headway), (one.arrivals[n + 1], their_exit, headway)]

    for id, using in users.items():
        section = timetable.sections[id]
        for (one, n), (other, m) in combinations(using, 2):
            for both in zip(one.section_tracks[n], other.section_tracks[m], strict=True):
                sides = behind(one, n, other, m, section), behind(other, m, one, n, section)
                either(model, [one.runs, other.runs, *both], *sides)


def keep_stations(model, timetable, journeys):
    holds, arrivals = defaultdict(list), defaultdict(list)
    for journey in journeys:
        train = journey.train
        for n, call in enumerate(train.calls):
            station = timetable.stations[call.station]
            arrival, departure = journey.arrivals[n], journey.departures[n]
            if n:
                arrivals[station.id].append((journey, arrival, train.calls[n - 1].station))
            end = departure.var + max(station.track_interval // 60, 1)
            length = model.new_int_var(0, 2 * DAY, "")
            taken = [model.new_bool_var("") for _track in station.tracks]
            model.add_exactly_one([~journey.runs, *taken])
            for track, on in zip(station.tracks, taken, strict=True):
                holds[station.id, track.id].append(
                    model.new_optional_interval_var(arrival.var, length, end, on, "")
                )
                is_short = track.length is not None and track.length < (train.length or 0)
                if is_short or (journey.needs_platform and call.dwell is not None and not track.platform):
                    model.add_implication(on, ~journey.stops[n])
    for intervals in holds.values():
        model.add_no_overlap(intervals)
    for id, coming in arrivals.items():
        gap = timetable.stations[id].arrival_interval // 60
        for (one, a, side), (other, b, other_side) in combinations(coming, 2):
            if side != other_side:
                either(model, [one.runs, other.runs], [(a, b, gap)], [(b, a, gap)])


def cheapest(timetable, most_cost, seconds, hours=12):
    """The status, the cost and the bound. A known repair's cost limits how late any train can be."""
    model, days, closures = cp_model.CpModel(), timetable.days, defaultdict(list)
    for works in timetable.possessions.values():
        for day in range(days.length):
            if days.of_possession(works) >> day & 1:
                start, end = (day * DAY + time // 60 for time in (works.start, works.end))
                closures[works.section].append((works.track, Time(start, start, start), Time(end, end, end)))
    spans = [(start.var, end.var) for each in closures.values() for _track, start, end in each]
    first, last = min(start for start, _end in spans), max(end for _start, end in spans) + hours * 60
    journeys = [
        Journey(model, timetable, train, day, most_cost)
        for train in timetable.trains.values()
        for day in range(days.length)
        if days.of_train(train) >> day & 1
        and first < day * DAY + train.calls[-1].arrives // 60
        and day * DAY + train.calls[0].departs // 60 < last
    ]
    keep_sections(model, timetable, journeys, closures)
    keep_stations(model, timetable, journeys)
    cost = sum(journey.cost for journey in journeys)
    model.add(cost <= round(most_cost))
    model.minimize(cost)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = seconds, 2
    status = solver.solve(model)
    found = solver.objective_value if status in (cp_model.OPTIMAL, cp_model.FEASIBLE) else None
    return solver.status_name(status), found, solver.best_objective_bound
