from collections.abc import Sequence
from typing import Any

from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from studio.api.errors import Refusal
from studio.api.fields import parsed
from studio.api.schema import struct_schema
from studio.editing import committing, services
from studio.editing.neighbours import Neighbour, neighbours
from studio.editing.preview import preview
from studio.editing.serializers import (
    BranchOffSerializer,
    DifferencesQuery,
    EditReceiptSerializer,
    EditSerializer,
    NeighboursQuery,
    NewCommitSerializer,
    PreviewSerializer,
    RemainingClashesSerializer,
    ResolutionSerializer,
    RestorationSerializer,
    TrialPossessionsSerializer,
    WorkingCopySerializer,
)
from studio.projects.base_views import OnBranchView
from studio.projects.limits import Obstacle
from studio.projects.rights import Right
from studio.projects.serializers import BranchSerializer
from studio.versions.conflicts import conflict_page, slack_of, unchecked_rules
from studio.versions.serializers import (
    CommitSerializer,
    ConflictPageSerializer,
    ConflictQuery,
    TrainQuery,
    UncheckedRuleSerializer,
)
from timetables.changes import Change
from timetables.checks.hits import Hit, hits, would_hit
from timetables.diff import Difference
from timetables.i18n import gettext as _
from timetables.slack import Slack

_IF_MATCH = OpenApiParameter(
    "If-Match",
    str,
    OpenApiParameter.HEADER,
    description="The working copy's revision; 412 if it has moved on.",
)


class _WorkingCopyView(OnBranchView):
    def state(self) -> services.State:
        return services.current(self.access, self.branch)

    def expected_revision(self) -> int | None:
        # Compression turns an ETag into a weak one; it still names the revision.
        tag = self.request.headers.get("If-Match", "*").removeprefix("W/").strip('"')
        if tag == "*":
            return None
        if not (tag.isdecimal() and len(tag) < 20):
            raise Refusal(_("If-Match must hold the working copy's revision."))
        return int(tag)

    def answer(self, state: services.State, body: Any) -> Response:
        return Response(body, headers={"ETag": f'"{state.revision}"', "Cache-Control": "no-store"})

    def receipt(self, state: services.State, applied: Sequence[Change]) -> Response:
        body = {"revision": state.revision, "base": state.draft.base, "head": state.head, "applied": applied}
        return self.answer(state, body)


class WorkingCopyView(_WorkingCopyView):
    @extend_schema(responses=WorkingCopySerializer)
    def get(self, request: Request) -> Response:
        """Your uncommitted changes on this branch."""
        state = self.state()
        return self.answer(state, WorkingCopySerializer(state).data)

    @extend_schema(parameters=[_IF_MATCH], responses={200: WorkingCopySerializer})
    def delete(self, request: Request) -> Response:
        """Discard them all."""
        state = services.discard(self.access, self.branch, self.expected_revision())
        return self.answer(state, WorkingCopySerializer(state).data)


class EditsView(_WorkingCopyView):
    @extend_schema(parameters=[_IF_MATCH], request=EditSerializer, responses=EditReceiptSerializer)
    def post(self, request: Request) -> Response:
        """Apply an edit. A stale `before` is merged with what is there now; 409 if the two clash."""
        edit = parsed(EditSerializer, request.data)
        return self.receipt(
            *services.edit(self.access, self.branch, revision=self.expected_revision(), **edit)
        )


class RestorationView(_WorkingCopyView):
    @extend_schema(request=RestorationSerializer, responses=EditReceiptSerializer)
    def post(self, request: Request) -> Response:
        """Make one train as it is in another version, bringing back whatever it needs."""
        return self.receipt(
            *services.restore_train(self.access, self.branch, **parsed(RestorationSerializer, request.data))
        )


class ResolutionView(_WorkingCopyView):
    @extend_schema(parameters=[_IF_MATCH], request=ResolutionSerializer, responses=RemainingClashesSerializer)
    def post(self, request: Request) -> Response:
        """Choose a side for each clash. A choice may reveal another: then send all the choices again."""
        choices = parsed(ResolutionSerializer, request.data)
        clashes = services.resolve(self.access, self.branch, revision=self.expected_revision(), **choices)
        return Response({"clashes": clashes})


class CommitsView(_WorkingCopyView):
    @extend_schema(parameters=[_IF_MATCH], request=NewCommitSerializer, responses={201: CommitSerializer})
    def post(self, request: Request) -> Response:
        """Commit your working copy to the branch."""
        fields = parsed(NewCommitSerializer, request.data)
        info = committing.commit(self.access, self.branch, revision=self.expected_revision(), **fields)
        return Response(CommitSerializer(info).data, 201)


class BranchOffView(_WorkingCopyView):
    @extend_schema(parameters=[_IF_MATCH], request=BranchOffSerializer, responses={201: BranchSerializer})
    def post(self, request: Request) -> Response:
        """Move your uncommitted changes to a new branch."""
        fields = parsed(BranchOffSerializer, request.data)
        branch = committing.move_to_branch(
            self.access, self.branch, revision=self.expected_revision(), **fields
        )
        return Response(BranchSerializer(branch).data, 201)


class ObstaclesView(_WorkingCopyView):
    @extend_schema(responses={200: struct_schema(list[Obstacle])})
    def get(self, request: Request) -> Response:
        """Which of your changes you may not commit here, and why."""
        return Response(committing.obstacles(self.access, self.branch, self.state().draft))


class NeighboursView(_WorkingCopyView):
    @extend_schema(parameters=[NeighboursQuery], responses={200: struct_schema(list[Neighbour])})
    def get(self, request: Request) -> Response:
        """The others' uncommitted trains, and how they would meet yours."""
        query = parsed(NeighboursQuery, request.query_params)
        return Response(neighbours(self.access, self.branch, self.state().draft, **query))


class DifferencesView(_WorkingCopyView):
    @extend_schema(parameters=[DifferencesQuery], responses={200: struct_schema(list[Difference])})
    def get(self, request: Request) -> Response:
        """Your uncommitted changes, told in railway terms."""
        return Response(
            services.differences(self.state().draft, **parsed(DifferencesQuery, request.query_params))
        )


class ConflictsView(_WorkingCopyView):
    @extend_schema(parameters=[ConflictQuery], responses=ConflictPageSerializer)
    def get(self, request: Request) -> Response:
        query = parsed(ConflictQuery, request.query_params)
        draft = self.state().draft
        own = {change.id for change in draft.changes if change.collection == "trains"}
        return Response(conflict_page(draft.snapshot.report, own=own, **query))


class PreviewView(_WorkingCopyView):
    right_to_write = Right.VIEW

    @extend_schema(request=PreviewSerializer, responses=ConflictPageSerializer)
    def post(self, request: Request) -> Response:
        """The conflicts that the changed trains would have after an edit. Nothing is stored."""
        return Response(preview(self.state().draft.snapshot, **parsed(PreviewSerializer, request.data)))


class HitsView(_WorkingCopyView):
    right_to_write = Right.VIEW

    @extend_schema(responses={200: struct_schema(dict[str, list[Hit]])})
    def get(self, request: Request) -> Response:
        """The journeys that each possession hits, by its id."""
        return Response(hits(self.state().draft.snapshot.report))

    @extend_schema(request=TrialPossessionsSerializer, responses={200: struct_schema(dict[str, list[Hit]])})
    def post(self, request: Request) -> Response:
        """The journeys that these possessions would hit. Nothing is stored."""
        trial = parsed(TrialPossessionsSerializer, request.data)
        return Response(would_hit(self.state().draft.snapshot.report, **trial))


class SlackView(_WorkingCopyView):
    @extend_schema(parameters=[TrainQuery], responses={200: struct_schema(Slack)})
    def get(self, request: Request) -> Response:
        """How far a whole train can move either way before it has a new conflict, and what that is."""
        query = parsed(TrainQuery, request.query_params)
        return Response(slack_of(self.state().draft.snapshot.report, **query))


class UncheckedView(_WorkingCopyView):
    @extend_schema(responses=UncheckedRuleSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The rules that cannot be checked somewhere, because tracks are unknown there."""
        return Response(unchecked_rules(self.state().draft.snapshot.report))
