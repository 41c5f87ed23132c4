"""The kept studios, and what shows that a studio is whole."""

import json
import subprocess
from zipfile import ZipFile

from django.core.management import call_command
from django.db import connection

from tests.servers import NITKA
from tests.studio.upkeep.make_fixture import STUDIOS

VERSIONS = sorted(path.stem for path in STUDIOS.glob("*.json"))
FOLDER, BACKUP = STUDIOS / "0.1.tar.xz", STUDIOS / "0.1.backup"
_migrated = {}


def enter_migrated(enter, name="studio", packed=FOLDER):
    """Migrating is slow, so each kept studio has it done once."""
    folder = enter(name, packed)
    if packed in _migrated:
        (folder / "nitka.sqlite3").write_bytes(_migrated[packed])
    else:
        call_command("migrate", verbosity=0)
        connection.close()
        _migrated[packed] = (folder / "nitka.sqlite3").read_bytes()
    return folder


def tables_in(backup):
    with ZipFile(backup) as zip:
        names = [name for name in zip.namelist() if name.startswith("tables/")]
        return {name: [json.loads(line) for line in zip.read(name).splitlines()] for name in names}


def nitka(*arguments, env):
    return subprocess.run([NITKA, *arguments], env=env, capture_output=True, text=True, timeout=120)
