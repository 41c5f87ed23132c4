"""A change to one object. Edits, working copies, diffs and planners' results are all lists of these."""

from collections.abc import Iterable
from typing import Annotated, Any, NamedTuple

import msgspec

from timetables import codec
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.model import COLLECTIONS, HEADER_ID, Id
from timetables.naming import explain_misfit


class Key(NamedTuple):
    collection: str
    id: str


class Change(msgspec.Struct, frozen=True):
    """An object before and after. It is added if `before` is null, and deleted if `after` is."""

    collection: Annotated[str, msgspec.Meta(extra_json_schema={"enum": list(COLLECTIONS)})]
    id: Id
    before: Any = None
    after: Any = None

    @property
    def key(self) -> Key:
        return Key(self.collection, self.id)

    def inverted(self) -> "Change":
        return Change(self.collection, self.id, self.after, self.before)


def compose(*steps: Iterable[Change]) -> list[Change]:
    """The net effect of changes made one after another, without those that cancel out."""
    net: dict[Key, Change] = {}
    for step in steps:
        for change in step:
            first = net.get(change.key)
            net[change.key] = msgspec.structs.replace(change, before=first.before) if first else change
    return [change for change in net.values() if change.before != change.after]


def read_changes(raw: Any) -> list[Change]:
    """Changes from their JSON form, with `before` and `after` turned into model objects."""
    try:
        changes = codec.from_builtins(raw, list[Change])
    except msgspec.ValidationError as error:
        raise NitkaError(_("The changes cannot be read: {cause}.").format(cause=error)) from error
    return [_typed(change) for change in changes]


def _typed(change: Change) -> Change:
    if change.collection not in COLLECTIONS:
        raise NitkaError(_("A timetable has no list called “{name}”.").format(name=change.collection))
    if change.collection == "header" and (change.id != HEADER_ID or change.after is None):
        raise NitkaError(_("A timetable has one header, with the id “header”; it cannot be deleted."))
    return Change(change.collection, change.id, _object(change, change.before), _object(change, change.after))


def _object(change: Change, raw: Any) -> Any:
    if raw is None:
        return None
    try:
        value = codec.from_builtins(raw, COLLECTIONS[change.collection])
    except msgspec.ValidationError as error:
        raise NitkaError(explain_misfit(error, raw, change.collection)) from error
    if (found := getattr(value, "id", HEADER_ID)) != change.id:
        raise NitkaError(
            _("The change to “{id}” holds an object with the id “{found}”; ids never change.").format(
                id=change.id, found=found
            )
        )
    return value
