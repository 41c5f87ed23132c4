"""From files of any kind to one timetable."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path, PurePath

from msgspec.structs import replace

from timetables.errors import NitkaError
from timetables.files import read_file
from timetables.formats import native
from timetables.formats.combining import combine
from timetables.formats.imported import (
    NO_CHOICES,
    Choices,
    Imported,
    Progress,
    Remark,
    Source,
    Survey,
    Unreadable,
    unwatched,
)
from timetables.formats.kinds import FileKind, kind_of
from timetables.timetable import Timetable


def read(data: bytes, name: str) -> Imported:
    """The valid timetable in the file called `name`."""
    return read_all([Source(name, data)])


def load(path: Path) -> Imported:
    return read(read_file(path), path.name)


def read_all(
    sources: Sequence[Source],
    choices: Choices = NO_CHOICES,
    base: Timetable | None = None,
    progress: Progress = unwatched,
) -> Imported:
    """All the files as one timetable, laid into `base` if there is one.

    Tables come last and together, as they may rest on each other and on the rest.
    """
    reading = _Reading(sources, choices, base, progress)
    try:
        return Imported(reading.timetable(), tuple(reading.remarks), reading.survey)
    except NitkaError as error:
        reading.add_survey(getattr(error, "survey", None))
        raise Unreadable(str(error), reading.survey) from error


class _Reading:
    def __init__(
        self, sources: Sequence[Source], choices: Choices, base: Timetable | None, progress: Progress
    ) -> None:
        self._sources, self._base, self._progress = sources, base, progress
        self._choices = (
            replace(choices, timezone=choices.timezone or base.header.timezone) if base else choices
        )
        self._done = 0
        self.remarks: list[Remark] = []
        self.survey = Survey()

    def timetable(self) -> Timetable:
        whole, tables = [], []
        for source in self._sources:
            with _naming(source):
                if (kind := kind_of(source)) == "table":
                    tables.append(source)
                else:
                    whole.append((source.name, kind, self._whole(source, kind)))
        result = self._base
        if result is None and whole:
            result = combine([(name, each) for name, _kind, each in whole])
        elif result is not None:
            for name, kind, each in whole:
                result = self._absorbed(result, each, name, states_network=kind == "json", has_own_ids=True)
        if tables:
            from timetables.formats import tables as reader

            found = self._noted(reader.read(tables, self._choices, result, self._share(tables)), "")
            result = (
                found
                if result is None
                else self._absorbed(result, found, "", states_network=True, has_own_ids=False)
            )
        assert result  # There is at least one file.
        return result

    def _whole(self, source: Source, kind: FileKind) -> Timetable:
        if kind == "json":
            return self._noted(native.read(source.data), source.name)
        if kind == "gtfs":
            from timetables.formats.gtfs import read
        else:
            from timetables.formats.railml import read
        return self._noted(
            read(source.data, PurePath(source.name).stem, self._choices, self._share([source])), source.name
        )

    def _absorbed(self, base: Timetable, incoming: Timetable, name: str, **nature: bool) -> Timetable:
        from timetables.formats.absorbing import absorb

        return self._noted(absorb(base, incoming, self._choices.stations, **nature), name)

    def _noted(self, imported: Imported, name: str) -> Timetable:
        prefix = f"{name}: " if name and len(self._sources) > 1 else ""
        self.remarks += [replace(each, message=prefix + each.message) for each in imported.remarks]
        self.add_survey(imported.survey)
        return imported.timetable

    def add_survey(self, survey: Survey | None) -> None:
        for field in Survey.__struct_fields__ if survey else ():
            getattr(self.survey, field).extend(getattr(survey, field))
        self.survey.lacks = list(dict.fromkeys(self.survey.lacks))

    def _share(self, sources: Sequence[Source]) -> Progress:
        """Each file counts by its size."""
        total = sum(len(each.data) for each in self._sources)
        before, own = self._done, sum(len(each.data) for each in sources)
        self._done += own
        return lambda share: self._progress((before + share * own) / total)


@contextmanager
def _naming(source: Source) -> Iterator[None]:
    try:
        yield
    except NitkaError as error:
        raise Unreadable(f"{source.name}: {error}", getattr(error, "survey", None) or Survey()) from error
