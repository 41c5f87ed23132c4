"""CPU time of storing, merging and wording an edit of three trains, in a small and in a large timetable.

Run as `python -m tests.benchmarks.storing [TRAINS] [COMMITS]`.
"""

import gc
import sys
import tempfile
import time
from functools import lru_cache
from statistics import median

from msgspec.structs import replace

from tests.benchmarks.networks import network
from tests.builders import from_raw
from timetables.call_ids import with_all_call_ids
from timetables.changes import Change
from timetables.diff import describe_changes
from timetables.merge import merge_commits
from timetables.store import Author, Store
from timetables.store.blobs import CACHE
from timetables.times import Time

AUTHOR = Author("Engineer", "engineer")


def milliseconds(action, repeats=21):
    times = []
    for n in range(repeats):
        start = time.process_time()
        action(n)
        times.append(time.process_time() - start)
    return median(times) * 1000


def retimed(timetable, first, call, field, seconds):
    changes = []
    for id in (f"t{n}" for n in range(first, first + 3)):
        calls = list(timetable.trains[id].calls)
        calls[call] = replace(calls[call], **{field: Time(getattr(calls[call], field) + seconds)})
        changes.append(
            Change("trains", id, timetable.trains[id], replace(timetable.trains[id], calls=tuple(calls)))
        )
    return changes


def measure(trains, commits, folder):
    document = network(trains)
    for section in document["sections"]:
        section["tracks"] = 1  # So that there are crossings to compare.
    timetable = with_all_call_ids(from_raw(document))
    del document
    gc.collect()
    store, figures, heads = Store.create(folder), {}, []
    figures["first commit"] = milliseconds(
        lambda _: heads.append(store.commit_whole(timetable, AUTHOR, "")), 1
    )
    CACHE.clear()
    figures["read, cold"] = milliseconds(lambda _: store.read(heads[0]), 1)
    figures["read, cached"] = milliseconds(lambda _: store.read(heads[0]), 3)
    base = heads[0]
    for n in range(commits):
        base = store.commit([base], retimed(timetable, 10 + n % 150, 0, "departure", -n), AUTHOR, "")

    def commit(call, field, seconds):
        return store.commit([base], retimed(timetable, 0, call, field, seconds), AUTHOR, "")

    ours, theirs, read = commit(0, "departure", -60), commit(-1, "arrival", 60), lru_cache(store.read)
    changes, after = store.diff(base, theirs), read(theirs)
    before = read(base)
    assert before.network and after.network  # As a head that has been checked.
    return figures | {
        "commit": milliseconds(lambda n: commit(-1, "arrival", 100 + n)),
        "diff": milliseconds(lambda _: store.diff(base, ours)),
        "merge": milliseconds(lambda _: merge_commits(store, ours, theirs, read=read).changes),
        "wording": milliseconds(lambda _: describe_changes(before, after, changes, crossings=False)),
        "wording with crossings": milliseconds(lambda _: describe_changes(before, after, changes)),
    }


def main(trains=20_000, commits=0):
    with tempfile.TemporaryDirectory() as folder:
        small, large = measure(200, 0, f"{folder}/small"), measure(trains, commits, f"{folder}/large")
    print(f"CPU ms: 200 trains, {trains} trains after {commits} commits, ratio")
    for name in small:
        print(f"{name:24}{small[name]:9.1f}{large[name]:9.1f}{large[name] / small[name]:7.1f}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
