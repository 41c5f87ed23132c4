"""Gathers a repository's files into few packs. It asks nothing about what is reachable, so drops nothing."""

import hashlib
import os
import re
import shutil
import struct
from collections.abc import Sequence
from pathlib import Path

import pygit2
from filelock import FileLock
from pygit2.enums import RepositoryOpenFlag

from timetables.i18n import gettext as _
from timetables.store import StorageError
from timetables.store.objects import sync_folder, writing

# Within `objects`. Anything else there is a draft of git's or ours.
OBJECT_FILE = re.compile(r"[0-9a-f]{2}/[0-9a-f]{38}|pack/pack-[0-9a-f]{40}\.(pack|idx)")

_MOST_LOOSE = 500
_MOST_PACKS = 20
# In an index of version 2: after the signature, the version and 255 of the 256 running counts.
_COUNT_AT = 8 + 255 * 4


def removal_lock(repository: Path) -> FileLock:
    """While it is held, no file of objects goes away. Commits do not wait for it."""
    return FileLock(repository / "nitka-pack.flock")


def object_files(repository: Path) -> list[Path]:
    loose, indexes = _listed(repository)
    return [*loose, *(index.with_suffix(suffix) for index in indexes for suffix in (".pack", ".idx"))]


def pack_all(repository: Path) -> int:
    """Into one pack. Gives how many files that replaced."""
    with writing():
        git = _open(repository)
        with removal_lock(repository):
            return _replace(git, *_listed(repository))


def pack_if_due(repository: Path) -> int:
    """Leaves the large packs alone, so that its cost follows what is new."""
    with writing():
        git, lock = _open(repository), removal_lock(repository)
        try:
            held = lock.acquire(blocking=False)
        except TimeoutError:  # Another worker or a backup has it.
            return 0
        with held:
            loose, indexes = _listed(repository)
            if len(loose) <= _MOST_LOOSE and len(indexes) <= _MOST_PACKS:
                return 0
            return _replace(git, loose, _small(indexes, len(loose)))


def _open(repository: Path) -> pygit2.Repository:
    return pygit2.Repository(str(repository), RepositoryOpenFlag.NO_SEARCH)


def _listed(repository: Path) -> tuple[list[Path], list[Path]]:
    """The loose objects, and the index of each finished pack."""
    root = repository / "objects"
    # Not by glob, which passes over a folder that it may not read.
    found = [path for folder in root.iterdir() if folder.is_dir() for path in folder.iterdir()]
    files = {path for path in found if OBJECT_FILE.fullmatch(f"{path.parent.name}/{path.name}")}
    indexes = [path for path in files if path.suffix == ".idx" and path.with_suffix(".pack") in files]
    return sorted(path for path in files if not path.suffix), sorted(indexes)


def _small(indexes: Sequence[Path], loose: int) -> list[Path]:
    """Those to merge so that each pack that stays has twice the objects of all smaller ones together."""
    counted = sorted((len(_ids_in(index)), index) for index in indexes)
    smaller, taken = loose, 0
    for place, (count, _index) in enumerate(counted, 1):
        if count < 2 * smaller:
            taken = place
        smaller += count
    return [index for _count, index in counted[:taken]]


def _ids_in(index: Path) -> list[bytes]:
    data, start = index.read_bytes(), _COUNT_AT + 4
    is_whole = hashlib.sha1(data[:-20], usedforsecurity=False).digest() == data[-20:]
    if not is_whole or not data.startswith(b"\xfftOc\0\0\0\2"):
        raise StorageError(_("The index {path} is damaged.").format(path=index))
    [count] = struct.unpack_from(">I", data, _COUNT_AT)
    return [data[at : at + 20] for at in range(start, start + 20 * count, 20)]


def _replace(git: pygit2.Repository, loose: Sequence[Path], indexes: Sequence[Path]) -> int:
    if not loose and len(indexes) < 2:
        return 0
    ids = [id for index in indexes for id in _ids_in(index)]
    ids += [bytes.fromhex(path.parent.name + path.name) for path in loose]
    new = _add_pack(git, ids)
    # A reader that misses an object looks for new packs. Emptied folders stay: a commit may be writing there.
    old = [
        index.with_suffix(suffix)
        for index in indexes
        if index.name != new.name
        for suffix in (".idx", ".pack")
    ]
    for path in (*loose, *old):
        path.unlink()
    return len(loose) + len(old)


def _add_pack(git: pygit2.Repository, ids: Sequence[bytes]) -> Path:
    folder, draft = Path(git.path, "objects", "pack"), Path(git.path, "nitka-packing")
    shutil.rmtree(draft, ignore_errors=True)  # Left by a process that was killed.
    draft.mkdir()
    try:
        builder = pygit2.PackBuilder(git)
        try:
            for id in ids:
                builder.add(pygit2.Oid(raw=id))
            builder.write(draft)
        except (KeyError, ValueError) as error:  # How pygit2 reports some damaged objects.
            raise StorageError(str(error)) from error
        [index] = draft.glob("*.idx")
        # The index is made by hashing what the pack really holds.
        if set(_ids_in(index)) != set(ids):
            raise StorageError(_("The index {path} is damaged.").format(path=index))
        for path in (index.with_suffix(".pack"), index):  # Git finds a pack by its index, so that is second.
            with path.open("rb") as file:
                os.fsync(file.fileno())
            path.replace(folder / path.name)
            sync_folder(folder)
        return folder / index.name
    finally:
        shutil.rmtree(draft, ignore_errors=True)
