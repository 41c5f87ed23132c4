"""Brings one train back from another version."""

from collections.abc import Iterator
from itertools import pairwise

from timetables.changes import Change, Key
from timetables.timetable import Timetable
from timetables.validation import problems


def restoration(current: Timetable, source: Timetable, train_id: str) -> list[Change]:
    """Changes that give `current` the train as `source` has it, and whatever it uses that has gone."""
    changes: dict[Key, Change] = {}
    wanted = [Key("trains", train_id)]
    while wanted:
        changes |= {key: Change(*key, current.get(key), source.get(key)) for key in wanted}
        version = current.with_changes(changes.values())
        lacking = [problem.missing for problem in problems(version, list(changes.values()))]
        lacking += _lost_sections(version, source, train_id)
        wanted = [key for key in lacking if key and key not in changes and source.get(key) is not None]
    return [change for change in changes.values() if change.before != change.after]


def _lost_sections(version: Timetable, source: Timetable, train_id: str) -> Iterator[Key]:
    for ends in pairwise(call.station for call in source.trains[train_id].calls):
        if ends not in version.network.between:
            yield Key("sections", source.network.between[ends].id)
