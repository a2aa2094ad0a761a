"""The default rule and its verdict for many sets of weights, straight from the fitted effects."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats
from rrpolicy.notes import Note
from rrpolicy.policy.folds import held_out, matched_points
from rrpolicy.policy.options import SimpleRule, simple_rules
from rrpolicy.progress import Progress, silent
from rrpolicy.results.choice import Contest, hold_contest
from rrpolicy.settings.methods import RuleSettings
from rrpolicy.settings.priorities import Priorities

T = TypeVar("T")
_MANY_ROWS = 100_000


class Explorer:
    """Every option of the settings applies, but for the kind of rule: `unused_here` says so."""

    def __init__(self, analysis: Analysis, progress: Progress = silent) -> None:
        self.analysis, self.arms, self.progress = analysis, analysis.study.arms, progress
        self.folds = analysis.folds(progress)
        self.constraints = self.folds[-1].constraints
        self._step = 0.5, "Testing the rule"

    @property
    def slow(self) -> bool:
        """Whether each set of weights costs so much that searches should be coarser."""
        return len(self.constraints.weight) > _MANY_ROWS or bool(self.constraints.groups)

    def steps(self, items: Sequence[T], doing: str) -> Iterator[T]:
        """The items, with progress reported."""
        for done, item in enumerate(items):
            self._step = (done + 0.5) / len(items), f"{doing} ({done + 1} of {len(items)})"
            self.progress(*self._step)
            yield item

    def _still_at_it(self, share: float, step: str) -> None:
        """Progress within one of the `steps` must not send the bar back and forth."""
        self.progress(*self._step)

    def mixing(self, priorities: Priorities) -> Floats:
        return self.analysis.index(self.analysis.setup.weights(priorities)).mixing

    def contest(self, mixing: Floats) -> Contest:
        """As in a recommendation, but without making the rule itself."""
        whole, use = self.folds[-1], self.analysis.setup.targeting.use
        final = whole.chances(whole.points(mixing))
        arms = self.analysis.learning.default_arms(
            self.folds, use, mixing, final, self._still_at_it
        )
        return hold_contest(self.analysis, arms, self.constraints, mixing)

    def contest_by_fold(self, mixings: Sequence[Floats]) -> Contest:
        """The verdict when each of `folds` has weights of its own. The last ones judge."""
        gains = matched_points(self.folds, mixings)
        chances = [fold.chances(own) for fold, own in zip(self.folds, gains, strict=True)]
        return hold_contest(
            self.analysis, held_out(self.folds, chances), self.constraints, mixings[-1]
        )

    def simple_rules(self) -> list[SimpleRule]:
        """Treating nobody, then the other blanket rules and lotteries within the constraints."""
        return list(dict.fromkeys([self.analysis.nobody, *simple_rules(self.constraints, np.inf)]))

    def share(self, chance: Floats) -> float:
        """The survey-weighted mean of a chance (n,) or (1,)."""
        weight = self.constraints.weight
        return float(np.broadcast_to(chance, weight.shape) @ weight / weight.sum())

    def outcome_gains(self, contest: Contest, baseline: SimpleRule) -> pd.DataFrame:
        """By outcome: the winner's held-out gain over `baseline` in SDs, where higher is better,
        and then, in columns that start `own_`, the change in the file's units and sign."""
        analysis, names = self.analysis, self.analysis.study.outcomes.names
        gains = analysis.gain(contest.winner, baseline, np.eye(len(names))).columns()
        own = (
            analysis.outcome_values(contest.winner) - analysis.outcome_values(baseline)
        ).columns()
        return pd.DataFrame(gains, names).join(pd.DataFrame(own, names).add_prefix("own_"))


def unused_here(options: RuleSettings) -> list[Note]:
    """A warning if the options ask for a kind of rule that trade-offs do not use."""
    other = options.learner != "default"
    return [Note("default_learner_only", "warning", learner=options.learner)] * other
