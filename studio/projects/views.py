from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from studio.accounts.models import User
from studio.accounts.views import SignedInView
from studio.api.fields import parsed
from studio.api.json import Parser, read_upload
from studio.projects import services
from studio.projects.base_views import InProjectView
from studio.projects.models import Project
from studio.projects.rights import visible_projects
from studio.projects.serializers import MemberSerializer, NewProjectSerializer, ProjectSerializer
from timetables import formats
from timetables.formats.imported import Imported
from timetables.model import Header
from timetables.timetable import Timetable


def _projects(user: User) -> QuerySet[Project]:
    return visible_projects(user).prefetch_related("memberships__user", "branches")


def project_response(user: User, project: Project, status: int = 200) -> Response:
    return Response(
        ProjectSerializer(_projects(user).get(pk=project.pk), context={"user": user}).data, status
    )


class ProjectsView(SignedInView):
    parser_classes = [MultiPartParser, Parser]

    @extend_schema(responses=ProjectSerializer(many=True))
    def get(self, request: Request) -> Response:
        return Response(ProjectSerializer(_projects(self.user), many=True, context={"user": self.user}).data)

    @extend_schema(request=NewProjectSerializer, responses={201: ProjectSerializer})
    def post(self, request: Request) -> Response:
        """Start a project, empty or from a file. Whoever starts it leads it."""
        fields = parsed(NewProjectSerializer, request.data)
        timezone = fields.pop("timezone")
        if file := fields.pop("file", None):
            imported = formats.read(read_upload(file), file.name)
            message = _("Import {file}").format(file=file.name)
        else:
            imported = Imported(Timetable(Header(fields["name"], timezone)))
            message = _("Start an empty timetable")
        return project_response(
            self.user, services.create_project(self.user, imported, message, **fields), 201
        )


class ProjectView(InProjectView):
    @extend_schema(responses=ProjectSerializer)
    def get(self, request: Request) -> Response:
        return project_response(self.user, self.access.project)


class MemberView(InProjectView):
    @extend_schema(request=MemberSerializer, responses=MemberSerializer)
    def put(self, request: Request, user_id: int) -> Response:
        """Add someone to the team, or change their role."""
        user = get_object_or_404(User, pk=user_id)
        member = services.set_member(self.access, user, **parsed(MemberSerializer, request.data))
        return Response(MemberSerializer(member).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, user_id: int) -> Response:
        services.remove_member(self.access, get_object_or_404(User, pk=user_id))
        return Response(status=204)
