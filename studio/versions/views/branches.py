"""Branches, their history, and the trunk's outline."""

from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from studio.api.fields import parsed
from studio.projects.base_views import InProjectView, OnBranchView
from studio.projects.rights import Right
from studio.projects.serializers import BranchSerializer
from studio.versions import branches, history, services
from studio.versions.serializers import (
    BranchChangeSerializer,
    HistoryQuery,
    HistorySerializer,
    NewBranchSerializer,
    NewPeriodSerializer,
    OutlineSerializer,
    StandingSerializer,
)
from timetables.model import Period


class BranchesView(InProjectView):
    right_to_write = Right.EDIT

    @extend_schema(request=NewBranchSerializer, responses={201: BranchSerializer})
    def post(self, request: Request) -> Response:
        branch = branches.create(self.access, **parsed(NewBranchSerializer, request.data))
        return Response(BranchSerializer(branch).data, 201)


class StandingsView(InProjectView):
    @extend_schema(responses=StandingSerializer(many=True))
    def get(self, request: Request) -> Response:
        """How far each branch has moved from its trunk."""
        return Response(branches.standings(self.access.project))


class BranchView(OnBranchView):
    @extend_schema(responses=BranchSerializer)
    def get(self, request: Request) -> Response:
        return Response(BranchSerializer(self.branch).data)

    @extend_schema(request=BranchChangeSerializer, responses=BranchSerializer)
    def patch(self, request: Request) -> Response:
        """Rename it, archive it or bring it back."""
        branch = branches.change(self.access, self.branch, **parsed(BranchChangeSerializer, request.data))
        return Response(BranchSerializer(branch).data)


class HistoryView(OnBranchView):
    @extend_schema(parameters=[HistoryQuery], responses=HistorySerializer)
    def get(self, request: Request) -> Response:
        """The branch's commits, newest first and children before their parents."""
        page = history.page(self.branch, **parsed(HistoryQuery, request.query_params))
        return Response(HistorySerializer(page).data)


class OutlineView(InProjectView):
    @extend_schema(responses=OutlineSerializer)
    def get(self, request: Request) -> Response:
        return Response(history.outline(self.access.project))


class PeriodView(InProjectView):
    @extend_schema(request=NewPeriodSerializer, responses=OutlineSerializer)
    def put(self, request: Request) -> Response:
        """Change the dates that the timetable covers, by a commit on the trunk."""
        services.change_period(self.access, Period(**parsed(NewPeriodSerializer, request.data)))
        return Response(history.outline(self.access.project))
