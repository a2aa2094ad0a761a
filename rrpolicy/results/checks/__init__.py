"""Whether a study's data can support its analysis. docs/checks.md explains each check."""

from rrpolicy.analysis import Analysis
from rrpolicy.results.checks.attrition import check_attrition
from rrpolicy.results.checks.balance import check_balance
from rrpolicy.results.checks.check import Check
from rrpolicy.results.checks.outcome_effects import check_effects
from rrpolicy.results.checks.overlap import check_overlap
from rrpolicy.results.checks.timing import check_timing


def all_checks(analysis: Analysis) -> list[Check]:
    def run() -> list[Check]:
        balanced = check_balance(analysis)
        others = [
            check_overlap(analysis),
            check_attrition(analysis),
            check_timing(analysis, balanced),
        ]
        return [balanced, *others, check_effects(analysis, balanced)]

    return analysis.fitted.results.get(("checks", analysis.rank), run)


def problems(analysis: Analysis) -> list[Check]:
    """The checks that failed. Which they are does not depend on the rank."""
    return analysis.fitted.results.get(
        "problems", lambda: [check for check in all_checks(analysis) if check.status == "problem"]
    )
