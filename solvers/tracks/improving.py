"""Decides which stays the solver is given at a time."""

from collections.abc import Iterable, Iterator, Sequence

from solvers.platforming.occupation import Occupation
from solvers.platforming.stays import Stay
from solvers.tracks.habits import tidy
from solvers.tracks.model import Model
from solvers.watch import Watch

_NEIGHBOURHOOD = 50
# In CP-SAT's deterministic time, so that the result does not depend on the machine.
_WORK_FOR_A_NEIGHBOURHOOD, _WORK_FOR_A_GROUP = 0.15, 3.0


class Improver:
    def __init__(self, watch: Watch, seed: int) -> None:
        self._watch, self._seed = watch, seed
        # Seconds at the end of the time limit that it leaves to others.
        self.seconds_kept = 0.0

    @property
    def has_time(self) -> bool:
        self._watch.pulse(0)
        return self._watch.seconds_left > self.seconds_kept

    def near(self, occupation: Occupation, stays: Sequence[Stay]) -> None:
        self._solve(occupation, _around(stays, _NEIGHBOURHOOD), _WORK_FOR_A_NEIGHBOURHOOD)

    def in_parts(self, occupation: Occupation, group: Sequence[Stay]) -> bool:
        """Whether the result is proven, as only that of a small group can be."""
        if len(group) <= _NEIGHBOURHOOD:
            return self._solve(occupation, group, _WORK_FOR_A_NEIGHBOURHOOD)
        tried: set[Stay] = set()
        for stay in group:
            if stay not in tried and _could_gain(occupation, stay):
                self.near(occupation, [stay])
                tried.update(_around([stay], _NEIGHBOURHOOD // 3))
        return False

    def as_a_whole(self, occupation: Occupation, group: Sequence[Stay]) -> bool:
        return self._solve(occupation, group, _WORK_FOR_A_GROUP)

    def _solve(self, occupation: Occupation, stays: Sequence[Stay], work: float) -> bool:
        if not any(_could_gain(occupation, stay) for stay in stays):
            return True
        if not self.has_time:
            return False
        model = Model(occupation, stays)
        try:
            return model.solve(self._seed, work, self._watch.seconds_left - self.seconds_kept, self._watch)
        finally:
            tidy(occupation, stays)


def independent_groups(occupation: Occupation) -> Iterator[list[Stay]]:
    """Those in which a better result is thinkable."""
    seen: set[Stay] = set()
    for stay in occupation.stays:
        if stay not in seen and _could_gain(occupation, stay):
            group = _around([stay], len(occupation.stays))
            seen.update(group)
            yield group


def _could_gain(occupation: Occupation, stay: Stay) -> bool:
    if stay not in occupation.placed:
        return bool(stay.allowed)
    return stay.moves(occupation.placed[stay]) > min(map(stay.moves, stay.allowed))


def _around(stays: Iterable[Stay], most: int) -> list[Stay]:
    """These, their rivals, and theirs, until there are enough."""
    found = list(dict.fromkeys(stays))
    seen = set(found)
    for stay in found:
        if len(found) >= most:
            break
        found += [rival for rival in stay.rivals if rival not in seen]
        seen.update(stay.rivals)
    return found
