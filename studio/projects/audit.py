"""The record of who did what in a project."""

from typing import Any

from studio.projects.models import AuditEntry, Role
from studio.projects.rights import Access
from timetables.i18n import gettext as _


def record(access: Access, action: str, **details: Any) -> AuditEntry:
    """`details` hold names rather than ids, so that an entry still reads after a rename or removal."""
    assert action in _sentences()
    return AuditEntry.objects.create(project=access.project, user=access.user, action=action, details=details)


def describe(entry: AuditEntry) -> str:
    details = dict(entry.details)
    if "role" in details:
        districts = ", ".join(details["districts"])
        if details["role"] == Role.ENGINEER and not districts:
            districts = _("the whole network")
        role = Role(details["role"]).label
        details["role"] = f"{role} ({districts})" if districts else role
    return _sentences()[entry.action].format(**details)


def _sentences() -> dict[str, str]:
    return {
        "project_created": _("Started the project “{name}”"),
        "project_changed": _("Set the name to “{name}”, the deadline to {deadline} and the goal to “{goal}”"),
        "member_set": _("Gave {member} the role {role}"),
        "member_removed": _("Removed {member} from the team"),
        "stage_saved": _("Edited the stage “{stage}”"),
        "stage_deleted": _("Deleted the stage “{stage}”"),
        "stage_closed": _("Closed the stage “{stage}”"),
        "stage_reopened": _("Reopened the stage “{stage}”"),
        "committed": _("Committed to “{branch}”: {message}"),
        "merged": _("Merged “{source}” into “{branch}”: {message}"),
        "reverted": _("Reverted a commit on “{branch}”: {message}"),
        "branch_created": _("Made the branch “{branch}”"),
        "branch_renamed": _("Renamed the branch “{old}” to “{branch}”"),
        "branch_archived": _("Archived the branch “{branch}”"),
        "branch_restored": _("Brought the branch “{branch}” back from the archive"),
        "variant_created": _("Made the timetable “{branch}” from “{parent}” for {dates}"),
        "variant_redated": _("Set the dates of “{branch}” to {dates}"),
        "variant_handed_over": _("Made {member} the owner of “{branch}”"),
        "variant_archived": _("Archived the timetable “{branch}”"),
        "variant_restored": _("Brought the timetable “{branch}” back from the archive"),
        "variant_followed": _("Their timetable “{branch}” was updated automatically: {message}"),
        "variant_stale": _("Their timetable “{branch}” became stale"),
        "variant_updated": _("Updated the stale timetable “{branch}”: {message}"),
        "merge_requested": _("Asked to merge “{branch}”: {message}"),
        "merge_accepted": _("Accepted the merge of “{branch}”"),
        "merge_declined": _("Declined the merge of “{branch}”: {reason}"),
        "merge_withdrawn": _("Withdrew the request to merge “{branch}”"),
        "submitted": _("Submitted “{branch}” for approval: {message}"),
        "signed_off": _("Signed off “{branch}”"),
        "returned": _("Returned “{branch}”: {reason}"),
        "submission_voided": _("Committed to “{branch}” during its review, which voids the sign-offs"),
        "parent_voided": _("“{branch}” followed its parent during its review, which voids the sign-offs"),
        "submission_withdrawn": _("Withdrew “{branch}” from approval"),
        "commented": _("Commented on “{branch}”: {message}"),
        "released": _("Approved “{branch}” as release {number}"),
        "waived": _("Waived the errors of release {number}: {reason}"),
        "release_withdrawn": _("Withdrew release {number} of “{branch}”: {reason}"),
        "chains_set": _("Changed who approves the project's timetables"),
        "token_created": _("Made the API token “{name}”"),
        "token_revoked": _("Revoked the API token “{name}”"),
        "webhook_added": _("Added a webhook to {url}"),
        "webhook_removed": _("Removed the webhook to {url}"),
    }
