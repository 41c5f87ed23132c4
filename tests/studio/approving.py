"""Taking a timetable through approval, and reading it as another system does."""

from rest_framework.test import APIClient

from tests.studio.team import body

EVERYTHING = ["warnings", "unchecked", "stale"]


class Submission:
    def __init__(self, team, on=None, **fields):
        self.team, self.lead = team, team.lead.on(on.branch if on else team.trunk)
        self.submit(**fields)

    def submit(self, **fields):
        fields = {"commit": self.lead.get("{branch}/")["head"], "message": "Please"} | fields
        self.id = self.lead.post("{branch}/submissions/", **fields)["id"]
        self.path = f"{{project}}/reviews/{self.id}/"

    @property
    def assessment(self):
        return self.team.viewer.get(self.path + "assessment/")

    @property
    def standing(self):
        return self.team.viewer.get(self.path)

    @property
    def state(self):
        return self.standing["review"]["state"]

    @property
    def signatures(self):
        return {each["name"]: each["state"] for each in self.standing["signatures"]}

    def _move(self, member, route, fields):
        fields = (
            fields if "fingerprint" in fields else fields | {"fingerprint": self.assessment["fingerprint"]}
        )
        return member.ask("POST", self.path + route, fields)

    def sign(self, member, **fields):
        return self._move(member, "sign-offs/", fields)

    def approve(self, member=None, **fields):
        return self._move(member or self.team.directorate, "approval/", fields)

    def signed(self):
        if self.signatures["Directorate"] != "due":
            body(self.sign(self.team.engineer))
        return self

    def release(self, **fields):
        """Gives the release's number."""
        return body(self.signed().approve(acknowledged=EVERYTHING, **fields))["review"]["release"]


def release(team, on=None, **dates):
    return Submission(team, on, **dates).release()


def withdraw(team, number):
    return team.directorate.ask("POST", f"{{project}}/releases/{number}/withdrawal/", {"reason": "Wrong"})


def late_variant(team, name="Works", date="2027-03-05", minutes=5, **fields):
    variant = team.lead.variant(name, date, **fields)
    variant.replace("1", date, minutes)
    variant.commit()
    return variant


class Reader:
    def __init__(self, team, **fields):
        issued = team.lead.post("{project}/tokens/", name="Boards", **fields)
        self.id, self.secret = issued["token"]["id"], issued["secret"]
        self.client = APIClient(headers={"Authorization": f"Bearer {self.secret}"})

    def ask(self, path, headers=None, **query):
        return self.client.get(f"/api/v1/published/{path}", query, headers=headers)

    def get(self, path, **query):
        return body(self.ask(path, **query))

    def leaves(self, date, train="1"):
        return self.get(f"days/{date}/journeys/{train}/")["journey"]["calls"][0]["departure"][11:16]
