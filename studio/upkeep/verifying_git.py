"""What `verifying` asks of a repository's objects and refs."""

import time
from collections.abc import Iterator

import pygit2

from studio.projects.models import Project
from studio.projects.repository import open_store
from studio.upkeep.named_commits import named_commits
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.store import refs, trees
from timetables.store.commits import read_commit
from timetables.store.objects import read_object

# Beside our own error, what pygit2 and the decoders raise on damaged data.
DAMAGE = (NitkaError, pygit2.GitError, OSError, KeyError, ValueError)

# A ref is written just after its commit's transaction. One that is behind for this long is not on its way.
REF_PATIENCE_SECONDS = 5.0


def history_faults(project: Project) -> Iterator[str]:
    """A fault is told once, with the first place that leads to it."""
    git = pygit2.Repository(str(project.repository_path))
    seen: set[str] = set()
    for place, named in named_commits(project):
        waiting = [named]
        while waiting:
            if (id := waiting.pop()) in seen:
                continue
            seen.add(id)
            try:
                commit = read_commit(git, id)
                waiting += commit.info.parents
                # What it shares with its first parent is read there. Reading checks an object's hash.
                for _path, _old, blob in trees.differing_files(git, _tree_before(git, id), commit.tree):
                    if blob:
                        read_object(git, blob)
            except DAMAGE as error:
                message = _("{place} needs the commit {id}. {cause}")
                yield message.format(place=place, id=id, cause=error)


def _tree_before(git: pygit2.Repository, id: str) -> bytes | None:
    try:
        parents = read_commit(git, id).info.parents
        return read_commit(git, parents[0]).tree if parents else None
    except DAMAGE:  # The parent's fault is told in its own turn.
        return None


def ref_faults(project: Project) -> list[str]:
    """Against the live database, as refs are part of no snapshot."""
    first_heads = dict(project.branches.values_list("pk", "head"))
    deadline = time.monotonic() + REF_PATIENCE_SECONDS
    faults = set(_wrong_refs(project, first_heads))
    while faults and time.monotonic() < deadline:
        time.sleep(0.1)
        faults.intersection_update(_wrong_refs(project, first_heads))
    return sorted(faults)


def _wrong_refs(project: Project, first_heads: dict[int, str]) -> Iterator[str]:
    store, git = open_store(project), pygit2.Repository(str(project.repository_path))
    present = refs.branches(git)
    branches = list(project.branches.all())  # After the refs, so that no ref can be ahead.
    names = refs.ref_names(branch.name for branch in branches)
    for branch in branches:
        at = present.pop(names[branch.name], "")
        # On a busy branch the ref may always trail, so any head since the check began will do.
        if at != branch.head and not (
            store.has(at)
            and store.is_ancestor(first_heads.get(branch.pk, at), at)
            and store.is_ancestor(at, branch.head)
        ):
            message = _("{ref} is not at the head of the branch “{name}”. Starting the studio mends this.")
            yield message.format(ref=names[branch.name], name=branch.name)
    for name in present:
        yield _("{ref} belongs to no branch. Starting the studio mends this.").format(ref=name)
