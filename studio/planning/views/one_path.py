"""One path, found within the request."""

from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from solvers.single import FoundPath, find_path
from studio.api.fields import parsed
from studio.api.schema import struct_schema
from studio.editing import services as editing
from studio.planning.serializers import PathQuerySerializer
from studio.projects.base_views import OnBranchView
from studio.projects.rights import Right


class PathView(OnBranchView):
    right_to_write = Right.VIEW

    @extend_schema(request=PathQuerySerializer, responses={200: struct_schema(FoundPath)})
    def post(self, request: Request) -> Response:
        """The quickest free path in your working copy, or why there is none. Nothing is stored."""
        report = editing.current(self.access, self.branch).draft.snapshot.report
        return Response(find_path(report, **parsed(PathQuerySerializer, request.data)))
