"""What a worker does by itself."""

import logging

from studio.live.rounds import every
from studio.projects.models import Project
from studio.upkeep import packing
from timetables.errors import NitkaError

logger = logging.getLogger(__name__)


@every(600)
def pack_repositories() -> None:
    for project in Project.objects.all():
        try:
            packing.pack_if_due(project.repository_path)
        except NitkaError as error:  # One damaged repository must not keep the others unpacked.
            logger.error("The repository of “%s” cannot be packed: %s", project.name, error)
