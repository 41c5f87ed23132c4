"""GTFS Guru, a validator that shares no code with Nitka."""

import tempfile
from pathlib import Path

import pytest


def errors(feed):
    guru = pytest.importorskip("gtfs_guru", reason="Install gtfs-guru to validate exported feeds.")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "feed.zip")
        path.write_bytes(feed)
        return [(notice.code, notice.context()) for notice in guru.validate(str(path)).errors()]
