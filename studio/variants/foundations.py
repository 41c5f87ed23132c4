"""Making the commit that a variant should rest on."""

from typing import Any

from studio.projects.repository import open_store
from studio.variants.family import Family
from studio.variants.inheritance import layer_of
from studio.versions.services import STUDIO
from studio.versions.snapshots import at_commit
from timetables.i18n import gettext as _
from timetables.variants import stacked


def build(family: Family, sources: dict[str, Any], previous: str | None = None) -> str:
    """A commit that holds `sources` and descends from `previous`: the parent's head itself, if that does."""
    project, head = family.project, sources["parent"]
    store = open_store(project)
    released = [(family.variants[id].branch, commit) for id, commit in sources["released"]]
    if not released and (previous is None or store.is_ancestor(previous, head)):
        return str(head)
    stack = stacked(at_commit(project, head).timetable, [layer_of(*each) for each in released])
    message = _("The parent timetable alone")
    if released:
        names = ", ".join(trunk.name for trunk, _commit in released)
        message = _("The parent timetable with what is released for the same dates: {names}").format(
            names=names
        )
    # The released commits are no parents of it: they may descend from the variant's own.
    return store.commit([head, previous or head], stack.changes, STUDIO, message)
