from django.http import HttpResponse
from django.utils.http import content_disposition_header
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from studio.api.fields import parsed
from studio.api.schema import struct_schema
from studio.projects.base_views import InProjectView, OnBranchView
from studio.projects.repository import open_store
from studio.versions import services
from studio.versions.serializers import CommitSerializer, HistoryQuery, HistorySerializer, SinceQuery
from studio.versions.snapshots import at_commit
from timetables.changes import Change
from timetables.diff import Difference
from timetables.formats import native
from timetables.model import Document


class HistoryView(OnBranchView):
    @extend_schema(parameters=[HistoryQuery], responses=HistorySerializer)
    def get(self, request: Request) -> Response:
        """The branch's commits, newest first."""
        page = services.history(self.branch, **parsed(HistoryQuery, request.query_params))
        return Response(HistorySerializer(page).data)


class CommitView(InProjectView):
    @extend_schema(responses=CommitSerializer)
    def get(self, request: Request, commit: str) -> Response:
        return Response(CommitSerializer(services.find_commit(self.access.project, commit)).data)


class DocumentView(InProjectView):
    @extend_schema(responses={200: struct_schema(Document)})
    def get(self, request: Request, commit: str) -> Response:
        """The whole timetable at a commit, in the form that changes and edits use."""
        project = self.access.project
        return Response(at_commit(project, services.find_commit(project, commit).id).timetable.to_document())


class DownloadView(InProjectView):
    @extend_schema(responses={200: struct_schema(Document)})
    def get(self, request: Request, commit: str) -> HttpResponse:
        """The timetable at a commit as a file: the same bytes every time."""
        project = self.access.project
        info = services.find_commit(project, commit)
        name = f"{project.name.replace('/', '-')} {info.id[:7]}.json"
        return HttpResponse(
            native.write(open_store(project).read(info.id)),
            content_type="application/json",
            headers={"Content-Disposition": content_disposition_header(True, name)},
        )


class ChangesView(InProjectView):
    @extend_schema(parameters=[SinceQuery], responses={200: struct_schema(list[Change])})
    def get(self, request: Request, commit: str) -> Response:
        """What turns the version `since` into this one."""
        since = parsed(SinceQuery, request.query_params)["since"]
        return Response(services.changes_between(self.access.project, since, commit))


class DifferencesView(InProjectView):
    @extend_schema(parameters=[SinceQuery], responses={200: struct_schema(list[Difference])})
    def get(self, request: Request, commit: str) -> Response:
        """The same changes, told in railway terms."""
        since = parsed(SinceQuery, request.query_params)["since"]
        return Response(services.differences_between(self.access.project, since, commit))
