"""Streams the objects of a railML file, so that its whole tree is never in memory."""

import re
from collections.abc import Iterator
from xml.parsers import expat

from timetables.errors import NitkaError
from timetables.formats.imported import Progress
from timetables.formats.railml import limits
from timetables.formats.railml.elements import Element
from timetables.i18n import gettext as _

_CHUNK = 1 << 18
_DUBLIN_CORE = "http://purl.org/dc/elements/1.1/"
_DECLARATION = re.compile(r"\s*<\?xml\s[^>]*\?>")
# Each object by the element that it stands in.
_OBJECTS = {
    ("railml", "metadata"),
    ("tracks", "track"),
    ("trackGroups", "line"),
    ("operationControlPoints", "ocp"),
    ("vehicles", "vehicle"),
    ("formations", "formation"),
    ("timetablePeriods", "timetablePeriod"),
    ("operatingPeriods", "operatingPeriod"),
    ("categories", "category"),
    ("trainParts", "trainPart"),
    ("trains", "train"),
}
# Large, and of no use to a timetable.
_PASSED_OVER = {"engine", "wagon", "ocsElements", "statistics", "infrastructureVisualizations", "rosterings"}


def objects(text: str, progress: Progress) -> Iterator[Element]:
    """Each with all that is in it, in the order of the file. <timetable> itself comes empty."""
    builder = _Builder()
    try:
        for start in range(0, len(text) + 1, _CHUNK):
            chunk = text[start : start + _CHUNK]
            if not start and (declaration := _DECLARATION.match(chunk)):
                # It has done its work, and blank lines before it would be an error.
                chunk = "\n" * declaration[0].count("\n") + chunk[declaration.end() :]
            yield from builder.feed(chunk.encode(errors="replace"), last=start + _CHUNK > len(text))
            progress(min(1, (start + _CHUNK) / max(1, len(text))))
    except expat.ExpatError as error:
        message = _("The file is not valid XML: {cause} at line {line}, column {column}.")
        cause = expat.ErrorString(error.code)
        raise NitkaError(message.format(cause=cause, line=error.lineno, column=error.offset + 1)) from error


class _Builder:
    def __init__(self) -> None:
        self._parser = expat.ParserCreate("utf-8", " ")
        self._parser.buffer_text = True
        self._parser.StartDoctypeDeclHandler = _refuse_doctype
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._namespace = ""
        self._path: list[str] = []
        # The object being built, and the elements open within it.
        self._open: list[Element] = []
        self._done: list[Element] = []
        # How deep it is in an element that is passed over.
        self._passing = 0
        self._elements = self._fed = 0

    def feed(self, chunk: bytes, last: bool) -> list[Element]:
        self._done = []
        self._parser.Parse(chunk, last)
        self._fed += len(chunk)
        if self._fed - self._parser.CurrentByteIndex > limits.TAG_BYTES:
            raise self._excess(_("a tag or comment is longer than {n} bytes"), limits.TAG_BYTES)
        return self._done

    def _excess(self, cause: str, limit: int) -> NitkaError:
        message = _("Line {line}: {cause}.")
        return NitkaError(message.format(line=self._parser.CurrentLineNumber, cause=cause.format(n=limit)))

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        namespace, _space, tag = name.rpartition(" ")
        if not self._path:
            _check_root(namespace, tag, attributes.get("version", "").strip())
            self._namespace, tag = namespace, tag.lower()
        if len(self._path) + self._passing >= limits.DEPTH:
            raise self._excess(_("elements are nested more than {n} deep"), limits.DEPTH)
        if self._passing or tag in _PASSED_OVER or namespace not in (self._namespace, _DUBLIN_CORE, ""):
            self._passing += 1
            return
        element = Element(tag, self._parser.CurrentLineNumber, attributes, [])
        if self._open:
            self._elements += 1
            if self._elements > limits.ELEMENTS_OF_OBJECT:
                raise self._excess(_("one object has more than {n} elements"), limits.ELEMENTS_OF_OBJECT)
            self._open[-1].children.append(element)
            self._open.append(element)
        elif self._path and (self._path[-1], tag) in _OBJECTS:
            self._open, self._elements = [element], 0
            self._parser.CharacterDataHandler = self._content if tag == "metadata" else None
        elif tag == "timetable":
            self._done.append(element)
        self._path.append(tag)

    def _content(self, text: str) -> None:
        if self._open and len(self._open[-1].content) < _CHUNK:
            self._open[-1].content += text

    def _end(self, _name: str) -> None:
        if self._passing:
            self._passing -= 1
            return
        self._path.pop()
        if self._open:
            element = self._open.pop()
            if not self._open:
                self._done.append(element)


def _refuse_doctype(_name: str, system: str | None, _public: str | None, has_subset: int) -> None:
    """Called before any entity is declared, so none is ever expanded."""
    if system or has_subset:
        raise NitkaError(
            _("The file has a DOCTYPE, which can define entities. railML needs none: remove it.")
        )


def _check_root(namespace: str, tag: str, version: str) -> None:
    # A part of a railML document may be a file of its own.
    if tag.lower() not in ("railml", "timetable", "infrastructure", "rollingstock"):
        raise NitkaError(_("The file is XML, but not railML: it starts with <{tag}>.").format(tag=tag[:40]))
    found = re.match(r"\d+(\.\d+)?", version) or re.search(r"(?<=/schemas/)3(\.\d+)?", namespace)
    if found and found[0].partition(".")[0] != "2":
        message = _("The file is railML {version}. Nitka reads railML 2.0 to 2.5: export it as railML 2.")
        raise NitkaError(message.format(version=found[0][:10]))
