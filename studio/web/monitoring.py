"""What the operator sees: a log line for each request, and Prometheus metrics."""

import logging
import time
from collections.abc import Iterator
from http import HTTPMethod

from django.conf import settings
from django.db import DatabaseError
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.utils.crypto import constant_time_compare
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe
from prometheus_client import CONTENT_TYPE_LATEST, REGISTRY, Histogram, generate_latest
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.registry import Collector

from studio.accounts.services import is_local
from studio.live import relay
from studio.notifications.models import Notification
from studio.planning.models import Job, JobState
from studio.web.middleware import View
from studio.webhooks.models import Delivery

logger = logging.getLogger("studio.requests")

_SECONDS = Histogram(
    "nitka_request_seconds",
    "The time taken to answer a request.",
    ["method", "route", "status"],
    buckets=(0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10),
)


def watch_requests(get_response: View) -> View:
    def middleware(request: HttpRequest) -> HttpResponse:
        start = time.perf_counter()
        response = get_response(request)
        seconds, status = time.perf_counter() - start, response.status_code
        # Labels come from our own lists only, or a caller could fill the memory with new ones.
        method = request.method if request.method in HTTPMethod.__members__ else "other"
        route = request.resolver_match.route if request.resolver_match else "other"
        _SECONDS.labels(method, route, status).observe(seconds)
        # Not `request.user`, which would go to the database for a request that never needed it.
        user = getattr(getattr(request, "_cached_user", None), "pk", None)
        facts = {"method": method, "path": request.path, "status": status, "ms": round(seconds * 1000, 1)}
        facts |= {"user": user, "address": request.META.get("REMOTE_ADDR")}
        logger.info("%s %r %s", method, request.path, status, extra=facts)
        return response

    return middleware


class _StudioState(Collector):
    def collect(self) -> Iterator[GaugeMetricFamily]:
        yield GaugeMetricFamily("nitka_sockets", "Open sockets of this process.", relay.socket_count())
        jobs = GaugeMetricFamily("nitka_jobs", "Jobs of the whole studio.", labels=["state"])
        unsent = GaugeMetricFamily("nitka_unsent", "Messages that wait to be sent.", labels=["kind"])
        try:
            counts = dict(Job.objects.order_by().values_list("state").annotate(Count("pk")))
            unsent.add_metric(["email"], Notification.objects.exclude(due_at=None).count())
            unsent.add_metric(["webhook"], Delivery.objects.exclude(due_at=None).count())
        except DatabaseError:  # The other figures matter all the more then.
            return
        for state in JobState.values:
            jobs.add_metric([state], counts.get(state, 0))
        yield from (jobs, unsent)


@never_cache
@require_safe
def metrics(request: HttpRequest) -> HttpResponse:
    if token := settings.NITKA_METRICS_TOKEN:
        allowed = constant_time_compare(request.headers.get("Authorization", ""), f"Bearer {token}")
    else:
        allowed = is_local(request)
    if not allowed:
        return HttpResponse(status=401, headers={"WWW-Authenticate": "Bearer"})
    text = generate_latest(REGISTRY) + generate_latest(_StudioState())
    return HttpResponse(text, content_type=CONTENT_TYPE_LATEST)
