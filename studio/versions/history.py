"""Reading what is committed."""

from itertools import islice
from typing import Any

from studio.api.errors import Missing
from studio.projects.models import Branch, Project
from studio.projects.repository import open_store
from studio.versions.snapshots import Snapshot, at_commit
from timetables.changes import Change, Key
from timetables.diff import Difference, describe_changes
from timetables.i18n import gettext as _
from timetables.store import CommitInfo


def find_commit(project: Project, commit: str) -> CommitInfo:
    store = open_store(project)
    if not store.has(commit):
        raise Missing(_("This project has no commit “{commit}”.").format(commit=commit[:64]))
    return store.info(commit)


def find_snapshot(project: Project, commit: str) -> Snapshot:
    return at_commit(project, find_commit(project, commit).id)


def is_inherited(trunk: Branch, commit: str) -> bool:
    return bool(trunk.foundation) and open_store(trunk.project).is_ancestor(commit, trunk.foundation)


def is_made_in(trunk: Branch, commit: str) -> bool:
    """Whether the commit was made on this trunk or one of its branches."""
    store = open_store(trunk.project)
    heads = trunk.with_siblings().values_list("head", flat=True)
    return not is_inherited(trunk, commit) and any(store.is_ancestor(commit, head) for head in heads)


def page(
    branch: Branch,
    offset: int,
    limit: int,
    all_branches: bool,
    author: str | None = None,
    train: str | None = None,
) -> dict[str, Any]:
    heads, trunk = [branch.head], branch.current_trunk()
    if all_branches:
        heads += branch.with_siblings().filter(archived=False).values_list("head", flat=True)
    store = open_store(branch.project)
    if train is None:
        log = store.log(heads, author=author, after=trunk.foundation or None)
    else:  # An inherited train's history lies in the parent.
        log = store.log(heads, author=author, key=Key("trains", train))
    commits = list(islice(log, offset, offset + limit + 1))
    unlisted = {parent for info in commits for parent in info.parents} - {info.id for info in commits}
    foundations = sorted(id for id in unlisted if is_inherited(trunk, id))
    return {"commits": commits[:limit], "more": len(commits) > limit, "foundations": foundations}


def last_changes(project: Project, commit: str, train: str) -> list[dict[str, Any]]:
    found = open_store(project).last_changes(find_commit(project, commit).id, train)
    return [{"call": call, "commit": info} for call, info in found.items()]


def changes_between(project: Project, old: str, new: str) -> list[Change]:
    return open_store(project).diff(find_commit(project, old).id, find_commit(project, new).id)


def differences_between(project: Project, old: str, new: str) -> list[Difference]:
    changes = changes_between(project, old, new)
    return describe_changes(at_commit(project, old).timetable, at_commit(project, new).timetable, changes)


def outline(project: Project) -> dict[str, Any]:
    """The state of the trunk in a few figures, for pages that do not load the timetable."""
    snapshot = at_commit(project, project.trunk.head)
    timetable = snapshot.timetable
    return {
        "period": timetable.header.period,
        "districts": sorted(
            {station.district for station in timetable.stations.values() if station.district}
        ),
        "categories": list(timetable.categories.values()),
        "train_count": len(timetable.trains),
        "waiting_count": sum(id not in timetable.trains for id in timetable.requests),
        "error_count": sum(conflict.severity == "error" for conflict in snapshot.report.conflicts),
    }
