"""Whose signatures a review needs, and which it has."""

from collections.abc import Sequence
from dataclasses import dataclass

from studio.accounts.models import User
from studio.projects import limits
from studio.projects.rights import Remit
from studio.releases.records import StepKind
from studio.reviews.models import Act
from timetables.i18n import gettext as _


@dataclass(frozen=True)
class Signature:
    """One line to sign on."""

    step: StepKind
    # Of a district's line.
    remit: Remit
    acts: Sequence[Act]
    # Whom to ask, and who else may sign for them.
    deciders: Sequence[User]
    stand_ins: Sequence[User]
    # There is nobody to sign it, and a later step answers for it.
    is_skipped: bool = False

    @property
    def name(self) -> str:
        if self.step != "districts":
            return _("Lead") if self.step == "lead" else _("Directorate")
        return limits.remit_name(self.remit)

    @property
    def district(self) -> str | None:
        return self.remit if isinstance(self.remit, str) else None

    @property
    def accepted_by(self) -> list[User]:
        return list(dict.fromkeys(act.user for act in self.acts if act.user))

    def is_open_to(self, user: User) -> bool:
        return user in self.deciders or user in self.stand_ins


@dataclass(frozen=True)
class Consent:
    """Where a review stands. Its signatures are in the order of their steps."""

    signatures: Sequence[Signature]

    @property
    def missing(self) -> list[Signature]:
        return [each for each in self.signatures if not each.acts and not each.is_skipped]

    @property
    def due(self) -> list[Signature]:
        """Those of the first step that is not complete."""
        missing = self.missing
        return [each for each in missing if each.step == missing[0].step]

    @property
    def awaited(self) -> list[User]:
        return list(dict.fromkeys(user for each in self.due for user in each.deciders or each.stand_ins))

    def due_from(self, user: User) -> list[Signature]:
        return [each for each in self.due if each.is_open_to(user)]
