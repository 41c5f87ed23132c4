import pytest
from django.conf import settings

from tests.servers import forget_redis_keys
from tests.studio.team import Team


@pytest.fixture
def team(db):
    return Team()


@pytest.fixture
def live_team(transactional_db):
    """For tests in which transactions must really commit: sockets, refs and threads."""
    yield Team()
    forget_redis_keys(settings.REDIS_PREFIX)
