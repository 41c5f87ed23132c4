"""Checks git against the database. It changes nothing, and works while the studio runs."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from django.db import IntegrityError, connection
from msgspec import MsgspecError

from studio.editing.drafts import stored_changes
from studio.editing.models import WorkingCopy
from studio.projects.models import Project
from studio.projects.repository import open_store
from studio.releases.models import EventType
from studio.upkeep import database
from studio.upkeep.verifying_git import DAMAGE, history_faults, ref_faults
from timetables.i18n import gettext as _
from timetables.timetable import Timetable
from timetables.validation import validate


class Verdict(NamedTuple):
    projects: int
    findings: list[str]


def verify() -> Verdict:
    with database.reaching():
        # Git only gains objects, so whatever the snapshot names must be there however late we look.
        with database.snapshot():
            database.require_up_to_date()
            findings = list(_database_faults())
            projects = list(Project.objects.order_by("pk"))
            for project in projects:
                findings += _ask(project, _numbering_faults, _content_faults)
        for project in projects:
            findings += _ask(project, ref_faults)
    return Verdict(len(projects), list(dict.fromkeys(findings)))


def _ask(project: Project, *checks: Callable[[Project], Iterable[str]]) -> list[str]:
    faults: list[str] = []
    for check in checks:
        try:
            faults.extend(check(project))
        except DAMAGE as error:
            faults.append(str(error))
    message = _("Project {id}, “{name}”: {fault}")
    return [message.format(id=project.pk, name=project.name, fault=fault) for fault in faults]


def _database_faults() -> Iterator[str]:
    """PostgreSQL keeps these rules itself, whoever writes to it."""
    if connection.vendor == "sqlite":
        with connection.cursor() as cursor:
            cursor.execute("PRAGMA integrity_check")
            faults = [fault for [fault] in cursor.fetchall() if fault != "ok"]
        try:
            connection.check_constraints()
        except IntegrityError as error:
            faults.append(error)
        yield from (_("The database is damaged: {cause}").format(cause=fault) for fault in faults)


def _numbering_faults(project: Project) -> Iterator[str]:
    branches = list(project.branches.all())
    if sum(branch.is_normative_trunk for branch in branches) != 1:
        yield _("It must have exactly one normative trunk.")
    for branch in branches:
        events = list(branch.events.values_list("number", "message"))
        # The oldest are dropped, so they may start anywhere.
        first = events[0][0] if events else max(branch.last_event, 1)
        if [number for number, _message in events] != list(range(first, branch.last_event + 1)):
            message = _("The events of the branch “{name}” do not run without a gap up to {number}.")
            yield message.format(name=branch.name, number=branch.last_event)
        elif events and events[-1][1].get("commit", branch.head) != branch.head:
            yield _("The head of the branch “{name}” is not its last commit.").format(name=branch.name)
    for rows, message in (
        (project.releases, _("Release {number} is missing.")),
        (project.release_events, _("Event {number} of the release feed is missing.")),
    ):
        numbers = rows.values_list("number", flat=True)
        if gap := next((place for place, number in enumerate(numbers, 1) if place != number), None):
            yield message.format(number=gap)
    for release in project.releases.exclude(events__type=EventType.APPROVED):
        yield _("Release {number} has no approval in the feed.").format(number=release.number)


def _content_faults(project: Project) -> Iterator[str]:
    versions = _Versions(project)
    yield from history_faults(project)
    for branch in project.branches.all():
        try:
            versions.valid_at(branch.head)
        except DAMAGE as error:
            message = _("The head of the branch “{name}” is no valid timetable. {cause}")
            yield message.format(name=branch.name, cause=error)
    for release in project.releases.select_related("branch"):
        try:
            versions.valid_at(release.commit)
            if not versions.store.is_ancestor(release.commit, release.branch.head):
                message = _("Release {number} is not in the history of the branch “{name}”.")
                yield message.format(number=release.number, name=release.branch.name)
        except DAMAGE as error:
            yield _("Release {number} cannot be read. {cause}").format(number=release.number, cause=error)
    copies = WorkingCopy.objects.filter(branch__project=project).select_related("user", "branch")
    for copy in copies.order_by("base"):
        if cause := _misfit(copy, versions):
            message = _("The working copy of {user} on the branch “{name}” does not apply. {cause}")
            yield message.format(user=copy.user.username, name=copy.branch.name, cause=cause)


def _misfit(copy: WorkingCopy, versions: "_Versions") -> str | None:
    try:
        if changes := stored_changes(copy.pk):
            base = versions.valid_at(copy.base)
            for change in changes:
                if base.get(change.key) != change.before:
                    message = _("Its change of {collection}/{id} starts from another version.")
                    return message.format(collection=change.collection, id=change.id)
            validate(base.with_changes(changes), changes)
    except (*DAMAGE, MsgspecError) as error:
        return str(error)
    return None


class _Versions:
    """Reads and validates each version by its difference from the last good one."""

    def __init__(self, project: Project) -> None:
        self.store = open_store(project)
        self._last: tuple[str, Timetable] | None = None

    def valid_at(self, commit: str) -> Timetable:
        if self._last:
            changes = self.store.diff(self._last[0], commit)
            timetable = self._last[1].with_changes(changes)
            validate(timetable, changes)
        else:
            timetable = self.store.read(commit)
            validate(timetable)
        self._last = commit, timetable
        return timetable
