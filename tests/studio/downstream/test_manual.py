"""The manual's examples, run by a shell against a real server."""

import json
import os
import re
import subprocess
from pathlib import Path

import pytest

from tests.builders import from_raw
from tests.studio.approving import Reader, late_variant, release

MANUAL = Path(__file__).parents[3] / "docs" / "downstream.md"


@pytest.mark.sqlite_is_enough
def test_every_example_works(live_team, live_server, tmp_path):
    release(live_team)
    release(live_team, late_variant(live_team))
    script = "\n".join(re.findall(r"```sh\n(.*?)```", MANUAL.read_text(), re.DOTALL))
    names = {
        "NITKA": live_server.url,
        "TOKEN": Reader(live_team).secret,
        "DATE": "2027-03-05",
        "TRAIN": "1",
        "STATION": "B",
    }
    env = {"PATH": os.environ["PATH"], **names}
    output = subprocess.run(
        ["sh", "-ec", script], cwd=tmp_path, env=env, capture_output=True, text=True, check=True
    ).stdout
    assert "2027-03-05T10:05:00Z" in output and output.endswith("304\n")
    for name in ("release.json", "in-force.json"):
        assert len(from_raw(json.loads((tmp_path / name).read_text())).trains) == 3
