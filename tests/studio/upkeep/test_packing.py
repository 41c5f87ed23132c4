import subprocess
from concurrent.futures import ThreadPoolExecutor

import pygit2
import pytest
from msgspec import structs

from studio.projects.models import Project
from studio.upkeep import packing
from studio.upkeep.tasks import pack_repositories
from studio.upkeep.verifying import verify
from tests.studio.team import line
from tests.studio.upkeep.studios import enter_migrated
from timetables.changes import Change, Key
from timetables.store import Author, StorageError, Store
from timetables.store.blobs import CACHE

pytestmark = pytest.mark.sqlite_is_enough
AUTHOR = Author("Lead", "lead")


@pytest.fixture
def path(tmp_path):
    return Store.create(tmp_path / "line.git").path


def add_commits(path, count, head=None):
    store = Store(path)
    head = head or store.commit_whole(line(), AUTHOR, "Start")
    for _ in range(count):
        train = store.get(head, Key("trains", "1"))
        changed = structs.replace(train, number=str(int(train.number) + 1))
        head = store.commit([head], [Change("trains", "1", train, changed)], AUTHOR, "Renumber")
    return head


def objects(path):
    return set(pygit2.Repository(path).odb)


def test_it_keeps_even_what_no_ref_leads_to_and_open_stores_read_on(path):
    head = add_commits(path, 2)
    packing.pack_all(path)
    head = add_commits(path, 2, head)
    before, opened = objects(path), Store(path)
    assert opened.has(head)
    assert packing.pack_all(path) > 2 and packing.pack_all(path) == 0
    assert [file.suffix for file in packing.object_files(path)] == [".pack", ".idx"]
    CACHE.clear()
    assert objects(path) == before and opened.read(head).trains["1"].number == "5"
    subprocess.run(["git", "-C", path, "fsck", "--strict", head], check=True, capture_output=True)


def test_the_schedule_waits_for_enough_and_leaves_large_packs_alone(path, monkeypatch):
    head = add_commits(path, 2)
    assert packing.pack_if_due(path) == 0
    monkeypatch.setattr(packing, "_MOST_LOOSE", 0)
    with packing.removal_lock(path):
        assert packing.pack_if_due(path) == 0
    packing.pack_if_due(path)
    large = set(packing.object_files(path))
    for _ in range(2):
        head = add_commits(path, 1, head)
        packing.pack_if_due(path)
    assert large < set(packing.object_files(path)) and len(packing.object_files(path)) == 4


def test_commits_reads_and_other_packers_go_on_meanwhile(path):
    def keep_packing():
        while not writer.done():
            packing.pack_all(path)

    def keep_reading():
        while not writer.done():
            CACHE.clear()
            assert Store(path).read(first).trains["1"].number == "1"

    first = add_commits(path, 0)
    with ThreadPoolExecutor(4) as pool:
        writer = pool.submit(add_commits, path, 15, first)
        for each in [pool.submit(work) for work in (keep_packing, keep_packing, keep_reading)]:
            each.result()
    subprocess.run(["git", "-C", path, "fsck", writer.result()], check=True, capture_output=True)


def test_nothing_is_removed_from_a_damaged_repository(path):
    add_commits(path, 0)
    files = packing.object_files(path)
    files[0].unlink()
    files[0].write_bytes(b"not what git wrote")
    with pytest.raises(StorageError):
        packing.pack_all(path)
    assert packing.object_files(path) == files


def test_a_workers_round_passes_over_a_lost_repository(enter, monkeypatch, caplog):
    enter_migrated(enter)
    project, lost = Project.objects.get(), Project.objects.create(name="Lost", repository="lost.git")
    monkeypatch.setattr(packing, "_MOST_LOOSE", 0)
    pack_repositories()
    assert "“Lost” cannot be packed" in caplog.text
    assert all(file.suffix for file in packing.object_files(project.repository_path))
    lost.delete()
    assert verify().findings == []
