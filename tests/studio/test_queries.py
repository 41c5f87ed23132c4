"""How many statements the main routes send to the database. None may grow with the team or the history."""

from django.db import connection
from django.test.utils import CaptureQueriesContext

from studio.accounts.models import User
from tests.edits import change, shifted
from tests.studio.approving import Reader, release
from tests.studio.team import Member, body

READS = {
    "session/": 3,
    "projects/": 8,
    "{project}/": 10,
    "{branch}/": 5,
    "{branch}/history/": 5,
    "{copy}/": 5,
    "{copy}/conflicts/": 5,
    "{copy}/neighbours/": 6,
    "{project}/reviews/": 6,
    "{project}/releases/": 5,
    "notifications/": 4,
    "inbox/": 9,
}
PINNED = READS | {"edit": 11, "commit": 16, "published journeys": 3}


def count(request):
    with CaptureQueriesContext(connection) as queries:
        body(request())
    return sum("SAVEPOINT" not in query["sql"] for query in queries)


def counts(team, reader):
    lead = team.lead
    lead.shift("1", 1)
    train = lead.sees("1")
    edit = {"changes": [change(train, shifted(train, 1))], "id": str(lead.copy["revision"])}
    found = {"edit": count(lambda: lead.ask("POST", "{copy}/edits/", edit))}
    for route in READS:
        lead.get(route)  # What is counted is a warm server.
        found[route] = count(lambda route=route: lead.ask("GET", route))
    reader.get("days/2027-03-02/journeys/")
    found["published journeys"] = count(lambda: reader.ask("days/2027-03-02/journeys/"))
    return found | {"commit": count(lambda: lead.ask("POST", "{copy}/commits/", {"message": "Later"}))}


def test_the_main_routes(team):
    release(team)
    reader = Reader(team)
    team.engineer.shift("2", 1)
    assert counts(team, reader) == PINNED
    for number in range(3):
        user = User.objects.create_user(f"engineer-{number}", name="Engineer")
        body(team.lead.ask("PUT", f"{{project}}/members/{user.pk}/", {"role": "engineer"}))
        Member(user, team.project.pk, team.trunk).shift("2", number + 2)
        team.lead.branch_off(f"Trial {number}")
        team.lead.shift("1", 1)
        team.lead.commit()
        release(team)
    assert counts(team, reader) == PINNED
