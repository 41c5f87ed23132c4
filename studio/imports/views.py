from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from studio.accounts.base_views import SignedInView
from studio.api.fields import StructField, parsed
from studio.api.files import attachment
from studio.api.json import read_upload
from studio.api.schema import struct_schema
from studio.imports import services
from studio.imports.serializers import (
    ImportSerializer,
    LandedSerializer,
    LandingSerializer,
    NewImportSerializer,
    TemplateQuery,
)
from timetables.formats.imported import Choices, Source
from timetables.formats.writing import FILE_TYPES, template


class ImportsView(SignedInView):
    parser_classes = [MultiPartParser]

    @extend_schema(request=NewImportSerializer, responses={201: ImportSerializer})
    def post(self, request: Request) -> Response:
        """Upload files. Ask for the import until its `state` is `ready` or `refused`."""
        fields = parsed(NewImportSerializer, request.data)
        sources = [Source(file.name, read_upload(file)) for file in fields["files"]]
        job = services.start(self.user, sources, fields["choices"], fields["branch"])
        return Response(ImportSerializer(job).data, 201)


class ImportView(SignedInView):
    @extend_schema(responses=ImportSerializer)
    def get(self, request: Request, import_id: int) -> Response:
        return Response(ImportSerializer(services.find(self.user, import_id)).data)

    @extend_schema(request={"application/json": struct_schema(Choices)}, responses=ImportSerializer)
    def put(self, request: Request, import_id: int) -> Response:
        """Read the files again with these choices."""
        job = services.choose(
            services.find(self.user, import_id), StructField(Choices).run_validation(request.data)
        )
        return Response(ImportSerializer(job).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, import_id: int) -> Response:
        services.find(self.user, import_id).delete()
        return Response(status=204)


class LandingView(SignedInView):
    @extend_schema(request=LandingSerializer, responses={201: LandedSerializer})
    def post(self, request: Request, import_id: int) -> Response:
        """Make the project, or commit to a branch. A trunk is never changed."""
        branch = services.land(services.find(self.user, import_id), **parsed(LandingSerializer, request.data))
        return Response(LandedSerializer(branch).data, 201)


class TemplateView(SignedInView):
    @extend_schema(
        parameters=[TemplateQuery],
        responses={(200, FILE_TYPES[format].media_type): OpenApiTypes.BINARY for format in ("xlsx", "csv")},
    )
    def get(self, request: Request) -> HttpResponse:
        """An example table to fill in."""
        query = parsed(TemplateQuery, request.query_params)
        return attachment(
            template(query["table"], query["format"]), f"nitka-{query['table']}", query["format"]
        )
