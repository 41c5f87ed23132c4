"""Gets the data ready before the first request."""

import datetime

import redis
from django.conf import settings
from django.core.management import call_command
from django.db import DatabaseError, connection
from filelock import FileLock

from studio.demo.project import add_demo
from studio.editing.presence import forget_everyone
from studio.planning.services import recover_lost_jobs
from studio.projects.repository import repair_repositories
from studio.upkeep.database import try_connecting
from timetables.errors import NitkaError
from timetables.i18n import gettext as _


def prepare() -> None:
    require_services()
    with FileLock(settings.NITKA_DATA / "startup.lock"):  # Web processes may start together.
        call_command("migrate", interactive=False, verbosity=0)
        repair_repositories()
        if settings.NITKA_DEMO:
            add_demo()
    if not settings.REDIS_URL:  # Ours are the only processes, so nothing can be running or open anywhere.
        forget_everyone()
        recover_lost_jobs(silence=datetime.timedelta(0))
    connection.close()


def require_services() -> None:
    try:
        try_connecting()
    except (DatabaseError, connection.Database.Error) as error:  # type: ignore[attr-defined]
        raise NitkaError(_("Cannot open the database: {cause}").format(cause=error)) from error
    if settings.REDIS_URL:
        try:
            with redis.Redis.from_url(settings.REDIS_URL, socket_connect_timeout=5) as client:
                client.ping()
        except (redis.RedisError, ValueError) as error:
            raise NitkaError(_("Cannot reach Redis at REDIS_URL: {cause}").format(cause=error)) from error
