"""Walks of the commit graph that read no further back than their answer needs."""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from typing import Generic, TypeVar

import pygit2

from timetables.store.commits import Commit, read_commit

T = TypeVar("T")
_LEFT, _RIGHT, _BEHIND_A_BASE = "left", "right", "behind a base"


class Frontier(Generic[T]):
    """Commits yet to be visited, newest first and children first, each with the marks its children left."""

    def __init__(self, repository: pygit2.Repository) -> None:
        self._repository = repository
        self._queue: list[tuple[int, int, str, Commit]] = []
        self.marks: dict[str, set[T]] = {}

    def add(self, ids: Iterable[str], marks: Iterable[T] = ()) -> None:
        for id in ids:
            if id not in self.marks:
                commit = read_commit(self._repository, id)
                heapq.heappush(self._queue, (-commit.seconds, -commit.generation, id, commit))
                self.marks[id] = set()
            self.marks[id].update(marks)

    def pop(self) -> tuple[Commit, set[T]]:
        commit = heapq.heappop(self._queue)[-1]
        return commit, self.marks.pop(commit.info.id)


def history(
    repository: pygit2.Repository, heads: Sequence[str], hidden: Sequence[str] = ()
) -> Iterator[Commit]:
    """Without the `hidden` commits and their ancestors."""
    frontier = _two_sides(repository, heads, hidden)
    while any(_RIGHT not in marks for marks in frontier.marks.values()):
        commit, marks = frontier.pop()
        if _RIGHT not in marks:
            yield commit
        frontier.add(commit.info.parents, marks)


def is_ancestor(repository: pygit2.Repository, ancestor: str, descendant: str) -> bool:
    sought = read_commit(repository, ancestor)
    for commit in history(repository, [descendant]):
        if commit.info.id == ancestor:
            return True
        if (commit.seconds, commit.generation) < (sought.seconds, sought.generation):
            break
    return False


def _two_sides(repository: pygit2.Repository, left: Sequence[str], right: Sequence[str]) -> Frontier[str]:
    frontier = Frontier[str](repository)
    frontier.add(left, [_LEFT])
    frontier.add(right, [_RIGHT])
    return frontier


def merge_bases(repository: pygit2.Repository, left: Sequence[str], right: Sequence[str]) -> list[str]:
    frontier, bases = _two_sides(repository, left, right), []
    while any(_BEHIND_A_BASE not in marks for marks in frontier.marks.values()):
        commit, marks = frontier.pop()
        if marks == {_LEFT, _RIGHT}:
            bases.append(commit.info.id)
            marks.add(_BEHIND_A_BASE)
        frontier.add(commit.info.parents, marks)
    return bases


def ahead_behind(repository: pygit2.Repository, left: str, right: str) -> tuple[int, int]:
    frontier, ahead, behind = _two_sides(repository, [left], [right]), 0, 0
    while any(len(marks) == 1 for marks in frontier.marks.values()):
        commit, marks = frontier.pop()
        ahead += marks == {_LEFT}
        behind += marks == {_RIGHT}
        frontier.add(commit.info.parents, marks)
    return ahead, behind
