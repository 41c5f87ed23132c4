"""What an analysis is of: a version, and a selection in it."""

import datetime

import msgspec
from django.shortcuts import get_object_or_404

from studio.api.errors import Stale
from studio.editing import services as editing
from studio.planning import services as planning
from studio.projects.models import Branch
from studio.projects.rights import Access
from studio.versions import history
from timetables.analysis.selection import Selection
from timetables.changes import read_changes
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.timetable import Timetable


def version(access: Access, branch: Branch, commit: str | None = None, job: int | None = None) -> Timetable:
    if commit:
        timetable = history.find_snapshot(access.project, commit).timetable
    else:
        timetable = editing.current(access, branch).draft.snapshot.timetable
    if job is None:
        return timetable
    proposal = planning.proposal_of(get_object_or_404(planning.jobs_of(access, branch), pk=job))
    try:
        return planning.tried(timetable, read_changes(msgspec.json.decode(proposal)["changes"]))
    except NitkaError as error:
        raise Stale(_("The proposal no longer fits the timetable. {cause}").format(cause=error)) from error


def selection(
    access: Access,
    branch: Branch,
    commit: str | None = None,
    job: int | None = None,
    line: str | None = None,
    district: str | None = None,
    date: datetime.date | None = None,
) -> Selection:
    """Takes what `SubjectQuery` gives."""
    return Selection(version(access, branch, commit, job), line, district, date)
