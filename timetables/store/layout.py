"""Where each object lies in a commit's tree. This is a stored format: see docs/storage.md."""

import hashlib
import re

from timetables.changes import Key

FORMAT_FILE = b"format"
FORMAT = b"nitka-store/1\n"
HEADER_FILE = b"header.json"

_FLAT = frozenset({"categories", "lines"})
# Names that mean the same on every file system, also one that ignores case or keeps names for devices.
_PLAIN = re.compile(r"(?!(con|prn|aux|nul|com\d|lpt\d)$)[a-z0-9][a-z0-9_-]{0,63}")

TreePath = tuple[bytes, ...]


def path_of(key: Key) -> TreePath:
    if key.collection == "header":
        return (HEADER_FILE,)
    digest = hashlib.sha256(key.id.encode(errors="surrogatepass")).hexdigest()
    stem = key.id
    if not _PLAIN.fullmatch(stem):
        stem = f"{re.sub(r'[^A-Za-z0-9]+', '_', stem)[:40]}+{digest[:24]}"
    folders = [key.collection] if key.collection in _FLAT else [key.collection, digest[:2]]
    return tuple(part.encode() for part in (*folders, f"{stem}.json"))


def collection_at(path: TreePath) -> str | None:
    if path == (FORMAT_FILE,):
        return None
    return "header" if path == (HEADER_FILE,) else path[0].decode()


def natural_order(id: str) -> tuple[list[str | int], str]:
    """A sorting key that puts `t2` before `t10`."""
    parts = re.split(r"([0-9]+)", id)
    return [int(part) if index % 2 else part for index, part in enumerate(parts)], id
