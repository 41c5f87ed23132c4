"""Brings one train back from another version."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any

from msgspec.structs import replace

from timetables.changes import Change, Key
from timetables.links import linked_trains, without_links_to
from timetables.model import Station, Train
from timetables.possessions import without_possessions
from timetables.timetable import Timetable
from timetables.validation import problems


def restoration(current: Timetable, source: Timetable, train_id: str) -> list[Change]:
    """Changes that give `current` the train as `source` has it, and whatever it uses that has gone."""
    changes: dict[Key, Change] = {}
    wanted = [Key("trains", train_id)]
    while wanted:
        keys = [*changes, *wanted]
        changes = {
            key: Change(*key, current.get(key), _fitted(source.get(key), current, keys)) for key in keys
        }
        version = current.with_changes(changes.values())
        lacking = [problem.missing for problem in problems(version, list(changes.values()))]
        lacking += _lost_sections(version, source, train_id)
        wanted = [key for key in lacking if key and key not in changes and source.get(key) is not None]
    return [change for change in changes.values() if change.before != change.after]


def _fitted(value: Any, current: Timetable, restored: Sequence[Key]) -> Any:
    """Without links and sides to what has gone: following those could bring back a whole roster or line."""

    def gone(collection: str, ids: Iterable[str]) -> set[str]:
        return {
            id for id in ids if id not in current.objects(collection) and (collection, id) not in restored
        }

    if isinstance(value, Train):
        value = without_possessions(value, gone("possessions", value.possessions))
        return without_links_to(value, gone("trains", linked_trains(value)))
    if isinstance(value, Station) and value.sides:
        lost = gone("stations", value.sides)
        return replace(value, sides={id: side for id, side in value.sides.items() if id not in lost} or None)
    return value


def _lost_sections(version: Timetable, source: Timetable, train_id: str) -> Iterator[Key]:
    for ends in pairwise(call.station for call in source.trains[train_id].calls):
        if ends not in version.network.between:
            yield Key("sections", source.network.between[ends].id)
