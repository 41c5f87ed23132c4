"""A project with one member in each role, and an API client for each.

    West        |       East
A ------- B ------- C ------- D        train 1 runs A to D from 10:00; train 2 runs back from 14:00
"""

from rest_framework.test import APIClient

from studio.accounts.models import User
from studio.projects import services as projects
from studio.projects.rights import access_to_project
from tests.builders import raw_train, timetable
from tests.edits import change, shifted
from timetables.formats.imported import Imported

PERIOD = {"first": "2027-03-01", "last": "2027-03-14"}
MEMBERS = {
    "engineer": ("engineer", []),
    "west": ("engineer", ["West"]),
    "east": ("engineer", ["East"]),
    "viewer": ("viewer", []),
    "directorate": ("directorate", []),
}


def line():
    norm = {"pure": 600}
    return timetable(
        "A B C D",
        [
            raw_train("1", "A 10:00, B 10:20-10:30, C 10:50-11:00, D 11:20"),
            raw_train("2", "D 14:00, C 14:20-14:30, B 14:50-15:00, A 15:20", category="passenger"),
        ],
        section={"running_times": {"freight": {"forward": norm, "backward": norm}}},
        overrides={name: {"district": "West" if name in "AB" else "East"} for name in "ABCD"},
        period=PERIOD,
        requests=[
            {"id": "r1", "number": "2001", "category": "freight", "from": "A", "to": "D"}
            | {"earliest": "05:00", "latest": "06:00"}
        ],
    )


def with_call(train, id, **fields):
    return train | {"calls": [call | fields if call["id"] == id else call for call in train["calls"]]}


def body(response, status=None):
    """The JSON of an answer that must have this status, or else must succeed."""
    assert response.status_code == status or (status is None and response.status_code < 300), response.content
    return response.json() if response.content else None


class Member:
    """Someone signed in, working on one branch."""

    def __init__(self, user, project=None, branch=None):
        self.user, self.project, self.branch = user, project, branch
        self.client = APIClient()
        if user:
            self.client.force_login(user)

    def on(self, branch):
        return Member(self.user, self.project, branch)

    def ask(self, method, path, data=None, **headers):
        """`path` may hold {project}, {branch} and {copy}."""
        branch = f"branches/{self.branch}"
        path = path.format(project=f"projects/{self.project}", branch=branch, copy=f"{branch}/working-copy")
        return getattr(self.client, method.lower())(f"/api/v1/{path}", data, **headers)

    def get(self, path, **query):
        return body(self.ask("GET", path, query))

    def post(self, path, **data):
        return body(self.ask("POST", path, data))

    @property
    def copy(self):
        return self.get("{copy}/")

    def committed(self, id, collection="trains", commit=None):
        document = self.get(f"{{project}}/commits/{commit or self.copy['head']}/document/")
        return next((each for each in document.get(collection, []) if each["id"] == id), None)

    def sees(self, id, collection="trains"):
        copy = self.copy
        for each in copy["changes"]:
            if (each["collection"], each["id"]) == (collection, id):
                return each["after"]
        return self.committed(id, collection, copy["base"])

    def edit(self, *changes, **fields):
        return self.ask("POST", "{copy}/edits/", {"changes": list(changes), **fields})

    def shift(self, id, minutes):
        train = self.sees(id)
        return body(self.edit(change(train, shifted(train, minutes))))

    def retime(self, id, call, **fields):
        train = self.sees(id)
        return body(self.edit(change(train, with_call(train, call, **fields))))

    def try_commit(self, message="Change", **fields):
        return self.ask("POST", "{copy}/commits/", {"message": message, **fields})

    def commit(self, message="Change", **fields):
        return body(self.try_commit(message, **fields))

    def branch_off(self, name, **fields):
        """The same person on a new branch."""
        return self.on(self.post("{project}/branches/", name=name, **fields)["id"])

    def preview(self, source, **resolutions):
        return self.post("{branch}/merge-preview/", source_branch=source.branch, resolutions=resolutions)

    def try_merge(self, source, preview=None, **fields):
        preview = preview or self.preview(source)
        heads = {name: preview[name] for name in ("source_head", "target_head")}
        return self.ask(
            "POST",
            "{branch}/merges/",
            {"source_branch": source.branch, "message": "Merge", **heads, **fields},
        )

    def variant(self, name, *dates, kind="variant"):
        """The same person on a new timetable that is made from this one."""
        made = self.post("{project}/variants/", kind=kind, name=name, parent=self.branch, dates=dates)
        return self.on(made["branch"])

    def add_on(self, date, collection, value):
        """With a calendar of that one date."""
        calendar = {"id": f"{date}@{self.branch}", "weekdays": [], "added": [date]}
        changes = [] if self.sees(calendar["id"], "calendars") else [change(None, calendar, "calendars")]
        return body(self.edit(*changes, change(None, value | {"calendar": calendar["id"]}, collection)))

    def cancel(self, id, date):
        return self.add_on(date, "cancellations", {"id": f"no-{id}", "train": id})

    def replace(self, id, date, minutes):
        """Gives the replacement's id."""
        new = shifted(self.sees(id), minutes) | {"id": f"{id}@{self.branch}", "replaces": id}
        self.add_on(date, "trains", new)
        return new["id"]

    def close_stage(self, name):
        [stage] = [each for each in self.get("{project}/")["stages"] if each["name"] == name]
        return self.ask("PUT", f"{{project}}/stages/{stage['id']}/lock/")

    def call(self, id, call):
        return next(each for each in self.sees(id)["calls"] if each["id"] == call)


def account(username, **fields):
    return User.objects.create_user(username, name=username.title(), **fields)


class Team:
    def __init__(self):
        lead = account("lead")
        self.project = projects.create_project(lead, Imported(line()), "Start")
        self.trunk = self.project.trunk.pk
        users = {"lead": lead, "anonymous": None, "outsider": account("outsider")}
        users["administrator"] = account("administrator", is_superuser=True)
        for name, (role, districts) in MEMBERS.items():
            users[name] = account(name)
            projects.set_member(access_to_project(lead, self.project.pk), users[name], role, districts)
        self._users = users

    def __getattr__(self, name):
        """`team.west`, `team.viewer`…"""
        member = vars(self)[name] = Member(self._users[name], self.project.pk, self.trunk)
        return member
