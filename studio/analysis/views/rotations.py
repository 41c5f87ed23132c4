"""The rotations of locomotives, as they would be worked."""

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from studio.analysis import subjects
from studio.analysis.serializers import VersionQuery
from studio.api.fields import parsed
from studio.api.files import attachment
from studio.api.schema import struct_schema
from studio.projects.base_views import OnBranchView
from timetables.formats.tables.xlsx_writing import write_xlsx
from timetables.formats.writing import FILE_TYPES
from timetables.i18n import gettext as _
from timetables.rotations.following import RotationBreak
from timetables.rotations.pages import pages
from timetables.rotations.survey import RotationSurvey, survey


class _SurveyView(OnBranchView):
    def survey(self, request: Request) -> RotationSurvey:
        query = parsed(VersionQuery, request.query_params)
        return survey(subjects.version(self.access, self.branch, **query))


class RotationsView(_SurveyView):
    @extend_schema(parameters=[VersionQuery], responses={200: struct_schema(RotationSurvey)})
    def get(self, request: Request) -> Response:
        """The rotations as they would be worked, where they break, and the trains that they leave out."""
        return Response(self.survey(request))


class BrokenRotationsView(_SurveyView):
    @extend_schema(parameters=[VersionQuery], responses={200: struct_schema(list[RotationBreak])})
    def get(self, request: Request) -> Response:
        """The first break of each rotation that has one."""
        return Response([each.breaks[0] for each in self.survey(request).rotations if each.breaks])


class RotationsWorkbookView(_SurveyView):
    @extend_schema(
        parameters=[VersionQuery],
        responses={(200, FILE_TYPES["xlsx"].media_type): OpenApiTypes.BINARY},
    )
    def get(self, request: Request) -> HttpResponse:
        name = f"{self.access.project.name} – {_('Rotations')}"
        return attachment(write_xlsx(pages(self.survey(request))), name, "xlsx")
