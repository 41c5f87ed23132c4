import shutil

import pygit2
import pytest
from django.apps import apps
from django.db import connection

from studio.projects.models import Project
from studio.projects.repository import mirror_heads, open_store
from studio.upkeep import verifying_git
from studio.upkeep.named_commits import COLUMNS
from studio.upkeep.verifying import verify
from studio.versions.services import STUDIO
from tests.studio.upkeep.studios import enter_migrated
from timetables.changes import Change, Key
from timetables.errors import NitkaError

pytestmark = pytest.mark.sqlite_is_enough
LOST = "1" * 40


@pytest.fixture
def project(enter, monkeypatch):
    enter_migrated(enter)
    monkeypatch.setattr(verifying_git, "REF_PATIENCE_SECONDS", 0)
    return Project.objects.get()


def found():
    return "\n".join(verify().findings)


@pytest.mark.parametrize(
    ("damage", "finding"),
    [
        (f"UPDATE reviews_review SET \"commit\" = '{LOST}'", f"].commit needs the commit {LOST}"),
        (f"UPDATE variants_variant SET sources = json_set(sources, '$.parent', '{LOST}')", "].sources needs"),
        (
            "UPDATE projects_branch SET last_event = 9 WHERE name = 'Asked'",
            "“Asked” do not run without a gap",
        ),
        ("UPDATE versions_event SET number = 0 WHERE id = 1", "do not run without a gap"),
        ("UPDATE releases_release SET number = 2", "Release 1 is missing"),
        ("UPDATE releases_releaseevent SET number = 2", "Event 1 of the release feed is missing"),
        ("DELETE FROM releases_releaseevent", "Release 1 has no approval"),
        (
            'UPDATE releases_release SET "commit" = (SELECT head FROM projects_branch WHERE id = 2)',
            "Release 1 is not in the history",
        ),
        ("UPDATE editing_pendingchange SET change = '{'", "The working copy of lead on"),
        (
            'UPDATE editing_workingcopy SET base = (SELECT "commit" FROM releases_release)',
            "of trains/2 starts",
        ),
        ("DELETE FROM accounts_user WHERE username = 'viewer'", "invalid foreign key"),
    ],
)
def test_a_damaged_row_is_found(project, damage, finding):
    with connection.constraint_checks_disabled():
        connection.cursor().execute(damage)
    assert finding in found()


@pytest.mark.parametrize("kind", ["commit", "tree", "blob"])
@pytest.mark.parametrize("harm", ["lost", "garbled"])
def test_a_damaged_object_is_found(project, kind, harm):
    head = project.branches.get(name="Asked").head
    commit = pygit2.Repository(project.repository_path)[head]
    id = str({"commit": commit, "tree": commit.tree, "blob": commit.tree["trains/6b/1.json"]}[kind].id)
    file = project.repository_path / "objects" / id[:2] / id[2:]
    file.unlink()
    if harm == "garbled":
        file.write_bytes(b"not what git wrote")
    assert f"Project 1, “{project.name}”: projects_branch[2].head needs the commit {head}" in found()


def test_a_head_that_is_no_timetable_is_found(project):
    store, trunk = open_store(project), project.trunk
    station = store.get(trunk.head, Key("stations", "B"))
    head = store.commit([trunk.head], [Change("stations", "B", station, None)], STUDIO, "Drop")
    project.branches.filter(pk=trunk.pk).update(head=head)
    findings = found()
    assert "is no valid timetable" in findings and "is not its last commit" in findings


def test_a_lost_repository_is_found(project):
    shutil.rmtree(project.repository_path)
    assert "history cannot be opened" in found()


def test_wrong_refs_are_found_unless_they_are_just_being_written(project, monkeypatch):
    git = pygit2.Repository(project.repository_path)
    git.references.create("refs/heads/Asked", project.releases.get().commit, force=True)
    git.references.create("refs/heads/stray", project.trunk.head)
    [behind, stray] = verify().findings
    assert "refs/heads/Asked is not at the head" in behind and "refs/heads/stray belongs to no" in stray
    monkeypatch.setattr(verifying_git, "REF_PATIENCE_SECONDS", 5)
    monkeypatch.setattr(verifying_git.time, "sleep", lambda _seconds: mirror_heads(project))
    assert found() == ""


def test_a_database_that_is_not_migrated_is_refused(project):
    connection.cursor().execute("DELETE FROM django_migrations WHERE app = 'webhooks'")
    with pytest.raises(NitkaError, match="from an older Nitka"):
        verify()


def test_no_column_that_could_name_a_commit_is_forgotten():
    columns = {
        f"{model.__name__}.{field.name}"
        for model in apps.get_models()
        for field in model._meta.fields
        if model.__module__.startswith("studio.") and field.max_length == 64
    }
    checked = {f"{model.__name__}.{name}" for model, (_way, names) in COLUMNS.items() for name in names}
    others = {"Token.digest", "AppliedEdit.edit_id", "Variant.stale_in", "Delivery.message_id"}
    assert columns - others == checked
