"""Commit objects. One extra header keeps what git's own fields cannot hold."""

import datetime
import json
import re
import time
from collections.abc import Sequence
from typing import Any, NamedTuple

import pygit2
from pygit2.enums import ObjectType

from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.store.objects import Batch


class Author(NamedTuple):
    name: str
    username: str


class CommitInfo(NamedTuple):
    id: str
    parents: tuple[str, ...]
    author: Author
    time: datetime.datetime
    message: str


class Commit(NamedTuple):
    info: CommitInfo
    tree: bytes
    seconds: int
    # One more than its parents' largest. With `seconds`, which is never less than a parent's,
    # it orders any commits children first without reading the history between them.
    generation: int


class UnknownCommit(NitkaError):
    def __init__(self, id: object) -> None:
        super().__init__(_("This project has no version “{id}”.").format(id=str(id)[:60]))


def add_commit(batch: Batch, tree: bytes, parents: Sequence[Commit], author: Author, message: str) -> str:
    seconds = max([int(time.time()), *(parent.seconds for parent in parents)])
    extra: dict[str, Any] = {
        "generation": max((parent.generation for parent in parents), default=0) + 1,
        "name": author.name,
        "username": author.username,
    }
    body = re.sub("[\0\ud800-\udfff]", "\ufffd", message)
    if body != message:
        extra["message"] = message
    signature = f"{_for_signature(author.name)} <{_for_signature(author.username)}> {seconds} +0000"
    lines = [
        f"tree {tree.hex()}",
        *(f"parent {parent.info.id}" for parent in parents),
        f"author {signature}",
        f"committer {signature}",
        f"nitka {json.dumps(extra)}",
        "",
        f"{body}\n",
    ]
    return batch.add(ObjectType.COMMIT, "\n".join(lines).encode()).hex()


def _for_signature(text: str) -> str:
    return " ".join("".join(c if c.isprintable() and c not in "<>" else " " for c in text).split()) or "-"


def read_commit(repository: pygit2.Repository, id: str) -> Commit:
    if not isinstance(id, str) or not re.fullmatch("[0-9a-f]{40}", id):
        raise UnknownCommit(id)
    try:
        kind, data = repository.odb.read(id)[:2]
    except KeyError:
        raise UnknownCommit(id) from None
    if kind != ObjectType.COMMIT:
        raise UnknownCommit(id)
    head, _blank, body = data.decode(errors="replace").partition("\n\n")
    pairs = [line.partition(" ")[::2] for line in head.split("\n")]
    headers = dict(pairs)
    if "nitka" not in headers:  # Made with plain git, so nothing vouches for its tree.
        raise UnknownCommit(id)
    extra = json.loads(headers["nitka"])
    seconds = int(headers["committer"].split(" ")[-2])
    info = CommitInfo(
        id,
        tuple(value for name, value in pairs if name == "parent"),
        Author(extra["name"], extra["username"]),
        datetime.datetime.fromtimestamp(seconds, datetime.UTC),
        extra.get("message", body.removesuffix("\n")),
    )
    return Commit(info, bytes.fromhex(headers["tree"]), seconds, extra["generation"])
