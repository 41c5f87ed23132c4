"""Git's branches as a copy of the studio's, for whoever looks at the repository with plain git."""

import hashlib
import re
import unicodedata
from collections.abc import Iterable, Mapping
from pathlib import Path

import pygit2
from filelock import FileLock

_PREFIX = "refs/heads/"


def ref_names(branches: Iterable[str]) -> dict[str, str]:
    """A valid ref for each name, distinct also on a file system that ignores case."""
    refs, taken = {}, {"head"}
    # Names that git takes as they are get first pick.
    for branch in sorted(branches, key=lambda name: (_readable(name) != name, name)):
        name = _readable(branch)
        if name.casefold() in taken:
            name += "+" + hashlib.sha256(branch.encode(errors="surrogatepass")).hexdigest()[:16]
        taken.add(name.casefold())
        refs[branch] = _PREFIX + name
    return refs


def _readable(branch: str) -> str:
    name = re.sub(r"[^\w.]+|\.{2,}", "-", unicodedata.normalize("NFC", branch))[:50].strip(".-")
    return re.sub(r"\.(?=lock$)", "-", name) or "branch"


def _sole_writer(repository: pygit2.Repository) -> FileLock:
    """Unlike git's own lock files, this is released when its process is killed."""
    return FileLock(Path(repository.path, "nitka-refs.flock"), timeout=30)


def branches(repository: pygit2.Repository) -> dict[str, str]:
    """The commit of each, by its ref."""
    found = repository.references.iterator()
    return {ref.name: str(ref.target) for ref in found if ref.name.startswith(_PREFIX)}


def mirror(repository: pygit2.Repository, heads: Mapping[str, str], default: str) -> None:
    names = ref_names({*heads, default})
    wanted = {names[branch]: commit for branch, commit in heads.items()}
    with _sole_writer(repository):
        present = branches(repository)
        for name in present.keys() - wanted.keys():
            repository.references.delete(name)
        for name, commit in wanted.items():
            if present.get(name) != commit:
                repository.references.create(name, commit, force=True)
        if repository.references["HEAD"].target != names[default]:
            repository.set_head(names[default])


def remove_stale_locks(repository: pygit2.Repository) -> None:
    root = Path(repository.path)
    with _sole_writer(repository):
        for lock in [*root.glob("*.lock"), *root.glob("refs/**/*.lock")]:
            lock.unlink(missing_ok=True)
