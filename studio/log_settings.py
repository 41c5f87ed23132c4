"""Django's `LOGGING`: everything goes to standard error."""

from typing import Any

from timetables.errors import NitkaError
from timetables.i18n import gettext as _

_FORMATS = {
    "plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"},
    "json": {
        "()": "pythonjsonlogger.json.JsonFormatter",
        "fmt": ["levelname", "name", "process", "message"],
        "rename_fields": {"levelname": "level", "name": "logger"},
        "timestamp": "time",
    },
}
_LEVELS = ("info", "warning", "error")


def log_settings(format: str, level: str) -> dict[str, Any]:
    for name, value, known in (("NITKA_LOG_FORMAT", format, _FORMATS), ("NITKA_LOG_LEVEL", level, _LEVELS)):
        if value not in known:
            message = _("{name} is “{value}”, but must be one of: {known}.")
            raise NitkaError(message.format(name=name, value=value, known=", ".join(known)))
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"chosen": _FORMATS[format]},
        "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "chosen"}},
        "root": {"handlers": ["console"], "level": "ERROR" if level == "error" else "WARNING"},
        "loggers": {
            "studio": {"level": level.upper()},
            "django": {"handlers": [], "level": "WARNING"},
            # A refused request is the user's business, not the operator's.
            "django.request": {"level": "ERROR"},
        },
    }
