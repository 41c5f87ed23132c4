"""Requests that are let go at the same moment, each on its own connection."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from threading import Barrier, Event

from django.db import connection

from tests.studio.approving import EVERYTHING, Reader, Submission, late_variant, release, withdraw
from tests.studio.team import Member, body


def race(*moves):
    start = Barrier(len(moves))

    def run(move):
        start.wait()
        try:
            return move()
        finally:
            connection.close()

    with ThreadPoolExecutor(len(moves)) as pool:
        return list(pool.map(run, moves))


def approval(submission, member):
    twin = Member(member.user, member.project, member.branch)
    return partial(
        submission.approve, twin, fingerprint=submission.assessment["fingerprint"], acknowledged=EVERYTHING
    )


def statuses(answers):
    return sorted(answer.status_code for answer in answers)


def test_two_approvers_make_one_release(live_team):
    team = live_team
    body(team.lead.ask("PUT", f"{{project}}/members/{team.east.user.pk}/", {"role": "directorate"}))
    submission = Submission(team).signed()
    assert statuses(race(approval(submission, team.directorate), approval(submission, team.east))) == [
        200,
        409,
    ]
    assert len(team.viewer.get("{project}/releases/")["releases"]) == 1


def test_a_commit_comes_either_after_the_approval_or_instead_of_it(live_team):
    team = live_team
    for _round in range(4):
        submission = Submission(team).signed()
        submitted = submission.standing["review"]["commit"]
        team.engineer.shift("1", 1)
        approved, committed = race(approval(submission, team.directorate), team.engineer.try_commit)
        body(committed)
        released = [each["commit"] for each in team.viewer.get("{project}/releases/")["releases"]]
        assert (approved.status_code, submission.state, submitted in released) in [
            (200, "released", True),
            (409, "outdated", False),
        ]


def test_of_two_releases_for_one_date_the_second_must_be_looked_at_again(live_team):
    team = live_team
    release(team)
    both = [
        Submission(team, late_variant(team, name, minutes=m)).signed() for name, m in (("One", 5), ("Two", 9))
    ]
    assert statuses(race(*(approval(each, team.directorate) for each in both))) == [200, 409]
    [loser] = [each for each in both if each.state == "open"]
    assert loser.assessment["error_count"] > 0
    assert Reader(team).get("days/2027-03-05/journeys/")["consistency"]["consistent"]


def test_the_feed_skips_nothing_while_many_write(live_team):
    team, done = live_team, Event()
    release(team)
    reader = Reader(team, requests_per_minute=100_000)
    submissions = [
        Submission(team, late_variant(team, f"Day {day}", f"2027-03-{day:02}", kind="daily"))
        for day in (1, 4, 7, 10, 13)
    ]
    left = set(submissions)

    def write(submission, approve):
        try:
            number = body(approve())["review"]["release"]
            body(approve.args[0].ask("POST", f"{{project}}/releases/{number}/withdrawal/", {"reason": "No"}))
        finally:
            left.discard(submission)
            if not left:
                done.set()

    def follow():
        seen, cursor = [], 0
        while True:
            is_last = done.is_set()
            page = reader.get("feed/", after=cursor, limit=2)
            seen, cursor = seen + page["items"], page["cursor"]
            if is_last and not page["more"]:
                return seen

    seen, *_ = race(follow, *(partial(write, each, approval(each, team.directorate)) for each in submissions))
    assert [event["cursor"] for event in seen] == list(range(1, 12))
    assert [e["release"]["number"] for e in seen if e["type"] == "release.approved"] == list(range(1, 7))
    body(withdraw(team, 1))
