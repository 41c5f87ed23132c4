"""Finds the rotations: at once where a train has one type, and by search where it has a choice."""

from collections.abc import Sequence

from solvers.contract import Problem, Result, Status
from solvers.locomotives.flow import score
from solvers.locomotives.network import Network
from solvers.locomotives.pool import Pool
from solvers.locomotives.writing import rotations
from solvers.rostering.task import date_of
from solvers.watch import Interrupted, Watch
from timetables.changes import Change
from timetables.rotations.traction import tractions, trains_to_haul
from timetables.timetable import Timetable


def rostered(problem: Problem, watch: Watch) -> Result:
    timetable, date = Timetable.from_document(problem.document), date_of(problem)
    trains = trains_to_haul(timetable, [date])
    networks = [
        Network(traction, own)
        for traction in tractions(timetable).values()
        if (own := [train for train in trains if not traction.refusal(train)])
    ]
    pools = [Pool(group) for group in _groups(networks)]

    def standing() -> tuple[int, int, None, float, int, int]:
        total = score(each for pool in pools for each in pool.best)
        return -total.trains, len(trains), None, total.locomotives, 0, 0

    def unproven() -> list[Pool]:
        return [pool for pool in pools if not pool.is_proven]

    watch.follow(standing)
    status: Status
    try:
        # Every pool gets the quick steps before any gets the slow ones.
        for pool in unproven():
            pool.compare_with_ideal(watch)
        for pool in unproven():
            pool.share_out(watch, problem.seed)
        for pool in unproven():
            pool.prove(watch, problem.seed)
        status = "finished" if unproven() else "optimal"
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
