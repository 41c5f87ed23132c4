"""What if the signalling were different: headway = (train length + separation) / speed."""

import math
from typing import Annotated, Literal, get_args

from msgspec import Meta, Struct
from msgspec.structs import replace

from timetables.analysis.selection import Selection
from timetables.changes import Change

System = Literal["fixed_block", "moving_block", "virtual_coupling"]
SYSTEMS: tuple[System, ...] = get_args(System)

_Metres = Annotated[float, Meta(ge=0, le=50_000)]
_Braking = Annotated[float, Meta(ge=0.05, le=5)]


class Signalling(Struct, frozen=True):
    """Metres, km/h, seconds and m/s². The defaults are only examples."""

    train_length: _Metres = 994
    speed: Annotated[float, Meta(ge=1, le=600)] = 60
    blocks: Annotated[int, Meta(ge=1, le=10)] = 3
    block_length: _Metres = 1800
    service_braking: _Braking = 0.2
    emergency_braking: _Braking = 0.35
    reaction: Annotated[float, Meta(ge=0, le=600)] = 20
    margin: _Metres = 200

    def separation(self, system: System) -> float:
        """From the tail of one train to the head of the next."""
        if system == "fixed_block":
            return self.blocks * self.block_length
        speed = self.speed / 3.6
        stopping = speed**2 / (2 * self.service_braking)
        if system == "virtual_coupling":  # The train ahead cannot stop at once either.
            stopping = max(0, stopping - speed**2 / (2 * self.emergency_braking))
        return speed * self.reaction + stopping + self.margin

    def headway(self, system: System) -> float:
        """In seconds."""
        return (self.train_length + self.separation(system)) / (self.speed / 3.6)


def resignalled(selection: Selection, headway: float) -> list[Change]:
    """Automatic block at this headway, rounded up to a second. Sections joined by halts change together."""
    stretches = selection.timetable.network.stretches
    sections = {each.id: each for id in selection.sections for each in stretches[id].sections}
    seconds = math.ceil(round(headway, 6))
    changes = (
        Change("sections", id, each, replace(each, block="automatic", headway=seconds, headway_backward=None))
        for id, each in sections.items()
    )
    return [change for change in changes if change.before != change.after]
