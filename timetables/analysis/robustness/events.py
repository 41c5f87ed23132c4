"""What each event must wait for. A `reserve` is how late the earlier event can be without harm."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import Literal, NamedTuple, TypeVar

from timetables.analysis.robustness.traffic import Traffic, Visit

T = TypeVar("T")
Place = tuple[Literal["station", "section"], str]
NOBODY = -1


class Step(NamedTuple):
    """From one event of a journey to its next."""

    earlier: int
    later: int
    reserve: int
    # The row of its random extension. Row 0 is all zeros, for a stop.
    leg: int


class Cause(NamedTuple):
    """Where the journey `held` can lose time, and to which journey; to NOBODY if it is to a possession."""

    place: Place
    held: int
    by: int


class Wait(NamedTuple):
    earlier: int
    later: int
    reserve: int
    cause: int


class Closure(NamedTuple):
    """An event whose delay would lie between `low` and `high` is put off until `high`."""

    low: int
    high: int
    cause: int


class Restriction(NamedTuple):
    """A step that counts if it starts less than `high` late and ends more than `low` late."""

    step: Step
    low: int
    high: int
    cause: int


class EventGraph:
    def __init__(self, traffic: Traffic) -> None:
        self.traffic = traffic
        self.steps: list[Step] = []
        self.waits: list[Wait] = []
        self.causes: list[Cause] = []
        # By event.
        self.closures: dict[int, list[Closure]] = defaultdict(list)
        self.restrictions: dict[int, list[Restriction]] = defaultdict(list)
        # The rules that the plan itself breaks.
        self.broken: set[tuple[str, Cause]] = set()
        # The row of each journey's first leg among the extensions, and last the number of rows.
        self.first_legs = [1]

    def cause(self, cause: Cause) -> int:
        self.causes.append(cause)
        return len(self.causes) - 1

    def reserve(self, rule: str, cause: Cause, earlier: int, later: int, needed: int) -> int:
        """Where the plan gives less than is needed, what it gives is taken to be enough."""
        reserve = self.traffic.planned[later] - self.traffic.planned[earlier] - needed
        if reserve < 0:
            self.broken.add((rule, cause))
        return max(reserve, 0)

    def wait(self, rule: str, cause: Cause, earlier: int, later: int, needed: int) -> None:
        """No wait leads back in planned time, so none that is broken makes a train wait for itself."""
        reserve, planned = self.reserve(rule, cause, earlier, later, needed), self.traffic.planned
        if earlier != later and planned[earlier] <= planned[later]:
            self.waits.append(Wait(earlier, later, reserve, self.cause(cause)))


def at_station(held: Visit, by: Visit | None = None) -> Cause:
    return Cause(("station", held.call.station), held.journey, by.journey if by else NOBODY)


def in_turn(
    queue: Iterable[T], kind: Callable[[T], Hashable], are_one: Callable[[T, T], bool]
) -> Iterator[tuple[T, T]]:
    """Each with the last stranger of every kind before it. Those of one kind must keep their order."""
    earlier: dict[Hashable, list[T]] = defaultdict(list)
    for behind in queue:
        for alike in earlier.values():
            for ahead in reversed(alike):
                if not are_one(ahead, behind):
                    yield ahead, behind
                    break
        earlier[kind(behind)].append(behind)
