"""One version of a timetable, with its objects found by id."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from timetables.calendars import RunningDays
from timetables.changes import Change, Key
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.model import (
    COLLECTIONS,
    HEADER_ID,
    LISTS,
    Calendar,
    Cancellation,
    Category,
    Document,
    Header,
    Line,
    LocomotiveType,
    Possession,
    Request,
    Rotation,
    Section,
    Station,
    Train,
)
from timetables.naming import label
from timetables.network import Network


@dataclass(frozen=True)
class Timetable:
    """Never changed in place: `with_changes` gives a new version that shares all the rest."""

    header: Header
    categories: Mapping[str, Category] = field(default_factory=dict)
    stations: Mapping[str, Station] = field(default_factory=dict)
    sections: Mapping[str, Section] = field(default_factory=dict)
    lines: Mapping[str, Line] = field(default_factory=dict)
    calendars: Mapping[str, Calendar] = field(default_factory=dict)
    trains: Mapping[str, Train] = field(default_factory=dict)
    cancellations: Mapping[str, Cancellation] = field(default_factory=dict)
    possessions: Mapping[str, Possession] = field(default_factory=dict)
    requests: Mapping[str, Request] = field(default_factory=dict)
    locomotive_types: Mapping[str, LocomotiveType] = field(default_factory=dict)
    rotations: Mapping[str, Rotation] = field(default_factory=dict)

    @classmethod
    def from_document(cls, document: Document) -> "Timetable":
        """Refuses only a repeated id; `validation.validate` looks for everything else."""
        header = Header(**{name: getattr(document, name) for name in Header.__struct_fields__})
        return cls(header, **{name: _by_id(name, getattr(document, name)) for name in LISTS})

    def to_document(self) -> Document:
        fields: dict[str, Any] = {name: getattr(self.header, name) for name in Header.__struct_fields__}
        fields |= {name: tuple(self.objects(name).values()) for name in LISTS}
        return Document(format="nitka/1", **fields)

    @cached_property
    def network(self) -> Network:
        return Network(self.stations, self.sections)

    @cached_property
    def days(self) -> RunningDays:
        return RunningDays(self.header.period, self.calendars, self.trains, self.cancellations)

    def objects(self, collection: str) -> Mapping[str, Any]:
        return {HEADER_ID: self.header} if collection == "header" else getattr(self, collection)

    def get(self, key: Key) -> Any:
        return self.objects(key.collection).get(key.id)

    def with_changes(self, changes: Iterable[Change]) -> "Timetable":
        """Each change's `after` takes its object's place. Nothing is validated."""
        touched: dict[str, Any] = {}
        for change in changes:
            if change.collection == "header":
                touched["header"] = change.after
                continue
            if change.collection not in touched:
                touched[change.collection] = dict(self.objects(change.collection))
            if change.after is None:
                touched[change.collection].pop(change.id, None)
            else:
                touched[change.collection][change.id] = change.after
        if not touched:
            return self
        result = replace(self, **touched)
        if touched.keys().isdisjoint({"stations", "sections"}):
            vars(result)["network"] = self.network
        return result

    def changes_to(self, other: "Timetable") -> list[Change]:
        """What turns this version into `other`."""
        changes = []
        for collection in COLLECTIONS:
            old, new = self.objects(collection), other.objects(collection)
            if old is new:
                continue
            for id in {**old, **new}:
                before, after = old.get(id), new.get(id)
                if before is not after and before != after:
                    changes.append(Change(collection, id, before, after))
        return changes


def _by_id(collection: str, objects: tuple[Any, ...]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for value in objects:
        if value.id in found:
            raise NitkaError(
                _("{object}: the id “{id}” is repeated in “{list}”.").format(
                    object=label(collection, value), id=value.id, list=collection
                )
            )
        found[value.id] = value
    return found
