"""Versions in a real repository, which plain git must also accept."""

import shutil
import subprocess
from random import Random

import pytest
from msgspec.structs import replace

from tests.builders import invented, raw_train, timetable, train
from timetables.changes import Change, Key
from timetables.errors import NitkaError
from timetables.store import Author, StorageError, Store, layout
from timetables.store.blobs import CACHE, BlobCache

AUTHOR = Author("Engineer", "engineer")
LINE = timetable("A B C", [raw_train("1", "A 10:00, B 10:10, C 10:20")])
ODD_TEXTS = [
    "a/b",
    "..",
    ".git",
    "GIT~1",
    "t",
    "T",
    "nul",
    "Поезд 1",
    "я" * 200,
    "a\0b",
    "a\nb",
    "<>",
    " ",
    "x.lock",
]


@pytest.fixture
def store(tmp_path):
    return Store.create(tmp_path / "projects" / "1.git")


@pytest.fixture
def root(store):
    return store.commit_whole(LINE, AUTHOR, "Start")


def git(store, *arguments):
    if not shutil.which("git"):
        pytest.skip("Install git to run this test.")
    done = subprocess.run(["git", "--git-dir", store.path, *arguments], capture_output=True, encoding="utf-8")
    assert done.returncode == 0 and "warning" not in done.stderr, done.stderr
    return done.stdout


def retime(store, parents, route, username="engineer"):
    change = Change("trains", "1", None, train("1", route))
    return store.commit(parents, [change], Author(username.title(), username), route)


def test_a_big_first_commit_is_one_pack_that_another_store_can_read(store):
    other, medium = Store(store.path), invented("lines/medium")
    commit = store.commit_whole(medium, AUTHOR, "Import")
    CACHE.clear()
    assert other.read(commit) == medium
    assert "count: 0\n" in git(store, "count-objects", "-v")
    git(store, "fsck", "--strict", "--full")
    git(store, "verify-pack", *store.path.glob("objects/pack/*.idx"))


def test_any_id_is_safe_as_a_path(store, root):
    changes = [Change("trains", id, None, train(id, "A 10:00, B 10:10")) for id in ODD_TEXTS]
    changes += [Change("lines", id, None, replace(LINE.lines["main"], id=id)) for id in ODD_TEXTS]
    commit = store.commit([root], changes, AUTHOR, "Odd ids")
    CACHE.clear()
    assert store.read(commit) == LINE.with_changes(changes)
    assert all(store.get(commit, change.key) == change.after for change in changes)
    paths = git(store, "ls-tree", "-r", "--name-only", commit).split()
    assert len({path.lower() for path in paths}) == len(paths)
    git(store, "fsck", "--strict")


def test_the_stored_layout_does_not_change(store, root):
    assert git(store, "show", f"{root}:format") == "nitka-store/1\n"
    assert git(store, "show", f"{root}:trains/6b/1.json").splitlines()[4:6] == [
        ' "calls": [',
        '  {"id":"A","station":"A","departure":"10:00"},',
    ]
    assert layout.path_of(Key("stations", "A")) == (b"stations", b"55", b"A+559aead08264d5795d390971.json")


def test_any_author_and_message_come_back(store, root):
    for text in [*ODD_TEXTS, "", "\ud800", "a\n\nparent b\n"]:
        info = store.info(store.commit([root], [], Author(text, text), text))
        assert (info.author, info.message, info.parents) == (Author(text, text), text, (root,))
        assert info.time.tzinfo
    git(store, "fsck", "--strict")


def test_diff_gives_objects_in_natural_order_and_undoing_restores_the_tree(store, root):
    changes = [Change("trains", "1", LINE.trains["1"], None)]
    changes += [Change("trains", id, None, train(id, "A 10:00, B 10:10")) for id in ("t2", "t10")]
    commit = store.commit([root], changes[::-1], AUTHOR, "Edit")
    assert store.diff(root, commit) == changes
    assert list(store.read(commit).trains) == ["t2", "t10"]
    assert store.get(commit, Key("trains", "1")) is None
    undone = store.commit([commit], [change.inverted() for change in changes], AUTHOR, "Undo")
    assert git(store, "rev-parse", f"{undone}^{{tree}}") == git(store, "rev-parse", f"{root}^{{tree}}")


def test_only_a_whole_commit_id_is_a_version(store, root):
    tree = git(store, "rev-parse", f"{root}^{{tree}}").strip()
    assert store.has(root)
    for junk in ["", "HEAD", root[:10], root + "\n", "0" * 40, "f" * 40, "я" * 40, tree, None]:
        assert not store.has(junk)
        with pytest.raises(NitkaError, match="no version"):
            store.read(junk)


def test_what_could_not_be_read_back_is_refused(store, root):
    broken = replace(LINE.stations["A"], crossing_interval=-1)
    with pytest.raises(NitkaError, match="Station A"):
        store.commit([root], [Change("stations", "A", None, broken)], AUTHOR, "")


def test_a_later_format_is_refused(store, root, monkeypatch):
    monkeypatch.setattr(layout, "FORMAT", b"nitka-store/0\n")
    with pytest.raises(StorageError, match="Upgrade"):
        store.read(root)


def test_a_refused_write_and_a_missing_repository_are_storage_errors(store, root, tmp_path):
    (store.path / "objects" / "pack").rmdir()
    with pytest.raises(StorageError, match="cannot be written"):
        store.commit_whole(invented("lines/medium"), AUTHOR, "Import")
    assert store.read(root) == LINE
    with pytest.raises(StorageError, match="cannot be opened"):
        Store(tmp_path)


def test_ancestry_agrees_with_brute_force_though_the_clock_stands_still_or_goes_back(
    store, root, monkeypatch
):
    random, behind = Random(1), {root: {root}}
    for n in range(30):
        monkeypatch.setattr("time.time", lambda: 4e9 + random.randrange(3))
        parents = random.sample(list(behind)[-6:], min(len(behind), random.choice([1, 2])))
        commit = store.commit(parents, [], AUTHOR, str(n))
        behind[commit] = {commit}.union(*(behind[parent] for parent in parents))
    for a, b in (random.choices(list(behind), k=2) for _ in range(100)):
        common = behind[a] & behind[b]
        best = {each for each in common if not any(each in behind[other] for other in common - {each})}
        assert set(store.merge_bases(a, b)) == best
        assert store.is_ancestor(a, b) == (a in behind[b])
        assert store.ahead_behind(a, b) == (len(behind[a] - common), len(behind[b] - common))
        order = [info.id for info in store.log([a, b])]
        assert sorted(order) == sorted(behind[a] | behind[b])
        assert all(behind[id].isdisjoint(order[:position]) for position, id in enumerate(order))


def test_history_of_a_train_names_the_real_authors_and_not_the_merger(store, root):
    west = retime(store, [root], "A 09:58, B 10:10, C 10:20", "west")
    east = retime(store, [root], "A 10:00, B 10:10, C 10:22", "east")
    merge = retime(store, [west, east], "A 09:58, B 10:10, C 10:22", "lead")
    head = store.commit([merge], [Change("lines", "main")], AUTHOR, "Something else")
    assert {id: info.id for id, info in store.last_changes(head, "1").items()} == {
        "A": west,
        "B": root,
        "C": east,
    }
    assert store.last_changes(head, "no such train") == {}
    assert {info.id for info in store.log([head], key=Key("trains", "1"))} == {root, west, east, merge}
    assert [info.id for info in store.log([head], author="east")] == [east]


def test_mirror_makes_a_distinct_ref_of_any_name_and_removes_the_rest(store, root):
    head = retime(store, [root], "A 09:58, B 10:10")
    names = [*ODD_TEXTS, "a", "a-b", "HEAD", "", "@{", "a. .b", "Летний график / v2"]
    store.mirror(dict.fromkeys(names, root) | {"trunk": head}, "trunk")
    assert len(set(git(store, "for-each-ref").lower().splitlines())) == len(names) + 1
    assert git(store, "log", "--format=%H").split() == [head, root]
    git(store, "fsck", "--strict")
    store.mirror({"Летний график / v2": root}, "Летний график / v2")
    assert git(store, "branch") == "* Летний-график-v2\n"


def test_a_lock_left_by_a_killed_process_is_removed(store, root):
    (store.path / "refs" / "heads" / "trunk.lock").touch()
    with pytest.raises(StorageError):
        store.mirror({"trunk": root}, "trunk")
    store.remove_stale_locks()
    store.mirror({"trunk": root}, "trunk")
    assert git(store, "rev-parse", "HEAD").strip() == root


def test_the_cache_drops_what_was_used_longest_ago():
    cache = BlobCache(most_bytes=20)
    for id in (b"a", b"b", b"c"):
        cache.put("trains", id, id, 10)
        cache.get("trains", b"a")
    assert [cache.get("trains", id) for id in (b"a", b"b", b"c")] == [b"a", None, b"c"]
