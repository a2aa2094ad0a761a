"""A lottery's places, given to the neediest first instead."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from rrpolicy.arrays import Floats
from rrpolicy.estimators.policy import Policy
from rrpolicy.policy.folds import Fold, held_out
from rrpolicy.policy.limits import Limits
from rrpolicy.policy.options import SimpleRule
from rrpolicy.policy.pricing import priced
from rrpolicy.policy.rule import Decision, Formula


@dataclass(frozen=True, eq=False)
class NeediestFirst:
    """It spends what the `lottery` does, within the same limits. `mixing` is the index whose
    level without the programme stands for need, unless a column does."""

    lottery: SimpleRule
    folds: Sequence[Fold]
    mixing: Floats

    @property
    def constraints(self) -> Limits:
        """For all rows in the study's order, with every feature."""
        return self._at_its_spend(self.folds[-1].aims.constraints)

    @property
    def arm(self) -> int:
        """The one that the neediest get."""
        return self.lottery.arms_by_cost(self.constraints)[-1]

    @cached_property
    def assignment(self) -> Policy:
        """Held out, where need is predicted."""
        whole = self.folds[-1]
        if whole.aims.constraints.need is not None:
            return Policy(whole.training.scorer.sample, self._chances(whole))
        return held_out(self.folds, [*map(self._chances, self.folds)])

    def decision(self) -> Decision:
        return priced(self._formula(self.folds[-1]), self.constraints)

    def _at_its_spend(self, constraints: Limits) -> Limits:
        spend = float(self.folds[-1].constraints.mean_costs @ self.lottery.shares)
        return replace(constraints, spend_limit=spend)

    def _formula(self, fold: Fold) -> Formula:
        return fold.aims.neediest_first(fold.training, self.mixing, self.lottery)

    def _chances(self, fold: Fold) -> Floats:
        limited = replace(fold, constraints=self._at_its_spend(fold.constraints))
        return limited.chances(fold.points_of(self._formula(fold)))
