"""Whether a study's data can support its analysis. docs/checks.md explains each check."""

from rrpolicy.analysis import Analysis
from rrpolicy.results.checks.attrition import Attrition, attrition
from rrpolicy.results.checks.balance import Balance, balance
from rrpolicy.results.checks.check import STATUS_WORDS, Check, summary, worst
from rrpolicy.results.checks.outcome_effects import Effects, effects
from rrpolicy.results.checks.overlap import Overlap, overlap
from rrpolicy.results.checks.timing import Timing, timing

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
