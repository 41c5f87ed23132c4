"""The backup file: a zip whose manifest lists every other member with its checksum. A stored format."""

import datetime
import hashlib
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Annotated
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

import msgspec
from msgspec import Meta, Struct

from studio.upkeep.database import Migration
from timetables.errors import NitkaError
from timetables.files import replacing
from timetables.i18n import gettext as _
from timetables.store.objects import sync_folder

FORMAT = 1
PLANNERS = "planners.toml"
_MANIFEST = "manifest.json"
# zipfile raises RuntimeError for encrypted members and unknown methods, and OSError for a wild offset.
_UNREADABLE = (BadZipFile, zlib.error, EOFError, KeyError, ValueError, RuntimeError, OSError)

# It becomes a folder's name, so it can be nothing but that.
RepositoryName = Annotated[str, Meta(pattern=r"\A[\w-]{1,96}\.git\Z")]


class _Versioned(Struct):
    nitka_backup: int


class Manifest(_Versioned):
    made_at: datetime.datetime
    migrations: Annotated[list[Migration], Meta(min_length=1)]
    repositories: list[RepositoryName]
    # By the member's name.
    sha256: dict[str, str]


def table_member(label: str) -> str:
    return f"tables/{label}.jsonl"


def objects_member(repository: str, file: str = "") -> str:
    return f"repositories/{repository}/objects/{file}"


def chunks(file: IO[bytes]) -> Iterator[bytes]:
    while chunk := file.read(1 << 20):
        yield chunk


class Writer:
    def __init__(self, zip: ZipFile) -> None:
        self._zip = zip
        self.manifest = Manifest(FORMAT, datetime.datetime.now(datetime.UTC), [], [], {})

    def add(self, name: str, parts: Iterable[bytes]) -> None:
        digest = hashlib.sha256()
        with self._zip.open(name, "w", force_zip64=True) as member:
            for part in parts:
                member.write(part)
                digest.update(part)
        self.manifest.sha256[name] = digest.hexdigest()


@contextmanager
def writing(path: Path) -> Iterator[Writer]:
    _require_replaceable(path)
    with replacing(path, 0o600) as file, ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as zip:
        writer = Writer(zip)
        yield writer
        zip.writestr(_MANIFEST, msgspec.json.encode(writer.manifest))
    sync_folder(path.parent)


def _require_replaceable(path: Path) -> None:
    """A slip of the hand must not cost a timetable, or the database itself."""
    if not path.exists() or (path.is_file() and not path.stat().st_size):
        return
    try:
        with _opened(path) as zip:
            zip.getinfo(_MANIFEST)
    except (NitkaError, KeyError) as error:
        message = _("{path} is there already and is not a backup. Choose another name.")
        raise NitkaError(message.format(path=path)) from error


class Reader:
    """Made only of a backup that is whole."""

    def __init__(self, path: Path, zip: ZipFile) -> None:
        self.path, self._zip = path, zip
        if _MANIFEST not in zip.namelist():
            raise _foreign(path)
        with self.member(_MANIFEST, is_listed=False) as file:
            text = file.read()
        try:
            version = msgspec.json.decode(text, type=_Versioned).nitka_backup
        except (msgspec.MsgspecError, ValueError) as error:
            raise _foreign(path) from error
        if version > FORMAT:
            raise NitkaError(_("{path} was made by a newer Nitka. Upgrade Nitka.").format(path=path))
        try:
            self.manifest = msgspec.json.decode(text, type=Manifest)
        except msgspec.MsgspecError as error:
            raise self.damaged(_MANIFEST) from error
        for name, expected in self.manifest.sha256.items():
            digest = hashlib.sha256()
            with self.member(name) as file:
                for chunk in chunks(file):
                    digest.update(chunk)
            if digest.hexdigest() != expected:
                raise self.damaged(name)

    @contextmanager
    def member(self, name: str, *, is_listed: bool = True) -> Iterator[IO[bytes]]:
        if is_listed and name not in self.manifest.sha256:
            raise self.damaged(name)
        try:
            with self._zip.open(name) as file:
                yield file
        except _UNREADABLE as error:
            raise self.damaged(name) from error

    def damaged(self, name: str) -> NitkaError:
        message = _("The backup {path} is damaged: {name} is missing or not as it was written.")
        return NitkaError(message.format(path=self.path, name=ascii(name[:200])))


@contextmanager
def reading(path: Path) -> Iterator[Reader]:
    with _opened(path) as zip:
        yield Reader(path, zip)


def _opened(path: Path) -> ZipFile:
    if path.exists() and not path.is_file():
        raise _foreign(path)
    try:
        return ZipFile(path)
    except OSError as error:
        raise NitkaError(_("Cannot read {path}: {cause}.").format(path=path, cause=error.strerror)) from error
    except _UNREADABLE as error:
        raise _foreign(path) from error


def _foreign(path: Path) -> NitkaError:
    return NitkaError(_("{path} is not a backup of Nitka, or is cut short.").format(path=path))
