"""Reviews of either purpose, and their threads."""

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from studio.accounts.base_views import SignedInView
from studio.api.fields import parsed
from studio.api.schema import struct_schema
from studio.projects.base_views import InProjectView
from studio.projects.rights import Right
from studio.releases.assessment import Assessment
from studio.reviews import moves, services, showing, threads
from studio.reviews.inbox import Task, inbox
from studio.reviews.models import UNFINISHED, Purpose, Review, Thread
from studio.reviews.serializers import (
    ApprovalSerializer,
    CommentSerializer,
    DeclineSerializer,
    NewThreadSerializer,
    ReviewSerializer,
    ReviewStandingSerializer,
    SignOffSerializer,
    ThreadChangeSerializer,
)

_MOST_FINISHED = 100


class InboxView(SignedInView):
    @extend_schema(responses={200: struct_schema(list[Task])})
    def get(self, request: Request) -> Response:
        """What is waiting for you, in all your projects."""
        return Response(inbox(self.user))


class ReviewsView(InProjectView):
    @extend_schema(responses=ReviewSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The submissions that are not finished, and the latest reviews of any kind; the newest first."""
        every = services.reviews_in(self.access.project).prefetch_related(None)
        found = {*every.filter(purpose=Purpose.RELEASE, state__in=UNFINISHED), *every[:_MOST_FINISHED]}
        return Response(ReviewSerializer(sorted(found, key=lambda each: -each.pk), many=True).data)


class _OneReviewView(InProjectView):
    right_to_write = Right.COMMENT

    def review(self, review_id: int) -> Review:
        return get_object_or_404(services.reviews_in(self.access.project), pk=review_id)

    def thread(self, review_id: int, thread_id: int) -> Thread:
        return get_object_or_404(self.review(review_id).threads, pk=thread_id)

    def answer(self, review_id: int) -> Response:
        return Response(ReviewStandingSerializer(showing.standing(self.access, self.review(review_id))).data)


class ReviewView(_OneReviewView):
    @extend_schema(responses=ReviewStandingSerializer)
    def get(self, request: Request, review_id: int) -> Response:
        return self.answer(review_id)

    @extend_schema(responses={200: ReviewStandingSerializer})
    def delete(self, request: Request, review_id: int) -> Response:
        """Withdraw it. It stays on record."""
        moves.withdraw(self.access, self.review(review_id))
        return self.answer(review_id)


class AssessmentView(_OneReviewView):
    @extend_schema(responses={200: struct_schema(Assessment)})
    def get(self, request: Request, review_id: int) -> Response:
        """What it changes, and what is wrong with the result."""
        return Response(showing.assessment_of(self.review(review_id)))


class SignOffView(_OneReviewView):
    @extend_schema(request=SignOffSerializer, responses=ReviewStandingSerializer)
    def post(self, request: Request, review_id: int) -> Response:
        moves.sign_off(self.access, self.review(review_id), **parsed(SignOffSerializer, request.data))
        return self.answer(review_id)


class ApprovalView(_OneReviewView):
    @extend_schema(request=ApprovalSerializer, responses=ReviewStandingSerializer)
    def post(self, request: Request, review_id: int) -> Response:
        """The last step of the chain. It makes the release."""
        moves.approve(self.access, self.review(review_id), **parsed(ApprovalSerializer, request.data))
        return self.answer(review_id)


class ReturnView(_OneReviewView):
    @extend_schema(request=DeclineSerializer, responses=ReviewStandingSerializer)
    def post(self, request: Request, review_id: int) -> Response:
        moves.send_back(self.access, self.review(review_id), **parsed(DeclineSerializer, request.data))
        return self.answer(review_id)


class ThreadsView(_OneReviewView):
    @extend_schema(request=NewThreadSerializer, responses=ReviewStandingSerializer)
    def post(self, request: Request, review_id: int) -> Response:
        threads.start(self.access, self.review(review_id), **parsed(NewThreadSerializer, request.data))
        return self.answer(review_id)


class ThreadView(_OneReviewView):
    @extend_schema(request=ThreadChangeSerializer, responses=ReviewStandingSerializer)
    def put(self, request: Request, review_id: int, thread_id: int) -> Response:
        """Mark it as resolved, or open it again."""
        fields = parsed(ThreadChangeSerializer, request.data)
        threads.set_resolved(self.access, self.thread(review_id, thread_id), **fields)
        return self.answer(review_id)


class CommentsView(_OneReviewView):
    @extend_schema(request=CommentSerializer, responses=ReviewStandingSerializer)
    def post(self, request: Request, review_id: int, thread_id: int) -> Response:
        threads.reply(
            self.access, self.thread(review_id, thread_id), **parsed(CommentSerializer, request.data)
        )
        return self.answer(review_id)
