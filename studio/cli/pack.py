"""`nitka pack`: each repository into one pack, also while the studio runs."""

import argparse

from studio.cli.django_setup import add_data_argument
from studio.cli.upkeep import open_studio
from timetables.errors import NitkaError
from timetables.i18n import gettext as _


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_data_argument(parser)


def run(arguments: argparse.Namespace) -> int:
    open_studio(arguments)
    from django.conf import settings

    from studio.upkeep.packing import pack_all

    status = 0
    for repository in sorted(settings.NITKA_REPOSITORIES.glob("*.git")):
        try:
            outcome = _("files packed: {count}").format(count=pack_all(repository))
        except NitkaError as error:
            outcome, status = str(error), 1
        print(f"{repository.name}: {outcome}")
    return status
