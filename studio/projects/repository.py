"""A project's git repository."""

import logging

from filelock import FileLock

from studio.accounts.models import User
from studio.projects.models import Branch, Project
from timetables.errors import NitkaError
from timetables.store import Author, Store

logger = logging.getLogger(__name__)


def open_store(project: Project) -> Store:
    return Store(project.repository_path)


def author(user: User) -> Author:
    return Author(user.name, user.username)


def mirror_heads(project: Project) -> None:
    """Bring the refs up to date for plain `git log`."""
    # Heads are read under the lock, so a slower process cannot put an older one back.
    with FileLock(project.repository_path / "nitka-mirror"):
        branches = list(Branch.objects.filter(project=project))
        trunk = next(branch for branch in branches if branch.is_normative_trunk)
        open_store(project).mirror({branch.name: branch.head for branch in branches}, trunk.name)


def repair_repositories() -> None:
    """Mend what a killed process may have left: stale locks, and refs behind their heads."""
    for project in Project.objects.all():
        try:
            with FileLock(project.repository_path / "nitka-mirror"):
                open_store(project).remove_stale_locks()
            mirror_heads(project)
        except (NitkaError, OSError) as error:  # One lost repository must not keep the other projects shut.
            logger.error("The repository of “%s” cannot be opened: %s", project.name, error)
