"""How the recommendation depends on the weights. Each module here asks an `Explorer` for it."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats
from rrpolicy.estimators.policy import Policy
from rrpolicy.notes import Note
from rrpolicy.policy.choice import Choice
from rrpolicy.policy.folds import Fold
from rrpolicy.policy.options import Option, reach
from rrpolicy.progress import Progress, silent, step
from rrpolicy.results.checks import open_problems
from rrpolicy.settings.priorities import Priorities

T = TypeVar("T")
TARGETING = Note("policy.targeting")
_MANY_ROWS = 100_000


class Explorer:
    def __init__(self, analysis: Analysis, progress: Progress = silent) -> None:
        self.analysis, self.learning, self.progress = analysis, analysis.learning, progress
        self.request, self.folds = analysis.request_for_any_weights(), analysis.folds(progress)
        self.limits = self.folds[-1].limits
        self._step = 0.5, step("tradeoffs.testing")

    @property
    def slow(self) -> bool:
        """Whether each set of weights costs so much that searches should be coarser."""
        large = len(self.limits.weight) > _MANY_ROWS
        return large or bool(self.limits.groups) or self.request.learner != "default"

    def steps(self, items: Sequence[T], doing: str) -> Iterator[T]:
        """The items, with progress reported."""
        for done, item in enumerate(items):
            words = step("tradeoffs.step", doing=doing, at=done + 1, of=len(items))
            self._step = (done + 0.5) / len(items), words
            self.progress(*self._step)
            yield item

    def _still_at_it(self, share: float, doing: str) -> None:
        """Progress within one of the `steps` must not send the bar back and forth."""
        self.progress(*self._step)

    def mixing(self, priorities: Priorities) -> Floats:
        return self.analysis.index(priorities.weights()).mixing

    def choice(self, *mixings: Floats) -> Choice:
        """As in a recommendation. With a mixing for each of `folds`, the last one judges."""
        learned = self.learning.learn_in(self.folds, self.request, mixings, self._still_at_it)
        chooser = self.learning.chooser(self.request, self.folds, self.analysis.rank, mixings[-1])
        choice = chooser.choose(learned)
        return choice.withheld() if open_problems(self.analysis) else choice

    def chances_in(self, fold: Fold, mixing: Floats) -> Floats:
        return self.learning.chances_in(fold, self.request, mixing)

    def simple_rules(self) -> list[Option]:
        """Treating nobody, then the other blanket rules and lotteries within the limits."""
        simple = self.analysis.simple_options
        return list({each.name: each for each in [simple.nobody, *simple.lotteries]}.values())

    def kind(self, choice: Choice) -> Note:
        """The winner's name, but the same for all learned rules."""
        return TARGETING if choice.targets else self.name(choice)

    def name(self, choice: Choice) -> Note:
        return winner_name(self.analysis, choice)

    def share(self, chance: Floats) -> float:
        """The survey-weighted mean of a chance (n,)."""
        return float(np.average(chance, weights=self.limits.weight))

    def outcome_gains(self, choice: Choice, baseline: Policy) -> pd.DataFrame:
        """By outcome: the winner's held-out gain over `baseline` in SDs, where higher is better,
        and then, in columns that start `own_`, the change in the file's units and sign."""
        analysis, policy = self.analysis, choice.winner.policy
        names = analysis.study.outcomes.names
        gains = analysis.gain(policy, baseline, np.eye(len(names))).columns()
        own = (analysis.outcome_values(policy) - analysis.outcome_values(baseline)).columns()
        return pd.DataFrame(gains, names).join(pd.DataFrame(own, names).add_prefix("own_"))


def winner_name(analysis: Analysis, choice: Choice) -> Note:
    if not choice.targets:
        return Note("policy.withheld") if open_problems(analysis) else choice.winner.name
    code = "policy.targeted" if choice.evidence == "clear" else "policy.unproven"
    return Note(code, reach=reach(analysis.study.arms, choice.winner.shares))
