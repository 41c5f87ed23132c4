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
    try:
        return HttpResponse((settings.STATIC_ROOT / "index.html").read_bytes())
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
