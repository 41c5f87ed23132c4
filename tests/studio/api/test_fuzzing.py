"""Schemathesis makes valid and invalid requests from our own schema. They never leave this process."""

import os

import pytest
import schemathesis
from django.core import signals
from django.core.wsgi import get_wsgi_application
from django.db import close_old_connections, transaction
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from tests.studio.scene import set_the_scene

CHECKS = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]
EXAMPLES = int(os.environ.get("NITKA_FUZZ_EXAMPLES", "4"))
CSRF = "a" * 32


@pytest.fixture
def scene(team):
    scene = set_the_scene(team, "administrator")
    team.lead.ask("PUT", f"{{project}}/members/{team.administrator.user.pk}/", {"role": "directorate"})
    team.administrator.client.force_login(team.administrator.user)
    # As Django's test client does, or each request would end the test's transaction.
    for signal in (signals.request_started, signals.request_finished):
        signal.disconnect(close_old_connections)
    yield scene
    for signal in (signals.request_started, signals.request_finished):
        signal.connect(close_old_connections)


def try_out(operation, team, scene):
    # An administrator who is also in the directorate gets past every check of rights.
    cookies = {"nitka_session": team.administrator.client.cookies["nitka_session"].value, "nitka_csrf": CSRF}
    headers = {
        "X-CSRFToken": CSRF,
        "Authorization": f"Bearer {scene['secret']}",
        "Accept-Encoding": "identity",
    }
    statuses = set()
    cases = operation.as_strategy() | operation.as_strategy(generation_mode=GenerationMode.NEGATIVE)

    @settings(
        max_examples=EXAMPLES * (4 if "/published/" in operation.path else 1),
        suppress_health_check=list(HealthCheck),
        phases=[Phase.generate],
    )
    @given(cases, st.integers(0, 4))
    def run(case, chance):
        if chance < 4:  # Random ids would nearly all end in 404.
            case.path_parameters = {name: scene[name] for name in case.path_parameters or {}}
        with transaction.atomic():
            statuses.add(case.call_and_validate(headers=headers, cookies=cookies, checks=CHECKS).status_code)
            transaction.set_rollback(True)

    run()
    return statuses


def test_no_request_fails_the_server_and_no_answer_breaks_the_schema(team, scene):
    schema = schemathesis.openapi.from_wsgi("/api/v1/schema/", get_wsgi_application())
    operations = [each.ok() for each in schema.get_all_operations()]
    failures, succeeded = {}, 0
    for operation in operations:
        try:
            succeeded += min(try_out(operation, team, scene)) < 300
        except (Exception, BaseExceptionGroup) as error:
            failures[operation.label] = repr(getattr(error, "exceptions", error))[:1500]
    assert not failures, "\n\n".join(f"{label}: {error}" for label, error in failures.items())
    assert succeeded > len(operations) / 2
