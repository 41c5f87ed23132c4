"""What a verified repair does, as the engineer reads it."""

import datetime

from msgspec import Struct

from timetables.checks import ConflictView


class RepairedJourney(Struct, frozen=True, kw_only=True):
    # The train that ran before the repair, and the service date; null in a document with no period.
    train: str
    number: str
    category: str
    date: datetime.date | None
    # The id of the train that runs in its place; null if it is cancelled.
    replacement: str | None
    # At the last call. A cancelled journey has 0.
    minutes_late: float
    cost: float
    change: str
    cause: str


class UnmendedConflict(Struct, frozen=True):
    conflict: ConflictView
    # Why it stays, and what to do about it.
    reason: str


class RepairReport(Struct, frozen=True, kw_only=True):
    cost: float
    # Journeys: replaced and cancelled.
    changed: int
    cancelled: int
    minutes_late: float
    # Conflicts on the dates of the scope: before the repair, and after it.
    conflicts: int
    conflicts_left: int
    # The dearest first.
    journeys: tuple[RepairedJourney, ...]
    # The first of those left.
    unmended: tuple[UnmendedConflict, ...]
