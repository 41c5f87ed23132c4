"""Laying an imported timetable into an existing one. It adds and changes, but never deletes.

Doing it twice changes nothing more. docs/import.md gives the rules.
"""

from collections.abc import Mapping
from dataclasses import replace

from msgspec import structs

from timetables.errors import NitkaError
from timetables.formats.absorbing.dates import Dating
from timetables.formats.absorbing.network import NetworkFit
from timetables.formats.absorbing.traffic import TrafficFit
from timetables.formats.imported import Imported, Remark, Survey, Unreadable
from timetables.i18n import gettext as _
from timetables.timetable import Timetable
from timetables.validation import validate


def absorb(
    base: Timetable,
    incoming: Timetable,
    stations: Mapping[str, str],
    *,
    states_network: bool,
    has_own_ids: bool,
) -> Imported:
    """`stations` are the user's matches. A file that does not `states_network` has only guessed at it.

    Unless `incoming` `has_own_ids`, it was read against `base` and names its places as that does.
    """
    remarks = []
    header, theirs = base.header, incoming.header
    if not (base.trains or base.possessions or base.requests):  # Nothing depends on the dates yet.
        header = structs.replace(header, period=theirs.period or header.period, timezone=theirs.timezone)
    elif theirs.timezone != header.timezone:
        message = _(
            "The file's time zone is {theirs}. Its times are taken as they stand, as times in {ours}."
        )
        remarks.append(Remark("assumed", message.format(theirs=theirs.timezone, ours=header.timezone)))
    if header.period is None and incoming.calendars:
        header = structs.replace(header, period=theirs.period)
    base = replace(base, header=structs.replace(header, agency=header.agency or theirs.agency))

    network = NetworkFit(base, incoming, stations if has_own_ids else None, states_network)
    survey = Survey(stations=network.matches)
    try:
        dating = Dating(base, incoming)
        traffic = TrafficFit(network, dating, incoming, trusts_ids=states_network)
        result = replace(network.timetable, **traffic.lists, calendars=dating.calendars)
        validate(result)
    except NitkaError as error:
        raise Unreadable(
            _("The file does not fit the timetable. {cause}").format(cause=error), survey
        ) from error
    return Imported(result, (*remarks, *traffic.remarks()), survey)


__all__ = ["absorb"]
