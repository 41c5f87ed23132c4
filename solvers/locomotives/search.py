"""Finds the rotations: at once where a train has one type, and by search where it has a choice."""

from collections.abc import Sequence
from dataclasses import dataclass

from solvers.contract import Problem, Result, Status
from solvers.locomotives.flow import Circulation, Score, best_circulation, score
from solvers.locomotives.network import Network
from solvers.locomotives.writing import rotations
from solvers.rostering.task import date_of
from solvers.watch import Interrupted, Watch
from timetables.changes import Change
from timetables.model import LocomotiveType
from timetables.rotations.traction import Traction, tractions, trains_to_haul
from timetables.timetable import Timetable


@dataclass
class _Pool:
    """The types that share trains with each other, and the best that is known for them."""

    best: list[Circulation]
    # A lower limit on the locomotives for as many trains as `best` hauls.
    fewest: int | None = None
    is_proven: bool = False


def rostered(problem: Problem, watch: Watch) -> Result:
    timetable, date = Timetable.from_document(problem.document), date_of(problem)
    trains = trains_to_haul(timetable, [date])
    networks = [
        Network(traction, own)
        for traction in tractions(timetable).values()
        if (own := [train for train in trains if not traction.refusal(train)])
    ]
    pools = [_Pool(_in_turn(group)) for group in _groups(networks)]

    def standing() -> tuple[int, int, None, float, int, int]:
        total = score(each for pool in pools for each in pool.best)
        return -total.trains, len(trains), None, total.locomotives, 0, 0

    watch.follow(standing)
    for pool in pools:
        if len(pool.best) == 1:
            pool.fewest, pool.is_proven = score(pool.best).locomotives, True
    status: Status
    try:
        limits = [(pool, _improve(pool, watch)) for pool in pools if not pool.is_proven]
        for pool, limit in limits:
            if not pool.is_proven:
                _search(pool, limit, watch, problem.seed)
        status = "optimal" if all(pool.is_proven for pool in pools) else "finished"
    except Interrupted as interruption:
        status = interruption.status
    made = rotations((each for pool in pools for each in pool.best), date)
    is_bounded = all(pool.fewest is not None for pool in pools)
    return Result(
        status=status,
        changes=tuple(Change("rotations", each.id, None, each) for each in made),
        bound=sum(pool.fewest or 0 for pool in pools) if is_bounded else None,
    )


def _groups(networks: Sequence[Network]) -> list[list[Network]]:
    groups: list[tuple[set[str], list[Network]]] = []
    for network in networks:
        ids, members = {train.id for train in network.trains}, [network]
        for group in [group for group in groups if not ids.isdisjoint(group[0])]:
            groups.remove(group)
            ids, members = ids | group[0], group[1] + members
        groups.append((ids, members))
    return [sorted(members, key=lambda each: -len(each.trains)) for _ids, members in groups]


def _in_turn(networks: Sequence[Network]) -> list[Circulation]:
    """Each type hauls all it can of what those before it have left."""
    taken: set[str] = set()
    found = []
    for network in networks:
        found.append(best_circulation(network, taken))
        taken |= found[-1].hauled
    return found


def _improve(pool: _Pool, watch: Watch) -> Score:
    """Gives each type the first turn. Returns a score that nothing can beat."""
    networks = [each.network for each in pool.best]
    watch.pulse(0)
    limit = score([best_circulation(_relaxed(networks))])
    for first in (None, *networks[1:]):
        if first:
            watch.pulse(0)
            pool.best = min(
                pool.best, _in_turn(sorted(networks, key=lambda each: each is not first)), key=score
            )
        if score(pool.best).trains == limit.trains:
            pool.fewest, pool.is_proven = limit.locomotives, score(pool.best) == limit
        if pool.is_proven:
            break
    return limit


def _relaxed(networks: Sequence[Network]) -> Network:
    """For a type that has the best of them all."""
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


def _search(pool: _Pool, limit: Score, watch: Watch, seed: int) -> None:
    from solvers.locomotives.sharing import Sharing  # CP-SAT takes a second to import, and is seldom needed.

    sharing = Sharing(pool.best, pool.fewest, watch, seed)
    try:
        pool.is_proven = sharing.solve(hauls_most=score(pool.best).trains == limit.trains)
    finally:
        pool.best, pool.fewest = sharing.best, sharing.fewest
