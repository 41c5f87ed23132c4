from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from studio.accounts.base_views import SignedInView
from studio.accounts.models import User
from studio.api.fields import parsed
from studio.api.json import Parser, read_upload
from studio.projects import services, stages
from studio.projects.base_views import InProjectView
from studio.projects.models import Project, Stage
from studio.projects.rights import Right, access_to_project, visible_projects
from studio.projects.serializers import (
    AuditEntrySerializer,
    AuditQuery,
    MemberSerializer,
    NewProjectSerializer,
    ProjectSerializer,
    StageSerializer,
)
from studio.projects.succession import start_from
from timetables import formats
from timetables.formats.imported import Imported
from timetables.i18n import gettext as _
from timetables.model import Header
from timetables.timetable import Timetable


def _projects(user: User) -> QuerySet[Project]:
    return visible_projects(user).prefetch_related("memberships__user", "branches__created_by", "stages")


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
        """Start a project, empty, from a file or from an earlier one. Whoever starts it leads it."""
        fields = parsed(NewProjectSerializer, request.data)
        timezone = fields.pop("timezone")
        if (earlier := fields.pop("earlier_project", None)) is not None:
            return project_response(
                self.user, start_from(access_to_project(self.user, earlier), **fields), 201
            )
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

    @extend_schema(request=ProjectSerializer, responses=ProjectSerializer)
    def patch(self, request: Request) -> Response:
        services.change_project(self.access, **parsed(ProjectSerializer, request.data, partial=True))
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


class StagesView(InProjectView):
    @extend_schema(request=StageSerializer, responses={201: StageSerializer})
    def post(self, request: Request) -> Response:
        stage = stages.save_stage(self.access, None, **parsed(StageSerializer, request.data))
        return Response(StageSerializer(stage).data, 201)


class _OneStageView(InProjectView):
    def stage(self, stage_id: int) -> Stage:
        return get_object_or_404(self.access.project.stages, pk=stage_id)


class StageView(_OneStageView):
    @extend_schema(request=StageSerializer, responses=StageSerializer)
    def patch(self, request: Request, stage_id: int) -> Response:
        fields = parsed(StageSerializer, request.data, partial=True)
        return Response(StageSerializer(stages.save_stage(self.access, self.stage(stage_id), **fields)).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, stage_id: int) -> Response:
        stages.delete_stage(self.access, self.stage(stage_id))
        return Response(status=204)


class StageLockView(_OneStageView):
    right_to_write = Right.VIEW  # The service decides: a stage's owner may have any role.

    @extend_schema(request=None, responses=StageSerializer)
    def put(self, request: Request, stage_id: int) -> Response:
        """Close the stage, locking its categories on the trunk."""
        return Response(StageSerializer(stages.set_closed(self.access, self.stage(stage_id), True)).data)

    @extend_schema(responses={200: StageSerializer})
    def delete(self, request: Request, stage_id: int) -> Response:
        """Reopen it."""
        return Response(StageSerializer(stages.set_closed(self.access, self.stage(stage_id), False)).data)


class AuditView(InProjectView):
    right_to_read = Right.AUDIT

    @extend_schema(parameters=[AuditQuery], responses=AuditEntrySerializer(many=True))
    def get(self, request: Request) -> Response:
        """Who did what, newest first."""
        query = parsed(AuditQuery, request.query_params)
        entries = self.access.project.audit_entries.select_related("user")
        if "before" in query:
            entries = entries.filter(pk__lt=query["before"])
        return Response(AuditEntrySerializer(entries[: query["limit"]], many=True).data)
