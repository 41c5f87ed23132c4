"""What every command that opens the studio's data does first."""

import argparse
import os

from timetables.errors import NitkaError
from timetables.i18n import gettext as _


def add_data_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--data", metavar="DIR", help=_("where to keep everything (default: your user data folder)")
    )


def choose_settings(arguments: argparse.Namespace) -> None:
    """Through the environment, so that child processes read the same."""
    os.environ["DJANGO_SETTINGS_MODULE"] = "studio.settings"
    if arguments.data:
        os.environ["NITKA_DATA"] = arguments.data


def set_up_django(arguments: argparse.Namespace) -> None:
    import django
    from dj_database_url import ParseError, UnknownSchemeError

    choose_settings(arguments)
    try:
        django.setup()
    except (ParseError, UnknownSchemeError) as error:
        raise NitkaError(_("DATABASE_URL must look like postgresql://user:password@host/name.")) from error
