"""What every published route does first: the token, its rate limit, and the ETag."""

import hashlib
from collections.abc import Callable
from importlib.metadata import version
from typing import Any

from django.contrib.auth.models import AnonymousUser
from django.http import HttpResponseBase
from django.utils.cache import get_conditional_response
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema
from rest_framework import authentication, exceptions
from rest_framework.request import Request
from rest_framework.views import APIView

from studio.api.schema import struct_schema
from studio.downstream import services
from studio.downstream.models import Token
from studio.releases.register import Register, register_of
from timetables.i18n import current_language
from timetables.i18n import gettext as _

_VERSION = version("nitka")


class BearerAuthentication(authentication.BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[AnonymousUser, Token]:
        scheme, _space, secret = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() != "bearer":
            raise exceptions.NotAuthenticated(_("Send a project's token as “Authorization: Bearer …”."))
        return AnonymousUser(), services.find(secret.strip())

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class _BearerScheme(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class = BearerAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}


class _Unchanged(Exception):
    def __init__(self, response: HttpResponseBase) -> None:
        self.response = response


class PublishedView(APIView):
    authentication_classes = [BearerAuthentication]
    permission_classes = []
    register: Register
    etag = ""

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        token = request.auth
        assert isinstance(token, Token)
        if wait := services.count_request(token):
            raise exceptions.Throttled(wait)
        # Read once, so that the whole answer is of one moment.
        self.register = register_of(token.project)
        project = token.project
        facts = (
            _VERSION,
            project.repository,
            project.name,
            [each.created_at for each in self.register.events[-1:]],
            current_language(),
        )
        self.etag = f'"{hashlib.sha256(repr([facts, request.get_full_path()]).encode()).hexdigest()[:32]}"'
        if "If-None-Match" in request.headers:
            response = get_conditional_response(request._request, etag=self.etag)
            if response and response.status_code == 304:
                raise _Unchanged(response)

    def handle_exception(self, exc: Exception) -> Any:
        return exc.response if isinstance(exc, _Unchanged) else super().handle_exception(exc)

    def finalize_response(self, request: Request, response: Any, *args: Any, **kwargs: Any) -> Any:
        if response.status_code in (200, 304):
            response["ETag"] = self.etag
        response["Cache-Control"] = "private, no-cache"
        return super().finalize_response(request, response, *args, **kwargs)


def published(name: str, answer: Any, *parameters: Any) -> Callable[[Any], Any]:
    """Describes a route that answers with the given msgspec type, or with these responses."""
    etag = OpenApiParameter("If-None-Match", str, OpenApiParameter.HEADER, description="An earlier ETag.")
    found = answer if isinstance(answer, dict) else {200: struct_schema(answer)}
    return extend_schema(
        operation_id=f"published_{name}",
        parameters=[*parameters, etag],
        responses={**found, 304: OpenApiResponse(description="Nothing has changed.")},
    )
