"""Types that share too many trains for CP-SAT, on cases small enough to check."""

import random

import pytest

from solvers.contract import Problem
from solvers.locomotives import pool
from solvers.run import run_planner
from tests.solvers.locomotives.test_optimum import brute_force, document, random_case


@pytest.fixture(autouse=True)
def without_cp_sat(monkeypatch):
    monkeypatch.setattr(pool, "_TINY", 0)
    monkeypatch.setattr(pool, "_SMALL", 0)


def test_its_limit_and_its_status_are_true():
    for seed in range(20):
        trains, types = random_case(random.Random(seed), 2 + seed % 2)
        proposal = run_planner("locomotives", Problem(document=document(trains, types)))
        fleet, best = proposal.fleet.fleet, brute_force(trains, types)
        assert (-fleet.trains, fleet.locomotives) == best[:2], seed
        assert proposal.bound <= fleet.locomotives, seed
        assert proposal.status == "finished" or fleet.light_running == best[2], seed


def test_it_meets_its_limit_and_a_seed_fixes_the_result():
    trains = [train for seed in range(12) for train in random_case(random.Random(seed), 0)[0]]
    types = [
        {"id": "d", "name": "D", "turnaround": 4 * 3600, "light_speed": 5},
        {"id": "e", "name": "E", "turnaround": 0, "light_speed": 10, "sections": ["AB", "BC"]},
    ]
    problem = Problem(document=document(trains, types), seed=-3)
    first, second = run_planner("locomotives", problem), run_planner("locomotives", problem)
    assert first.changes == second.changes
    assert (first.bound, first.fleet.uncovered) == (first.fleet.fleet.locomotives, ())
