"""Both routes only read. They take POST because a selection of trains can be too long for an address."""

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from studio.api.fields import parsed
from studio.printing import services
from studio.printing.serializers import FileOrderSerializer, PreviewOrderSerializer, SheetPreviewSerializer
from studio.projects.base_views import OnBranchView
from studio.projects.rights import Right
from timetables.sheets import render, svg

_MEDIA_TYPES = {"pdf": "application/pdf", "svg": "image/svg+xml"}


class SheetPreviewView(OnBranchView):
    right_to_write = Right.VIEW

    @extend_schema(request=PreviewOrderSerializer, responses=SheetPreviewSerializer)
    def post(self, request: Request) -> Response:
        """How many pages an order takes, and the first of them."""
        printout = services.printout(self.access, self.branch, **parsed(PreviewOrderSerializer, request.data))
        return Response({"pages": len(printout.pages), "first_page": svg.write(printout, 1).decode()})


class SheetView(OnBranchView):
    right_to_write = Right.VIEW

    @extend_schema(
        request=FileOrderSerializer,
        responses={(200, media_type): OpenApiTypes.BINARY for media_type in _MEDIA_TYPES.values()},
    )
    def post(self, request: Request) -> HttpResponse:
        """The graph, working timetables, or a station's arrivals and departures, as a file."""
        fields = parsed(FileOrderSerializer, request.data)
        format = fields.pop("format")
        printout = services.printout(self.access, self.branch, **fields)
        disposition = content_disposition_header(True, services.file_name(printout, format))
        return HttpResponse(
            render(printout, format),
            content_type=_MEDIA_TYPES[format],
            headers={"Content-Disposition": disposition},
        )
