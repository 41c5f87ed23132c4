"""The paths now laid, and the best set of them seen so far."""

from collections.abc import Iterable, Iterator, Mapping

from solvers.contract import Status, Unmet
from solvers.paths.course import LONGEST_DELAY
from solvers.paths.finder import Finder, NoPath, Path
from solvers.paths.occupancy import Occupancy
from solvers.paths.route import Impossible
from solvers.speed import sectional_speed
from timetables.i18n import gettext as _
from timetables.model import Request


def score(paths: Mapping[str, Path]) -> tuple[int, int]:
    """Higher is better: most paths, then least travel time."""
    return len(paths), -sum(path.duration for path in paths.values())


class Board:
    def __init__(self, requests: list[Request], occupancy: Occupancy, finder: Finder) -> None:
        self.requests, self.occupancy, self.finder = requests, occupancy, finder
        self.paths: dict[str, Path] = {}
        self.best: dict[str, Path] = {}
        self._failures: dict[str, NoPath] = {}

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

    def finish(self) -> None:
        """Lets each path use the room that others have left, and tries the unmet once more."""
        self.return_to_best()
        for request in self.by_priority(self.requests):
            if request.id in self.paths and self.paths[request.id].delay:
                old = self.lift(request.id)
                if not self.lay(request, old.delay - 1):
                    self.put(old)
                self.keep_if_best()
        for request in self.by_priority(self.requests):
            if request.id not in self.paths:
                self.lay(request)
        self.keep_if_best()

    def standing(self) -> tuple[int, int, float | None]:
        paths = max(self.best, self.paths, key=score)
        speed = sectional_speed((path.metres, path.duration) for path in paths.values())
        return len(paths), len(self.requests), speed

    def unmet(self, status: Status) -> Iterator[Unmet]:
        cut_short = (
            _("The planner was stopped before it found a path for this request.")
            if status == "stopped"
            else _("The time limit ran out before a path was found for this request.")
        )
        for request in self.requests:
            if request.id not in self.paths:
                # Only after `finish` does a failure speak of the paths that are returned.
                known = request.id in self._failures and (
                    status == "finished" or not self.is_possible(request)
                )
                yield Unmet(request.id, self._failures[request.id].reason() if known else cut_short)
