from typing import Any

from django.db import transaction

from solvers import registry
from solvers.capacity.spare import spare_requests
from studio.analysis import subjects
from studio.api.errors import Refusal
from studio.planning import services as planning
from studio.planning.models import Job
from studio.projects.models import Branch
from studio.projects.rights import Access
from studio.versions import branches
from studio.versions import services as versions
from timetables.analysis.signalling import Signalling, System, resignalled
from timetables.analysis.words import system_names
from timetables.i18n import gettext as _
from timetables.times import format_duration


def seek_spare_paths(
    access: Access, branch: Branch, category: str | None, length: int | None, time_limit: int, **subject: Any
) -> Job:
    selection = subjects.selection(access, branch, **subject)
    return planning.start(
        access,
        branch,
        registry.DEFAULT,
        options={},
        time_limit=time_limit,
        seed=0,
        timetable=selection.timetable,
        extra_requests=spare_requests(selection, category, length),
    )


@transaction.atomic
def resignal(
    access: Access, branch: Branch, system: System, signalling: Signalling, name: str, **subject: Any
) -> Branch:
    """A new branch from the given commit, or else from this branch's head, with the new headway."""
    commit = subject.get("commit") or branch.head
    selection = subjects.selection(access, branch, commit, None, subject.get("line"), subject.get("district"))
    changes = resignalled(selection, max(signalling.headway(system), 1))
    if not changes:
        raise Refusal(_("These sections have this headway already."))
    made = versions.lock(branches.create(access, name, commit))
    words = {"system": system_names()[system], "headway": format_duration(changes[0].after.headway)}
    versions.commit(access, made, changes, _("{system}: a headway of {headway}").format(**words))
    return made
