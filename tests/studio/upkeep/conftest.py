import tarfile
from contextlib import ExitStack

import pytest

from studio.upkeep.database import using_sqlite
from studio.versions import snapshots


@pytest.fixture
def enter(tmp_path, settings, monkeypatch, django_db_blocker):
    """Makes a new data folder this process's studio; filled from a tar file, if one is given."""
    with ExitStack() as stack:

        def enter(name, packed=None):
            folder = tmp_path / name
            (folder / "repositories").mkdir(parents=True)
            if packed:
                with tarfile.open(packed) as tar:
                    tar.extractall(folder, filter="data")
            settings.NITKA_DATA, settings.NITKA_REPOSITORIES = folder, folder / "repositories"
            monkeypatch.setenv("NITKA_DATA", str(folder))
            # Copies of one studio share their repository's name, by which versions are cached.
            monkeypatch.setattr(snapshots, "_commits", snapshots.SnapshotCache(64))
            stack.enter_context(using_sqlite(folder / "nitka.sqlite3"))
            return folder

        stack.enter_context(django_db_blocker.unblock())
        yield enter
