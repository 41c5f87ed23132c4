"""The planner against trying everything, with the rules worked out afresh."""

import random
from functools import cache
from itertools import combinations, permutations

import pytest

from solvers.contract import Problem
from solvers.run import run_planner
from tests.builders import raw_train, timetable
from timetables.times import DAY, format_time

STATIONS = "ABCD"
SECTIONS = ["AB", "BC", "CD"]


def random_case(chance, type_count):
    trains = []
    for _n in range(chance.randint(3, 6)):
        # Whole hours, so that limits are often met exactly.
        first, last = chance.sample(range(chance.choice([2, 3, 4])), 2)
        leaves, hours = chance.randint(-3, 30) * 3600, chance.choice([0, 1, 2, 3, 5, 14])
        arrives = leaves + abs(last - first) * hours * 3600
        trains.append((first, last, leaves, arrives, chance.choice(["freight", "passenger"])))
    types = [
        {
            "id": f"k{n}",
            "name": f"K{n}",
            "turnaround": chance.choice([0, 1, 2, 7]) * 3600,
            "turnarounds": {chance.choice(STATIONS): chance.choice([0, 4, 26]) * 3600},
            "sections": chance.choice([None, None, SECTIONS[:1], SECTIONS[:2]]),
            "categories": chance.choice([None, None, None, ["freight"]]),
            "light_speed": chance.choice([None, 2, 10]),
        }
        for n in range(type_count)
    ]
    return trains, types


def document(trains, types):
    def raw(id, first, last, leaves, arrives, category):
        count, step = abs(last - first), 1 if last > first else -1
        times = [format_time(leaves + (arrives - leaves) * n // count) for n in range(count + 1)]
        route = ", ".join(f"{STATIONS[first + n * step]} {time}" for n, time in enumerate(times))
        return raw_train(str(id), route, category=category)

    found = [raw(id, *train) for id, train in enumerate(trains)]
    return timetable(" ".join(STATIONS), found, locomotive_types=types).to_document()


def link(type, train, following):
    """Seconds from one departure to the next, and those run light. None if it cannot be done."""
    first, here, leaves, arrives, category = train
    there = following[0]

    def may_work(one, other):
        return set(SECTIONS[min(one, other) : max(one, other)]) <= set(type["sections"] or SECTIONS)

    def turnaround(station):
        return type["turnarounds"].get(STATIONS[station], type["turnaround"])

    if not may_work(first, here) or category not in (type["categories"] or [category]):
        return None
    ready, light = max(arrives + turnaround(here), leaves + 1), 0
    if here != there:
        if not type["light_speed"] or not may_work(here, there):
            return None
        light = abs(here - there) * 36_000 // type["light_speed"]
        ready += light + turnaround(there)
    return ready + (following[2] - ready) % DAY - leaves, light


def brute_force(trains, types):
    @cache
    def best(left):
        if not left:
            return 0, 0, 0
        first, rest = left[0], left[1:]
        options = [best(rest)]
        for others in (each for size in range(len(left)) for each in combinations(rest, size)):
            hauled, locomotives, light = best(tuple(n for n in rest if n not in others))
            for cycle, type in (((first, *order), type) for order in permutations(others) for type in types):
                links = [link(type, trains[cycle[n - 1]], trains[cycle[n]]) for n in range(len(cycle))]
                if None not in links:
                    seconds, own_light = map(sum, zip(*links, strict=True))
                    options.append((hauled - len(cycle), locomotives + seconds // DAY, light + own_light))
        return min(options)

    return best(tuple(range(len(trains))))


@pytest.mark.parametrize(("type_count", "cases"), [(1, 120), (2, 60), (3, 30)])
def test_nothing_is_better(type_count, cases):
    for seed in range(cases):
        trains, types = random_case(random.Random(seed), type_count)
        proposal = run_planner("locomotives", Problem(document=document(trains, types)))
        fleet = proposal.fleet.fleet
        assert (-fleet.trains, fleet.locomotives, fleet.light_running) == brute_force(trains, types), seed
        assert (proposal.status, proposal.bound) == ("optimal", fleet.locomotives), seed
        assert len(proposal.fleet.uncovered) == len(trains) - fleet.trains
