from studio.live import services as live
from studio.projects.models import Project


def announce(project: Project) -> None:
    """Have every open screen of the project read its details, branches and merge requests again."""
    live.tell(live.project_group(project.pk), {"type": "project"})
