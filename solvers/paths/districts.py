"""Which trains can be planned apart."""

from collections import defaultdict
from collections.abc import Hashable, Sequence

from solvers.paths.route import Route


def districts_of(routes: Sequence[Route]) -> list[list[int]]:
    """Groups of the routes' positions. Two groups share at most stations at which both only start or end."""
    passed = {visit.station.id for route in set(routes) for visit in route.visits[1:-1]}
    leaders: dict[Hashable, Hashable] = {}

    def leader(key: Hashable) -> Hashable:
        while (above := leaders.setdefault(key, key)) != key:
            leaders[key] = key = leaders[above]
        return key

    for route in dict.fromkeys(routes):
        stations = [visit.station.id for visit in route.visits if visit.station.id in passed]
        for place in (*stations, *map(route.stretch, range(len(route.sections)))):
            leaders[leader(place)] = leader(route)
    groups = defaultdict(list)
    for position, route in enumerate(routes):
        groups[leader(route)].append(position)
    return list(groups.values())
