"""All that a file has, gathered in one pass."""

from collections import defaultdict
from dataclasses import dataclass, field

from timetables.errors import NitkaError
from timetables.formats.imported import Progress
from timetables.formats.railml import limits
from timetables.formats.railml.elements import NOTHING, Element
from timetables.formats.railml.encoding import decoded
from timetables.formats.railml.ids import SOURCE
from timetables.formats.railml.parsing import objects
from timetables.formats.railml.parts import Part, read_part
from timetables.formats.railml.report import Report
from timetables.i18n import gettext as _


@dataclass
class Contents:
    # Nitka wrote it, so nothing in it is to be guessed at or tidied.
    own: bool = False
    title: str = ""
    timetable: Element = field(default_factory=lambda: NOTHING)
    parts: dict[str, Part] = field(default_factory=dict)
    # By tag, and then by id.
    of: dict[str, dict[str, Element]] = field(default_factory=lambda: defaultdict(dict))

    def name(self, element: Element, *attributes: str) -> str:
        """The first of these attributes that it has."""
        return element.attributes.get(attributes[0], "") if self.own else element.label(*attributes)


def read_contents(data: bytes, report: Report, progress: Progress) -> Contents:
    if len(data) > limits.FILE_BYTES:
        raise NitkaError(_("A railML file may have at most {n} MB.").format(n=limits.FILE_BYTES // 1_000_000))
    contents, calls = Contents(), 0
    for count, element in enumerate(objects(decoded(data, report), progress), 1):
        if count > limits.OBJECTS:
            raise element.fault(_("the file has more than {n} objects").format(n=limits.OBJECTS))
        if element.tag == "metadata":
            contents.own = element.first("source").content.strip() == SOURCE
            contents.title = " ".join(element.first("title").content.split())
        elif element.tag == "timetable":
            contents.timetable = element
        else:
            id, known = element.required("id"), contents.of[element.tag]
            if id in known:
                cause = _("the id “{id}” is already used at line {line}")
                raise element.fault(cause.format(id=element.label("id")[:100], line=known[id].line))
            known[id] = element
            if element.tag == "trainPart":
                contents.parts[id] = read_part(element, contents.own, report)
                limits.refuse_excess(
                    len(contents.of["train"]), calls := calls + len(contents.parts[id].points)
                )
    if not contents.parts and not (contents.own and contents.timetable is not NOTHING):
        raise NitkaError(
            _("The railML file has no timetable: it lists no train parts. Export it with its timetable.")
        )
    return contents
