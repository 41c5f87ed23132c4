from django.http import HttpResponse
from django.utils.http import content_disposition_header
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from studio.api.fields import parsed
from studio.api.files import ExportQuery, export_responses
from studio.api.schema import struct_schema
from studio.projects.base_views import InProjectView
from studio.projects.rights import Right
from studio.releases import downloads, services
from studio.releases.overview import ReleaseOverview, overview
from studio.releases.register import register_of
from studio.releases.serializers import DownloadQuery, ReleaseWithdrawalSerializer
from studio.releases.sheet import approval_sheet
from timetables.i18n import gettext as _


class ReleasesView(InProjectView):
    @extend_schema(responses={200: struct_schema(ReleaseOverview)})
    def get(self, request: Request) -> Response:
        """Every release, and whether those in force are consistent."""
        return Response(overview(register_of(self.access.project)))


class WithdrawalView(InProjectView):
    right_to_write = Right.APPROVE

    @extend_schema(request=ReleaseWithdrawalSerializer, responses={200: struct_schema(ReleaseOverview)})
    def post(self, request: Request, number: int) -> Response:
        """Take a release out of force. It stays on record."""
        services.withdraw(self.access, number, **parsed(ReleaseWithdrawalSerializer, request.data))
        return Response(overview(register_of(self.access.project)))


class ApprovalSheetView(InProjectView):
    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    def get(self, request: Request, number: int) -> HttpResponse:
        register = register_of(self.access.project)
        name = _("Approval sheet {number}").format(number=number)
        return HttpResponse(
            approval_sheet(register, register.find(number)),
            content_type="application/pdf",
            headers={"Content-Disposition": content_disposition_header(False, f"{name}.pdf")},
        )


class ReleaseDownloadView(InProjectView):
    @extend_schema(parameters=[ExportQuery], responses=export_responses())
    def get(self, request: Request, number: int) -> HttpResponse:
        register = register_of(self.access.project)
        return downloads.of_release(
            register, register.find(number), **parsed(ExportQuery, request.query_params)
        )


class InForceDownloadView(InProjectView):
    @extend_schema(parameters=[DownloadQuery], responses=export_responses())
    def get(self, request: Request) -> HttpResponse:
        """Everything that is in force, as one timetable."""
        return downloads.in_force(
            register_of(self.access.project), **parsed(DownloadQuery, request.query_params)
        )
