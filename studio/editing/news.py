"""Who hears of an edit. On a busy branch most edits are far from the lines that a socket watches."""

from collections.abc import Iterable
from hashlib import blake2b

from studio.editing.drafts import Draft
from studio.editing.models import WorkingCopy
from studio.live import services as live
from timetables.changes import compose
from timetables.footprints import footprint

MOST_LINES = 20


def groups_watching(branch: int, user: int, lines: Iterable[str] | None) -> list[str]:
    """For a socket that hears of its own user's edits and those on `lines`; with None, of all."""
    if lines is None:
        return [f"edits.{branch}"]
    # A group's name must be short and plain, which an id need not be.
    names = {blake2b(line.encode(errors="replace"), digest_size=8).hexdigest() for line in lines}
    return [f"edits.{branch}.by.{user}", *(f"edits.{branch}.on.{name}" for name in names)]


def tell_of_edit(copy: WorkingCopy, old: Draft, new: Draft) -> None:
    message = {"type": "working_copy", "user": copy.user_id, "revision": copy.revision}
    if (lines := _lines_touched(old, new)) is None:
        groups = [live.branch_group(copy.branch_id)]
    else:
        groups = [
            each for part in (None, lines) for each in groups_watching(copy.branch_id, copy.user_id, part)
        ]
    live.tell_all(groups, message)


def _lines_touched(old: Draft, new: Draft) -> list[str] | None:
    touched = footprint(compose([change.inverted() for change in old.changes], new.changes))
    lines = [
        line
        for line in new.snapshot.timetable.lines.values()
        if not touched.stations.isdisjoint(line.stations)
    ]
    is_off_the_lines = touched.stations.difference(*(line.stations for line in lines))
    if touched.is_everywhere or is_off_the_lines or len(lines) > MOST_LINES:
        return None
    return [line.id for line in lines]
