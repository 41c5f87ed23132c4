"""One attempt at a delivery, signed as the Standard Webhooks specification describes."""

import base64
import hmac
import time

import urllib3
from django.db import transaction
from urllib3 import exceptions
from urllib3.util import Url

from studio.webhooks import targets
from studio.webhooks.models import Attempt, Delivery
from studio.webhooks.targets import Undeliverable

SECRET_PREFIX = "whsec_"
_TIMEOUT = urllib3.Timeout(connect=5, read=10)
_MOST_ADDRESSES = 3


def send(id: int) -> None:
    if not Delivery.claim(id) or not (
        delivery := Delivery.objects.select_related("webhook").filter(pk=id).first()
    ):
        return
    attempt, started = Attempt(delivery=delivery), time.monotonic()
    try:
        attempt.status = _post(targets.parsed_url(delivery.webhook.url), delivery)
    except Undeliverable as error:
        attempt.failure = error.failure
    attempt.milliseconds = round((time.monotonic() - started) * 1000)
    arrived = 200 <= (attempt.status or 0) < 300
    with transaction.atomic():
        # The webhook may have been removed meanwhile.
        if Delivery.objects.filter(pk=id).update(has_arrived=arrived):
            attempt.save()
            delivery.note_outcome(arrived=arrived)


def _post(url: Url, delivery: Delivery) -> int:
    failure = Attempt.Failure.NO_ADDRESS
    for address in targets.addresses_of(url)[:_MOST_ADDRESSES]:
        try:
            with _pool(url, address) as pool:
                headers = _headers(delivery) | {"Host": _host(url)}
                response = pool.urlopen(
                    "POST",
                    url.request_uri,
                    delivery.body.encode(),
                    headers,
                    retries=False,
                    redirect=False,
                    timeout=_TIMEOUT,
                    preload_content=False,
                )
                response.close()
                return response.status
        except exceptions.SSLError as error:
            raise Undeliverable(Attempt.Failure.CERTIFICATE) from error
        except exceptions.ReadTimeoutError as error:
            raise Undeliverable(Attempt.Failure.TIMEOUT) from error
        except (exceptions.HTTPError, OSError):
            failure = Attempt.Failure.UNREACHABLE
    raise Undeliverable(failure)


def _pool(url: Url, address: str) -> urllib3.HTTPConnectionPool:
    if url.scheme == "http":
        return urllib3.HTTPConnectionPool(address, url.port)
    name = str(url.host).strip("[]")
    return urllib3.HTTPSConnectionPool(address, url.port, server_hostname=name, assert_hostname=name)


def _host(url: Url) -> str:
    return (
        str(url.host)
        if (url.scheme, url.port) in (("http", 80), ("https", 443))
        else f"{url.host}:{url.port}"
    )


def _headers(delivery: Delivery) -> dict[str, str]:
    now = str(int(time.time()))
    key = base64.b64decode(delivery.webhook.secret.removeprefix(SECRET_PREFIX))
    digest = hmac.digest(key, f"{delivery.message_id}.{now}.{delivery.body}".encode(), "sha256")
    return {
        "Content-Type": "application/json",
        "User-Agent": "Nitka",
        "webhook-id": delivery.message_id,
        "webhook-timestamp": now,
        "webhook-signature": f"v1,{base64.b64encode(digest).decode()}",
    }
