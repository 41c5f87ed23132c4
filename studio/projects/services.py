import datetime
import secrets
import shutil
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from django.db import transaction
from django.utils.text import slugify
from msgspec import structs

from studio.accounts.models import User
from studio.api.errors import Refusal
from studio.live import services as live
from studio.projects import audit, stages
from studio.projects.announcing import announce
from studio.projects.models import Branch, Membership, Project, Role
from studio.projects.repository import author, mirror_heads
from studio.projects.rights import Access
from timetables import codec
from timetables.call_ids import with_all_call_ids
from timetables.formats.imported import Imported
from timetables.i18n import gettext as _
from timetables.model import Period
from timetables.store import Store
from timetables.validation import validate

TRUNK_NAME = "main"


def create_project(
    user: User,
    imported: Imported,
    message: str,
    *,
    name: str = "",
    goal: str = "",
    deadline: datetime.date | None = None,
    period: Period | None = None,
    engineers: Sequence[User] = (),
) -> Project:
    """Led by `user`. Its period is the one given, else the timetable's own, else a year from today."""
    header = imported.timetable.header
    today = datetime.date.today()
    period = period or header.period or Period(today, today + datetime.timedelta(364))
    timetable = with_all_call_ids(replace(imported.timetable, header=structs.replace(header, period=period)))
    validate(timetable)
    name = name or header.name.replace("\0", "").strip()[:200] or _("Untitled timetable")
    project = Project(
        name=name,
        goal=goal,
        deadline=deadline,
        repository=f"{slugify(name)[:40] or 'project'}-{secrets.token_hex(4)}.git",
        # PostgreSQL's JSON cannot hold NUL.
        import_report=codec.to_builtins(
            [structs.replace(each, message=each.message.replace("\0", "")) for each in imported.remarks]
        ),
    )
    try:
        head = Store.create(project.repository_path).commit_whole(timetable, author(user), message)
        with transaction.atomic():
            project.save()
            Branch.objects.create(project=project, name=TRUNK_NAME, head=head, created_by=user)
            stages.add_usual_stages(project)
            lead = Membership.objects.create(project=project, user=user, role=Role.LEAD)
            access = Access(user, project, lead)
            audit.record(access, "project_created", name=name)
            for engineer in engineers:
                if engineer != user:
                    set_member(access, engineer, Role.ENGINEER)
            transaction.on_commit(lambda: mirror_heads(project), robust=True)
    except Exception:
        shutil.rmtree(project.repository_path, ignore_errors=True)
        raise
    return project


@transaction.atomic
def change_project(access: Access, **fields: Any) -> None:
    project = access.project
    for name, value in fields.items():
        setattr(project, name, value)
    project.save(update_fields=fields)
    audit.record(
        access, "project_changed", name=project.name, goal=project.goal, deadline=str(project.deadline or "–")
    )
    announce(project)


@transaction.atomic
def set_member(access: Access, user: User, role: str, districts: Sequence[str] = ()) -> Membership:
    if role != Role.LEAD:
        _keep_a_lead(access.project, user)
    districts = sorted(set(districts)) if role == Role.ENGINEER else []
    membership, _added = Membership.objects.update_or_create(
        project=access.project, user=user, defaults={"role": role, "districts": districts}
    )
    audit.record(access, "member_set", member=user.name, role=role, districts=districts)
    announce(access.project)
    return membership


@transaction.atomic
def remove_member(access: Access, user: User) -> None:
    """Their working copies stay, and are theirs again if they come back."""
    _keep_a_lead(access.project, user)
    if Membership.objects.filter(project=access.project, user=user).delete()[0]:
        audit.record(access, "member_removed", member=user.name)
        access.project.stages.filter(owner=user).update(owner=None)
        live.recheck_rights(user.pk)
        announce(access.project)


def _keep_a_lead(project: Project, leaving: User) -> None:
    leads = list(Membership.objects.select_for_update().filter(project=project, role=Role.LEAD))
    if [lead.user_id for lead in leads] == [leaving.pk]:
        raise Refusal(_("{name} is the only lead. Make someone else a lead first.").format(name=leaving.name))
