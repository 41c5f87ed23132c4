"""Types that share trains with each other: the best rotations known for them, and how to better those."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from solvers.locomotives.flow import Circulation, Score, best_circulation, score
from solvers.locomotives.network import Network
from solvers.locomotives.relaxing import Relaxation
from solvers.watch import Watch
from timetables.model import LocomotiveType
from timetables.rotations.traction import Traction

# Up to so many arcs CP-SAT needs no help, and up to so many it may find a proof soon.
_TINY, _SMALL = 200, 3000
# The shares are made whole again only while the work stays below this, which takes a second or two.
_WORK, _ATTEMPTS = 400_000_000, 3
# A flow over one arc takes as long as so many steps of the relaxation.
_STEPS_PER_FLOW = 500


class Pool:
    """`best` and `fewest` stay usable when the watch interrupts it."""

    def __init__(self, networks: Sequence[Network]) -> None:
        self._networks = networks
        self._arcs = sum(len(network.tails) for network in networks)
        self._trains = len({train.id for network in networks for train in network.trains})
        self.best = _in_turn(networks)
        # A score that nothing can beat.
        self._limit = score(self.best) if len(networks) == 1 else None
        self._relaxation: Relaxation | None = None

    @property
    def fewest(self) -> int | None:
        """A lower limit on the locomotives for as many trains as `best` hauls."""
        trains = score(self.best).trains
        limits = [self._relaxation.fewest(-trains)] if self._relaxation else []
        if self._limit and self._limit.trains == trains:
            limits.append(self._limit.locomotives)
        return max(limits, default=None)

    @property
    def is_proven(self) -> bool:
        found = score(self.best)
        return found == self._limit or (self._is_fleet_proven and not found.light)

    @property
    def _hauls_most(self) -> bool:
        return score(self.best).trains == (self._limit.trains if self._limit else -self._trains)

    @property
    def _is_fleet_proven(self) -> bool:
        return self._hauls_most and score(self.best).locomotives == self.fewest

    def compare_with_ideal(self, watch: Watch) -> None:
        """Takes the limit from a type that has the best of them all, where a real one comes near that."""
        watch.pulse(0)
        speeds = [network.traction.type.light_speed or 0 for network in self._networks]
        leaders = [
            network
            for network, speed in zip(self._networks, speeds, strict=True)
            if len(network.trains) == self._trains and speed == max(speeds)
        ]
        if leaders or not any(speeds) or self._arcs <= _SMALL:
            self._limit = score([best_circulation(_ideal(self._networks))])
        for leader in leaders:
            if leader is not self._networks[0] and not self.is_proven:
                order = [leader, *(network for network in self._networks if network is not leader)]
                self._keep(_in_turn(order, pulse=partial(watch.pulse, 0)))

    def share_out(self, watch: Watch, seed: int) -> None:
        """Follows the relaxation."""
        if self._arcs <= _TINY:
            return
        relaxation = Relaxation(self._networks, watch)
        relaxation.price()
        self._relaxation = relaxation
        chance, spent = np.random.default_rng(seed % 2**64), relaxation.work
        for attempt in range(1, _ATTEMPTS + 1):
            shares = dict(zip(self._networks, relaxation.shares(chance), strict=True))
            self._keep(_following(shares, partial(watch.pulse, 0)))
            before, spent = spent, relaxation.work + attempt * self._arcs * _STEPS_PER_FLOW
            if self._is_fleet_proven or spent + (spent - before) > _WORK:
                break
            relaxation.loosen()

    def prove(self, watch: Watch, seed: int) -> None:
        """Searches all that is left, if that is little."""
        if self._arcs > _SMALL:
            return
        from solvers.locomotives.sharing import Sharing  # CP-SAT takes a second to import.

        sharing = Sharing(self.best, self.fewest if self._hauls_most else None, watch, seed)
        is_proven = False
        try:
            is_proven = sharing.solve(hauls_most=self._hauls_most)
        finally:
            self.best, found = sharing.best, score(sharing.best)
            if sharing.fewest is not None:
                self._limit = Score(found.trains, sharing.fewest, found.light if is_proven else 0)

    def _keep(self, found: list[Circulation]) -> None:
        self.best = min(self.best, found, key=score)


def _in_turn(
    networks: Sequence[Network], shares: Sequence[set[str]] = (), pulse: Callable[[], None] = lambda: None
) -> list[Circulation]:
    """Each type hauls all it can of what those before it have left, but for the shares of those after it."""
    taken: set[str] = set()
    found = []
    for turn, network in enumerate(networks, 1):
        pulse()
        found.append(best_circulation(network, taken.union(*shares[turn:])))
        taken |= found[-1].hauled
    return found


def _following(shares: dict[Network, set[str]], pulse: Callable[[], None]) -> list[Circulation]:
    # A type that cannot run light may have to leave some of its share, so it goes before those that can.
    order = sorted(shares, key=lambda network: network.traction.type.light_speed is not None)
    found = _in_turn(order, [shares[network] for network in order], pulse)
    for turn, network in enumerate(order[:-1]):
        if network.traction.type.light_speed is None:
            pulse()
            others = (each.hauled for each in found if each.network is not network)
            found[turn] = best_circulation(network, set().union(*others))
    return found


def _ideal(networks: Sequence[Network]) -> Network:
    own = [network.traction for network in networks]
    timetable = own[0].timetable
    ideal = LocomotiveType(
        "ideal",
        ", ".join(each.type.name for each in own),
        turnarounds={id: min(each.turnaround(id) for each in own) for id in timetable.stations},
        light_speed=max(each.type.light_speed or 0 for each in own) or None,
    )
    trains = {train.id: train for network in networks for train in network.trains}
    return Network(Traction(timetable, ideal), list(trains.values()))
