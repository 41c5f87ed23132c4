"""A conflict as the rules find it: figures only, no words."""

from collections.abc import Iterable
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from timetables.calendars import Dates
from timetables.checks.views import PlaceKind, Rule, Severity

# A call of one journey: the train, the station, which visit to that station it is (from 0), and how many
# days after the conflict's first journey this one runs. It outlives changes to the rest of the route.
Party = tuple[str, str, int, int]
Identity = tuple[Rule, str, tuple[Party, ...], tuple[str, ...]]
# Where conflicts are filed. Those of links go under one of their trains.
Place = tuple[PlaceKind | Literal["links"], str]
Cause = Literal[
    "",
    "speed_restriction",
    "leader_change",
    "elsewhere",
    "other_track",
    "turned_twice",
    "arrives_apart",
    "sets_nobody_down",
]


class Conflict(Struct, frozen=True, gc=False):
    """Times count from the start of the first party's service day, and `dates` are that party's."""

    rule: Rule
    place_kind: PlaceKind
    place: str
    severity: Severity
    # Sorted, so that it does not matter which of them was found first.
    parties: tuple[Party, ...]
    # Each party's position among its train's calls. On a section it is the call that the train leaves.
    calls: tuple[int, ...]
    dates: Dates
    # The moment to mark, within the span from `start` up to `end` that the conflict lasts.
    time: int
    start: int
    end: int
    shortfall: int | None = None
    # What the rule asks for: seconds, metres or tracks.
    needed: int = 0
    # The party that runs into the conflict: of two, the later, or the one that has the link.
    behind: int = 0
    possessions: tuple[str, ...] = ()
    cause: Cause = ""
    # The station track and the train's length, which may be those of trains that it stands with.
    track: str | None = None
    length: float | None = None

    @property
    def key(self) -> Identity:
        """Stays the same while the same calls break the same rule, whatever their times and dates."""
        return self.rule, self.place, self.parties, self.possessions

    @property
    def trains(self) -> tuple[str, ...]:
        """The ids of the trains, each once."""
        return tuple({party[0]: None for party in self.parties})


def merged(conflicts: Iterable[Conflict]) -> Iterable[Conflict]:
    """One conflict for each key: it has the dates of all, and the figures of the worst."""
    by_key: dict[Identity, Conflict] = {}
    for conflict in conflicts:
        known = by_key.setdefault(conflict.key, conflict)
        if known is not conflict:
            by_key[conflict.key] = replace(
                max(known, conflict, key=_gravity),
                dates=known.dates | conflict.dates,
                start=min(known.start, conflict.start),
                end=max(known.end, conflict.end),
            )
    return by_key.values()


def _gravity(conflict: Conflict) -> tuple[bool, int, int, int, str, int, str, float]:
    # Beyond the shortfall it only breaks ties, so that the order of finding cannot matter.
    error = conflict.severity == "error"
    details = conflict.cause, conflict.needed, conflict.track or "", conflict.length or 0
    return error, conflict.shortfall or 0, -conflict.time, conflict.behind, *details
