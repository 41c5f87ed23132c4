"""Merging into a branch and reverting on it."""

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from studio.api.fields import parsed
from studio.projects.base_views import OnBranchView
from studio.projects.rights import Right
from studio.versions import merging
from studio.versions.serializers import (
    CommitSerializer,
    MergeQuestionSerializer,
    NewMergeSerializer,
    NewRevertSerializer,
    PreviewSerializer,
    RevertQuestionSerializer,
)


class MergePreviewView(OnBranchView):
    right_to_write = Right.VIEW  # A POST only because of its body.

    @extend_schema(request=MergeQuestionSerializer, responses=PreviewSerializer)
    def post(self, request: Request) -> Response:
        """What merging another branch into this one would do. Changes nothing."""
        question = parsed(MergeQuestionSerializer, request.data)
        source = get_object_or_404(self.access.project.branches, pk=question["source_branch"])
        return Response(
            merging.preview(self.access, merging.merge_of(self.branch, source, question["resolutions"]))
        )


class MergesView(OnBranchView):
    @extend_schema(request=NewMergeSerializer, responses={201: CommitSerializer})
    def post(self, request: Request) -> Response:
        fields = parsed(NewMergeSerializer, request.data)
        source = get_object_or_404(self.access.project.branches, pk=fields.pop("source_branch"))
        return Response(CommitSerializer(merging.merge(self.access, self.branch, source, **fields)).data, 201)


class RevertPreviewView(OnBranchView):
    right_to_write = Right.VIEW

    @extend_schema(request=RevertQuestionSerializer, responses=PreviewSerializer)
    def post(self, request: Request) -> Response:
        """What undoing one of this branch's commits would do. Changes nothing."""
        landing = merging.revert_of(self.branch, **parsed(RevertQuestionSerializer, request.data))
        return Response(merging.preview(self.access, landing))


class RevertsView(OnBranchView):
    @extend_schema(request=NewRevertSerializer, responses={201: CommitSerializer})
    def post(self, request: Request) -> Response:
        info = merging.revert(self.access, self.branch, **parsed(NewRevertSerializer, request.data))
        return Response(CommitSerializer(info).data, 201)
