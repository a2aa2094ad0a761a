"""The decision brief: one HTML file that opens offline, prints well and holds no household."""

from rrpolicy.analysis import Analysis
from rrpolicy.policy.learning import Learned
from rrpolicy.report import evidence, findings
from rrpolicy.report.layout import Case, render
from rrpolicy.results.verdict import advise
from rrpolicy.settings.setup import Setup


def brief_html(setup: Setup, analysis: Analysis, learned: Learned | None = None) -> str:
    """`learned` is the rule for `setup`, where the caller already has it."""
    learned = learned or analysis.learn(setup.request())
    case = Case(setup, analysis, learned, advise(analysis, learned))
    sections = [
        findings.recommendation,
        findings.weights,
        findings.outcomes,
        evidence.estimators,
        findings.rule,
        findings.who_is_reached,
        findings.scenarios,
        evidence.checks,
        evidence.caveats,
        evidence.reproduction,
    ]
    return render(case, [section(case) for section in sections])
