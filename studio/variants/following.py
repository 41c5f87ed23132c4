"""Bringing variants up to their parents in the background."""

import logging

from django.db import transaction

from studio.accounts.models import User
from studio.projects import audit
from studio.projects.announcing import announce
from studio.projects.models import Project
from studio.projects.rights import Access
from studio.variants import foundations
from studio.variants.family import Family
from studio.variants.models import Variant
from studio.variants.updates import Update
from studio.versions import services as versions
from timetables.i18n import gettext as _
from timetables.i18n import ngettext, speaking
from timetables.store import CommitInfo
from timetables.timetable import Timetable

logger = logging.getLogger(__name__)


def follow_parents(project: Project) -> None:
    """Update or mark stale whatever is due. Any number of workers may do this at once."""
    tried: set[tuple[int, str]] = set()
    while True:
        # Read again each time: an update makes the children due, and people commit meanwhile.
        family = Family(project)
        due = ((each.pk, family.situation(each)) for each in family if _is_due(family, each))
        if (attempt := next((each for each in due if each not in tried), None)) is None:
            return
        tried.add(attempt)
        variant = family.variants[attempt[0]]
        try:
            with speaking(variant.language):
                _follow(family, variant)
        except Exception:  # One must not hold up the others. It stays due, and is tried again.
            logger.exception("“%s” cannot follow its parent.", variant)


def _is_due(family: Family, variant: Variant) -> bool:
    """Not while its parent is, as that would make two updates of one."""
    parent = family.parent_of(variant)
    return family.state(variant) == "updating" and not (parent and family.state(parent) == "updating")


def _follow(family: Family, variant: Variant) -> None:
    # The checking is done before the lock is taken, and is thrown away if anything has moved by then.
    situation = family.situation(variant)
    update = Update(variant, foundations.build(family, family.sources(variant), variant.branch.foundation))
    note = update.note(_subject(update)) if update.incoming and update.is_clean else None
    with transaction.atomic():
        versions.lock(variant.branch)
        family = Family(family.project)
        variant = family.variants[variant.pk]
        if family.situation(variant) != situation or family.state(variant) != "updating":
            return
        owner, row = Access(variant.owner, family.project, None), Variant.objects.filter(pk=variant.pk)
        if not update.incoming:
            row.update(sources=family.sources(variant), offered="", stale_in="")
        elif note:
            info = take_in(family, variant, update, update.as_it_is.timetable, note, None)
            subject = note.partition("\n")[0]
            audit.record(
                owner, "variant_followed", branch=variant.branch.name, commit=info.id, message=subject
            )
        else:
            if not variant.stale_in:
                audit.record(owner, "variant_stale", branch=variant.branch.name)
            row.update(offered=update.foundation, stale_in=situation)
        announce(family.project)


def _subject(update: Update) -> str:
    count = len(update.incoming)
    what = ngettext("{n} change", "{n} changes", count).format(n=count)
    if count == 1:
        what = update.differences(1)[0].summary
    return _("Follow “{parent}”: {changes}").format(parent=update.variant.parent.name, changes=what)


def take_in(
    family: Family, variant: Variant, update: Update, result: Timetable, message: str, user: User | None
) -> CommitInfo:
    """One merge commit, after which the locked trunk holds `result` and rests on the update's foundation."""
    Variant.objects.filter(pk=variant.pk).update(sources=family.sources(variant), offered="", stale_in="")
    variant.branch.foundation = update.foundation
    changes = update.head.timetable.changes_to(result)
    return versions.move_head(variant.branch, changes, message, user, [update.foundation])
