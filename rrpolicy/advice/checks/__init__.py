"""Whether a study's data can support its analysis. docs/checks.md explains each check."""

from rrpolicy.advice.analysis import Analysis
from rrpolicy.advice.checks.attrition import Attrition, attrition
from rrpolicy.advice.checks.balance import Balance, balance
from rrpolicy.advice.checks.check import STATUS_WORDS, Check, summary, worst
from rrpolicy.advice.checks.outcome_effects import Effects, effects
from rrpolicy.advice.checks.overlap import Overlap, overlap
from rrpolicy.advice.checks.timing import Timing, timing

__all__ = [
    "STATUS_WORDS",
    "Attrition",
    "Balance",
    "Check",
    "Effects",
    "Overlap",
    "Timing",
    "all_checks",
    "attrition",
    "balance",
    "effects",
    "overlap",
    "summary",
    "timing",
    "worst",
]


def all_checks(analysis: Analysis) -> list[Check]:
    balanced = balance(analysis)
    return [
        balanced,
        overlap(analysis),
        attrition(analysis),
        timing(analysis, balanced),
        effects(analysis, balanced),
    ]
