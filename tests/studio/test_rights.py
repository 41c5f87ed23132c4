"""Every route and every socket message, tried with every role."""

import re
from typing import get_args

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.urls import URLResolver, get_resolver

from studio.editing.consumers import ClientMessage
from tests.studio.approving import EVERYTHING
from tests.studio.scene import PASSWORD, set_the_scene
from tests.studio.sockets import is_let_in, later, listening

ROLES = ["anonymous", "outsider", "viewer", "directorate", "engineer", "lead", "administrator"]
ANYONE, SIGNED_IN, MEMBERS, EDITORS, LEADS, ADMINISTRATORS = (
    set(ROLES[first:]) for first in (0, 1, 2, 4, 5, 6)
)
AUDITORS = LEADS | {"directorate"}
REVIEWERS = EDITORS | {"directorate"}
# No session opens a published route.
TOKENS = set()

P = "projects/<int:project_id>/"
B = "branches/<int:branch_id>/"
COMMIT = P + "commits/<str:commit>/"
COPY = B + "working-copy/"
JOB = B + "jobs/<int:job_id>/"
STAGE = P + "stages/<int:stage_id>/"
REQUEST = P + "merge-requests/<int:request_id>/"
VARIANT = P + "variants/<int:variant_id>/"
REVIEW = P + "reviews/<int:review_id>/"
RELEASE = P + "releases/<int:number>/"
WEBHOOK = P + "webhooks/<int:webhook_id>/"
ANALYSIS = B + "analysis/"
SIMULATION = ANALYSIS + "simulations/<int:job_id>/"
IMPORT = "imports/<int:import_id>/"
DAY = "published/days/<str:date>/"
WINDOW = {"earliest": "04:00", "latest": "05:00"}
HOURS = {"start": "04:00", "end": "05:00"}

# Method and route: who may, and a request that succeeds for them. "$name" is a value of the scene.
TABLE = {
    ("GET", "schema/"): (ANYONE, {}),
    ("GET", "session/"): (ANYONE, {}),
    ("POST", "session/"): (ANYONE, {"username": "west", "password": PASSWORD}),
    ("DELETE", "session/"): (ANYONE, {}),
    ("PUT", "password/"): (SIGNED_IN, {"current": PASSWORD, "password": PASSWORD}),
    ("POST", "password/link/"): (ANYONE, {"who": "nobody"}),
    ("POST", "password/reset/"): (ANYONE, {"token": "$reset_token", "password": PASSWORD}),
    ("POST", "setup/"): (set(), {"username": "new", "name": "New", "password": PASSWORD}),
    ("GET", "accounts/"): (SIGNED_IN, {}),
    ("POST", "accounts/"): (ADMINISTRATORS, {"username": "new", "name": "New", "password": PASSWORD}),
    ("PATCH", "accounts/<int:user_id>/"): (ADMINISTRATORS, {"name": "Renamed"}),
    ("GET", "inbox/"): (SIGNED_IN, {}),
    ("GET", "planners/"): (SIGNED_IN, {}),
    ("GET", "planners/schemas/<str:message>/"): (SIGNED_IN, {}),
    ("GET", "projects/"): (SIGNED_IN, {}),
    ("POST", "projects/"): (SIGNED_IN, {"name": "New"}),
    ("GET", P): (MEMBERS, {}),
    ("PATCH", P): (LEADS, {"goal": "New"}),
    ("GET", P + "audit/"): (AUDITORS, {}),
    ("GET", P + "outline/"): (MEMBERS, {}),
    ("PUT", P + "period/"): (LEADS, {"first": "2027-01-01", "last": "2027-12-31"}),
    ("PUT", P + "members/<int:user_id>/"): (LEADS, {"role": "lead"}),
    ("DELETE", P + "members/<int:user_id>/"): (LEADS, {}),
    ("POST", P + "stages/"): (LEADS, {"name": "New"}),
    ("PATCH", STAGE): (LEADS, {"name": "Renamed"}),
    ("DELETE", STAGE): (LEADS, {}),
    ("PUT", STAGE + "lock/"): (LEADS, {}),
    ("DELETE", STAGE + "lock/"): (LEADS, {}),
    ("POST", P + "branches/"): (EDITORS, {"name": "New"}),
    ("GET", P + "standings/"): (MEMBERS, {}),
    ("GET", P + "variants/"): (MEMBERS, {}),
    ("POST", P + "variants/"): (EDITORS, {"kind": "daily", "name": "New", "parent": "$branch_id"}),
    ("PATCH", VARIANT): (LEADS, {"name": "Renamed"}),
    ("GET", VARIANT + "update/"): (MEMBERS, {}),
    ("POST", VARIANT + "update/"): (LEADS, {"situation": "$situation"}),
    ("POST", VARIANT + "repairs/"): (LEADS, {}),
    ("GET", COPY + "shared-dates/"): (MEMBERS, {}),
    ("POST", COPY + "start-times/"): (
        MEMBERS,
        {"possessions": [{"id": "w", "section": "AB"} | HOURS], "hours": HOURS},
    ),
    ("POST", COPY + "line-ups/"): (MEMBERS, {"dates": None}),
    ("GET", COMMIT + "inheritance/"): (MEMBERS, {"branch": "$variant_id"}),
    ("GET", COMMIT): (MEMBERS, {}),
    ("GET", COMMIT + "document/"): (MEMBERS, {}),
    ("GET", COMMIT + "opening/"): (MEMBERS, {}),
    ("POST", COMMIT + "trains/"): (MEMBERS, {"stations": ["A"]}),
    ("GET", COMMIT + "download/"): (MEMBERS, {}),
    ("GET", COMMIT + "changes/"): (MEMBERS, {"since": "$asked_head"}),
    ("GET", COMMIT + "differences/"): (MEMBERS, {"since": "$asked_head"}),
    ("GET", COMMIT + "conflicts/"): (MEMBERS, {}),
    ("GET", COMMIT + "hits/"): (MEMBERS, {}),
    ("GET", COMMIT + "slack/"): (MEMBERS, {"train": "1"}),
    ("GET", COMMIT + "unchecked/"): (MEMBERS, {}),
    ("GET", COMMIT + "last-changes/"): (MEMBERS, {"train": "1"}),
    ("GET", B): (MEMBERS, {}),
    ("PATCH", B): (LEADS, {"name": "Renamed"}),
    ("GET", B + "history/"): (MEMBERS, {}),
    ("POST", B + "merge-preview/"): (MEMBERS, {"source_branch": "$asked"}),
    ("POST", B + "merges/"): (
        EDITORS,
        {"source_branch": "$asked", "source_head": "$asked_head", "target_head": "$commit", "message": "M"},
    ),
    ("POST", B + "revert-preview/"): (MEMBERS, {"commit": "$commit"}),
    ("POST", B + "reverts/"): (EDITORS, {"commit": "$commit", "target_head": "$commit", "message": "M"}),
    ("GET", COPY): (MEMBERS, {}),
    ("DELETE", COPY): (EDITORS, {}),
    ("POST", COPY + "edits/"): (EDITORS, {"changes": "$changes"}),
    ("POST", COPY + "commits/"): (EDITORS, {"message": "M"}),
    ("POST", COPY + "branch-off/"): (EDITORS, {"name": "New"}),
    ("POST", COPY + "resolution/"): (EDITORS, {"head": "$commit", "resolutions": {}}),
    ("POST", COPY + "restoration/"): (EDITORS, {"commit": "$asked_head", "train": "1"}),
    ("GET", COPY + "conflicts/"): (MEMBERS, {}),
    ("POST", COPY + "preview/"): (MEMBERS, {"changes": "$changes"}),
    ("POST", COPY + "path/"): (
        MEMBERS,
        {"request": {"id": "new", "number": "9", "category": "freight", "from": "A", "to": "B"} | WINDOW},
    ),
    ("GET", COPY + "hits/"): (MEMBERS, {}),
    ("POST", COPY + "hits/"): (MEMBERS, {"possessions": [], "dates": []}),
    ("GET", COPY + "slack/"): (MEMBERS, {"train": "1"}),
    ("GET", COPY + "unchecked/"): (MEMBERS, {}),
    ("GET", COPY + "differences/"): (MEMBERS, {}),
    ("GET", COPY + "obstacles/"): (MEMBERS, {}),
    ("GET", COPY + "neighbours/"): (MEMBERS, {}),
    ("POST", B + "sheet-preview/"): (MEMBERS, {"order": {}}),
    ("POST", B + "sheet/"): (MEMBERS, {"order": {}, "format": "pdf", "commit": "$commit"}),
    ("GET", B + "jobs/"): (MEMBERS, {}),
    ("POST", B + "jobs/"): (EDITORS, {"planner": "priority"}),
    # Each role is given a job of its own, as if it had been an engineer before.
    ("GET", JOB): (MEMBERS, {}),
    ("GET", JOB + "proposal/"): (MEMBERS, {}),
    ("POST", JOB + "stop/"): (EDITORS, {}),
    ("DELETE", JOB): (EDITORS, {}),
    ("POST", B + "merge-requests/"): (EDITORS, {"source_head": "$asked_head", "message": "M"}),
    ("GET", P + "merge-requests/"): (MEMBERS, {}),
    ("GET", REQUEST): (MEMBERS, {}),
    ("DELETE", REQUEST): (LEADS, {}),
    ("POST", REQUEST + "accept/"): (EDITORS, {"source_head": "$asked_head", "target_head": "$commit"}),
    ("POST", REQUEST + "decline/"): (EDITORS, {"reason": "No"}),
    ("GET", ANALYSIS + "indicators/"): (MEMBERS, {}),
    ("GET", ANALYSIS + "reserves/"): (MEMBERS, {}),
    ("GET", ANALYSIS + "occupancy/"): (MEMBERS, {}),
    ("POST", ANALYSIS + "capacity/"): (MEMBERS, {"line": "main"}),
    ("POST", ANALYSIS + "spare-paths/"): (MEMBERS, {"line": "main"}),
    ("POST", ANALYSIS + "signalling/"): (MEMBERS, {"line": "main"}),
    ("POST", ANALYSIS + "signalling/branches/"): (EDITORS, {"system": "moving_block", "name": "New"}),
    ("POST", ANALYSIS + "workbook/"): (MEMBERS, {"versions": [{"name": "Mine"}]}),
    ("GET", ANALYSIS + "simulations/"): (MEMBERS, {}),
    ("POST", ANALYSIS + "simulations/"): (MEMBERS, {"sides": [{}]}),
    ("POST", SIMULATION + "stop/"): (MEMBERS, {}),
    ("GET", SIMULATION + "result/"): (MEMBERS, {}),
    ("GET", SIMULATION + "workbook/"): (MEMBERS, {}),
    ("GET", ANALYSIS + "delay/"): (MEMBERS, {"train": "1", "station": "A", "seconds": 600}),
    ("GET", ANALYSIS + "rotations/"): (MEMBERS, {}),
    ("GET", ANALYSIS + "rotations/broken/"): (MEMBERS, {}),
    ("GET", ANALYSIS + "rotations/workbook/"): (MEMBERS, {}),
    ("GET", "templates/"): (SIGNED_IN, {"table": "norms", "format": "csv"}),
    ("POST", "imports/"): (SIGNED_IN, {}),
    # Each role is given an import of its own, into the project.
    ("GET", IMPORT): (EDITORS, {}),
    ("PUT", IMPORT): (EDITORS, {"timezone": "UTC"}),
    ("DELETE", IMPORT): (EDITORS, {}),
    ("POST", IMPORT + "landing/"): (EDITORS, {"name": "Imported"}),
    ("GET", "notifications/"): (SIGNED_IN, {}),
    ("PUT", "notifications/"): (SIGNED_IN, {"up_to": 1}),
    ("GET", P + "chains/"): (MEMBERS, {}),
    ("PUT", P + "chains/"): (
        {"directorate", "administrator"},
        {kind: ["directorate"] for kind in ("normative", "variant", "daily")},
    ),
    ("GET", B + "submission-preview/"): (MEMBERS, {"commit": "$commit"}),
    ("POST", B + "submissions/"): (LEADS, {"commit": "$commit", "first": "2027-03-02", "message": "M"}),
    ("GET", P + "reviews/"): (MEMBERS, {}),
    ("GET", REVIEW): (MEMBERS, {}),
    ("DELETE", REVIEW): (LEADS, {}),
    ("GET", REVIEW + "assessment/"): (MEMBERS, {}),
    ("POST", REVIEW + "sign-offs/"): ({"engineer"}, {"fingerprint": "$fingerprint"}),
    ("POST", REVIEW + "approval/"): (
        {"directorate"},
        {"fingerprint": "$daily_fingerprint", "acknowledged": EVERYTHING},
    ),
    ("POST", REVIEW + "return/"): ({"engineer", "directorate"}, {"reason": "No"}),
    ("POST", REVIEW + "threads/"): (REVIEWERS, {"text": "Why?"}),
    ("PUT", REVIEW + "threads/<int:thread_id>/"): (REVIEWERS, {"resolved": True}),
    ("POST", REVIEW + "threads/<int:thread_id>/comments/"): (REVIEWERS, {"text": "Because"}),
    ("GET", P + "releases/"): (MEMBERS, {}),
    ("GET", P + "in-force/download/"): (MEMBERS, {}),
    ("GET", RELEASE + "download/"): (MEMBERS, {}),
    ("GET", RELEASE + "sheet/"): (MEMBERS, {}),
    ("POST", RELEASE + "withdrawal/"): ({"directorate"}, {"reason": "No"}),
    ("GET", P + "tokens/"): (LEADS, {}),
    ("POST", P + "tokens/"): (LEADS, {"name": "New"}),
    ("DELETE", P + "tokens/<int:token_id>/"): (LEADS, {}),
    ("GET", "webhook-targets/"): (ADMINISTRATORS, {}),
    ("POST", "webhook-targets/"): (ADMINISTRATORS, {"origin": "https://other.test"}),
    ("DELETE", "webhook-targets/<int:target_id>/"): (ADMINISTRATORS, {}),
    ("GET", P + "webhooks/"): (LEADS, {}),
    ("POST", P + "webhooks/"): (LEADS, {"url": "https://hooks.test/new"}),
    ("DELETE", WEBHOOK): (LEADS, {}),
    ("GET", WEBHOOK + "deliveries/"): (LEADS, {}),
    ("POST", WEBHOOK + "deliveries/"): (LEADS, {}),
    ("POST", WEBHOOK + "deliveries/<int:delivery_id>/redelivery/"): (LEADS, {}),
    ("GET", "published/"): (TOKENS, {}),
    ("GET", DAY + "journeys/"): (TOKENS, {}),
    ("GET", DAY + "journeys/<path:train>/"): (TOKENS, {}),
    ("GET", DAY + "stations/"): (TOKENS, {}),
    ("GET", DAY + "stations/<path:station>/board/"): (TOKENS, {}),
    ("GET", DAY + "possessions/"): (TOKENS, {}),
    ("GET", "published/download/"): (TOKENS, {}),
    ("GET", "published/feed/"): (TOKENS, {}),
    ("GET", "published/releases/"): (TOKENS, {}),
    ("GET", "published/releases/<int:number>/"): (TOKENS, {}),
    ("GET", "published/releases/<int:number>/differences/"): (TOKENS, {}),
    ("GET", "published/releases/<int:number>/download/"): (TOKENS, {}),
}

# What a client may send, and the answer that every member gets.
MESSAGES = {
    "ping": ({}, "pong"),
    "catch_up": ({"after": 0}, "commit"),
    "select": ({"train": "1"}, "present"),
    "watch": ({"lines": ["main"]}, "watching"),
}


def routes(patterns, prefix=""):
    for each in patterns:
        if isinstance(each, URLResolver):
            yield from routes(each.url_patterns, prefix + str(each.pattern))
        elif (route := prefix + str(each.pattern)).startswith("api/v1/"):
            methods = set(each.callback.cls().allowed_methods) - {"OPTIONS", "HEAD"}
            yield from ((method, route.removeprefix("api/v1/")) for method in methods)


def test_the_tables_leave_nothing_out():
    assert set(routes(get_resolver().url_patterns)) == set(TABLE)
    assert {message.__struct_config__.tag for message in get_args(ClientMessage)} == set(MESSAGES)


def attempt(member, method, route, request, scene):
    if route == B + "merge-requests/":
        scene = scene | {"branch_id": scene["unasked"]}
    if route.startswith(SIMULATION):
        scene = scene | {"job_id": scene["simulation"]}
    if route == COMMIT + "inheritance/":
        scene = scene | {"commit": scene["variant_head"]}
    if route == REVIEW + "approval/":
        scene = scene | {"review_id": scene["daily_review"]}
    route = re.sub(r"<\w+:(\w+)>", lambda part: str(scene[part[1]]), route)
    data = {
        name: scene[value[1:]] if str(value).startswith("$") else value for name, value in request.items()
    }
    options = {}
    if route == "imports/":
        data, options = {"files": [SimpleUploadedFile("line.json", b"{}")]}, {"format": "multipart"}
    with transaction.atomic():  # Undone, so that every request meets the same scene.
        if member.user:
            member.client.force_login(member.user)
        status = member.ask(method, route, data or None, **options).status_code
        transaction.set_rollback(True)
    member.client.cookies.clear()
    return "allowed" if status < 300 else status


def refusal(role, route):
    if route.startswith("published/") or (route != "setup/" and role == "anonymous"):
        return 401
    return 404 if role == "outsider" and route.startswith((P, B, IMPORT)) else 403


@pytest.mark.parametrize("role", ROLES)
@pytest.mark.sqlite_is_enough
def test_every_route(team, role, settings):
    settings.NITKA_SENDS_EMAIL, settings.NITKA_URL = True, "https://nitka.example.test"
    scene = set_the_scene(team, role)
    found = {key: attempt(getattr(team, role), *key, request, scene) for key, (_, request) in TABLE.items()}
    assert found == {
        key: "allowed" if role in who else refusal(role, key[1]) for key, (who, _) in TABLE.items()
    }


@pytest.mark.parametrize("role", ROLES)
async def test_every_socket_message(live_team, role):
    member = await later(getattr, live_team, role)
    assert await is_let_in(member) == (role in MEMBERS)
    if role not in MEMBERS:
        return
    await later(lambda: (live_team.west.retime("1", "A", departure="09:55"), live_team.west.commit()))
    async with listening(member) as socket:
        await socket.next("present")
        for type, (fields, answer) in MESSAGES.items():
            await socket.send_json_to({"type": type, **fields})
            assert (await socket.receive_json_from(20))["type"] == answer


@pytest.mark.parametrize("type", MESSAGES)
async def test_no_message_is_answered_once_the_right_has_gone(live_team, type):
    """Even if the order to close the socket was lost on its way."""
    async with listening(await later(getattr, live_team, "viewer")) as socket:
        await socket.next("present")
        await later(live_team.project.memberships.filter(role="viewer").delete)
        await socket.send_json_to({"type": type, **MESSAGES[type][0]})
        assert await socket.receive_output(20) == {"type": "websocket.close", "code": 4403}
