import re
from dataclasses import replace

from django.utils import timezone
from msgspec import structs

from studio.editing.services import current
from studio.projects.models import Branch
from studio.projects.rights import Access
from studio.versions.history import find_commit
from studio.versions.snapshots import at_commit
from timetables.i18n import gettext as _
from timetables.sheets import Imprint, Printout, SheetOrder, lay_out


def printout(access: Access, branch: Branch, order: SheetOrder, commit: str | None = None) -> Printout:
    """Of a commit, or else of the user's working copy."""
    if commit:
        base, changed = find_commit(access.project, commit).id, False
        timetable = at_commit(access.project, base).timetable
    else:
        draft = current(access, branch).draft
        base, changed, timetable = draft.base, bool(draft.changes), draft.snapshot.timetable
    wording = _("Commit {commit} with uncommitted changes") if changed else _("Commit {commit}")
    version = _("Branch {name}").format(name=branch.name), wording.format(commit=base[:7])
    # The timetable's own name may be only that of an uploaded file, and does not follow a renaming.
    named = replace(timetable, header=structs.replace(timetable.header, name=access.project.name))
    return lay_out(named, order, Imprint(version, timezone.localdate()))


def file_name(printout: Printout, format: str) -> str:
    """One that any file system takes."""
    words = re.sub(r'[\x00-\x1f\x7f\\/:*?"<>|]', " ", printout.title).split()
    return f"{' '.join(words)[:100] or 'nitka'}.{format}"
