import hashlib
import json
import shutil
from zipfile import ZipFile

import pytest
from django.db import connection
from filelock import FileLock

from studio.accounts.models import User
from studio.projects.models import Project
from studio.upkeep import archive
from studio.upkeep.restoring import restore
from studio.upkeep.saving import back_up
from tests.studio.upkeep.studios import BACKUP, FOLDER, enter_migrated, tables_in
from timetables.errors import NitkaError

pytestmark = pytest.mark.sqlite_is_enough


def altered(folder, members=None, **fields):
    """The kept backup with other members or fields, and checksums to match."""
    with ZipFile(BACKUP) as zip:
        content = {name: zip.read(name) for name in zip.namelist()} | (members or {})
    manifest = json.loads(content.pop("manifest.json"))
    manifest["sha256"] = {name: hashlib.sha256(data).hexdigest() for name, data in content.items()}
    with ZipFile(folder / "altered", "w") as zip:
        for name, data in (content | {"manifest.json": json.dumps(manifest | fields)}).items():
            zip.writestr(name, data)
    return folder / "altered"


def is_untouched(folder):
    files = [*(folder / "repositories").iterdir(), *folder.glob("*.toml")]
    return not files and not connection.introspection.table_names()


def test_it_is_private_and_needs_no_migration_first(enter, tmp_path):
    (enter("studio", FOLDER) / "secret-key").write_text("key")
    for _again in range(2):
        assert back_up(tmp_path / "out") == []
    assert (tmp_path / "out").stat().st_mode & 0o777 == 0o600
    assert tables_in(tmp_path / "out") == tables_in(BACKUP)
    assert not [name for name in ZipFile(tmp_path / "out").namelist() if "session" in name or "key" in name]


def test_a_lost_repository_does_not_prevent_the_backup(enter, tmp_path):
    enter_migrated(enter)
    shutil.rmtree(Project.objects.get().repository_path)
    [lacking] = back_up(tmp_path / "out")
    assert "lacks the history" in lacking and tables_in(tmp_path / "out")


def test_a_failed_backup_leaves_what_was_there(enter, tmp_path):
    folder = enter("empty")
    shutil.copy(BACKUP, tmp_path / "out")
    (folder / "notes").write_text("mine")
    for out, cause in [("out", "no studio"), ("empty/notes", "not a backup"), ("no/out", "Cannot write")]:
        with pytest.raises(NitkaError, match=cause):
            back_up(tmp_path / out)
    assert (tmp_path / "out").read_bytes() == BACKUP.read_bytes() and (folder / "notes").read_text() == "mine"
    assert not [*tmp_path.glob(".*"), *folder.glob(".*")]


def test_only_an_empty_studio_that_is_stopped_is_filled(enter):
    folder = enter_migrated(enter)
    with FileLock(folder / "serve.lock"), pytest.raises(NitkaError, match="already running"):
        restore(BACKUP)
    with pytest.raises(NitkaError, match="has accounts or projects"):
        restore(BACKUP)
    with connection.constraint_checks_disabled():
        for table in set(connection.introspection.table_names()) - {"django_migrations"}:
            connection.cursor().execute(f"DELETE FROM {table}")
    with pytest.raises(NitkaError, match="has repositories"):
        restore(BACKUP)
    shutil.rmtree(next((folder / "repositories").iterdir()))
    (folder / "planners.toml").write_text("# mine")
    restore(BACKUP)
    assert User.objects.count() == 8 and (folder / "planners.toml").read_text() == "# mine"


def test_a_file_that_is_no_whole_backup_is_refused(enter, tmp_path):
    folder, whole, file = enter("studio"), BACKUP.read_bytes(), tmp_path / "file"
    at = ZipFile(BACKUP).getinfo("tables/accounts.user.jsonl").header_offset + 100
    with ZipFile(tmp_path / "other", "w") as zip:
        zip.writestr("manifest.json", "{}")
    for data, cause in [
        (b"", "not a backup"),
        (whole[:-500], "cut short"),
        (whole[:at] + bytes(8) + whole[at + 8 :], "damaged: 'tables/accounts.user.jsonl'"),
        ((tmp_path / "other").read_bytes(), "not a backup"),
        (altered(tmp_path, sha256={"planners.toml": "0"}).read_bytes(), "damaged: 'planners.toml'"),
        (altered(tmp_path, nitka_backup=archive.FORMAT + 1).read_bytes(), "newer Nitka"),
        (altered(tmp_path, migrations=[["projects", "9999_later"]]).read_bytes(), "newer.*9999_later"),
        (altered(tmp_path, repositories=["../beside.git"]).read_bytes(), "damaged: 'manifest.json'"),
    ]:
        file.write_bytes(data)
        with pytest.raises(NitkaError, match=cause):
            restore(file)
    assert is_untouched(folder)


def test_a_members_name_is_no_path_and_a_late_failure_undoes_everything(enter, tmp_path):
    folder = enter("studio")
    [repository] = json.loads(ZipFile(BACKUP).read("manifest.json"))["repositories"]
    with pytest.raises(NitkaError, match=r"damaged.*beside"):
        restore(altered(tmp_path, {archive.objects_member(repository, "../../../beside"): b""}))
    assert is_untouched(folder)
