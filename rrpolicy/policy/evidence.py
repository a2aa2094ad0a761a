"""How much proof a learned rule needs. docs/targeting.md has what these levels give."""

from dataclasses import dataclass
from functools import cached_property

from rrpolicy.arrays import Floats
from rrpolicy.policy.constraints import Constraints
from rrpolicy.policy.simple_rules import simple_rules
from rrpolicy.scores.heterogeneity import equal_effects_p_value
from rrpolicy.scores.jackknife import critical_value
from rrpolicy.scores.moments import Assignment
from rrpolicy.scores.scorer import Scorer

# P-values of the pooled test below which effects are shown to differ, and seem to.
SHOWN, HINTED = 0.05, 0.12
# Without the pooled test, a gain must be this sure: enough to survive many tries.
UNAIDED_LEVEL = 0.998
# In standard errors. One split's luck is about half of one.
WITHIN_A_SPLITS_LUCK = 1.25


@dataclass(frozen=True)
class Proof:
    """What all outcomes together say about whether effects differ, and the bar that follows."""

    scorer: Scorer

    @cached_property
    def p_value(self) -> float:
        return equal_effects_p_value(self.scorer.sample)

    def bar(self, constraints: Constraints) -> float:
        """The standard errors by which a rule must lead. Where costs differ between rows,
        targeting can pay though all gain alike."""
        aided = constraints.costs.vary or self.p_value <= SHOWN
        level = 0.975 if aided else UNAIDED_LEVEL
        return critical_value(self.scorer.sample.degrees_of_freedom, level)

    def split_matters(self, learned: Assignment, constraints: Constraints, mixing: Floats) -> bool:
        """Whether other folds might put the rule on the other side of the bar."""
        scorer, rank = self.scorer, self.scorer.models.automatic_rank
        value, *blankets = (
            scorer.doubly_robust(policy, rank, mixing[:, None])[0]
            for policy in (learned, *scorer.blankets)
        )
        rivals = simple_rules(constraints, constraints.spend(learned.chances))
        lead = min(
            (value - rival.value(blankets)).interval().lead(negligible(mixing)) for rival in rivals
        )
        return abs(lead - self.bar(constraints)) < WITHIN_A_SPLITS_LUCK


def negligible(mixing: Floats) -> float:
    """A change in the index that is no more than rounding."""
    return 1e-9 * float(abs(mixing).sum())
