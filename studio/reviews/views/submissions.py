"""Submitting a timetable, and the chains that it goes through."""

from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from studio.api.fields import StructField, parsed
from studio.api.schema import struct_schema
from studio.projects.base_views import InProjectView, OnBranchView
from studio.projects.rights import Right
from studio.releases.assessment import Assessment, assess
from studio.reviews import submissions
from studio.reviews.chains import Chains, chains_of, set_chains
from studio.reviews.release_consent import comparison_of
from studio.reviews.serializers import ReviewSerializer, SubmissionDraftSerializer, SubmissionSerializer


class SubmissionsView(OnBranchView):
    right_to_write = Right.MANAGE

    @extend_schema(request=SubmissionSerializer, responses={201: ReviewSerializer})
    def post(self, request: Request) -> Response:
        """Submit a commit of this trunk for approval, or send its unfinished review round again."""
        review = submissions.submit(self.access, self.branch, **parsed(SubmissionSerializer, request.data))
        return Response(ReviewSerializer(review).data, 201)


class SubmissionPreviewView(OnBranchView):
    @extend_schema(parameters=[SubmissionDraftSerializer], responses={200: struct_schema(Assessment)})
    def get(self, request: Request) -> Response:
        """What the reviewers would be shown."""
        draft = submissions.draft(self.branch, **parsed(SubmissionDraftSerializer, request.query_params))
        return Response(assess(comparison_of(draft)))


class ChainsView(InProjectView):
    right_to_write = Right.VIEW  # The service decides: an administrator may, and no other lead.

    @extend_schema(responses={200: struct_schema(Chains)})
    def get(self, request: Request) -> Response:
        """Who signs each kind of timetable."""
        return Response(chains_of(self.access.project))

    @extend_schema(
        request={"application/json": struct_schema(Chains)}, responses={200: struct_schema(Chains)}
    )
    def put(self, request: Request) -> Response:
        """Reviews that are under way keep their chain."""
        set_chains(self.access, StructField(Chains).run_validation(request.data))
        return self.get(request)
