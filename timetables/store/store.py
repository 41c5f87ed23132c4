"""Writing and reading versions. Which commit is a branch's head is for the database to say."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import pygit2
from pygit2.enums import ObjectType, RepositoryOpenFlag

from timetables.changes import Change, Key
from timetables.i18n import gettext as _
from timetables.model import COLLECTIONS, HEADER_ID, LISTS, Call
from timetables.store import ancestry, layout, refs, trees
from timetables.store.blobs import add_blob, read_blob
from timetables.store.commits import Author, Commit, CommitInfo, UnknownCommit, add_commit, read_commit
from timetables.store.objects import Batch, StorageError, read_object, sync_folder, writing
from timetables.timetable import Timetable

_RANK = {collection: rank for rank, collection in enumerate(COLLECTIONS)}


class Store:
    """One project's repository. Cheap to open; use each from one thread only."""

    def __init__(self, path: Path | str) -> None:
        self.path = Path(path)
        try:
            self._repository = pygit2.Repository(str(path), RepositoryOpenFlag.NO_SEARCH)
        except (OSError, pygit2.GitError) as error:
            message = _("The timetable's history cannot be opened: {cause}").format(cause=error)
            raise StorageError(message) from error

    @classmethod
    def create(cls, path: Path | str) -> "Store":
        """Makes an empty repository; one that is already there is left as it is."""
        root = Path(path)
        with writing():
            pygit2.init_repository(root, bare=True, initial_head="trunk")
            for folder in (root / "objects", root / "refs", root, root.parent):
                sync_folder(folder)
        return cls(root)

    def commit(self, parents: Sequence[str], changes: Sequence[Change], author: Author, message: str) -> str:
        """The first parent's content with each change's `after`. Durable on return; moves no ref."""
        known = [self._commit(parent) for parent in dict.fromkeys(parents)]
        batch = Batch()
        files = {
            layout.path_of(key): None if after is None else add_blob(batch, key.collection, after)
            for key, after in {change.key: change.after for change in changes}.items()
        }
        if not known:
            files[layout.FORMAT_FILE,] = batch.add(ObjectType.BLOB, layout.FORMAT)
        tree = trees.edit_tree(self._repository, batch, self._tree(known[0]) if known else None, files)
        assert tree  # It holds the format file at least.
        id = add_commit(batch, tree, known, author, message)
        batch.write(self._repository)
        return id

    def commit_whole(self, timetable: Timetable, author: Author, message: str) -> str:
        """A commit with no parent."""
        changes = [
            Change(collection, id, None, value)
            for collection in COLLECTIONS
            for id, value in timetable.objects(collection).items()
        ]
        return self.commit([], changes, author, message)

    def read(self, commit: str) -> Timetable:
        """The whole version, each list in natural order of id."""
        found: dict[str, dict[str, Any]] = {collection: {} for collection in COLLECTIONS}
        for change in self.diff(None, commit):
            found[change.collection][change.id] = change.after
        if not found["header"]:
            raise StorageError(_("Version {id} has no header.").format(id=commit))
        lists: dict[str, Any] = {collection: found[collection] for collection in LISTS}
        return Timetable(found["header"][HEADER_ID], **lists)

    def get(self, commit: str, key: Key) -> Any:
        """One object, or None."""
        blob = trees.blob_at(self._repository, self._tree(self._commit(commit)), layout.path_of(key))
        return self._decoded(key.collection, blob)

    def diff(self, old: str | None, new: str) -> list[Change]:
        """What turns `old` (or nothing) into `new`. Reads only the objects that differ."""
        old_tree = None if old is None else self._tree(self._commit(old))
        changes = []
        for path, *blobs in trees.differing_files(self._repository, old_tree, self._tree(self._commit(new))):
            if collection := layout.collection_at(path):
                before, after = (self._decoded(collection, blob) for blob in blobs)
                if before != after:
                    id = getattr(after or before, "id", HEADER_ID)
                    changes.append(Change(collection, id, before, after))
        return sorted(changes, key=lambda change: (_RANK[change.collection], layout.natural_order(change.id)))

    def has(self, commit: str) -> bool:
        """Whether the text is the full id of a commit here."""
        try:
            self._commit(commit)
        except UnknownCommit:
            return False
        return True

    def info(self, commit: str) -> CommitInfo:
        return self._commit(commit).info

    def log(
        self,
        heads: Sequence[str],
        *,
        key: Key | None = None,
        author: str | None = None,
        after: str | None = None,
    ) -> Iterator[CommitInfo]:
        """Newest first, children before parents. `author` is a username. Nothing up to `after` is listed.

        With `key`, only commits that changed that object: a merge counts if it differs from every parent.
        """
        path = layout.path_of(key) if key else None
        for commit in ancestry.history(self._repository, heads, [after] if after else []):
            if author not in (None, commit.info.author.username):
                continue
            if path is None or self._changes_file(commit, path):
                yield commit.info

    def is_ancestor(self, ancestor: str, descendant: str) -> bool:
        """True also of a commit and itself."""
        return ancestry.is_ancestor(self._repository, ancestor, descendant)

    def merge_bases(self, a: str | Sequence[str], b: str) -> list[str]:
        """Every common ancestor that is not behind another, newest first.

        Several commits as `a` stand for their merge.
        """
        return ancestry.merge_bases(self._repository, [a] if isinstance(a, str) else a, [b])

    def ahead_behind(self, a: str, b: str) -> tuple[int, int]:
        """How many commits only `a` has, and how many only `b` has."""
        return ancestry.ahead_behind(self._repository, a, b)

    def last_changes(self, commit: str, train_id: str) -> dict[str, CommitInfo]:
        """For each call's id, the commit that last changed it, never a merge that only brought it in."""
        path = layout.path_of(Key("trains", train_id))
        calls = self._calls(commit, path)
        frontier = ancestry.Frontier[str](self._repository)
        frontier.add([commit], calls)
        found: dict[str, CommitInfo] = {}
        while frontier.marks:
            current, unexplained = frontier.pop()
            for parent in current.info.parents:
                earlier = self._calls(parent, path)
                if inherited := {id for id in unexplained if earlier.get(id) == calls[id]}:
                    frontier.add([parent], inherited)
                    unexplained -= inherited
            found.update(dict.fromkeys(unexplained, current.info))
        return {id: found[id] for id in calls}

    def mirror(self, heads: Mapping[str, str], default: str) -> None:
        """Makes git's branches exactly `heads` (name -> commit), with HEAD on the one called `default`."""
        for commit in heads.values():
            self._commit(commit)
        with writing():
            refs.mirror(self._repository, heads, default)

    def remove_stale_locks(self) -> None:
        """Clears what a killed process left. Safe while other processes use the repository."""
        with writing():
            refs.remove_stale_locks(self._repository)

    def _commit(self, id: str) -> Commit:
        return read_commit(self._repository, id)

    def _tree(self, commit: Commit) -> bytes:
        marker = trees.blob_at(self._repository, commit.tree, (layout.FORMAT_FILE,))
        if marker is None or read_object(self._repository, marker) != layout.FORMAT:
            message = _("Version {id} is stored in a format that this Nitka does not know. Upgrade Nitka.")
            raise StorageError(message.format(id=commit.info.id))
        return commit.tree

    def _decoded(self, collection: str, blob: bytes | None) -> Any:
        return read_blob(self._repository, collection, blob) if blob else None

    def _blob(self, commit: str, path: layout.TreePath) -> bytes | None:
        return trees.blob_at(self._repository, self._commit(commit).tree, path)

    def _changes_file(self, commit: Commit, path: layout.TreePath) -> bool:
        earlier = [self._blob(parent, path) for parent in commit.info.parents] or [None]
        return trees.blob_at(self._repository, commit.tree, path) not in earlier

    def _calls(self, commit: str, path: layout.TreePath) -> dict[str, Call]:
        train = self._decoded("trains", self._blob(commit, path))
        return {call.id: call for call in train.calls if call.id} if train else {}
