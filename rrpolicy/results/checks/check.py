"""What every check gives, and the sentence that sums them up."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, Literal

from rrpolicy.design.prepare import Prepared
from rrpolicy.tables.log import counted
from rrpolicy.text.numbers import in_words

Status = Literal["ok", "caution", "problem"]
STATUS_WORDS = {"ok": "Fine", "caution": "Caution", "problem": "Problem"}

# Stricter than 5%, since every study goes through several tests.
UNUSUAL, VERY_UNUSUAL = 0.01, 0.001


@dataclass(frozen=True, eq=False)
class Check:
    """`verdict` is plain text, and holds the user's own labels."""

    title: ClassVar[str]
    status: Status
    verdict: str


def worst(checks: Sequence[Check]) -> Check:
    """The first of the checks with the gravest status."""
    return max(checks, key=lambda check: list(STATUS_WORDS).index(check.status))


def summary(study: Prepared, checks: Sequence[Check], warnings: int = 0) -> str:
    """`warnings` counts those of the cleaning log."""
    problems, cautions = (
        in_words([check.title.lower() for check in checks if check.status == status])
        for status in ("problem", "caution")
    )
    if problems:
        finding = f"Not as it stands: the checks found a problem with {problems}."
    elif cautions or warnings:
        doubts = [f"the findings on {cautions}"] if cautions else []
        doubts += [counted(warnings, "warning")] if warnings else []
        finding = f"Yes, with care: see {', and '.join(doubts)}."
    else:
        finding = "Yes: the data passed every check."
    if study.spec.design == "observational":
        finding += " With no lottery, results hold only if the covariates explain who got what."
    used, read = len(study.arm), len(study.frame)
    rows = f"all {used:,} rows" if used == read else f"{used:,} of {read:,} rows"
    covariates = len({feature.column for feature in study.covariates.features})
    return (
        f"{finding} The analysis uses {rows}, in {len(study.arms)} arms, with "
        f"{counted(len(study.outcomes.names), 'outcome')} and {counted(covariates, 'covariate')}."
    )


def p_text(p_value: float) -> str:
    if p_value < 0.001:
        return "p < 0.001"
    if p_value > 0.5:
        return "p > 0.5"
    return f"p = {p_value:.{3 if p_value < 0.1 else 2}f}"


def named(labels: Sequence[str], most: int = 3) -> str:
    """Such as "'a', 'b' and 4 more"."""
    rest = [f"{len(labels) - most} more"] if len(labels) > most else []
    return in_words([*(f"'{label}'" for label in labels[:most]), *rest])
