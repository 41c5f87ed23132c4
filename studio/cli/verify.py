"""`nitka verify`: exits with 1 if git and the database disagree."""

import argparse

from studio.cli.django_setup import add_data_argument
from studio.cli.upkeep import open_studio
from timetables.i18n import gettext as _


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_data_argument(parser)


def run(arguments: argparse.Namespace) -> int:
    open_studio(arguments)
    return report()


def report() -> int:
    from studio.upkeep.verifying import verify

    projects, findings = verify()
    for finding in findings:
        print(finding)
    print(
        _("Projects verified: {projects}. Faults: {faults}.").format(projects=projects, faults=len(findings))
    )
    return 1 if findings else 0
