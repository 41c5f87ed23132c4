"""What `backup`, `pack`, `restore` and `verify` share."""

import argparse
import os
import signal

from solvers.registering import data_folder
from studio.cli.django_setup import choose_settings, set_up_django
from timetables.errors import NitkaError
from timetables.i18n import gettext as _


def open_studio(arguments: argparse.Namespace, *, may_be_new: bool = False) -> None:
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # So that drafts are cleared away.
    choose_settings(arguments)
    # Before the settings are read, which would make a mistyped folder.
    if not may_be_new and not os.access(data_folder() / "repositories", os.F_OK):
        raise NitkaError(_("There is no studio in {path}. Check --data.").format(path=data_folder()))
    set_up_django(arguments)
