import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from tests.servers import Server, own_services

# The commands speak the system's language.
os.environ["LC_ALL"] = "C.UTF-8"

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def samples():
    """The folder of other people's real timetables, which holds gtfs/, railml/ and tables/."""
    folder = os.environ.get("NITKA_SAMPLES")
    if not folder or not Path(folder, "gtfs").is_dir():
        pytest.skip("Set NITKA_SAMPLES to the folder of real sample timetables to run this test.")
    return Path(folder).resolve()


@pytest.fixture
def services():
    with own_services() as env:
        yield env


@pytest.fixture
def demo(tmp_path, services):
    """A running `nitka serve --demo`, whose log must stay free of failures."""
    with Server(tmp_path / "data", services, "--demo") as server:
        yield server
    assert "Traceback" not in server.log.read_text()
