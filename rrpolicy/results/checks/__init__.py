"""Whether a study's data can support its analysis. docs/checks.md explains each check."""

from rrpolicy.analysis import Analysis
from rrpolicy.progress import Progress, silent, step
from rrpolicy.results.checks.attrition import Attrition, check_attrition
from rrpolicy.results.checks.balance import Balance, check_balance
from rrpolicy.results.checks.check import Check, is_open
from rrpolicy.results.checks.outcome_effects import check_effects
from rrpolicy.results.checks.overlap import check_overlap
from rrpolicy.results.checks.timing import check_timing
from rrpolicy.results.checks.undeclared import Undeclared, check_design
from rrpolicy.results.checks.values import Values, check_values


def all_checks(analysis: Analysis) -> list[Check]:
    values, design, balance, overlap, attrition, timing = _design_checks(analysis)
    unlike = "problem" in (values.status, design.status, balance.status)
    effects = analysis.models.results.get(
        ("effects", analysis.rank), lambda: check_effects(analysis, unlike, attrition.selective)
    )
    return [balance, overlap, attrition, timing, effects, design, values]


def problems(analysis: Analysis) -> list[Check]:
    """The checks that failed. Values and design come first, since they explain the others."""
    return [check for check in _design_checks(analysis) if check.status == "problem"]


def open_problems(analysis: Analysis, progress: Progress = silent) -> list[Check]:
    """Those that the user has not reviewed. While there is one, nothing is recommended."""
    return [check for check in _design_checks(analysis, progress) if is_open(analysis, check)]


def _design_checks(
    analysis: Analysis, progress: Progress = silent
) -> tuple[Values, Undeclared, Balance, Check, Attrition, Check]:
    """None depends on the rank or the weights."""
    if analysis.models.checks is None:
        progress(0.0, step("checking.balance"))
        balance, design = check_balance(analysis), check_design(analysis)
        progress(0.3, step("checking.overlap"))
        overlap = check_overlap(analysis)
        progress(0.9, step("checking.rest"))
        others = check_attrition(analysis), check_timing(analysis, balance)
        analysis.models.checks = check_values(analysis), design, balance, overlap, *others
    return analysis.models.checks
