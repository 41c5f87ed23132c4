"""Editing and comparing git trees, touching only the folders that differ."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping

import pygit2
from pygit2.enums import ObjectType

from timetables.store.layout import TreePath
from timetables.store.objects import Batch, read_object

_FOLDER, _FILE = b"40000", b"100644"
_ENTRY = re.compile(rb"([0-7]+) ([^\0]+)\0(.{20})", re.DOTALL)
_WHOLE_ENTRY = re.compile(rb"[^\0]+\0.{20}", re.DOTALL)


def _entries(repository: pygit2.Repository, tree: bytes | None) -> list[tuple[bytes, bytes, bytes]]:
    """The mode, name and id of everything in the folder."""
    return _ENTRY.findall(read_object(repository, tree)) if tree else []


def edit_tree(
    repository: pygit2.Repository, batch: Batch, tree: bytes | None, files: Mapping[TreePath, bytes | None]
) -> bytes | None:
    """`tree` with these blobs at these paths, or none where the blob is None. An empty folder is None."""
    # Git sorts a folder as if its name ended in a slash.
    entries = {
        name + b"/" if mode == _FOLDER else name: (mode, name, id)
        for mode, name, id in _entries(repository, tree)
    }
    inside: dict[bytes, dict[TreePath, bytes | None]] = defaultdict(dict)
    for path, blob in files.items():
        if len(path) > 1:
            inside[path[0]][path[1:]] = blob
        elif blob:
            entries[path[0]] = (_FILE, path[0], blob)
        else:
            entries.pop(path[0], None)
    for name, inner_files in inside.items():
        old = entries.pop(name + b"/", None)
        if folder := edit_tree(repository, batch, old[2] if old else None, inner_files):
            entries[name + b"/"] = (_FOLDER, name, folder)
    if not entries:
        return None
    return batch.add(ObjectType.TREE, b"".join([b"%s %s\0%s" % entries[name] for name in sorted(entries)]))


def differing_files(
    repository: pygit2.Repository, old: bytes | None, new: bytes | None, path: TreePath = ()
) -> Iterator[tuple[TreePath, bytes | None, bytes | None]]:
    """Each path at which the trees differ, with its blob in the old tree and in the new."""
    # Most entries are the same in both, so only the others are taken apart.
    one, other = (set(_WHOLE_ENTRY.findall(read_object(repository, id) if id else b"")) for id in (old, new))
    before, after = (
        {(mode, name): id for mode, name, id in _ENTRY.findall(b"".join(entries))}
        for entries in (one - other, other - one)
    )
    for entry in before | after:
        mode, name = entry
        if mode == _FOLDER:
            yield from differing_files(repository, before.get(entry), after.get(entry), (*path, name))
        else:
            yield (*path, name), before.get(entry), after.get(entry)


def blob_at(repository: pygit2.Repository, tree: bytes, path: TreePath) -> bytes | None:
    root = repository[pygit2.Oid(raw=tree)]
    assert isinstance(root, pygit2.Tree)
    try:
        return root[b"/".join(path).decode()].id.raw
    except KeyError:
        return None
