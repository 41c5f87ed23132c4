import pytest

from solvers import following


@pytest.fixture
def short_grace(monkeypatch):
    """Only for planners that hang: on a busy machine, one that answers may need longer."""
    monkeypatch.setattr(following, "GRACE_SECONDS", 0.5)
