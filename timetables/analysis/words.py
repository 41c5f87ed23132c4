"""What the figures are called outside the browser."""

from timetables.analysis.signalling import System
from timetables.i18n import gettext as _


def indicator_titles() -> list[str]:
    """In the order of the fields of `Indicators`."""
    return [
        _("Trains"),
        _("Train-km"),
        _("Train-hours"),
        _("Stops"),
        _("Sectional speed, km/h"),
        _("Technical speed, km/h"),
        _("Speed ratio"),
        _("Evenness"),
        _("Cost"),
    ]


def system_names() -> dict[System, str]:
    return {
        "fixed_block": _("Fixed block"),
        "moving_block": _("Moving block"),
        "virtual_coupling": _("Virtual coupling"),
    }
