import pytest

from tests.faults.ledger import Ledger
from tests.servers import Server


@pytest.fixture
def ledger(tmp_path, services):
    """Whatever the test does to the studio, nothing acknowledged may be missing afterwards."""
    with Server(tmp_path / "data", services, "--demo") as server, Ledger(server) as ledger:
        ledger.approve()
        ledger.edit()
        yield ledger
        ledger.require_nothing_lost()
