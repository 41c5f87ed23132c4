"""What stays on record with a release. It holds names and words, so it reads the same whatever changes."""

import datetime
from typing import Literal

from msgspec import Struct

from studio.releases.assessment import IndicatorRow

StepKind = Literal["districts", "lead", "directorate"]


class RecordedSignature(Struct, frozen=True):
    """Nobody has signed for a district that had no engineer."""

    step: StepKind | Literal["submitted"]
    district: str | None
    by: str | None
    at: datetime.datetime | None
    comment: str


class ApprovalRecord(Struct, frozen=True):
    signatures: list[RecordedSignature]
    compared_with: int | None
    difference_count: int
    indicators: list[IndicatorRow]
    error_count: int
    errors: list[str]
    waiver: str
    # What was acknowledged.
    warning_count: int
    unchecked: list[str]
    stale: list[str]
