"""Reading one commit."""

from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from studio.api.fields import parsed
from studio.api.files import ExportQuery, export_responses, exported
from studio.api.schema import struct_schema
from studio.projects.base_views import InProjectView
from studio.projects.repository import open_store
from studio.projects.rights import Right
from studio.versions import history
from studio.versions.conflicts import conflict_page, slack_of, unchecked_rules
from studio.versions.serializers import (
    CommitSerializer,
    ConflictPageSerializer,
    ConflictQuery,
    ExcerptSerializer,
    LastChangeSerializer,
    OpeningQuery,
    SinceQuery,
    TrainQuery,
    UncheckedRuleSerializer,
)
from timetables.changes import Change
from timetables.checks.hits import Hit, hits
from timetables.diff import Difference
from timetables.excerpts import Opening, excerpt, opening
from timetables.model import Document, Train
from timetables.slack import Slack


class CommitView(InProjectView):
    @extend_schema(responses=CommitSerializer)
    def get(self, request: Request, commit: str) -> Response:
        return Response(CommitSerializer(history.find_commit(self.access.project, commit)).data)


class DocumentView(InProjectView):
    @extend_schema(responses={200: struct_schema(Document)})
    def get(self, request: Request, commit: str) -> Response:
        """The whole timetable at a commit, in the form that changes and edits use."""
        return Response(history.find_snapshot(self.access.project, commit).timetable.to_document())


class OpeningView(InProjectView):
    @extend_schema(parameters=[OpeningQuery], responses={200: struct_schema(Opening)})
    def get(self, request: Request, commit: str) -> Response:
        """The document; but if it has more than `most_trains`, they are only listed."""
        timetable = history.find_snapshot(self.access.project, commit).timetable
        return Response(opening(timetable, **parsed(OpeningQuery, request.query_params)))


class TrainsView(InProjectView):
    right_to_write = Right.VIEW  # A POST only because of its body.

    @extend_schema(request=ExcerptSerializer, responses={200: struct_schema(list[Train])})
    def post(self, request: Request, commit: str) -> Response:
        """The trains that call at some stations or have some ids, and those that are linked with them."""
        timetable = history.find_snapshot(self.access.project, commit).timetable
        asked = parsed(ExcerptSerializer, request.data)
        return Response(excerpt(timetable, set(asked.get("stations", ())), asked.get("ids", ())))


class DownloadView(InProjectView):
    @extend_schema(parameters=[ExportQuery], responses=export_responses())
    def get(self, request: Request, commit: str) -> HttpResponse:
        """The timetable at a commit as a file. As JSON, it has the same bytes every time."""
        project, query = self.access.project, parsed(ExportQuery, request.query_params)
        info = history.find_commit(project, commit)
        return exported(open_store(project).read(info.id), f"{project.name} {info.id[:7]}", **query)


class ChangesView(InProjectView):
    @extend_schema(parameters=[SinceQuery], responses={200: struct_schema(list[Change])})
    def get(self, request: Request, commit: str) -> Response:
        """What turns the version `since` into this one."""
        since = parsed(SinceQuery, request.query_params)["since"]
        return Response(history.changes_between(self.access.project, since, commit))


class DifferencesView(InProjectView):
    @extend_schema(parameters=[SinceQuery], responses={200: struct_schema(list[Difference])})
    def get(self, request: Request, commit: str) -> Response:
        """The same changes, told in railway terms."""
        since = parsed(SinceQuery, request.query_params)["since"]
        return Response(history.differences_between(self.access.project, since, commit))


class ConflictsView(InProjectView):
    @extend_schema(parameters=[ConflictQuery], responses=ConflictPageSerializer)
    def get(self, request: Request, commit: str) -> Response:
        query = parsed(ConflictQuery, request.query_params)
        return Response(conflict_page(history.find_snapshot(self.access.project, commit).report, **query))


class HitsView(InProjectView):
    @extend_schema(responses={200: struct_schema(dict[str, list[Hit]])})
    def get(self, request: Request, commit: str) -> Response:
        """The journeys that each possession hits, by its id."""
        return Response(hits(history.find_snapshot(self.access.project, commit).report))


class SlackView(InProjectView):
    @extend_schema(parameters=[TrainQuery], responses={200: struct_schema(Slack)})
    def get(self, request: Request, commit: str) -> Response:
        """How far a whole train can move either way before it has a new conflict, and what that is."""
        query = parsed(TrainQuery, request.query_params)
        return Response(slack_of(history.find_snapshot(self.access.project, commit).report, **query))


class UncheckedView(InProjectView):
    @extend_schema(responses=UncheckedRuleSerializer(many=True))
    def get(self, request: Request, commit: str) -> Response:
        return Response(unchecked_rules(history.find_snapshot(self.access.project, commit).report))


class LastChangesView(InProjectView):
    @extend_schema(parameters=[TrainQuery], responses=LastChangeSerializer(many=True))
    def get(self, request: Request, commit: str) -> Response:
        """For each call of a train, the commit that last changed it."""
        found = history.last_changes(self.access.project, commit, **parsed(TrainQuery, request.query_params))
        return Response(LastChangeSerializer(found, many=True).data)
