"""What every check gives, and the notes that sum them up."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, Literal, get_args

from rrpolicy.analysis import Analysis
from rrpolicy.notes import Note
from rrpolicy.settings.spec import StudySpec

Status = Literal["ok", "caution", "problem"]


@dataclass(frozen=True)
class Doubt:
    """`fix` holds the settings that would remove it, and `action` says what they do."""

    grave: bool
    findings: list[Note]
    action: Note | None = None
    fix: Mapping[str, Any] | None = None

    def offering(
        self, action: Note, fix: Mapping[str, Any] | None, private: bool = False
    ) -> "Doubt":
        """The last finding must end with that remedy: where a fix is typed, it follows there."""
        *earlier, last = self.findings
        offer = {"private_fix" if private else "fix": fix}
        findings = [*earlier, Note(last.code, last.level, **last.values, **offer)]
        return Doubt(self.grave, findings, action, fix) if fix else self


@dataclass(frozen=True, eq=False)
class Check:
    code: ClassVar[str]
    status: Status
    findings: list[Note]
    doubts: Sequence[Doubt] = field(default=(), kw_only=True)

    @property
    def problems(self) -> Sequence[Doubt]:
        """What makes it a problem, one matter at a time."""
        return [doubt for doubt in self.doubts if doubt.grave] or [Doubt(True, self.findings)]

    @property
    def title(self) -> Note:
        return Note(f"check_title.{self.code}")

    @property
    def topic(self) -> Note:
        """The title within a sentence."""
        return Note(f"check_topic.{self.code}")


def with_outcomes(spec: StudySpec, instead: Mapping[str, str | None]) -> dict[str, Any] | None:
    """A fix that replaces some outcomes, or drops those with None. No fix may drop them all."""
    new = {old: name for old in spec.outcomes if (name := instead.get(old, old))}
    fix = {
        "outcomes": tuple(dict.fromkeys(new.values())),
        "lower_is_better": tuple({new[old]: 0 for old in spec.lower_is_better if old in new}),
        "transforms": {new[old]: how for old, how in spec.transforms.items() if old in new},
        "skipped_by": {old: by for old, by in spec.skipped_by.items() if old not in instead},
    }
    return {key: value for key, value in fix.items() if value != vars(spec)[key]} if new else None


def judged(doubts: Sequence[Doubt]) -> Status:
    return "problem" if any(doubt.grave for doubt in doubts) else "caution" if doubts else "ok"


def worst(checks: Sequence[Check]) -> Check:
    """The first of the checks with the gravest status."""
    return max(checks, key=lambda check: get_args(Status).index(check.status))


def is_open(analysis: Analysis, check: Check) -> bool:
    """Whether it found a problem that the user has not reviewed."""
    return check.status == "problem" and check.code not in analysis.setup.spec.reviewed


def status_of(analysis: Analysis, check: Check) -> Note:
    reviewed = check.status == "problem" and not is_open(analysis, check)
    return Note("status.reviewed" if reviewed else f"status.{check.status}")


def overall(analysis: Analysis, checks: Sequence[Check], log: Sequence[Note]) -> list[Note]:
    """Whether the data can support the analysis, by the checks and the cleaning log."""
    study = analysis.study
    failed = [check.topic for check in checks if is_open(analysis, check)]
    doubted = [c.topic for c in checks if c.status != "ok" and c.topic not in failed]
    doubts = [Note("support.findings", topics=doubted)] if doubted else []
    if warned := sum(note.level == "warning" for note in log):
        doubts.append(Note("support.warnings", count=warned))
    code = "support.no" if failed else "support.with_care" if doubts else "support.yes"
    notes = [Note(code, topics=failed, doubts=doubts)]
    if study.spec.design == "observational":
        notes.append(Note("support.no_lottery"))
    used, read = len(study.arm), len(study.frame)
    size = Note("support.all_rows" if used == read else "support.some_rows", used=used, read=read)
    covariates = len({feature.column for feature in study.covariates.features})
    counts = {"arms": len(study.arms), "outcomes": len(study.outcomes.names)}
    return [*notes, Note("support.uses", size=size, covariates=covariates, **counts)]
