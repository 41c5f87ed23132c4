"""Nitka installed as a user installs it: from the last commit, away from the checkout, with no Node."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import httpx
import pytest

from tests.servers import Client, Server, wait_for

pytestmark = pytest.mark.installing

ROOT = Path(__file__).parents[1]


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.fixture(scope="module")
def dependencies(tmp_path_factory):
    """A virtual environment with only the declared ones: by uv, as pip would take minutes over them."""
    venv = tmp_path_factory.mktemp("venv")
    run(sys.executable, "-m", "venv", venv)
    uv = Path(sys.executable).with_name("uv")
    run(uv, "pip", "install", "--python", venv / "bin/python", "-r", ROOT / "pyproject.toml")
    return venv


@pytest.fixture
def venv(dependencies):
    yield dependencies
    run(dependencies / "bin/pip", "uninstall", "--yes", "nitka")


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_nitka_serves_the_studio_and_plans(source, venv, tmp_path, services):
    tools = tmp_path / "tools"
    tools.mkdir()
    for name in ("git", "sh", "env", "uname"):
        (tools / name).symlink_to(shutil.which(name))
    env = services | {"PATH": str(tools)}
    package = f"git+{ROOT.as_uri()}"
    if source == "wheel":
        run("git", "clone", ROOT, tmp_path / "clone")
        run(
            sys.executable, "-m", "build", "--installer=uv", "--outdir", tmp_path, tmp_path / "clone", env=env
        )
        [package] = tmp_path.glob("*.whl")
    run(venv / "bin/pip", "install", "--no-compile", package, env=env)

    with (
        Server(tmp_path / "data", env, "--demo", command=venv / "bin/nitka") as server,
        Client(server, "demo-lead") as lead,
    ):
        script = re.search(r'src="(/static/[^"]+)"', httpx.get(server.url, trust_env=False).text)[1]
        assert httpx.get(server.url + script, trust_env=False).status_code == 200
        jobs = f"branches/{lead.ask('GET', 'projects/')[0]['branches'][0]['id']}/jobs/"
        lead.ask("POST", jobs, planner="priority", time_limit=1)
        wait_for(lambda: lead.ask("GET", jobs)[0]["state"] == "done", "the job")
