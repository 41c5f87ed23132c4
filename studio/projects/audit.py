from typing import Any

from studio.projects.models import AuditEntry
from studio.projects.rights import Access


def record(access: Access, action: str, **details: Any) -> None:
    """`details` hold names rather than ids, so that an entry still reads after a rename or removal."""
    AuditEntry.objects.create(project=access.project, user=access.user, action=action, details=details)
