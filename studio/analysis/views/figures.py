"""Indicators, reserves and capacity. Those that take POST only do so for their nested settings."""

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from solvers.capacity.occupancy import Occupancy, occupancy
from solvers.capacity.periods import Capacity, capacity
from solvers.capacity.reserves import Reserves, reserves
from solvers.capacity.what_if import WhatIf, what_if
from solvers.capacity.workbook import pages
from studio.analysis import services, subjects
from studio.analysis.serializers import (
    CapacityQuery,
    ResignallingSerializer,
    SparePathsSerializer,
    SubjectQuery,
    WhatIfQuery,
    WorkbookSerializer,
)
from studio.api.fields import parsed
from studio.api.files import attachment
from studio.api.schema import struct_schema
from studio.planning.serializers import JobSerializer
from studio.projects.base_views import OnBranchView
from studio.projects.rights import Right
from studio.projects.serializers import BranchSerializer
from timetables.analysis.indicators import Statistics, statistics
from timetables.analysis.selection import Selection
from timetables.formats.tables.xlsx_writing import write_xlsx
from timetables.formats.writing import FILE_TYPES
from timetables.i18n import gettext as _


class _FiguresView(OnBranchView):
    right_to_write = Right.VIEW

    def selection(self, request: Request) -> Selection:
        return subjects.selection(self.access, self.branch, **parsed(SubjectQuery, request.query_params))


class IndicatorsView(_FiguresView):
    @extend_schema(parameters=[SubjectQuery], responses={200: struct_schema(Statistics)})
    def get(self, request: Request) -> Response:
        return Response(statistics(self.selection(request)))


class ReservesView(_FiguresView):
    @extend_schema(parameters=[SubjectQuery], responses={200: struct_schema(Reserves)})
    def get(self, request: Request) -> Response:
        return Response(reserves(self.selection(request)))


class OccupancyView(_FiguresView):
    @extend_schema(parameters=[SubjectQuery], responses={200: struct_schema(Occupancy)})
    def get(self, request: Request) -> Response:
        return Response(occupancy(self.selection(request)))


class CapacityView(_FiguresView):
    @extend_schema(request=CapacityQuery, responses={200: struct_schema(Capacity)})
    def post(self, request: Request) -> Response:
        """By the period of the graph. It needs a `line`."""
        fields = parsed(CapacityQuery, request.data)
        deductions = fields.pop("deductions")
        return Response(capacity(subjects.selection(self.access, self.branch, **fields), deductions))


class SparePathsView(_FiguresView):
    @extend_schema(request=SparePathsSerializer, responses={201: JobSerializer})
    def post(self, request: Request) -> Response:
        """Have the default planner lay as many more paths as fit. Read the job, and then delete it."""
        job = services.seek_spare_paths(
            self.access, self.branch, **parsed(SparePathsSerializer, request.data)
        )
        return Response(JobSerializer(job).data, 201)


class WhatIfView(_FiguresView):
    @extend_schema(request=WhatIfQuery, responses={200: struct_schema(WhatIf)})
    def post(self, request: Request) -> Response:
        fields = parsed(WhatIfQuery, request.data)
        settings = fields.pop("signalling"), fields.pop("deductions")
        return Response(what_if(subjects.selection(self.access, self.branch, **fields), *settings))


class ResignallingView(OnBranchView):
    @extend_schema(request=ResignallingSerializer, responses={201: BranchSerializer})
    def post(self, request: Request) -> Response:
        """Apply a what-if on a new branch."""
        made = services.resignal(self.access, self.branch, **parsed(ResignallingSerializer, request.data))
        return Response(BranchSerializer(made).data, 201)


class WorkbookView(_FiguresView):
    @extend_schema(
        request=WorkbookSerializer, responses={(200, FILE_TYPES["xlsx"].media_type): OpenApiTypes.BINARY}
    )
    def post(self, request: Request) -> HttpResponse:
        fields = parsed(WorkbookSerializer, request.data)
        versions: dict[str, Selection] = {}
        for subject in fields.pop("versions"):
            name = subject.pop("name")
            versions[f"{name} (2)" if name in versions else name] = subjects.selection(
                self.access, self.branch, **subject
            )
        name = _("{project}, analysis").format(project=self.access.project.name)
        return attachment(write_xlsx(pages(versions, **fields)), name, "xlsx")
