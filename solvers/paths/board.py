"""The paths now laid, and the best set of them seen so far."""

from collections.abc import Iterable, Mapping

from solvers.paths.course import LONGEST_DELAY
from solvers.paths.finder import Finder, NoPath, Path
from solvers.paths.route import Impossible
from solvers.speed import sectional_speed
from timetables.model import Request


def score(paths: Mapping[str, Path]) -> tuple[int, int]:
    """Higher is better: most paths, then least travel time."""
    return len(paths), -sum(path.duration for path in paths.values())


class Board:
    def __init__(self, requests: list[Request], finder: Finder) -> None:
        self.requests, self.occupancy, self.finder = requests, finder.occupancy, finder
        self.paths: dict[str, Path] = {}
        self.best: dict[str, Path] = {}
        self._failures: dict[str, NoPath] = {}
        self._is_finished = False

    def priority(self, request: Request) -> float:
        return self.occupancy.timetable.categories[request.category].priority

    def by_priority(self, requests: Iterable[Request]) -> list[Request]:
        return sorted(requests, key=lambda request: -self.priority(request))

    def is_possible(self, request: Request) -> bool:
        try:
            self.finder.route(request)
        except Impossible:
            return False
        return True

    def lay(self, request: Request, most_delay: int = LONGEST_DELAY) -> Path | None:
        found = self.finder.find(request, most_delay)
        if isinstance(found, NoPath):
            if most_delay >= LONGEST_DELAY:
                self._failures[request.id] = found
            return None
        self.put(found)
        return found

    def put(self, path: Path) -> None:
        self.paths[path.train.id] = path
        self.occupancy.add(path.uses)

    def lift(self, id: str) -> Path:
        path = self.paths.pop(id)
        self.occupancy.remove(path.uses)
        return path

    def change_to(self, paths: Mapping[str, Path]) -> None:
        for id in [id for id, path in self.paths.items() if paths.get(id) is not path]:
            self.lift(id)
        for id, path in paths.items():
            if id not in self.paths:
                self.put(path)

    def keep_if_best(self) -> None:
        if score(self.paths) > score(self.best):
            self.best = dict(self.paths)

    def return_to_best(self) -> None:
        self.change_to(self.best)

    def finish(self, *, improving: bool = True) -> None:
        """Lets each path use the room that others have left, and tries the unmet once more."""
        self.keep_if_best()
        self.return_to_best()
        for request in self.by_priority(self.requests) if improving else ():
            if request.id in self.paths and self.paths[request.id].delay:
                old = self.lift(request.id)
                if not self.lay(request, old.delay - 1):
                    self.put(old)
                self.keep_if_best()
        for request in self.by_priority(self.requests):
            if request.id not in self.paths:
                self.lay(request)
        self.keep_if_best()
        self._is_finished = True

    def standing(self) -> tuple[int, int, float | None]:
        paths = self.best or self.paths
        speed = sectional_speed((path.metres, path.duration) for path in paths.values())
        return len(paths), len(self.requests), speed

    def reason(self, request: Request) -> str | None:
        """Only after `finish` does a failure speak of the paths that are now laid."""
        failure = self._failures.get(request.id)
        return failure.reason() if failure and (self._is_finished or not self.is_possible(request)) else None
