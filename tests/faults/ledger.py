"""A team at work, and a record of all that the studio has acknowledged to it."""

import json
import subprocess
from contextlib import ExitStack
from itertools import count

import httpx

from tests.builders import raw_document, raw_train
from tests.edits import change
from tests.servers import NITKA, Client
from tests.studio.approving import EVERYTHING
from tests.studio.team import PERIOD


class Ledger(ExitStack):
    def __init__(self, server):
        super().__init__()
        self.server, self._numbers = server, count(1)
        self.edits, self.commits, self.releases = set(), set(), set()
        self.lead, self.directorate = (
            self.enter_context(Client(server, f"demo-{role}")) for role in ("lead", "directorate")
        )
        document = raw_document("A B", [raw_train("1", "A 10:00, B 10:20")], period=PERIOD)
        self.project = self.lead.post("projects/", files={"file": ("line.json", json.dumps(document))}).json()
        self.branch_id = self.project["branches"][0]["id"]
        self.path, self.branch = f"projects/{self.project['id']}/", f"branches/{self.branch_id}/"
        member = self.directorate.ask("GET", "session/")["user"]["id"]
        self.lead.ask("PUT", f"{self.path}members/{member}/", role="directorate")

    def next_edit(self):
        """It adds a request, as any number of those can be approved with no conflict."""
        id = str(next(self._numbers) + 1000)
        request = {"id": id, "number": id, "category": "freight", "from": "A", "to": "B"}
        return {
            "id": id,
            "changes": [change(None, request | {"earliest": "05:00", "latest": "06:00"}, "requests")],
        }

    def edit(self, edit=None):
        edit = edit or self.next_edit()
        self.lead.ask("POST", self.branch + "working-copy/edits/", **edit)
        self.edits.add(edit["id"])

    def commit(self, message="More freight"):
        self.edit()
        commit = self.lead.ask("POST", self.branch + "working-copy/commits/", message=message)["id"]
        self.commits.add(commit)
        return commit

    def approve(self):
        review = self.lead.ask("POST", self.branch + "submissions/", commit=self.commit(), message="Please")
        path = f"{self.path}reviews/{review['id']}/"
        fingerprint = self.directorate.ask("GET", path + "assessment/")["fingerprint"]
        if self.lead.ask("GET", path)["signatures"][-1]["state"] != "due":
            self.lead.ask("POST", path + "sign-offs/", fingerprint=fingerprint)
        answer = self.directorate.ask(
            "POST", path + "approval/", fingerprint=fingerprint, acknowledged=EVERYTHING
        )
        self.releases.add(answer["review"]["release"])

    def work_until_cut_off(self):
        try:
            while True:
                self.commit()
                self.approve()
        except httpx.TransportError:
            pass

    def socket(self, **options):
        return self.enter_context(self.lead.socket(self.branch_id, **options))

    def require_nothing_lost(self):
        """Also shows that the studio works again."""
        self.approve()
        history = self.server.git(self.project["repository"], "log", "--format=%H").split()
        assert self.commits <= set(history)
        document = self.lead.ask("GET", f"{self.path}commits/{history[0]}/document/")
        assert self.edits <= {request["id"] for request in document["requests"]}
        listed = self.lead.ask("GET", self.path + "releases/")["releases"]
        assert self.releases <= {each["release"]["number"] for each in listed}
        command = [NITKA, "verify", "--data", self.server.data]
        verified = subprocess.run(command, env=self.server.env, capture_output=True, text=True)
        assert verified.returncode == 0, verified.stdout + verified.stderr
