"""Who may do what in a project. Routes and sockets both ask here."""

from dataclasses import dataclass
from enum import Enum, StrEnum, auto
from typing import Any

from django.db.models import QuerySet

from studio.accounts.models import User
from studio.api.errors import Forbidden, Missing
from studio.projects.models import Branch, Membership, Project, Role
from timetables.i18n import gettext as _


class Right(StrEnum):
    VIEW = "view"
    EDIT = "edit"
    AUDIT = "audit"
    MANAGE = "manage"
    COMMENT = "comment"
    APPROVE = "approve"


class Reserved(Enum):
    """What no engineer answers for."""

    PERIOD = auto()


# What someone answers for: a district by name, or None for what belongs to no district.
Remit = str | Reserved | None

_RIGHTS = {
    Role.VIEWER: [Right.VIEW],
    Role.DIRECTORATE: [Right.VIEW, Right.AUDIT, Right.COMMENT, Right.APPROVE],
    Role.ENGINEER: [Right.VIEW, Right.EDIT, Right.COMMENT],
    Role.LEAD: [Right.VIEW, Right.EDIT, Right.AUDIT, Right.MANAGE, Right.COMMENT],
}


@dataclass(frozen=True)
class Access:
    """One user's standing in one project. An administrator needs no membership."""

    user: User
    project: Project
    membership: Membership | None

    @property
    def rights(self) -> list[Right]:
        own = _RIGHTS[Role(self.membership.role)] if self.membership else []
        # Running the server is no authority to approve a timetable.
        return list(dict.fromkeys([*_RIGHTS[Role.LEAD], *own])) if self.user.is_superuser else own

    def require(self, right: Right) -> None:
        if right not in self.rights:
            refusals = {
                Right.EDIT: _("Your role lets you read this project but not change it."),
                Right.COMMENT: _("Your role lets you read this project but not take part in its reviews."),
                Right.APPROVE: _("Only the directorate may do this."),
                Right.AUDIT: _("Only leads and the directorate may read the audit log."),
            }
            raise Forbidden(refusals.get(right, _("Only a lead of this project may do this.")))

    def covers(self, remit: Remit) -> bool:
        if Right.MANAGE in self.rights:
            return True
        if self.membership is None or Right.EDIT not in self.rights or isinstance(remit, Reserved):
            return False
        return not self.membership.districts or remit in self.membership.districts


def visible_projects(user: User) -> QuerySet[Project]:
    return Project.objects.all() if user.is_superuser else Project.objects.filter(memberships__user=user)


def access_to_project(user: User, project_id: int) -> Access:
    return _access(user, Project.objects.filter(pk=project_id).first())


def access_to_branch(user: User, branch_id: int) -> tuple[Access, Branch]:
    branch = Branch.objects.select_related("project").filter(pk=branch_id).first()
    access = _access(user, branch.project if branch else None)
    assert branch
    return access, branch


def team_of(project: Project) -> list[Access]:
    members = project.memberships.filter(user__is_active=True).select_related("user")
    return [Access(member.user, project, member) for member in members]


def members_with(right: Right, project: Project) -> QuerySet[Any]:
    """The ids of their users, to use inside another query."""
    roles = [role for role, rights in _RIGHTS.items() if right in rights]
    return Membership.objects.filter(project=project, role__in=roles).values("user")


def _access(user: User, project: Project | None) -> Access:
    membership = Membership.objects.filter(project=project, user=user).first() if project else None
    # One answer for both, so that an outsider cannot tell which projects exist.
    if project is None or not user.is_active or not (membership or user.is_superuser):
        raise Missing(_("There is no such project, or you are not in its team."))
    return Access(user, project, membership)
