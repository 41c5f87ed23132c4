"""What Celery calls in a worker."""

from studio.celery import app
from studio.projects.models import Project
from studio.variants import following


@app.task
def follow_parents(project_id: int) -> None:
    if project := Project.objects.filter(pk=project_id).first():
        following.follow_parents(project)
