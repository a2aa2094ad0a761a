"""How much proof a learned rule needs. docs/targeting.md has what these levels give."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from rrpolicy.arrays import Floats
from rrpolicy.cache import LruCache
from rrpolicy.estimators.heterogeneity import EqualEffectsTest
from rrpolicy.estimators.jackknife import Interval, critical_value
from rrpolicy.estimators.policy import Policy
from rrpolicy.estimators.scorer import Scorer
from rrpolicy.policy.limits import Limits
from rrpolicy.policy.options import SimpleRule, simple_rules
from rrpolicy.policy.point_system import charges_of

Evidence = Literal["clear", "promising", "none"]

# P-values of the pooled test below which effects are shown to differ, and seem to.
SHOWN, HINTED = 0.05, 0.15
# Once some effects are shown to differ, a fainter sign will do for the outcomes that count, if
# the held-out gain adds a lead of so many standard errors.
FAINT, FAINT_LEAD = 0.4, 0.5
# One-sided. Without the pooled test, a gain must be sure enough to survive many tries.
USUAL_LEVEL, UNAIDED_LEVEL = 0.975, 0.998
# In standard errors. A held-out gain no lower than this does not refute the pooled test.
WITHIN_CHANCE = -1.0
# In standard errors from a bar. One split's luck is about half of one.
WITHIN_A_SPLITS_LUCK, CLOSE = 1.25, 0.5
# An outcome with less than this share of the largest weight does too little to the index.
LEAST_WEIGHT = 0.1
# A correlation that chance seldom gives in a few hundred rows.
RELATED = 0.15


@dataclass(frozen=True)
class Grade:
    """`margin` is how many standard errors of gain lie between this `evidence` and another."""

    evidence: Evidence
    margin: float = np.inf


class Proof:
    """Grades a rule's held-out gain, by what the outcomes together say about who gains."""

    def __init__(self, scorer: Scorer) -> None:
        self.scorer, self._p_values = scorer, LruCache(256)

    @cached_property
    def _test(self) -> EqualEffectsTest:
        return EqualEffectsTest(self.scorer.sample)

    def p_value(self, mixing: Floats | None = None) -> float:
        """Of the pooled test: on all outcomes, or on those that count in an index and any that
        move with them. Differences in unrelated outcomes say nothing about that index."""
        related = np.abs(self._test.correlations()) >= RELATED
        size = np.ones(len(related)) if mixing is None else np.abs(mixing)
        counts = size >= LEAST_WEIGHT * size.max()
        outcomes = np.flatnonzero(counts | related[counts].any(axis=0))
        return self._p_values.get(outcomes.tobytes(), lambda: self._test.p_value(outcomes))

    def grade(
        self, gains: Mapping[SimpleRule, Interval], constraints: Limits, mixing: Floats
    ) -> Grade:
        """For a rule with these held-out gains over the simple rules. The best of those is itself
        an estimate, so the rule has to lead every one."""
        lead = min(gain.lead(negligible(mixing)) for gain in gains.values())
        freedom = self.scorer.sample.degrees_of_freedom
        usual, unaided = (critical_value(freedom, level) for level in (USUAL_LEVEL, UNAIDED_LEVEL))
        if not (lead and WITHIN_CHANCE - WITHIN_A_SPLITS_LUCK < lead < unaided + CLOSE):
            # No test could change this grade, and a slider should not wait for one.
            return Grade("clear" if lead > 0 else "none")
        p_value, best = self.p_value(mixing), min(gains, key=lambda rival: gains[rival].value)
        shown = self.p_value() <= SHOWN
        hinted = p_value <= (FAINT if shown else HINTED)
        promising = 0.0 if p_value <= HINTED else FAINT_LEAD if hinted else usual
        if p_value <= SHOWN and best.is_lottery:
            # A rule that finds nothing is a lottery, so against one there is little to lose.
            promising = WITHIN_CHANCE
        # Where costs differ between rows, targeting can pay though all gain alike.
        aided = constraints.costs_vary or (hinted and shown)
        clear = usual if aided else unaided
        margin = min(abs(lead - promising), abs(lead - clear))
        return Grade(
            "clear" if lead > clear else "promising" if lead > promising else "none", margin
        )

    def margin(self, learned: Policy, constraints: Limits, mixing: Floats) -> float:
        """That of the rule's `grade`, at the automatic rank."""
        scorer, rank = self.scorer, self.scorer.models.automatic_rank
        charges = charges_of(scorer, constraints)
        value, *blankets = (
            scorer.doubly_robust(policy, rank, mixing[:, None])[0] - charges.of(policy)
            for policy in (learned, *scorer.blankets)
        )
        rivals = simple_rules(constraints, constraints.spend(learned.chances))
        gains = {rival: (value - rival.value(blankets)).interval() for rival in rivals}
        return self.grade(gains, constraints, mixing).margin


def negligible(mixing: Floats) -> float:
    """A change in the index that is no more than rounding."""
    return 1e-9 * float(abs(mixing).sum())
