"""Making a backup. Objects reach the disk before a row names them, so the database is read first."""

from collections.abc import Iterator
from pathlib import Path

from django.conf import settings

from solvers.registering import planners_file
from studio.upkeep import archive, database, packing, tables
from timetables.errors import NitkaError
from timetables.i18n import gettext as _

# Whoever read a backup could otherwise take over a session. The secret key stays out for the same reason.
LEFT_OUT = frozenset({"sessions.session"})


def back_up(path: Path) -> list[str]:
    """Gives what could not be saved: one lost repository must not leave the others with no backup."""
    lacking = []
    with database.reaching(), archive.writing(path) as writer:
        for name, repository in _add_tables(writer):
            writer.manifest.repositories.append(repository)
            if (settings.NITKA_REPOSITORIES / repository / "objects").is_dir():
                _add_repository(writer, repository)
            else:
                message = _("The backup lacks the history of “{project}”: {path} is missing.")
                lacking.append(message.format(project=name, path=settings.NITKA_REPOSITORIES / repository))
        if planners_file().exists():
            writer.add(archive.PLANNERS, _content(planners_file()))
    return lacking


def _add_tables(writer: archive.Writer) -> list[tuple[str, str]]:
    """Gives each project's name and repository."""
    with database.snapshot():
        writer.manifest.migrations = database.applied_migrations()
        # Not today's models, so that it works between an upgrade and the first start.
        apps = database.models_after(writer.manifest.migrations)
        for table in tables.tables_of(apps):
            if (label := table._meta.label_lower) not in LEFT_OUT:
                writer.add(archive.table_member(label), tables.dump(table))
        return list(apps.get_model("projects.Project")._base_manager.values_list("name", "repository"))


def _add_repository(writer: archive.Writer, name: str) -> None:
    """Only its objects: the refs follow from the database."""
    repository = settings.NITKA_REPOSITORIES / name
    try:
        with packing.removal_lock(repository):
            for file in packing.object_files(repository):
                writer.add(archive.objects_member(name, f"{file.parent.name}/{file.name}"), _content(file))
    except PermissionError as error:
        raise _unreadable(repository, error) from error


def _content(path: Path) -> Iterator[bytes]:
    try:
        with path.open("rb") as file:
            yield from archive.chunks(file)
    except OSError as error:
        raise _unreadable(path, error) from error


def _unreadable(path: Path, error: OSError) -> NitkaError:
    return NitkaError(_("Cannot read {path}: {cause}.").format(path=path, cause=error.strerror))
