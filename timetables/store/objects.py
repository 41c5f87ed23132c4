"""Git objects: hashing them, and getting them safely onto the disk."""

import hashlib
import os
import struct
import zlib
from bisect import bisect_right
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pygit2
from pygit2.enums import ObjectType

from timetables.errors import NitkaError
from timetables.files import write_file
from timetables.i18n import gettext as _

# Each loose object costs two fsyncs, but each pack slows every later look-up a little.
_MOST_LOOSE = 64

pygit2.settings.enable_fsync_gitdir(True)


class StorageError(NitkaError):
    """The repository cannot be read or written. The fault is the server's, not the edit's."""


@contextmanager
def writing() -> Iterator[None]:
    try:
        yield
    except (OSError, pygit2.GitError, NitkaError) as error:
        message = _("The timetable's history cannot be written: {cause}").format(cause=error)
        raise StorageError(message) from error


def read_object(repository: pygit2.Repository, id: bytes) -> bytes:
    try:
        data: bytes = repository.odb.read(pygit2.Oid(raw=id))[1]
    except (KeyError, OSError, pygit2.GitError) as error:
        message = _("The timetable's history is damaged: object {id} cannot be read.").format(id=id.hex())
        raise StorageError(message) from error
    return data


def sync_folder(path: Path) -> None:
    if os.name == "posix":
        descriptor = os.open(path, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


class Batch:
    """The objects of one commit, held in memory until all of them are known."""

    def __init__(self) -> None:
        self._objects: dict[bytes, tuple[ObjectType, bytes]] = {}

    def add(self, kind: ObjectType, data: bytes) -> bytes:
        id = _sha1(b"%s %d\0%s" % (kind.name.lower().encode(), len(data), data))
        self._objects[id] = (kind, data)
        return id

    def write(self, repository: pygit2.Repository) -> None:
        with writing():
            if len(self._objects) > _MOST_LOOSE:
                self._write_pack(Path(repository.path, "objects", "pack"))
            else:
                # In the order of adding, so that nothing is there before what it points to.
                for kind, data in self._objects.values():
                    repository.odb.write(kind, data)

    def _write_pack(self, folder: Path) -> None:
        """Written here because libgit2 packs only objects that are already on the disk, one to a file."""
        pack = bytearray(struct.pack(">4sII", b"PACK", 2, len(self._objects)))
        places: dict[bytes, tuple[int, int]] = {}
        for id, (kind, data) in self._objects.items():
            entry = _entry_header(kind, len(data)) + zlib.compress(data, 1)
            places[id] = (zlib.crc32(entry), len(pack))
            pack += entry
        checksum = _sha1(pack)
        path = folder / f"pack-{checksum.hex()}"
        write_file(path.with_suffix(".pack"), bytes(pack) + checksum)
        sync_folder(folder)  # Git finds a pack by its index, so the index must come second.
        write_file(path.with_suffix(".idx"), _index(places, checksum))
        sync_folder(folder)


def _sha1(data: bytes | bytearray) -> bytes:
    return hashlib.sha1(data, usedforsecurity=False).digest()


def _entry_header(kind: ObjectType, size: int) -> bytes:
    header = bytearray([kind << 4 | size & 0x0F])
    size >>= 4
    while size:
        header[-1] |= 0x80
        header.append(size & 0x7F)
        size >>= 7
    return bytes(header)


def _index(places: dict[bytes, tuple[int, int]], pack_checksum: bytes) -> bytes:
    """Version 2 of the index in gitformat-pack(5), for a pack under 2 GiB."""
    ids = sorted(places)
    first_bytes = [id[0] for id in ids]
    index = b"".join(
        [
            struct.pack(">4sI", b"\xfftOc", 2),
            struct.pack(">256I", *(bisect_right(first_bytes, byte) for byte in range(256))),
            *ids,
            struct.pack(f">{len(ids)}I", *(places[id][0] for id in ids)),
            struct.pack(f">{len(ids)}i", *(places[id][1] for id in ids)),
            pack_checksum,
        ]
    )
    return index + _sha1(index)
