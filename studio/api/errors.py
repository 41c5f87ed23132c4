"""One error shape for every route: `{"code", "message", "fields"}`."""

import errno
import logging
from collections.abc import Iterator
from typing import Any

from django.conf import settings
from django.db import InterfaceError, OperationalError
from django.http import Http404, HttpRequest, JsonResponse
from rest_framework import exceptions, serializers
from rest_framework.response import Response

from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.store import StorageError

_DISK_REFUSALS = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EROFS)

logger = logging.getLogger(__name__)


class Refusal(NitkaError):
    """A service's "no". Any other `NitkaError` is answered as 400 `invalid`."""

    status = 400
    code = "invalid"


class Forbidden(Refusal):
    status = 403
    code = "forbidden"


class Missing(Refusal):
    status = 404
    code = "not_found"


class Stale(Refusal):
    """The request was made for a state that has since changed."""

    status = 409
    code = "stale"


class Clashing(Refusal):
    status = 409
    code = "clash"


class PreconditionFailed(Refusal):
    status = 412
    code = "stale"


class TooLarge(Refusal):
    status = 413
    code = "too_large"


class TooOften(Refusal):
    status = 429
    code = "throttled"


def too_large() -> TooLarge:
    return TooLarge(
        _("This is larger than the limit of {n} MB.").format(n=settings.NITKA_LARGEST_UPLOAD >> 20)
    )


class ErrorSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    message = serializers.CharField()

    def get_fields(self) -> dict[str, Any]:
        # `fields` cannot be declared as an attribute: serializers use that name themselves.
        return super().get_fields() | {"fields": serializers.DictField(child=serializers.CharField())}


def _body(code: str, message: str, fields: dict[str, str] | None = None) -> dict[str, Any]:
    return {"code": code, "message": message, "fields": fields or {}}


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, Http404):
        error = Missing(_("There is no such thing here, or you may not see it."))
    if isinstance(error, StorageError):
        logger.error("%s", error)
        return Response(_body("storage", str(error)), 500)
    if isinstance(error, OperationalError | InterfaceError):
        logger.error("The database failed: %s", error)
        message = _("The database is out of reach, or its disk refuses to write. Try again in a moment.")
        return Response(_body("unavailable", message), 503, headers={"Retry-After": "5"})
    if isinstance(error, OSError) and error.errno in _DISK_REFUSALS:
        logger.error("The disk refuses to write: %s", error)
        message = _("The server's disk refuses to write: {cause}.").format(cause=error.strerror)
        return Response(_body("storage", message), 500)
    if isinstance(error, NitkaError):
        kind = error if isinstance(error, Refusal) else Refusal
        return Response(_body(kind.code, str(error)), kind.status)
    if isinstance(error, exceptions.ValidationError):
        fields = dict(_flatten(error.detail, ""))
        message = " ".join(f"{name}: {text}" if name else text for name, text in fields.items())
        return Response(_body("invalid", message, fields), 400)
    if isinstance(error, exceptions.APIException):
        challenge = getattr(error, "auth_header", None)
        headers = {"WWW-Authenticate": challenge} if challenge else {}
        if wait := getattr(error, "wait", None):
            headers["Retry-After"] = str(wait)
        code = "forbidden" if error.status_code == 403 else error.default_code
        return Response(_body(code, str(error.detail)), error.status_code, headers=headers)
    return None


def _flatten(detail: Any, path: str) -> Iterator[tuple[str, str]]:
    if isinstance(detail, list) and detail and all(isinstance(item, str) for item in detail):
        yield path, " ".join(detail)
    elif isinstance(detail, list | dict):
        for name, item in detail.items() if isinstance(detail, dict) else enumerate(detail):
            yield from _flatten(item, path if name == "non_field_errors" else f"{path}.{name}".lstrip("."))
    else:
        yield path, str(detail)


def answer(refusal: Refusal) -> JsonResponse:
    """For use outside the API's views."""
    return JsonResponse(_body(refusal.code, str(refusal)), status=refusal.status)


def not_found(request: HttpRequest, exception: Exception) -> JsonResponse:
    return answer(Missing(_("There is nothing at this address.")))


def server_error(request: HttpRequest) -> JsonResponse:
    return JsonResponse(_body("server_error", _("The server failed. Its log says why.")), status=500)
