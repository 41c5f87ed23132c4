"""Reading a user's file, and writing one whole or not at all."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from timetables.errors import NitkaError
from timetables.i18n import gettext as _


def read_file(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise NitkaError(_("Cannot read {path}: {cause}.").format(path=path, cause=error.strerror)) from error


def write_file(path: Path, data: bytes, mode: int = 0o666) -> None:
    with replacing(path, mode) as file:
        file.write(data)


@contextmanager
def replacing(path: Path, mode: int = 0o666) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` once the block has ended well."""
    draft = path.parent / f".{secrets.token_hex(8)}.part"
    try:
        draft.touch(mode, exist_ok=False)
        with draft.open("wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        raise NitkaError(
            _("Cannot write {path}: {cause}.").format(path=path, cause=error.strerror)
        ) from error
    finally:
        if draft.exists():
            draft.unlink()
