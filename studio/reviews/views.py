from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from studio.accounts.views import SignedInView
from studio.api.fields import parsed
from studio.api.schema import struct_schema
from studio.projects.base_views import InProjectView, OnBranchView
from studio.projects.rights import Access, Right
from studio.reviews import services
from studio.reviews.consent import consent_to
from studio.reviews.inbox import Task, inbox
from studio.reviews.models import MergeRequest, RequestState
from studio.reviews.serializers import (
    AcceptanceSerializer,
    AskSerializer,
    DeclineSerializer,
    ReviewSerializer,
)


def _review(access: Access, request: MergeRequest) -> dict[str, Any]:
    consent = consent_to(request) if request.state == RequestState.OPEN else None
    return {
        "request": request,
        "districts": consent.districts if consent else [],
        "clashes": bool(consent and consent.clashes),
        "is_up_to_me": bool(consent and consent.is_up_to(access)),
    }


class InboxView(SignedInView):
    @extend_schema(responses={200: struct_schema(list[Task])})
    def get(self, request: Request) -> Response:
        """What is waiting for you, in all your projects."""
        return Response(inbox(self.user))


class AskView(OnBranchView):
    @extend_schema(request=AskSerializer, responses={201: ReviewSerializer})
    def post(self, request: Request) -> Response:
        """Ask to merge this branch into its trunk."""
        asked = services.ask(self.access, self.branch, **parsed(AskSerializer, request.data))
        return Response(ReviewSerializer(_review(self.access, asked)).data, 201)


class MergeRequestsView(InProjectView):
    @extend_schema(responses=ReviewSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The open requests, and the declined ones that their authors have not put away."""
        reviews = [_review(self.access, each) for each in services.current_requests(self.access.project)]
        return Response(ReviewSerializer(reviews, many=True).data)


class _OneRequestView(InProjectView):
    right_to_write = Right.EDIT

    def merge_request(self, request_id: int) -> MergeRequest:
        return get_object_or_404(services.requests_in(self.access.project), pk=request_id)

    def answer(self, request_id: int) -> Response:
        return Response(ReviewSerializer(_review(self.access, self.merge_request(request_id))).data)


class MergeRequestView(_OneRequestView):
    @extend_schema(responses=ReviewSerializer)
    def get(self, request: Request, request_id: int) -> Response:
        return self.answer(request_id)

    @extend_schema(responses={200: ReviewSerializer})
    def delete(self, request: Request, request_id: int) -> Response:
        """Withdraw it. It stays on record."""
        services.withdraw(self.access, self.merge_request(request_id))
        return self.answer(request_id)


class AcceptView(_OneRequestView):
    @extend_schema(request=AcceptanceSerializer, responses=ReviewSerializer)
    def post(self, request: Request, request_id: int) -> Response:
        """Accept it for your districts. The last acceptance that is needed merges the branch."""
        services.accept(
            self.access, self.merge_request(request_id), **parsed(AcceptanceSerializer, request.data)
        )
        return self.answer(request_id)


class DeclineView(_OneRequestView):
    @extend_schema(request=DeclineSerializer, responses=ReviewSerializer)
    def post(self, request: Request, request_id: int) -> Response:
        services.decline(
            self.access, self.merge_request(request_id), **parsed(DeclineSerializer, request.data)
        )
        return self.answer(request_id)
