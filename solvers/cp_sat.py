"""Runs CP-SAT so that a seed fixes its result, and a watch can end it."""

import math
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait

from ortools.sat.python import cp_model

_SECONDS_BETWEEN_PULSES = 0.05
_SECONDS_BETWEEN_STOPS = 0.001


def seeded_solver(seed: int, work: float, seconds: float = math.inf) -> cp_model.CpSolver:
    """`work` is in CP-SAT's deterministic seconds, and `seconds` are on the clock."""
    solver = cp_model.CpSolver()
    parameters = solver.parameters
    parameters.num_workers = 1  # Several would race, and a seed would no longer fix the result.
    parameters.random_seed = seed % 2**31
    parameters.max_deterministic_time = work
    parameters.max_time_in_seconds = max(seconds, 0)
    parameters.catch_sigint_signal = False
    parameters.cp_model_probing_level = 0  # It pays in none of our models.
    return solver


def solve_watched(
    solver: cp_model.CpSolver,
    model: cp_model.CpModel,
    pulse: Callable[[], None],
    keep: Callable[[], None],
    solutions: cp_model.CpSolverSolutionCallback | None = None,
) -> cp_model.CpSolverStatus:
    """Solves in a thread until `pulse` raises, if it does. Either way, calls `keep` if there is a result."""
    with ThreadPoolExecutor(1) as pool:
        outcome = pool.submit(solver.solve, model, solutions)
        try:
            while wait([outcome], _SECONDS_BETWEEN_PULSES).not_done:
                pulse()
        finally:
            while not outcome.done():
                solver.stop_search()  # Again and again, since it is lost on a solver yet to start.
                wait([outcome], _SECONDS_BETWEEN_STOPS)
            if outcome.result() in (cp_model.OPTIMAL, cp_model.FEASIBLE):
                keep()
    return outcome.result()
