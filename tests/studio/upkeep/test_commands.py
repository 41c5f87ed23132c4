"""The commands as processes, beside a studio that is being edited."""

import os
from concurrent.futures import ThreadPoolExecutor, wait

import psycopg
import pytest

from studio.accounts.models import User
from studio.projects.models import Project
from studio.upkeep.restoring import restore
from studio.upkeep.verifying import verify
from tests.studio.team import Member
from tests.studio.upkeep.studios import BACKUP, enter_migrated, nitka, tables_in


@pytest.mark.sqlite_is_enough
def test_they_run_while_someone_commits(enter, tmp_path):
    folder, out = enter_migrated(enter), tmp_path / "out"
    env = {name: value for name, value in os.environ.items() if name not in ("DATABASE_URL", "REDIS_URL")}
    lead = Member(User.objects.get(username="lead"), 1, Project.objects.get().trunk.pk)
    heads = [lead.commit()["id"]]
    with ThreadPoolExecutor() as pool:
        commands = [["backup", out], ["verify"], ["pack"]]
        running = [pool.submit(nitka, *command, "--data", folder, env=env) for command in commands]
        while wait(running, timeout=0.2).not_done:
            lead.shift("2", 1 if len(heads) % 2 else -1)
            heads.append(lead.commit()["id"])
    assert [(each.result().returncode, each.result().stderr) for each in running] == [(0, "")] * 3
    assert verify().findings == []

    enter("restored")
    restore(out)
    assert verify().findings == [] and Project.objects.get().trunk.head in heads[1:]


@pytest.mark.sqlite_is_enough
def test_a_mistyped_folder_is_not_made(tmp_path):
    done = nitka("verify", "--data", tmp_path / "typo", env=os.environ)
    assert done.returncode == 2 and "no studio in" in done.stderr and not (tmp_path / "typo").exists()


@pytest.mark.skipif(not os.environ.get("DATABASE_URL"), reason="Set DATABASE_URL to run this test.")
def test_from_sqlite_to_postgresql_and_back_nothing_changes(tmp_path, services):
    sqlite = {name: value for name, value in services.items() if name != "DATABASE_URL"}
    for command, file, data, env in [
        ("restore", BACKUP, "there", services),
        ("backup", tmp_path / "postgresql", "there", services),
        ("restore", tmp_path / "postgresql", "back", sqlite),
        ("backup", tmp_path / "sqlite", "back", sqlite),
    ]:
        done = nitka(command, file, "--data", tmp_path / data, env=env)
        assert done.returncode == 0, done.stdout + done.stderr
    first, there, back = map(tables_in, (BACKUP, tmp_path / "postgresql", tmp_path / "sqlite"))
    assert there == back
    for name, (columns, *rows) in first.items():  # Migrations may have added columns and rows since.
        later = [dict(zip(there[name][0], row, strict=True)) for row in there[name][1:]]
        assert rows == [[row[column] for column in columns] for row in later[: len(rows)]]
    with psycopg.connect(services["DATABASE_URL"]) as database:
        insert = "INSERT INTO webhooks_allowedtarget (origin, is_internal) VALUES ('', false) RETURNING id"
        assert database.execute(insert).fetchone() == (2,)
