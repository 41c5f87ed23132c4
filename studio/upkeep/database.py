"""The database as a whole: reaching it, seeing it at one moment, and which migrations it has had."""

import sqlite3
from collections.abc import Collection, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, Error, connection, connections, transaction
from django.db.backends.sqlite3.base import DatabaseWrapper
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.migrations.state import StateApps

from timetables.errors import NitkaError
from timetables.i18n import gettext as _

# The app's label and the migration's name.
Migration = tuple[str, str]


def try_connecting() -> None:
    """Not through the pool, which would retry for half a minute and then hide the cause."""
    connection.Database.connect(**connection.get_connection_params()).close()  # type: ignore[attr-defined]


@contextmanager
def reaching() -> Iterator[None]:
    """Words the failures of the database and the disk for the administrator."""
    try:
        if connection.vendor != "sqlite":
            try_connecting()
        yield
    except (Error, connection.Database.Error) as error:  # type: ignore[attr-defined]
        raise NitkaError(_("The database failed: {cause}").format(cause=error)) from error
    except OSError as error:
        message = _("Cannot use {path}: {cause}.")
        path = error.filename or settings.NITKA_DATA
        raise NitkaError(message.format(path=path, cause=error.strerror)) from error


@contextmanager
def using_sqlite(path: Path) -> Iterator[None]:
    """Sends this thread's queries to another file."""
    usual = connections[DEFAULT_DB_ALIAS]
    other = DatabaseWrapper({**usual.settings_dict, "NAME": str(path), "OPTIONS": {}})
    connections[DEFAULT_DB_ALIAS] = other
    try:
        yield
    finally:
        other.close()
        connections[DEFAULT_DB_ALIAS] = usual


@contextmanager
def snapshot() -> Iterator[None]:
    """Every query in the block sees the database as it was at one moment, and holds up no writer."""
    if connection.vendor != "sqlite":
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            yield
        return
    # Without WAL a reader keeps writers waiting, so it reads only for as long as a plain copy takes.
    with TemporaryDirectory(prefix=".snapshot-", dir=settings.NITKA_DATA) as folder:
        path = Path(folder, "snapshot.sqlite3")
        connection.ensure_connection()
        with closing(sqlite3.connect(path)) as copy:
            copy.executescript("PRAGMA synchronous=OFF; PRAGMA journal_mode=OFF")
            connection.connection.backup(copy, sleep=0.01)  # In one step: each write would restart several.
        with using_sqlite(path):
            yield


def applied_migrations() -> list[Migration]:
    applied = sorted(MigrationRecorder(connection).applied_migrations())
    if not applied:
        raise NitkaError(_("The database holds no studio. Check --data and DATABASE_URL."))
    return applied


def models_after(migrations: Collection[Migration]) -> StateApps:
    """The models as these migrations leave them, which need not be as today's code has them."""
    loader = MigrationLoader(None)
    if unknown := sorted(set(migrations) - loader.graph.nodes.keys()):
        message = _("These data are from a newer Nitka, which has the migration {name}. Upgrade Nitka.")
        raise NitkaError(message.format(name=".".join(unknown[0])))
    return loader.graph.make_state(list(migrations), real_apps=loader.unmigrated_apps).apps  # type: ignore[no-any-return]


def require_up_to_date() -> None:
    applied = applied_migrations()
    if set(applied) != MigrationLoader(None).graph.nodes.keys():
        models_after(applied)  # Refuses what is newer.
        raise NitkaError(_("The database is from an older Nitka. Start `nitka serve` once to migrate it."))
