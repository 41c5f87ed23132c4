"""What the demo has ready, whichever day it is first started."""

import datetime

import pytest

from studio.accounts.models import User
from studio.demo.project import add_demo
from studio.editing import services as editing
from studio.notifications.models import Notification
from studio.projects.models import Project
from studio.projects.rights import access_to_project
from studio.releases.assessment import assess
from studio.reviews.models import Review
from studio.reviews.release_consent import comparison_of, consent_to_release
from timetables import formats
from timetables.checks import check


@pytest.mark.parametrize("today", [datetime.date(2027, 12, 29), datetime.date(2028, 2, 15)])
def test_it_has_an_uncommitted_train_a_release_and_a_variant_to_approve(today, db):
    add_demo(today)
    add_demo(today)
    being_built, in_force = Project.objects.all()
    east = access_to_project(User.objects.get(username="demo-east"), being_built.pk)
    draft = editing.current(east, being_built.trunk).draft
    assert [change.after.number for change in draft.changes] == ["6203"]
    assert not check(draft.snapshot.timetable).conflicts
    assert formats.export(draft.snapshot.timetable, "gtfs").data.startswith(b"PK")

    variant, normative = Review.objects.filter(branch__project=in_force)
    assert (normative.release.number, variant.state) == (1, "open")
    comparison = comparison_of(variant)
    assert [user.username for user in consent_to_release(variant, comparison).awaited] == ["demo-directorate"]
    [unread] = Notification.objects.filter(is_read=False)
    assert (unread.user.username, unread.path.endswith(f"/{variant.pk}")) == ("demo-directorate", True)
    found = assess(comparison)
    assert found.error_count == found.warning_count == 0 and found.outcome.difference_count > 1
