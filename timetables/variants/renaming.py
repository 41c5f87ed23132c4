"""Giving objects other ids, so that two timetables' objects can stand in one."""

from collections.abc import Mapping
from typing import Any

from msgspec.structs import replace

from timetables.changes import Key
from timetables.model import Cancellation, Possession, Rotation, Train
from timetables.variants.dates import DATED


def renamed(key: Key, value: Any, new_ids: Mapping[Key, str]) -> Any:
    """The object under its new id, and with its references to others under theirs."""
    if not new_ids:
        return value

    def new(collection: str, id: Any) -> Any:
        return new_ids.get(Key(collection, id), id)

    def linked(link: Any) -> Any:
        return link and replace(link, train=new("trains", link.train))

    fields: dict[str, Any] = {"id": new(*key)}
    if key.collection in DATED:
        fields["calendar"] = new("calendars", value.calendar)
    match value:
        case Cancellation():
            fields["train"] = new("trains", value.train)
            fields["possession"] = new("possessions", value.possession)
        case Possession():
            fields["section"] = new("sections", value.section)
            fields["instead_of"] = new("possessions", value.instead_of)
        case Rotation():
            fields["hauls"] = tuple(replace(haul, train=new("trains", haul.train)) for haul in value.hauls)
        case Train():
            fields["replaces"] = new("trains", value.replaces)
            fields["turns_into"] = linked(value.turns_into)
            fields["possessions"] = tuple(new("possessions", id) for id in value.possessions)
            fields["calls"] = tuple(
                replace(
                    call,
                    coupled_to=new("trains", call.coupled_to),
                    connections=tuple(map(linked, call.connections)),
                )
                for call in value.calls
            )
    return replace(value, **fields)
