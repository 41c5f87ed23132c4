"""Every place where the database names a commit."""

from collections.abc import Iterator

from django.db.models import Model

from studio.editing.models import WorkingCopy
from studio.imports.models import Import
from studio.projects.models import AuditEntry, Branch, Project
from studio.releases.models import Release
from studio.reviews.models import Act, Review
from studio.variants.models import Variant
from studio.versions.models import Event

# For each model: the way to its project, and the columns that hold a commit's id.
COLUMNS: dict[type[Model], tuple[str, list[str]]] = {
    Branch: ("project", ["head", "foundation"]),
    Release: ("project", ["commit"]),
    WorkingCopy: ("branch__project", ["base"]),
    Variant: ("branch__project", ["offered", "released"]),
    Review: ("branch__project", ["commit"]),
    Act: ("review__branch__project", ["commit"]),
    Import: ("branch__project", ["base"]),
}


def named_commits(project: Project) -> Iterator[tuple[str, str]]:
    """The place, as table, row and column, and the commit's id."""
    for model, (way, columns) in COLUMNS.items():
        for pk, *commits in model._base_manager.filter(**{way: project}).values_list("pk", *columns):
            for column, commit in zip(columns, commits, strict=True):
                if commit or column == "head":
                    yield _place(model, pk, column), commit
    for pk, sources in Variant.objects.filter(branch__project=project).values_list("pk", "sources"):
        for commit in (sources["parent"], *(commit for _variant, commit in sources["released"])):
            yield _place(Variant, pk, "sources"), commit
    for rows, column in (
        (Event.objects.filter(branch__project=project), "message"),
        (AuditEntry.objects.filter(project=project), "details"),
    ):
        for pk, content in rows.values_list("pk", column).iterator():
            if commit := content.get("commit"):
                yield _place(rows.model, pk, column), commit


def _place(model: type[Model], pk: int, column: str) -> str:
    return f"{model._meta.db_table}[{pk}].{column}"
