"""The parts of one sequence, gathered into the trains that they make."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from timetables.calendars import Dates
from timetables.formats.railml.contents import Contents
from timetables.formats.railml.elements import LONGEST_METRES, NOTHING, Element
from timetables.formats.railml.parts import Part


@dataclass
class Leg:
    """The parts of one sequence that run as one train."""

    part: Part
    number: str
    category: str
    dates: Dates
    length: float | None
    # The ids of all parts of the sequence with the same path, whatever their number.
    beside: list[str]
    # It runs beside another part, under a number of its own.
    attached: bool


def formation_lengths(contents: Contents) -> dict[str, float]:
    vehicles = contents.of["vehicle"]
    return {
        id: formation.number("length", 0)
        or sum(
            (vehicles.get(each.text("vehicleRef"), NOTHING).number("length", 0) or 0)
            * (each.number("vehicleCount", 0) or 1)
            for each in formation.all("trainOrder", "vehicleRef")
        )
        for id, formation in contents.of["formation"].items()
    }


def legs_of(
    sequence: Element,
    parts: Sequence[Part],
    dates: Mapping[str, Dates],
    lengths: Mapping[str, float],
    contents: Contents,
) -> list[Leg]:
    """`dates` are those of each part that can be used, and `lengths` those of each formation."""
    by_path: dict[object, list[Leg]] = defaultdict(list)
    for part in parts:
        if part.id not in dates:
            continue
        formation = part.element.first("formationTT")
        length = formation.number("length", 0)
        if length is None:
            length = min(LONGEST_METRES, lengths.get(formation.text("formationRef"), 0)) or None
        number = contents.name(part.element, "trainNumber")
        # Where coupled parts part, each has its own time beyond the common path.
        last = len(part.points) - 1
        path = tuple((p.ocp, n and p.earliest, n < last and p.latest) for n, p in enumerate(part.points))
        legs = by_path[path]
        beside = legs[0].beside if legs else []
        beside.append(part.id)
        if same := next((leg for leg in legs if number in ("", leg.number)), None):
            both = (same.length or 0, length or 0)
            same.length = min(LONGEST_METRES, sum(both) if same.dates & dates[part.id] else max(both)) or None
            same.dates |= dates[part.id]
        else:
            category = part.element.text("categoryRef") or sequence.text("categoryRef")
            legs.append(Leg(part, number, category, dates[part.id], length, beside, attached=bool(legs)))
    return [leg for legs in by_path.values() for leg in legs]
