"""The headway and the capacity that each kind of signalling would give."""

from dataclasses import replace

from msgspec import Struct

from solvers.capacity.periods import Deductions, capacity
from timetables.analysis.selection import Selection
from timetables.analysis.signalling import SYSTEMS, Signalling, System, resignalled
from timetables.changes import Change


class SystemOutcome(Struct, frozen=True):
    """Metres and seconds. `one_way` is trains a day on one track; `capacity` is the selection's, each way."""

    system: System
    separation: float
    headway: float
    one_way: int
    capacity: int | None


class WhatIf(Struct, frozen=True):
    capacity_now: int | None
    systems: list[SystemOutcome]


def what_if(selection: Selection, signalling: Signalling, deductions: Deductions) -> WhatIf:
    def capacity_with(changes: list[Change]) -> int | None:
        # Without trains, which only cost time here.
        network = replace(selection.timetable.with_changes(changes), trains={}, cancellations={})
        return capacity(Selection(network, selection.line, selection.district), deductions).capacity

    outcomes = []
    for system in SYSTEMS:
        headway = max(signalling.headway(system), 1)
        changed = capacity_with(resignalled(selection, headway))
        outcomes.append(
            SystemOutcome(
                system, signalling.separation(system), headway, deductions.fitting(headway), changed
            )
        )
    return WhatIf(capacity_with([]), outcomes)
