from importlib.resources import files

from django.conf import settings
from django.db import DatabaseError, connection
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from timetables.i18n import gettext as _


@never_cache
@require_safe
def front_end(request: HttpRequest) -> HttpResponse:
    """Every page is this one file; the browser does the routing."""
    return _page(request, "index.html")


@never_cache
@require_safe
def api_docs(request: HttpRequest) -> HttpResponse:
    return _page(request, "api-docs.html")


@require_safe
def swagger_file(request: HttpRequest, name: str) -> HttpResponse:
    """From a Python package, so that the API's docs need no network."""
    file = files("drf_spectacular_sidecar") / "static" / "drf_spectacular_sidecar" / "swagger-ui-dist" / name
    kind = "text/css" if name.endswith(".css") else "text/javascript"
    headers = {"Content-Type": f"{kind}; charset=utf-8", "Cache-Control": "max-age=86400"}
    return HttpResponse(file.read_bytes(), headers=headers)


def _page(request: HttpRequest, name: str) -> HttpResponse:
    nonce = str(request.csp_nonce)  # type: ignore[attr-defined]
    try:
        return HttpResponse((settings.STATIC_ROOT / name).read_bytes().replace(b"CSP_NONCE", nonce.encode()))
    except FileNotFoundError:
        message = _("The front end is not built. Run `make install` in the checkout.")
        return HttpResponse(message, status=503, content_type="text/plain; charset=utf-8")


@never_cache
@require_safe
def health(request: HttpRequest) -> HttpResponse:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except DatabaseError:
        return JsonResponse({"status": "no database"}, status=503)
    return JsonResponse({"status": "ok"})
