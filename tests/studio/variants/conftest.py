import pytest

from studio.variants import following


@pytest.fixture
def states(team):
    """Lets the worker's part run, and gives each timetable's state by its name."""

    def states():
        following.follow_parents(team.project)
        return {each["name"]: each["state"] for each in team.lead.get("{project}/variants/")}

    return states
