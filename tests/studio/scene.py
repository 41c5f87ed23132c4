"""A project in which every route has something to work on."""

import json

from django.contrib.auth.tokens import default_token_generator

from solvers.contract import Problem
from solvers.run import Unwatched, run_planner
from studio.accounts.models import User
from studio.analysis import robustness
from studio.imports import services as imports
from studio.imports.models import Import
from studio.planning.models import Job
from studio.variants.following import follow_parents
from tests.builders import raw_document, raw_train
from tests.edits import change, shifted
from tests.studio.approving import Reader, Submission, release
from timetables import codec
from timetables.formats.imported import Choices, Source

PASSWORD = "a long enough phrase"


def set_the_scene(team, role):
    """Gives a value for every part of a route's path, and for what its body must name."""
    release(team)
    for member in (team.west, getattr(team, role)):
        if member.user:
            member.user.set_password(PASSWORD)
            member.user.save()
            member.client.force_login(member.user)
    forgetful = User.objects.create_user("forgetful", password=PASSWORD, name="Forgetful")
    asked = team.west.branch_off("Asked")
    asked.shift("1", 5)
    asked_head = asked.commit()["id"]
    review = asked.post("{branch}/merge-requests/", source_head=asked_head, message="Hold 1")
    variant = team.lead.variant("Daily", "2027-03-01", kind="daily").branch
    team.lead.on(variant).cancel("2", "2027-03-01")
    team.lead.on(variant).commit()
    team.lead.shift("2", 1)
    commit = team.lead.commit()["id"]
    follow_parents(team.project)
    job = team.lead.post("{branch}/jobs/", planner="priority", options={"effort": 0})["id"]
    # Not by a worker, whose heartbeat would wait for this test's transaction.
    problem = codec.decode(bytes(Job.objects.get().problem), Problem)
    Job.objects.update(state="done", proposal=codec.encode(run_planner("priority", problem)))
    simulation = team.lead.post("{branch}/analysis/simulations/", sides=[{}], settings={"runs": 30})["id"]
    findings = robustness.work(bytes(Job.objects.get(pk=simulation).problem), Unwatched())
    Job.objects.filter(pk=simulation).update(state="done", proposal=findings)
    file = json.dumps(raw_document("A B", [raw_train("3", "A 02:00, B 02:20")])).encode()
    upload = imports.start(team.lead.user, [Source("line.json", file)], Choices(), team.trunk)
    if user := getattr(team, role).user:
        Job.objects.update(user=user)
        Import.objects.update(user=user)
    if role in ("engineer", "lead", "administrator"):
        getattr(team, role).shift("2", 1)
    train = team.lead.sees("1")
    submission, daily = Submission(team), Submission(team, team.lead.on(variant))
    [thread] = team.lead.post(submission.path + "threads/", text="Look")["threads"]
    # No worker runs, so nothing is ever sent to it.
    target = team.administrator.post("webhook-targets/", origin="https://hooks.test")
    webhook = team.lead.post("{project}/webhooks/", url="https://hooks.test/")["id"]
    reader = Reader(team, requests_per_minute=100_000)
    return {
        "project_id": team.project.pk,
        "branch_id": team.trunk,
        "user_id": team.east.user.pk,
        "reset_token": f"{forgetful.pk}.{default_token_generator.make_token(forgetful)}",
        "stage_id": team.project.stages.first().pk,
        "request_id": review["request"]["id"],
        "job_id": job,
        "simulation": simulation,
        "variant_id": variant,
        "variant_head": team.lead.on(variant).copy["head"],
        "situation": team.lead.get(f"{{project}}/variants/{variant}/update/")["situation"],
        "message": "problem",
        "commit": commit,
        "asked": asked.branch,
        "asked_head": asked_head,
        "unasked": team.west.branch_off("Unasked", commit=asked_head).branch,
        "review_id": submission.id,
        "fingerprint": submission.assessment["fingerprint"],
        "daily_review": daily.id,
        "daily_fingerprint": daily.assessment["fingerprint"],
        "thread_id": thread["id"],
        "number": 1,
        "import_id": upload.pk,
        "token_id": reader.id,
        "secret": reader.secret,
        "target_id": target["id"],
        "webhook_id": webhook,
        "delivery_id": team.lead.post(f"{{project}}/webhooks/{webhook}/deliveries/")["id"],
        "date": "2027-03-01",
        "train": "1",
        "station": "B",
        "changes": [change(train, shifted(train, 1))],
    }
