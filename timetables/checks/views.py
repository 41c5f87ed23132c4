"""Conflicts as people and other programs get them: in `nitka check --json` and in the API."""

import datetime
from typing import Literal

from msgspec import Struct

Rule = Literal[
    "running_time",
    "dwell",
    "opposing",
    "following",
    "arrival",
    "station_track",
    "station_capacity",
    "track_length",
    "platform",
    "possession",
    "replacement",
    "turnround",
    "coupling",
    "connection",
]
Severity = Literal["error", "warning"]
PlaceKind = Literal["station", "section", "train"]


class Spot(Struct, frozen=True):
    """Where a conflict's mark goes on the graph."""

    # Seconds from the start of the service day of the conflict's first train.
    time: int
    # `share` of the way between two neighbouring stations. At a station both are the same.
    from_station: str
    to_station: str
    share: float


class ConflictView(Struct, frozen=True):
    # Stays the same for as long as the same calls break the same rule.
    id: str
    rule: Rule
    place: str
    place_kind: PlaceKind
    trains: tuple[str, ...]
    severity: Severity
    message: str
    spot: Spot
    # By how much the rule is missed, in seconds (metres for `track_length`); null where nothing is measured.
    shortfall: int | None
    # Its first service date, as the first train counts, and how many there are; null with no period.
    first_date: datetime.date | None
    date_count: int | None


class NotChecked(Struct, frozen=True):
    rule: Rule
    place: str
    place_kind: PlaceKind
    message: str
