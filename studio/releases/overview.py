"""What is in force in a project, for its own team."""

from msgspec import Struct

from studio.releases.register import Register
from studio.releases.summaries import Consistency, DateRange, ReleaseSummary, consistency, ranges, summary


class ListedRelease(Struct, frozen=True):
    release: ReleaseSummary
    branch: int
    commit: str
    approved_by: str


class ReleaseOverview(Struct, frozen=True):
    """The newest release is first."""

    releases: list[ListedRelease]
    in_force: list[DateRange]
    consistency: Consistency


def overview(register: Register) -> ReleaseOverview:
    edition = register.edition
    listed = [
        ListedRelease(
            summary(register, each), each.branch_id, each.commit, register.approvals[number].user.name
        )
        for number, each in reversed(register.releases.items())
    ]
    return ReleaseOverview(listed, ranges(edition, edition.dates), consistency(edition, edition.dates))
