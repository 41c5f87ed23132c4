"""Keeps a small invented studio as this version stores it: python -m tests.studio.upkeep.make_fixture NAME

It writes NAME.tar.xz, NAME.backup and NAME.json to tests/data/studios. Those that are there never change.
"""

import json
import os
import sys
import tarfile
from pathlib import Path

STUDIOS = Path(__file__).parents[2] / "data" / "studios"


def fill():
    """Gives what a later version must still show."""
    from studio.upkeep.packing import pack_all
    from tests.studio.scene import set_the_scene
    from tests.studio.team import Team

    team = Team()
    team.engineer.shift("2", 2)
    team.engineer.commit("Hold 2")
    pack_all(team.project.repository_path)  # So that there are both a pack and loose objects.
    scene = set_the_scene(team, "lead")
    return {
        "project": team.project.pk,
        "trunk": team.trunk,
        "variant": scene["variant_id"],
        "review": scene["review_id"],
        "job": scene["job_id"],
        "token": scene["secret"],
        "heads": {each.name: each.head for each in team.project.branches.all()},
        "uncommitted_departure": team.lead.call("2", "D")["departure"],
    }


def anonymous(member):
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    return None if member.name.endswith((".lock", ".flock", "nitka-mirror", "hooks")) else member


def main(name):
    if any(STUDIOS.glob(f"{name}.*")):
        sys.exit(f"{name} is there already.")
    for variable in ("DATABASE_URL", "REDIS_URL"):
        os.environ.pop(variable, None)
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"  # Which make a throwaway data folder.
    import django

    django.setup()
    from django.conf import settings
    from django.core.management import call_command
    from django.db import connection
    from django.test.utils import setup_test_environment

    from studio.downstream.models import Token
    from studio.upkeep.saving import back_up
    from studio.webhooks.models import Delivery

    setup_test_environment()
    call_command("migrate", verbosity=0)
    facts = fill()
    Delivery.objects.update(due_at=None)  # Or a studio started on it would try to send.
    Token.objects.update(expires_at="2999-01-01T00:00Z")
    (settings.NITKA_DATA / "planners.toml").write_text('[exact]\nqueue = "heavy"\n')
    connection.cursor().execute("VACUUM")
    back_up(STUDIOS / f"{name}.backup")
    connection.close()
    with tarfile.open(STUDIOS / f"{name}.tar.xz", "w:xz") as tar:
        for each in ("nitka.sqlite3", "planners.toml", "repositories"):
            tar.add(settings.NITKA_DATA / each, each, filter=anonymous)
    (STUDIOS / f"{name}.json").write_text(json.dumps(facts, indent=2) + "\n")


if __name__ == "__main__":
    main(sys.argv[1])
