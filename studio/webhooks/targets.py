"""Where a webhook may go. The address that is checked is the one that is then dialled."""

import ipaddress
import socket

from urllib3.exceptions import LocationParseError
from urllib3.util import Url, parse_url

from studio.api.errors import Refusal
from studio.webhooks.models import AllowedTarget, Attempt
from timetables.i18n import gettext as _

_PORTS = {"http": 80, "https": 443}


class Undeliverable(Exception):
    def __init__(self, failure: Attempt.Failure) -> None:
        self.failure = failure


def parsed_url(text: str) -> Url:
    try:
        url = parse_url(text)
    except LocationParseError:
        url = Url()
    if url.scheme not in _PORTS or not url.host or url.auth is not None or url.port == 0:
        raise Refusal(_("Give an address such as https://example.org/nitka, with no user name or password."))
    return url._replace(port=url.port or _PORTS[url.scheme])


def origin_of(url: Url) -> str:
    return f"{url.scheme}://{url.host}:{url.port}"


def allowance_for(url: Url) -> AllowedTarget | None:
    return AllowedTarget.objects.filter(origin=origin_of(url)).first()


def resolve(host: str) -> list[str]:
    return [str(each[4][0]) for each in socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)]


def addresses_of(url: Url) -> list[str]:
    """Asked at every attempt, as both the list and the name's addresses can change."""
    allowed = allowance_for(url)
    if allowed is None:
        raise Undeliverable(Attempt.Failure.NOT_ALLOWED)
    try:
        addresses = list(dict.fromkeys(resolve(str(url.host).strip("[]"))))
    except (OSError, UnicodeError) as error:
        raise Undeliverable(Attempt.Failure.NO_ADDRESS) from error
    if not all(_may_dial(address, allowed) for address in addresses):
        raise Undeliverable(Attempt.Failure.INTERNAL)
    return addresses


def _may_dial(text: str, allowed: AllowedTarget) -> bool:
    address = ipaddress.ip_address(text)
    address = getattr(address, "ipv4_mapped", None) or address
    if address.is_link_local or address.is_multicast or address.is_unspecified:
        return False
    return address.is_global or allowed.is_internal
