"""All the values that a place's limits take, whichever way trains run."""

from typing import get_args

from timetables.model import IntervalName, Section, Station


def intervals(station: Station, name: IntervalName | None = None) -> set[int]:
    """With no `name`, those of every kind."""
    names = [name] if name else get_args(IntervalName)
    return {station.interval(each, side) for each in names for side in (None, *(station.sides or ()))}


def headways(section: Section) -> set[int]:
    return {section.headway_of(forward=True), section.headway_of(forward=False)}
