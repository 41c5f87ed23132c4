"""Merging a branch and reverting a commit. Each is previewed first, and lands only on the heads previewed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.dispatch import Signal

from studio.api.errors import Clashing, Refusal, Stale
from studio.projects import limits
from studio.projects.models import Branch
from studio.projects.repository import open_store
from studio.projects.rights import Access
from studio.versions import branches, history, services
from studio.versions.snapshots import Snapshot, at_commit
from timetables.diff import describe_changes
from timetables.i18n import gettext as _
from timetables.merge import Merged, Resolution, merge_commits, revert_commit
from timetables.store import CommitInfo

Resolutions = Mapping[str, Resolution]

# Sent inside the transaction, with `access`, `source` and `target`.
branch_merged = Signal()

_MOST_CONFLICTS = 500


@dataclass(frozen=True)
class Landing:
    """What would happen to `target`. In its clashes the target is *theirs*."""

    target: Branch
    # The other side of a merge; a revert has none.
    source_head: str | None
    merged: Merged

    @property
    def before(self) -> Snapshot:
        return at_commit(self.target.project, self.target.head)


def merge_of(target: Branch, source: Branch, resolutions: Resolutions) -> Landing:
    project = target.project
    store = open_store(project)
    if source.trunk_id != target.trunk_id:
        message = _(
            "“{source}” and “{target}” belong to different timetables, so they cannot be merged. "
            "A variant follows its parent by itself."
        )
        raise Refusal(message.format(target=target.name, source=source.name))
    if store.is_ancestor(source.head, target.head):
        message = _("“{target}” already has every commit of “{source}”, so there is nothing to merge.")
        raise Refusal(message.format(target=target.name, source=source.name))
    merged = merge_commits(
        store, source.head, target.head, resolutions, lambda id: at_commit(project, id).timetable
    )
    return Landing(target, source.head, merged)


def revert_of(target: Branch, commit: str, resolutions: Resolutions) -> Landing:
    project = target.project
    store = open_store(project)
    if not store.is_ancestor(history.find_commit(project, commit).id, target.head):
        raise Refusal(
            _("This commit is not part of “{name}”. Revert it on its own branch.").format(name=target.name)
        )
    trunk = target.current_trunk()
    if any(history.is_inherited(trunk, id) for id in (commit, *store.info(commit).parents[1:])):
        message = _("“{name}” inherits these changes. Revert them in the timetable that made them.")
        raise Refusal(message.format(name=trunk.name))
    merged = revert_commit(
        store, commit, target.head, resolutions, lambda id: at_commit(project, id).timetable
    )
    if not merged.clashes and not merged.changes:
        raise Refusal(_("Nothing of this commit is left to revert."))
    return Landing(target, None, merged)


def preview(access: Access, landing: Landing) -> dict[str, Any]:
    """The clashes; or, once there are none, what would change and what stands in the user's way."""
    target, merged, before = landing.target, landing.merged, landing.before
    changes = [] if merged.clashes else merged.changes
    after = before.with_changes(changes)
    services.vet(target, [target.head, landing.source_head or target.head], after.timetable, changes)
    brought = after.report.new_since(before.report)
    new = brought
    if landing.source_head:
        new = after.report.new_since(before.report, at_commit(target.project, landing.source_head).report)
    new_keys = {conflict.key for conflict in new}
    carried = [conflict for conflict in brought if conflict.key not in new_keys]
    return {
        "target_head": target.head,
        "source_head": landing.source_head,
        "clashes": merged.clashes,
        "changes": changes,
        "differences": describe_changes(before.timetable, after.timetable, changes),
        "new_conflict_count": len(new),
        "new_conflicts": [after.report.describe(conflict) for conflict in new[:_MOST_CONFLICTS]],
        "carried_conflict_count": len(carried),
        "carried_conflicts": [after.report.describe(conflict) for conflict in carried[:_MOST_CONFLICTS]],
        "obstacles": limits.obstacles([access], target, before.timetable, after.timetable, changes),
    }


def lock_both(target: Branch, source: Branch, target_head: str, source_head: str) -> tuple[Branch, Branch]:
    # In order of id, so that two opposite merges cannot wait for each other.
    locked = {branch.pk: services.lock(branch) for branch in sorted((target, source), key=lambda b: b.pk)}
    require_head(locked[target.pk], target_head)
    require_head(locked[source.pk], source_head)
    return locked[target.pk], locked[source.pk]


@transaction.atomic
def merge(
    access: Access,
    target: Branch,
    source: Branch,
    *,
    target_head: str,
    source_head: str,
    message: str,
    resolutions: Resolutions,
    archive: bool = False,
    accepted_by: Sequence[Access] = (),
) -> CommitInfo:
    target, source = lock_both(target, source, target_head, source_head)
    landing = merge_of(target, source, resolutions)
    info = _land(access, landing, message, merging=source, accepted_by=accepted_by, action="merged")
    branch_merged.send(Branch, access=access, source=source, target=target)
    if archive:
        branches.change(access, source, archived=True)
    return info


@transaction.atomic
def revert(
    access: Access, target: Branch, commit: str, *, target_head: str, message: str, resolutions: Resolutions
) -> CommitInfo:
    target = services.lock(target)
    require_head(target, target_head)
    return _land(access, revert_of(target, commit, resolutions), message, action="reverted")


def _land(access: Access, landing: Landing, message: str, **options: Any) -> CommitInfo:
    if landing.merged.clashes:
        raise Clashing(
            _("Resolve the clashes first. {clash}").format(clash=landing.merged.clashes[0].message)
        )
    return services.commit(access, landing.target, landing.merged.changes, message, **options)


def require_head(branch: Branch, seen: str) -> None:
    if branch.head != seen:
        raise Stale(
            _("“{name}” has a newer commit than you were shown. Look again.").format(name=branch.name)
        )
