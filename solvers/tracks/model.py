"""CP-SAT places some of a station's stays anew, while the others remain where they are."""

from collections.abc import Sequence
from itertools import combinations

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import IntVar, LinearExpr

from solvers.cp_sat import seeded_solver, solve_watched
from solvers.platforming.crowds import Crowd
from solvers.platforming.occupation import Occupation
from solvers.platforming.stays import Stay
from solvers.watch import Watch


class Model:
    """It leaves the fewest stays unplaced, and then undoes the fewest of the engineer's choices."""

    def __init__(self, occupation: Occupation, stays: Sequence[Stay]) -> None:
        self._occupation, self._model = occupation, cp_model.CpModel()
        # For each stay: its tracks, and None for being left as it is.
        self._on: dict[Stay, dict[str | None, IntVar]] = {}
        self._costs: dict[Stay, dict[str | None, int]] = {}
        loose, dear = set(stays), sum(len(stay.open) for stay in stays) + 1
        for stay in stays:
            taken = {t for rival in stay.rivals if rival not in loose for t in occupation.held_by(rival)}
            costs: dict[str | None, int] = {t: stay.moves(t) for t in stay.allowed if t not in taken}
            if not any(occupation.placed.get(r) in stay.named for r in stay.rivals if r not in loose):
                costs[None] = dear
            self._costs[stay] = costs
            self._on[stay] = {track: self._model.new_bool_var("") for track in costs}
            self._model.add_exactly_one(self._on[stay].values())
            for track, on in self._on[stay].items():
                self._model.add_hint(on, track == occupation.placed.get(stay))
        crowds = list(dict.fromkeys(crowd for stay in stays for crowd in occupation.crowds[stay]))
        for group in _largest([[stay for stay in crowd.stays if stay in loose] for crowd in crowds]):
            # A journey that comes back before its track is free is not in its own way.
            pairs = [pair for pair in combinations(group, 2) if pair[0] in pair[1].rivals]
            for rivals in [group] if len(pairs) == len(group) * (len(group) - 1) // 2 else pairs:
                self._keep_apart(rivals)
        for crowd in crowds:
            self._keep_room(crowd)
        terms = [(self._on[stay][t], cost) for stay in stays for t, cost in self._costs[stay].items()]
        self._model.minimize(LinearExpr.weighted_sum([on for on, _ in terms], [cost for _, cost in terms]))

    def _keep_apart(self, rivals: Sequence[Stay]) -> None:
        choices = [self._on[stay] for stay in rivals]
        for track in self._occupation.tracks:
            there = [on[track.id] for on in choices if track.id in on]
            left = [
                on[None] for s, on in zip(rivals, choices, strict=True) if track.id in s.named and None in on
            ]
            # Those that are left on one track were in conflict already.
            for one in left:
                self._model.add_at_most_one([*there, one])
            if not left and len(there) > 1:
                self._model.add_at_most_one(there)

    def _keep_room(self, crowd: Crowd) -> None:
        """Parting two that share a track must not take the room of one that is left with none."""
        occupation = self._occupation
        room = max(len(occupation.tracks), crowd.tracks_needed())
        if len(crowd.stays) + len(crowd.closed) <= room or all(stay.named for stay in crowd.stays):
            return
        fixed = [occupation.held_by(stay) for stay in crowd.stays if stay not in self._on]
        taken = crowd.closed.union(*fixed)
        used = {
            track.id: self._model.new_bool_var("") for track in occupation.tracks if track.id not in taken
        }
        needs = list(used.values())
        for stay in crowd.stays:
            for choice, on in self._on.get(stay, {}).items():
                tracks = [choice] if choice else sorted(stay.named)
                if not tracks:
                    needs.append(on)
                for track in tracks:
                    if track in used:
                        self._model.add_implication(on, used[track])
        self._model.add(LinearExpr.sum(needs) <= room - len(taken) - fixed.count(set()))

    def solve(self, seed: int, work: float, seconds: float, watch: Watch) -> bool:
        """Takes over a better result, also when it is interrupted, and says whether it is the best."""
        solver = seeded_solver(seed, work, seconds)
        solver.parameters.linearization_level = 2  # Counting trains against tracks is what proves a result.
        status = solve_watched(solver, self._model, lambda: watch.pulse(0), lambda: self._take(solver))
        return bool(status == cp_model.OPTIMAL)

    def _take(self, solver: cp_model.CpSolver) -> None:
        placed = self._occupation.placed
        if round(solver.objective_value) >= sum(costs[placed.get(s)] for s, costs in self._costs.items()):
            return
        for stay, choices in self._on.items():
            placed.pop(stay, None)
            if track := next(track for track, on in choices.items() if solver.boolean_value(on)):
                placed[stay] = track


def _largest(groups: list[list[Stay]]) -> list[list[Stay]]:
    """Without those that are part of another."""
    kept: list[list[Stay]] = []
    around: dict[Stay, list[set[Stay]]] = {}
    for group in sorted(groups, key=len, reverse=True):
        members = set(group)
        if not any(members <= other for other in around.get(group[0], ())):
            kept.append(group)
            for stay in group:
                around.setdefault(stay, []).append(members)
    return kept
