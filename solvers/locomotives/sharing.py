"""Types that may haul the same trains: a flow for each, tied together in CP-SAT."""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import IntVar, LinearExpr

from solvers.cp_sat import seeded_solver, solve_watched
from solvers.locomotives.flow import Circulation, score
from solvers.locomotives.network import Network
from solvers.watch import Watch

_ARCS_BETWEEN_PULSES = 2000
# For all its searches together, in CP-SAT's deterministic seconds, so that a seed fixes the result.
_WORK = 1.0


class Sharing:
    """Improves `best` and `fewest`, which stay usable when the watch interrupts it."""

    def __init__(self, start: Sequence[Circulation], fewest: int | None, watch: Watch, seed: int) -> None:
        self.best, self.fewest = list(start), fewest
        self._watch, self._seed = watch, seed
        self._networks = [each.network for each in start]
        self._model = cp_model.CpModel()
        self._flows: list[list[IntVar]] = []
        self._bound, self._work_left = -math.inf, _WORK

    def solve(self, *, hauls_most: bool) -> bool:
        """Whether the result is proven. `hauls_most` says that the start cannot be beaten on trains."""
        self._flows = [self._add(network) for network in self._networks]
        by_train = defaultdict(list)
        for network, flows in zip(self._networks, self._flows, strict=True):
            for train, flow in zip(network.trains, flows, strict=False):
                by_train[train.id].append(flow)
        hauls_all = -score(self.best).trains == len(by_train)
        for flows in by_train.values():
            self._model.add_linear_constraint(LinearExpr.sum(flows), int(hauls_all), 1)
        trains = -LinearExpr.sum([flow for flows in by_train.values() for flow in flows])
        if not (hauls_most or hauls_all or self._minimise(trains)):
            return False
        self._model.add(trains == score(self.best).trains)
        locomotives = self._total("midnights")
        if self.fewest != score(self.best).locomotives:
            self._model.add(locomotives >= (self.fewest or 0))
            try:
                if not self._minimise(locomotives):
                    return False
            finally:
                self.fewest = math.ceil(max(self.fewest or 0, self._bound - 1e-6))
        self._model.add(locomotives == score(self.best).locomotives)
        return not score(self.best).light or self._minimise(self._total("light"))

    def _add(self, network: Network) -> list[IntVar]:
        flows, balances = [], defaultdict(list)
        arcs = zip(network.tails.tolist(), network.heads.tolist(), network.capacities.tolist(), strict=True)
        for index, (tail, head, capacity) in enumerate(arcs):
            if index % _ARCS_BETWEEN_PULSES == 0:
                self._watch.pulse(0)
            flows.append(self._model.new_int_var(0, capacity, ""))
            balances[tail].append(-flows[-1])
            balances[head].append(flows[-1])
        for terms in balances.values():
            self._model.add(LinearExpr.sum(terms) == 0)
        return flows

    def _total(self, figure: str) -> LinearExpr:
        weights = np.concatenate([getattr(network, figure) for network in self._networks])
        return LinearExpr.weighted_sum([flow for flows in self._flows for flow in flows], weights.tolist())

    def _minimise(self, objective: LinearExpr) -> bool:
        self._bound = -math.inf
        self._model.minimize(objective)
        self._model.clear_hints()  # type: ignore[no-untyped-call]
        for flows, known in zip(self._flows, self.best, strict=True):
            self._watch.pulse(0)
            for flow, value in zip(flows, known.flows.tolist(), strict=True):
                self._model.add_hint(flow, value)
        solver = seeded_solver(self._seed, max(self._work_left, 0))
        parameters = solver.parameters
        # The linear relaxation of such flows is nearly whole, so it is solved to the end first.
        parameters.linearization_level, parameters.search_branching = 2, cp_model.LP_SEARCH
        parameters.add_lp_constraints_lazily, parameters.root_lp_iterations = False, 1_000_000
        parameters.symmetry_level = 0
        status = solve_watched(solver, self._model, lambda: self._watch.pulse(0), lambda: self._keep(solver))
        self._work_left -= solver.deterministic_time
        return status == cp_model.OPTIMAL

    def _keep(self, solver: cp_model.CpSolver) -> None:
        self._bound = solver.best_objective_bound
        found = [
            Circulation(network, np.array([solver.value(flow) for flow in flows]))
            for network, flows in zip(self._networks, self._flows, strict=True)
        ]
        self.best = min(self.best, found, key=score)
