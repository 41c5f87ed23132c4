"""Django's e-mail settings, from one address."""

from typing import Any
from urllib.parse import unquote, urlsplit

from timetables.errors import NitkaError
from timetables.i18n import gettext as _

_PORTS = {"smtp": 25, "smtp+tls": 587, "smtps": 465}


def mail_settings(url: str) -> dict[str, Any]:
    try:
        parts = urlsplit(url)
        port = parts.port or _PORTS[parts.scheme]
        if parts.scheme not in _PORTS or not parts.hostname:
            raise ValueError(url)
    except (KeyError, ValueError) as error:
        message = _("NITKA_EMAIL_URL must look like smtp+tls://user:password@host:587, smtps://… or smtp://…")
        raise NitkaError(message) from error
    return {
        "EMAIL_HOST": parts.hostname,
        "EMAIL_PORT": port,
        "EMAIL_HOST_USER": unquote(parts.username or ""),
        "EMAIL_HOST_PASSWORD": unquote(parts.password or ""),
        "EMAIL_USE_TLS": parts.scheme == "smtp+tls",
        "EMAIL_USE_SSL": parts.scheme == "smtps",
    }
