"""Two edits that a merge cannot combine, told so that an engineer can choose between them."""

import hashlib
from collections.abc import Iterable, Sequence
from typing import Any, Literal, NamedTuple

import msgspec

from timetables import codec
from timetables.changes import Key
from timetables.diff.facts import differing_values
from timetables.diff.names import Names
from timetables.diff.vocabulary import listed
from timetables.errors import NitkaError
from timetables.i18n import gettext as _

Resolution = Literal["ours", "theirs"]
ClashKind = Literal["same_value", "edit_delete", "use_delete", "backwards", "invalid"]
SIDES: tuple[Resolution, Resolution] = ("ours", "theirs")

_MOST_SHOWN = 5


class ClashValue(msgspec.Struct, frozen=True):
    """One value as text: what it was, and what each choice makes it."""

    what: str
    base: str
    ours: str
    theirs: str


class Clash(msgspec.Struct, frozen=True, kw_only=True):
    id: str
    kind: ClashKind
    collection: str
    object_id: str
    label: str
    message: str
    values: tuple[ClashValue, ...]
    # The whole object in each version, or null where it does not exist.
    base: Any
    ours: Any
    theirs: Any
    if_ours: str
    if_theirs: str


class EditClash(NitkaError):
    """An edit was made on an older version, and what it changes has changed since."""

    def __init__(self, clashes: Sequence[Clash]) -> None:
        lines = [clash.message for clash in clashes[:_MOST_SHOWN]]
        if len(clashes) > _MOST_SHOWN:
            lines.append(_("There are more clashes besides these."))
        super().__init__("\n".join(lines))
        self.clashes = list(clashes)


class Versions(NamedTuple):
    """One object in the three versions of a merge."""

    key: Key
    base: Any
    ours: Any
    theirs: Any

    def of(self, side: Resolution) -> Any:
        return self.ours if side == "ours" else self.theirs

    def label(self, names: Names) -> str:
        return names.label(self.key, self.base or self.theirs or self.ours)

    def clash_id(self, kind: ClashKind, others: Iterable["Versions"] = ()) -> str:
        """Made from the content, so that a choice never settles a clash that its maker did not see."""
        return f"{kind}-{hashlib.sha256(codec.encode([self, *others])).hexdigest()[:16]}"

    def clash(self, id: str, kind: ClashKind, names: Names, **wording: Any) -> Clash:
        return Clash(
            id=id,
            kind=kind,
            collection=self.key.collection,
            object_id=self.key.id,
            label=self.label(names),
            base=self.base,
            ours=self.ours,
            theirs=self.theirs,
            **wording,
        )


def clash_values(names: Names, base: Any, ours: Any, theirs: Any) -> tuple[ClashValue, ...]:
    """Where two outcomes differ. If one deletes the object: what the other changed in it."""
    if ours is not None and theirs is not None:
        rows = [
            (row.what, row.texts[2], *row.texts[:2]) for row in differing_values(names, ours, theirs, base)
        ]
    elif base is None:
        return ()
    else:
        gone = _("deleted")
        rows = [
            (what, old, gone if ours is None else new, gone if theirs is None else new)
            for what, (old, new) in differing_values(names, base, ours or theirs)
        ]
    return tuple(ClashValue(what or "", *(text or _("none") for text in texts)) for what, *texts in rows)


def fate(names: Names, label: str, outcome: Any, otherwise: Any) -> str:
    """A sentence on what becomes of an object with one choice, as against what it would otherwise be."""
    if outcome is None:
        return _("{object} is deleted.").format(object=label)
    values = [
        (_("there will be no {what}") if text is None else _("{what} will be {value}")).format(
            what=what, value=text
        )
        for what, (text, _other) in (differing_values(names, outcome, otherwise) if otherwise else ())
    ]
    if not values:
        return _("{object} is kept.").format(object=label)
    return _("{object}: {details}.").format(object=label, details=listed(values, "; "))
