"""Merge requests as the editor asks for them, beside a merge's preview."""

from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from studio.api.fields import parsed
from studio.projects.base_views import InProjectView, OnBranchView
from studio.projects.rights import Access, Right
from studio.reviews import merges
from studio.reviews.merge_consent import consent_to_merge
from studio.reviews.models import Review, ReviewState
from studio.reviews.serializers import (
    AcceptanceSerializer,
    AskSerializer,
    DeclineSerializer,
    MergeStandingSerializer,
)


def _standing(access: Access, request: Review) -> dict[str, Any]:
    consent = consent_to_merge(request) if request.state == ReviewState.OPEN else None
    return {
        "request": request,
        "districts": consent.signatures if consent else [],
        "clashes": bool(consent and consent.clashes),
        "is_up_to_me": bool(consent and consent.is_up_to(access)),
    }


class AskView(OnBranchView):
    @extend_schema(request=AskSerializer, responses={201: MergeStandingSerializer})
    def post(self, request: Request) -> Response:
        """Ask to merge this branch into its trunk."""
        asked = merges.ask(self.access, self.branch, **parsed(AskSerializer, request.data))
        return Response(MergeStandingSerializer(_standing(self.access, asked)).data, 201)


class MergeRequestsView(InProjectView):
    @extend_schema(responses=MergeStandingSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The open requests, and the declined ones that their authors have not put away."""
        reviews = [_standing(self.access, each) for each in merges.current_requests(self.access.project)]
        return Response(MergeStandingSerializer(reviews, many=True).data)


class _OneRequestView(InProjectView):
    right_to_write = Right.EDIT

    def merge_request(self, request_id: int) -> Review:
        return get_object_or_404(merges.requests_in(self.access.project), pk=request_id)

    def answer(self, request_id: int) -> Response:
        return Response(MergeStandingSerializer(_standing(self.access, self.merge_request(request_id))).data)


class MergeRequestView(_OneRequestView):
    @extend_schema(responses=MergeStandingSerializer)
    def get(self, request: Request, request_id: int) -> Response:
        return self.answer(request_id)

    @extend_schema(responses={200: MergeStandingSerializer})
    def delete(self, request: Request, request_id: int) -> Response:
        """Withdraw it. It stays on record."""
        merges.withdraw(self.access, self.merge_request(request_id))
        return self.answer(request_id)


class AcceptView(_OneRequestView):
    @extend_schema(request=AcceptanceSerializer, responses=MergeStandingSerializer)
    def post(self, request: Request, request_id: int) -> Response:
        """Accept it for your districts. The last acceptance that is needed merges the branch."""
        merges.accept(
            self.access, self.merge_request(request_id), **parsed(AcceptanceSerializer, request.data)
        )
        return self.answer(request_id)


class DeclineView(_OneRequestView):
    @extend_schema(request=DeclineSerializer, responses=MergeStandingSerializer)
    def post(self, request: Request, request_id: int) -> Response:
        merges.decline(self.access, self.merge_request(request_id), **parsed(DeclineSerializer, request.data))
        return self.answer(request_id)
