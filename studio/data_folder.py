"""The folder that holds the repositories, the secret key and, by default, the database."""

import secrets
from pathlib import Path

from filelock import FileLock

from solvers.registering import data_folder
from timetables.errors import NitkaError
from timetables.files import write_file
from timetables.i18n import gettext as _


def open_data_folder() -> Path:
    folder = data_folder()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        (folder / "repositories").mkdir(mode=0o700, exist_ok=True)
    except OSError as error:
        raise NitkaError(
            _("Cannot keep data in {path}: {cause}.").format(path=folder, cause=error.strerror)
        ) from error
    return folder


def secret_key(folder: Path) -> str:
    path = folder / "secret-key"
    with FileLock(folder / "secret-key.lock"):  # Processes that start together must agree on one key.
        if not path.exists():
            write_file(path, secrets.token_urlsafe(50).encode(), mode=0o600)
        return path.read_text().strip()
