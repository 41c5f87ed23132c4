"""Filling an empty studio from a backup, wholly or not at all."""

import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DataError, IntegrityError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder
from django.db.migrations.state import StateApps
from filelock import FileLock, Timeout

from studio.accounts.models import User
from studio.projects.models import Project
from studio.projects.repository import repair_repositories
from studio.upkeep import archive, database, tables
from studio.upkeep.packing import OBJECT_FILE
from studio.upkeep.saving import LEFT_OUT
from timetables.errors import NitkaError
from timetables.files import replacing
from timetables.i18n import gettext as _
from timetables.store import Store
from timetables.store.objects import sync_folder


def restore(path: Path) -> archive.Manifest:
    with archive.reading(path) as backup, database.reaching(), _alone():
        apps = database.models_after(backup.manifest.migrations)
        _require_empty()
        # SQLite can change its schema in a transaction only if its checks were turned off before.
        with ExitStack() as undo, connection.constraint_checks_disabled():
            with transaction.atomic():
                _drop_tables()
                _migrate_to(backup.manifest.migrations)
                _load_tables(backup, apps)
                _add_files(backup, undo)
            undo.pop_all()
        # From here on it is a whole studio of the backup's version, and this is an ordinary upgrade.
        call_command("migrate", interactive=False, verbosity=0)
        repair_repositories()
        return backup.manifest


@contextmanager
def _alone() -> Iterator[None]:
    with ExitStack() as locks:
        try:
            for name in ("serve.lock", "startup.lock"):
                locks.enter_context(FileLock(settings.NITKA_DATA / name, timeout=0))
        except Timeout as error:
            message = _("Nitka is already running on {path}. Stop it, or choose another folder with --data.")
            raise NitkaError(message.format(path=settings.NITKA_DATA)) from error
        yield


def _require_empty() -> None:
    """One that was started but never given an administrator is empty too."""
    present = connection.introspection.table_names()
    if any(model._meta.db_table in present and model._base_manager.exists() for model in (User, Project)):
        raise NitkaError(
            _("The database has accounts or projects already. Restore into a new folder and a new database.")
        )
    if any(settings.NITKA_REPOSITORIES.glob("*.git")):
        message = _("{path} has repositories already. Restore into a new folder and a new database.")
        raise NitkaError(message.format(path=settings.NITKA_REPOSITORIES))


def _drop_tables() -> None:
    """Only Nitka's own, which may be of another version than the backup's."""
    if applied := MigrationRecorder(connection).applied_migrations():
        with connection.schema_editor() as editor:
            for table in tables.tables_of(database.models_after(applied)):
                editor.execute(editor.sql_delete_table % {"table": editor.quote_name(table._meta.db_table)})
        MigrationRecorder(connection).flush()


def _migrate_to(migrations: list[database.Migration]) -> None:
    executor = MigrationExecutor(connection)
    graph = executor.loader.graph
    # A target that is in the plan already would be taken as one to go back to.
    steps = dict.fromkeys(step for target in migrations for step in graph.forwards_plan(target))
    executor.migrate(migrations, plan=[(graph.nodes[step], False) for step in steps])


def _load_tables(backup: archive.Reader, apps: StateApps) -> None:
    found = [table for table in tables.tables_of(apps) if table._meta.label_lower not in LEFT_OUT]
    connection.check_constraints()  # Leaves them all deferred, which on PostgreSQL a migration may not.
    for table in found:
        name = archive.table_member(table._meta.label_lower)
        with backup.member(name) as file:
            try:
                tables.load(table, file)
            except (DataError, IntegrityError, ValidationError, TypeError) as error:
                message = _("This database refuses a row of {name} in {path}: {cause}")
                raise NitkaError(message.format(name=name, path=backup.path, cause=error)) from error
    connection.check_constraints()
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), found):
            cursor.execute(statement)
    # A row's repository becomes a path too, and only the manifest's names have been checked.
    named = apps.get_model("projects.Project")._base_manager.values_list("repository", flat=True)
    if sorted(named) != sorted(backup.manifest.repositories):
        raise backup.damaged(archive.table_member("projects.project"))


def _add_files(backup: archive.Reader, undo: ExitStack) -> None:
    root, names = settings.NITKA_REPOSITORIES, backup.manifest.repositories
    draft = root / ".restoring"
    shutil.rmtree(draft, ignore_errors=True)  # Left by a process that was killed.
    draft.mkdir()
    try:
        for name in names:
            _add_repository(backup, draft / name)
        planners = settings.NITKA_DATA / archive.PLANNERS
        if archive.PLANNERS in backup.manifest.sha256 and not planners.exists():
            _extract(backup, archive.PLANNERS, planners)
            undo.callback(planners.unlink)
        for name in names:
            (draft / name).rename(root / name)
            undo.callback(shutil.rmtree, root / name)
    finally:
        shutil.rmtree(draft, ignore_errors=True)
    sync_folder(root)
    sync_folder(settings.NITKA_DATA)


def _add_repository(backup: archive.Reader, repository: Path) -> None:
    Store.create(repository)
    objects, prefix = repository / "objects", archive.objects_member(repository.name)
    for member in backup.manifest.sha256:
        if member.startswith(prefix):
            if not OBJECT_FILE.fullmatch(file := member.removeprefix(prefix)):
                raise backup.damaged(member)
            (objects / file).parent.mkdir(exist_ok=True)
            _extract(backup, member, objects / file)
    for folder in (*objects.iterdir(), objects):
        sync_folder(folder)


def _extract(backup: archive.Reader, member: str, path: Path) -> None:
    with backup.member(member) as source, replacing(path) as target:
        target.writelines(archive.chunks(source))
