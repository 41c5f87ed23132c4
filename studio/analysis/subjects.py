"""What an analysis is of: a version, and a selection in it."""

import datetime
from typing import Any

import msgspec
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from studio.api.errors import Stale
from studio.api.fields import IdField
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


class VersionQuery(serializers.Serializer[Any]):
    commit = serializers.CharField(max_length=64, required=False, help_text="By default, your working copy.")
    job = IdField(required=False, help_text="One of your jobs, whose proposal is laid on that.")


class SubjectQuery(VersionQuery):
    line = serializers.CharField(max_length=200, required=False, trim_whitespace=False)
    district = serializers.CharField(max_length=200, required=False, trim_whitespace=False)
    date = serializers.DateField(required=False)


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
