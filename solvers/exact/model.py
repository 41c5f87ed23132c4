"""The whole problem for CP-SAT, with each path at most `reach` slower than it would be alone."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from itertools import pairwise
from queue import SimpleQueue

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import LinearExpr

from solvers.cp_sat import seeded_solver, solve_watched
from solvers.exact import fixed
from solvers.exact.candidates import Candidate, Group, TooLarge
from solvers.exact.journey import Journey
from solvers.exact.meetings import Meetings
from solvers.paths.course import LONGEST_DELAY
from solvers.paths.finder import Finder, Path
from solvers.watch import Watch

# Beyond this CP-SAT gains nothing in minutes, takes much memory and is slow to stop.
_MOST_CONSTRAINTS = 200_000
Paths = dict[str, Path]


class Model:
    """The finder's occupancy must have no path laid while this is built."""

    def __init__(
        self, candidates: Sequence[Candidate], finder: Finder, watch: Watch, reach: int, stop_cost: int
    ) -> None:
        self._model, self._watch, self._step = cp_model.CpModel(), watch, finder.occupancy.step
        self._journeys: list[Journey] = []
        model, step = self._model, self._step
        for candidate in candidates:
            self._pulse(0)
            longest = min(candidate.alone + reach, candidate.route.least + LONGEST_DELAY)
            journey = Journey(model, candidate, finder, longest)
            fixed.keep_to_free_sections(model, journey, step)
            fixed.keep_to_free_station_tracks(model, journey, step)
            fixed.keep_arrival_intervals_to_fixed_trains(model, journey, step)
            self._journeys.append(journey)
        fixed.leave_tracks_for_unnamed_calls(model, self._journeys, finder.occupancy, self._pulse)
        meetings = Meetings(model, self._journeys, finder, self._pulse)
        meetings.keep_headways_and_crossing_intervals()
        meetings.cross_once_and_by_waiting()
        meetings.keep_order_at_halts()
        meetings.keep_arrival_intervals()
        meetings.keep_track_intervals()
        self._keep_twins_in_order()
        self._minimise(reach, stop_cost)
        self._lowest = 0

    def _pulse(self, work: int) -> None:
        self._watch.pulse(work)
        if len(self._model.proto.constraints) > _MOST_CONSTRAINTS:
            raise TooLarge

    def _twins(self) -> Iterable[list[Journey]]:
        """The journeys in sets that could exchange their paths."""
        twins: dict[Hashable, list[Journey]] = defaultdict(list)
        for journey in self._journeys:
            candidate = journey.candidate
            twins[candidate.route, candidate.window, journey.dates, candidate.request.pins].append(journey)
        return twins.values()

    def _keep_twins_in_order(self) -> None:
        for twins in self._twins():
            for first, second in pairwise(twins):
                self._model.add_implication(second.laid, first.laid)
                self._model.add(first.moments[0].time <= second.moments[0].time).only_enforce_if(second.laid)

    def _minimise(self, reach: int, stop_cost: int) -> None:
        """Unmet requests first, then travel time and stops, then runs on another track than the usual one."""
        model, step, journeys = self._model, self._step, self._journeys
        most = sum(j.candidate.alone + reach + stop_cost * len(j.extra_stops) for j in journeys)
        self._unmet_cost = (most // step + 1) * step
        self._costs: dict[Candidate, LinearExpr] = {}
        for journey in journeys:
            alone = journey.candidate.alone
            delay = model.new_int_var(0, reach // step, "")
            model.add(delay == journey.duration - alone // step).only_enforce_if(journey.laid)
            cost = step * delay + self._unmet_cost + (alone - self._unmet_cost) * journey.laid
            if stop_cost:
                stops = model.new_int_var(0, len(journey.extra_stops), "")
                model.add(stops == LinearExpr.sum(journey.extra_stops)).only_enforce_if(journey.laid)
                cost += stop_cost * stops
            self._costs[journey.candidate] = cost
        unusual = [on for j in journeys for run in j.section_tracks for track, on in run.items() if track]
        self._cost, self._scale = LinearExpr.sum(list(self._costs.values())), len(unusual) + 1
        model.minimize(self._scale * self._cost + LinearExpr.sum(unusual))

    def start_from(self, paths: Paths, cost: int) -> None:
        unmet = len(self._journeys) - len(paths)
        self._model.add(self._cost <= cost + unmet * self._unmet_cost)
        for twins in self._twins():
            laid = filter(None, (paths.get(journey.candidate.request.id) for journey in twins))
            in_order = iter(sorted(laid, key=lambda path: path.train.calls[0].departs))
            for journey in twins:
                journey.hint(next(in_order, None))

    def know(self, least_costs: Mapping[Group, int]) -> None:
        """Takes over what is proven of any group of its candidates. An unmet one costs more than any path."""
        for group, least in least_costs.items():
            if all(candidate in self._costs for candidate in group):
                cost = LinearExpr.sum([self._costs[candidate] for candidate in group])
                self._model.add(cost >= min(least, self._unmet_cost))

    def least_cost(self, count: int) -> int:
        """What `solve` has proven of any `count` paths within the reach."""
        return self._lowest - (len(self._journeys) - count) * self._unmet_cost

    def solve(self, seed: int, seconds: float, work: float, found: Callable[[Paths], None]) -> bool:
        """Whether the last that was `found` is the best. The solver runs beside the watch, in a thread."""
        solver, solutions = seeded_solver(seed, work, seconds), _Solutions()
        solver.parameters.use_sat_inprocessing = False  # It does not pay here.
        solver.parameters.linearization_level = 0  # The linear relaxation knows nothing of who goes first.

        def pulse() -> None:
            self._hand_over(solutions, found)
            self._watch.pulse(0)

        def keep() -> None:
            self._hand_over(solutions, found)
            self._lowest = round(solver.best_objective_bound) // self._scale

        status = solve_watched(solver, self._model, pulse, keep, solutions)
        if status in (cp_model.INFEASIBLE, cp_model.MODEL_INVALID):
            raise RuntimeError(f"CP-SAT rejects the first result: {solver.status_name(status)}")
        return bool(status == cp_model.OPTIMAL)

    def _hand_over(self, solutions: "_Solutions", found: Callable[[Paths], None]) -> None:
        while not solutions.queue.empty():
            values = solutions.queue.get()
            found({j.candidate.request.id: j.path(values) for j in self._journeys if values[j.laid.index]})


class _Solutions(cp_model.CpSolverSolutionCallback):
    def __init__(self) -> None:
        super().__init__()
        self.queue: SimpleQueue[list[int]] = SimpleQueue()

    def on_solution_callback(self) -> None:
        self.queue.put(list(self.response_proto.solution))
