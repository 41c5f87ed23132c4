"""Simulations of random delays, and the spread of one delay."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from studio.analysis import robustness, subjects
from studio.analysis.serializers import DelayQuery, NamesQuery, NewSimulationSerializer, SimulationSerializer
from studio.api.fields import parsed
from studio.api.files import attachment
from studio.api.schema import struct_schema
from studio.planning import services as planning
from studio.planning.models import Job
from studio.projects.base_views import OnBranchView
from studio.projects.rights import Right
from timetables.analysis.robustness.results import RobustnessResult
from timetables.analysis.robustness.spread import DelaySpread, spread_of
from timetables.analysis.robustness.workbook import pages
from timetables.formats.tables.xlsx_writing import write_xlsx
from timetables.formats.writing import FILE_TYPES
from timetables.i18n import gettext as _


class _SimulatingView(OnBranchView):
    # A simulation changes nothing.
    right_to_write = Right.VIEW

    def job(self, job_id: int) -> Job:
        return get_object_or_404(robustness.simulations_of(self.access, self.branch), pk=job_id)


class SimulationsView(_SimulatingView):
    @extend_schema(responses=SimulationSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Your latest simulations on this branch, newest first."""
        planning.recover_lost_jobs()
        return Response(
            SimulationSerializer(robustness.simulations_of(self.access, self.branch), many=True).data
        )

    @extend_schema(request=NewSimulationSerializer, responses={201: SimulationSerializer})
    def post(self, request: Request) -> Response:
        """Simulate random delays, in place of any simulation of yours that has not ended."""
        job = robustness.start(self.access, self.branch, **parsed(NewSimulationSerializer, request.data))
        return Response(SimulationSerializer(job).data, 201)


class StopSimulationView(_SimulatingView):
    @extend_schema(request=None, responses=SimulationSerializer)
    def post(self, request: Request, job_id: int) -> Response:
        """End it early, with the result of the runs so far."""
        job = self.job(job_id)
        planning.stop(job)
        return Response(SimulationSerializer(job).data)


class ResultView(_SimulatingView):
    @extend_schema(responses={200: struct_schema(RobustnessResult)})
    def get(self, request: Request, job_id: int) -> Response:
        return Response(robustness.result_of(self.job(job_id)))


class WorkbookView(_SimulatingView):
    @extend_schema(
        parameters=[NamesQuery], responses={(200, FILE_TYPES["xlsx"].media_type): OpenApiTypes.BINARY}
    )
    def get(self, request: Request, job_id: int) -> HttpResponse:
        sheets = pages(robustness.result_of(self.job(job_id)), **parsed(NamesQuery, request.query_params))
        title = _("Robustness")
        return attachment(write_xlsx(sheets), f"{self.access.project.name} – {title}", "xlsx")


class DelayView(OnBranchView):
    @extend_schema(parameters=[DelayQuery], responses={200: struct_schema(DelaySpread)})
    def get(self, request: Request) -> Response:
        """How far it spreads if one train leaves one station so many seconds late."""
        query = parsed(DelayQuery, request.query_params)
        delay = {name: query.pop(name) for name in ("train", "station", "seconds", "visit")}
        return Response(spread_of(subjects.selection(self.access, self.branch, **query), **delay))
