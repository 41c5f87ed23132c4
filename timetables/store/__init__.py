"""Every version of a project's timetables, in one bare git repository. See docs/storage.md."""

from timetables.store.commits import Author, CommitInfo
from timetables.store.objects import StorageError
from timetables.store.store import Store

__all__ = ["Author", "CommitInfo", "StorageError", "Store"]
