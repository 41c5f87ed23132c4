"""A lead's routes for the project's tokens."""

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from studio.api.fields import parsed
from studio.downstream import services
from studio.downstream.serializers import IssuedTokenSerializer, NewTokenSerializer, TokenSerializer
from studio.projects.base_views import InProjectView
from studio.projects.rights import Right


class TokensView(InProjectView):
    right_to_read = Right.MANAGE

    @extend_schema(responses=TokenSerializer(many=True))
    def get(self, request: Request) -> Response:
        return Response(
            TokenSerializer(self.access.project.tokens.select_related("created_by"), many=True).data
        )

    @extend_schema(request=NewTokenSerializer, responses={201: IssuedTokenSerializer})
    def post(self, request: Request) -> Response:
        token, secret = services.create(self.access, **parsed(NewTokenSerializer, request.data))
        return Response(IssuedTokenSerializer({"token": token, "secret": secret}).data, 201)


class TokenView(InProjectView):
    @extend_schema(responses={204: None})
    def delete(self, request: Request, token_id: int) -> Response:
        """Revoke it."""
        services.revoke(self.access, get_object_or_404(self.access.project.tokens, pk=token_id))
        return Response(status=204)
