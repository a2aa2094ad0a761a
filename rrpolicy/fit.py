"""The public face of a fitted study."""

from collections.abc import Mapping, Sequence
from dataclasses import fields
from typing import Any

import pandas as pd

from rrpolicy.analysis import Analysis, estimates_table
from rrpolicy.arrays import Progress
from rrpolicy.errors import require
from rrpolicy.policy.learning import Learned
from rrpolicy.policy.rule import Rule
from rrpolicy.results.checks import all_checks
from rrpolicy.results.cross_evaluation import cross_evaluate
from rrpolicy.results.effects import effects_table
from rrpolicy.results.factors import canonical_correlations, rank_table
from rrpolicy.results.groups import groups
from rrpolicy.results.presets import preset_weights
from rrpolicy.results.qini import PresentRule, qini
from rrpolicy.results.shared_factors import shared_factors
from rrpolicy.results.tradeoffs.explorer import LIMITS, Explorer
from rrpolicy.results.tradeoffs.frontier import Pair, frontier
from rrpolicy.results.verdict import Advice, advise
from rrpolicy.settings.estimators import VariateOptions
from rrpolicy.settings.options import Budget, Request
from rrpolicy.settings.priorities import sliders_for

_RULE_OPTIONS = [f.name for f in fields(Request) if f.name not in ("weights", "budget", "rank")]


class Fit:
    """Made by `Study.fit`. New weights and new ranks reuse its models, and are quick."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis

    @property
    def rank(self) -> int:
        return self._analysis.rank

    def with_rank(self, rank: int | str) -> "Fit":
        """The same fit at another rank, or at "auto"."""
        return Fit(self._analysis.with_rank(rank))

    def rank_table(self) -> pd.DataFrame:
        """Cross-validated error, BIC and the Bunea-She-Wegkamp criterion at each rank."""
        return rank_table(self._analysis)

    def canonical_correlations(self) -> pd.DataFrame:
        """Between covariates and outcomes: a row per factor and a column per arm."""
        values = canonical_correlations(self._analysis).T
        factors = pd.RangeIndex(1, len(values) + 1, name="factor")
        return pd.DataFrame(values, factors, list(self._analysis.study.arms.values))

    def effects(self) -> pd.DataFrame:
        """Each arm's difference from control on each outcome, in its own units and sign."""
        return effects_table(self._analysis)

    def preset_weights(self, name: str) -> dict[str, float]:
        """Weights by "equal", "inverse_covariance" or "principal_component"."""
        return preset_weights(self._analysis, name)

    def factors(self) -> pd.DataFrame:
        """The factors that all arms share: each column is a set of weights on the outcomes."""
        return shared_factors(self._analysis).weights

    def checks(self) -> pd.DataFrame:
        """Whether the data can support the analysis. A status is "ok", "caution" or "problem"."""
        rows = [(check.title, check.status, check.verdict) for check in all_checks(self._analysis)]
        return pd.DataFrame(rows, columns=["check", "status", "verdict"])

    def evaluate(
        self,
        policy: Any,
        weights: Mapping[str, float],
        baseline: Any = None,
        *,
        cv_coefficient: str = "optimal",
        cv_basis: str = "factors",
    ) -> pd.DataFrame:
        """The ten estimates of a policy's value, or of its paired gain over `baseline`.

        Each is an arm, a learned rule, or a function from a frame to arms. A rule learned on this
        study is scored out of sample.
        """
        options = VariateOptions(cv_coefficient, cv_basis)
        return estimates_table(self._analysis.estimates(policy, weights, baseline, options))

    def learn(
        self,
        weights: Mapping[str, float],
        budget: float | Budget | None = None,
        *,
        progress: Progress | None = None,
        **options: Any,
    ) -> Rule:
        """The rule that does best on the weighted outcomes. docs/api.md lists the options."""
        return self._learned(weights, budget, options, progress).rule

    def recommend(
        self,
        weights: Mapping[str, float],
        budget: float | Budget | None = None,
        *,
        progress: Progress | None = None,
        **options: Any,
    ) -> Advice:
        """Learn a rule as `learn` does, and say whether it beats the best simple rule."""
        return advise(self._analysis, self._learned(weights, budget, options, progress))

    def qini(
        self,
        weights: Mapping[str, float],
        budget: float | Budget | None = None,
        *,
        use: Sequence[str] | None = None,
        present: str | None = None,
        highest_first: bool = False,
        present_arm: Any = None,
    ) -> pd.DataFrame:
        """Held-out gain against spend: for the default rule, for a lottery and, with `present`,
        for serving households in order of that column. docs/targeting.md gives the columns."""
        rule = None if present is None else PresentRule(present, highest_first, present_arm)
        return qini(self._analysis, _request(weights, budget, {"use": use}), rule)

    def groups(
        self,
        group: str,
        weights: Mapping[str, float],
        budget: float | Budget | None = None,
        **options: Any,
    ) -> pd.DataFrame:
        """For each value of a column, the share that `learn`'s rule treats and what they gain."""
        learned = self._learned(weights, budget, options | {"group": group}, None)
        return groups(self._analysis, learned, group)

    def cross_evaluate(
        self,
        weights: Mapping[str, float],
        budget: float | Budget | None = None,
        *,
        use: Sequence[str] | None = None,
        ranks: Sequence[int] | None = None,
        progress: Progress | None = None,
    ) -> pd.DataFrame:
        """The held-out gain of a logistic rule trained on each estimator, as four score it."""
        request = _request(weights, budget, {"use": use})
        return cross_evaluate(self._analysis, request, ranks, progress)

    def frontier(
        self, a: str, b: str, budget: float | Budget | None = None, **limits: Any
    ) -> pd.DataFrame:
        """The default rule's held-out gains on two outcomes, as the weight moves from `b` to `a`.

        docs/tradeoffs.md describes the columns, and the limits that it shares with `learn`.
        """
        require(limits, LIMITS, "option")
        require([a, b], self._analysis.study.outcomes.names, "outcome")
        pair = Pair(sliders_for([a, b]), 0, int(a != b))
        return frontier(Explorer(self._analysis, {"budget": budget, **limits}), pair).points

    def _learned(
        self,
        weights: Mapping[str, float],
        budget: float | Budget | None,
        options: dict[str, Any],
        progress: Progress | None,
    ) -> Learned:
        return self._analysis.learn(_request(weights, budget, options), progress)


def _request(
    weights: Mapping[str, float], budget: float | Budget | None, options: dict[str, Any]
) -> Request:
    require(options, _RULE_OPTIONS, "option")
    return Request(weights, budget, **options)
