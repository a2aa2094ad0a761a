"""What the recommendation gains over having no programme at all."""

from rrpolicy.analysis import Analysis
from rrpolicy.policy.learning import Learned
from rrpolicy.results.simple_rules import SimpleRule
from rrpolicy.results.verdict import Advice
from rrpolicy.text.numbers import index_unit, with_interval


def over_nobody(analysis: Analysis, learned: Learned, advice: Advice) -> list[str]:
    """A sentence, or none where the verdict already compares with treating nobody."""
    simple = SimpleRule(tuple(advice.alternative.values()))
    if simple.shares[0] == 1:
        return []
    index = analysis.index(learned.rule.training.request.weights)
    blankets = [analysis.value(blanket, index) for blanket in analysis.scorer.blankets]
    targets = advice.verdict == "target"
    value = analysis.value(learned.assignment, index) if targets else simple.value(blankets)
    gain = with_interval((value - blankets[0]).interval(), index_unit(analysis.study))
    return [f"Against treating nobody, the recommendation gains {gain}."]
