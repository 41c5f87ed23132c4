"""All the rotations of a timetable: their figures, their breaks and the trains that they leave out."""

import datetime
from collections.abc import Collection, Sequence

from msgspec import Struct

from timetables.rotations.following import Follower, Working
from timetables.rotations.traction import tractions, trains_to_haul
from timetables.rotations.uncovered import UncoveredTrain, explained
from timetables.times import DAY
from timetables.timetable import Timetable


class FleetFigures(Struct, frozen=True):
    """Of one type, or of all. Seconds and counts are for one day."""

    name: str
    locomotives: int
    trains: int
    hauling: int
    light_runs: int
    light_running: int
    # The share of the day that a locomotive spends with trains.
    utilisation: float


class RotationSurvey(Struct, frozen=True):
    # Those that the rotations were made for; none if for the trains of any date.
    dates: tuple[datetime.date, ...]
    fleet: FleetFigures
    types: tuple[FleetFigures, ...]
    rotations: tuple[Working, ...]
    uncovered: tuple[UncoveredTrain, ...]


def survey(timetable: Timetable, dates: Collection[datetime.date | None] | None = None) -> RotationSurvey:
    """The trains of `dates` need locomotives. By default these are the dates of the rotations."""
    types = tractions(timetable)
    follower = Follower(timetable, types)
    # By length first, so that 2 comes before 10.
    rotations = sorted(timetable.rotations.values(), key=lambda each: (len(each.name), each.name, each.id))
    workings = [follower.follow(rotation) for rotation in rotations]
    dates = {rotation.date for rotation in rotations} if dates is None else dates
    left = [train for train in trains_to_haul(timetable, dates) if train.id not in follower.hauled]
    by_type: dict[str, list[Working]] = {}
    for rotation, working in zip(rotations, workings, strict=True):
        by_type.setdefault(rotation.type, []).append(working)
    return RotationSurvey(
        tuple(sorted(date for date in dates if date)),
        _figures("", workings),
        tuple(_figures(own[0].type_name, own) for own in by_type.values()),
        tuple(workings),
        tuple(explained(timetable, left, list(types.values()))),
    )


def _figures(name: str, workings: Sequence[Working]) -> FleetFigures:
    kinds = [spell.kind for each in workings for spell in each.spells]
    locomotives = sum(each.days for each in workings)
    hauling = sum(each.seconds("train") for each in workings)
    return FleetFigures(
        name,
        locomotives,
        kinds.count("train"),
        hauling,
        kinds.count("light"),
        sum(each.seconds("light") for each in workings),
        hauling / (locomotives * DAY) if locomotives else 0,
    )
