"""The default rule and its verdict for many sets of weights, straight from the fitted effects."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats, Ints, Progress
from rrpolicy.policy.constraints import Constraints, constraints_of
from rrpolicy.policy.predictions import FoldEffects
from rrpolicy.results.simple_rules import SimpleRule, reach, simple_rules
from rrpolicy.results.verdict import contest
from rrpolicy.scores.jackknife import Replicated
from rrpolicy.scores.moments import Assignment
from rrpolicy.scores.scorer import Index
from rrpolicy.scores.training import TrainingSet
from rrpolicy.settings.options import Request
from rrpolicy.settings.priorities import Priorities

T = TypeVar("T")

LIMITS = ("budget", "use", "group", "floor", "equal_rates")
TARGETING = "targeting"
_MANY_ROWS = 100_000


@dataclass(frozen=True)
class Fold:
    """One fold with the model that did not see it, or all rows with the final model."""

    training: TrainingSet
    effects: FoldEffects
    rank: int | None
    constraints: Constraints
    tiebreak: Floats

    def arms(self, mixing: Floats) -> Ints:
        return self.constraints.best_arms(
            self.effects.gains(mixing, self.rank), self.tiebreak
        ).astype(np.int8)

    def shrinkage(self, mixing: Floats) -> Floats:
        """The training rows' doubly robust average effects (arms,), less the model's."""
        weight = self.training.scorer.sample.weight[self.training.rows]
        means = np.average(self.training.scores("dr", Index(mixing), None), axis=0, weights=weight)
        return means - means[0] - self.effects.mean @ mixing

    def predicted(
        self, policy: Ints | SimpleRule, mixing: Floats, shift: Floats | float = 0.0
    ) -> float:
        """The mean gain over control by the model, plus `shift` (arms,). It reads none of a fold's
        outcomes."""
        gains = self.effects.gains(mixing, self.rank) + shift
        if isinstance(policy, SimpleRule):
            given = gains @ policy.shares
        else:
            given = gains[np.arange(len(gains)), policy]
        return float(given @ self.constraints.weight / self.constraints.weight.sum())


@dataclass(frozen=True)
class Choice:
    """What is recommended: the `learned` rule if it `targets`, and else the `simple` rule.

    `arms` (n,) is what the rule learned on all rows gives, in the sample's order.
    """

    learned: Assignment
    arms: Ints
    simple: SimpleRule
    targets: bool

    @property
    def policy(self) -> Assignment | SimpleRule:
        return self.learned if self.targets else self.simple

    def chances(self, learned_only: bool = False) -> Floats:
        """Each household's chance of each arm: (arms, n), or (arms, 1) under a simple rule."""
        if self.targets or learned_only:
            return self.arms == np.arange(len(self.simple.shares), dtype=np.int8)[:, None]
        return np.array(self.simple.shares)[:, None]


class Explorer:
    """`targeting` holds options of `Fit.learn`. Its limits apply; its kind of rule does not."""

    def __init__(
        self, analysis: Analysis, targeting: Mapping[str, Any], progress: Progress | None = None
    ) -> None:
        self.analysis, self.progress = analysis, progress
        study, split, learning = analysis.study, analysis.sample.split, analysis.learning
        options = {name: targeting[name] for name in LIMITS if name in targeting}
        request = Request(dict.fromkeys(study.outcomes.names, 1.0), **options)
        self.constraints = _without_covariates(constraints_of(study, request)).on(split.order)
        tiebreak = (
            learning.tiebreak(request.use)
            if self.constraints.binding
            else np.zeros(len(split.order))
        )
        every = np.arange(len(tiebreak))
        rows = [*(every[split.fold_rows(fold)] for fold in range(split.folds)), every]
        fitted = zip(learning.sets, learning.effects(request.use, progress), rows, strict=True)
        self.parts = [
            Fold(training, effects, analysis.chosen_rank, self.constraints.on(part), tiebreak[part])
            for training, effects, part in fitted
        ]

    @property
    def slow(self) -> bool:
        """Whether each set of weights costs so much that searches should be coarser."""
        return len(self.constraints.weight) > _MANY_ROWS or bool(self.constraints.groups)

    def steps(self, items: Sequence[T], doing: str) -> Iterator[T]:
        """The items, with progress reported."""
        for done, item in enumerate(items):
            if self.progress is not None:
                self.progress((done + 0.5) / len(items), f"{doing} ({done + 1} of {len(items)})")
            yield item

    def mixing(self, priorities: Priorities) -> Floats:
        return self.analysis.index(priorities.weights()).mixing

    def recommend(self, mixing: Floats) -> Choice:
        """As `Fit.recommend` does."""
        return self.choose([mixing] * len(self.parts))

    def choose(self, mixings: Sequence[Floats]) -> Choice:
        """The verdict when each of `parts` has weights of its own. The last ones judge."""
        *folds, final = (part.arms(m) for part, m in zip(self.parts, mixings, strict=True))
        sample, mixing = self.analysis.sample, mixings[-1]
        learned = Assignment(sample, np.concatenate(folds), Assignment(sample, final))
        value = self.value(learned, mixing)
        blankets = [blanket @ mixing for blanket in self._blankets]
        result = contest(value, blankets, self.constraints, learned.arm, final, mixing)
        return Choice(learned, final, result.best, result.targets)

    def value(self, policy: Assignment | SimpleRule, mixing: Floats) -> Replicated:
        """The held-out `rr_dr` value of a mix (k,) of standardised outcomes, or several (k, c)."""
        if isinstance(policy, SimpleRule):
            return policy.value(self._blankets) @ mixing
        columns = mixing.reshape(len(mixing), -1)
        value = self.analysis.scorer.doubly_robust(policy, self.analysis.rank, columns)
        return value[0] if mixing.ndim == 1 else value

    def own_units(self, policy: Assignment | SimpleRule) -> Replicated:
        """The value of each outcome (k,) in the file's units and sign."""
        if isinstance(policy, SimpleRule):
            return policy.value([*map(self.analysis.outcome_values, self.analysis.scorer.blankets)])
        return self.analysis.outcome_values(policy)

    @property
    def nobody(self) -> SimpleRule:
        return SimpleRule((1.0,) + (0.0,) * (len(self.analysis.study.arms) - 1))

    def simple_rules(self) -> list[SimpleRule]:
        """Treating nobody, then the other blanket rules and lotteries that the limits allow."""
        return list(dict.fromkeys([self.nobody, *simple_rules(self.constraints, np.inf)]))

    def share(self, chance: Floats) -> float:
        """The survey-weighted mean of a chance (n,) or (1,)."""
        weight = self.constraints.weight
        return float(np.broadcast_to(chance, weight.shape) @ weight / weight.sum())

    def kind(self, choice: Choice) -> str:
        """The recommendation in a few words, the same for all targeted rules."""
        return TARGETING if choice.targets else choice.simple.describe(self.analysis.study.arms)

    def describe(self, choice: Choice) -> str:
        if not choice.targets:
            return self.kind(choice)
        arms, shares = self.analysis.study.arms, [*map(self.share, choice.chances())]
        return f"a targeted rule that {reach(arms, shares)}"

    @cached_property
    def _blankets(self) -> list[Replicated]:
        scorer = self.analysis.scorer
        return [scorer.doubly_robust(blanket, self.analysis.rank) for blanket in scorer.blankets]


def _without_covariates(constraints: Constraints) -> Constraints:
    """The same limits with only the columns for costs and groups, so that copies are small."""
    kept = [j for j in (*constraints.costs.feature, *constraints.groups) if j is not None]
    moved = tuple(None if j is None else kept.index(j) for j in constraints.costs.feature)
    return replace(
        constraints,
        features=tuple(constraints.features[j] for j in kept),
        x=constraints.x[:, kept],
        costs=replace(constraints.costs, feature=moved),
        groups=tuple(map(kept.index, constraints.groups)),
    )
