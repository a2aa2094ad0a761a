"""The public face of a fitted study. The app and the command line come through it too."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from rrpolicy.analysis import Analysis, estimates_table
from rrpolicy.api.advice import Advice
from rrpolicy.api.rule import Rule
from rrpolicy.errors import InputError, require, warn_of
from rrpolicy.estimators.policy import Policy
from rrpolicy.notes import Note
from rrpolicy.progress import Progress, silent
from rrpolicy.results.checks import all_checks, problems
from rrpolicy.results.comparison import cross_evaluate
from rrpolicy.results.effects import complier_table, effects_by_group, effects_table, group_doubts
from rrpolicy.results.factors import preset_weights, shared_factors
from rrpolicy.results.gainers import Gainers, finding, predicted_gains
from rrpolicy.results.qini import qini
from rrpolicy.results.rank import canonical_correlations, rank_table
from rrpolicy.results.reach import Gap, group_refusal, groups
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.results.sensitivity import bounds_table
from rrpolicy.results.tradeoffs import Explorer
from rrpolicy.results.tradeoffs.frontier import Pair, frontier
from rrpolicy.results.weights import exchange_rates, priced
from rrpolicy.settings.declared import SAVED, documents, given, in_english
from rrpolicy.settings.methods import Budget, RuleSettings, VariateSettings, checked_weights
from rrpolicy.settings.money import Money
from rrpolicy.settings.priorities import Priorities, from_weights, sliders_for
from rrpolicy.settings.setup import Setup
from rrpolicy.settings.spec import RULE_REVIEWS
from rrpolicy.text.wording import Label

WeightsGiven = Mapping[str, float] | None


@dataclass(frozen=True, eq=False, repr=False)
class Fit:
    """Made by `Study.fit`. New weights and new ranks reuse its models, and are quick.

    Weights, a budget or options that a call leaves out are the study file's. Without a file, the
    outcomes share the weight equally and there is no budget.

    Attributes:
        rank: The number of factors in use.

    >>> import rrpolicy as rr
    >>> rr.load_sample("rand_hie").fit(rank=3).rank
    3
    """

    analysis: Analysis

    @property
    def setup(self) -> Setup:
        return self.analysis.setup

    @property
    def rank(self) -> int:
        return self.analysis.rank

    def __repr__(self) -> str:
        study, most = self.analysis.study, self.analysis.max_rank
        sizes = {"size": len(study.arm), "outcomes": len(study.outcomes.names)}
        return self.setup.wording("repr.fit", rank=self.rank, most=most, **sizes)

    @documents(RuleSettings, "budget")
    def recommend(
        self,
        weights: WeightsGiven = None,
        budget: float | Budget | None = SAVED,
        *,
        progress: Progress | None = None,
        **options: Any,
    ) -> Advice:
        """Learn a rule, compare it with the other options, and recommend one.

        Args:
            weights: A number for each outcome that counts, used as given. Default: see `Fit`.
            budget: A share to treat from 0 to 1, a total, a `Budget`, or None for no limit.
            progress: Called with the share done and a few words, as work goes on.
            **options: Any of those below. One that does not apply gives a `DataWarning`.
            {options}

        Returns:
            An `Advice`, with the options, their rules, the gains, the harms and the caveats.

        >>> import rrpolicy as rr
        >>> fit = rr.load_sample("rand_hie").fit()
        >>> fit.recommend({"mdvis": 1}, budget=0.3).alternative
        {0: 0.7, 1: 0.3}
        """
        asked = self._asked(weights, budget=budget, **options)
        advice = Advice(Recommendation(asked, progress or silent))
        # The brief reports on a group, so one is of use even without a constraint.
        _warn_of_unused(asked, options, reports_groups=True)
        return advice

    @documents(RuleSettings, "budget")
    def learn(
        self,
        weights: WeightsGiven = None,
        budget: float | Budget | None = SAVED,
        *,
        progress: Progress | None = None,
        **options: Any,
    ) -> Rule:
        """Learn the rule that does best on the weighted outcomes, without judging it.

        Args:
            weights: A number for each outcome that counts, used as given. Default: see `Fit`.
            budget: A share to treat from 0 to 1, a total, a `Budget`, or None for no limit.
            progress: Called with the share done and a few words, as work goes on.
            **options: Any of those below. One that does not apply gives a `DataWarning`.
            {options}

        Returns:
            A `Rule`.

        >>> import rrpolicy as rr
        >>> fit = rr.load_sample("rand_hie").fit()
        >>> fit.learn({"mdvis": 1}, 0.3, learner="scorecard", use=["xage"]).columns
        ['xage', 'zper']
        """
        asked = self._asked(weights, budget=budget, **options)
        _warn_of_unused(asked, options)
        learned, setup = asked.learned(progress or silent), asked.setup
        rule = asked.learning.writer.rule(setup.request, learned)
        return Rule(replace(rule, synthetic=setup.synthetic))

    def evaluate(
        self,
        policy: Any,
        weights: WeightsGiven = None,
        baseline: Any = None,
        *,
        cv_coefficient: str = "optimal",
        cv_basis: str = "factors",
    ) -> pd.DataFrame:
        """Estimate a policy's value in ten ways.

        Args:
            policy: An arm, a `Rule`, or a function from the rows in use to arms. A rule learned
                on this study is scored out of sample. A function's Series is matched by its index,
                or by position if that was reset. Where the two could be confused, it is refused.
            weights: A number for each outcome that counts, used as given. Default: see `Fit`.
            baseline: Another policy, to get the paired gain over it.
            cv_coefficient: "optimal", or the paper's "printed".
            cv_basis: "factors", "mean", "pooled_outcomes", "pooled_index" or "arm_outcomes".

        Returns:
            By estimator: `value`, `std_error`, `ci_low` and `ci_high`.

        >>> import rrpolicy as rr
        >>> fit = rr.load_sample("rand_hie").fit()
        >>> bool(fit.evaluate(1, {"mdvis": 1}, baseline=0).at["rr_dr", "ci_low"] > 0)
        True
        """
        variates, doubts = VariateSettings(cv_coefficient, cv_basis), list[Note]()
        if (cv_coefficient, cv_basis) == ("printed", "mean"):
            doubts.append(Note("unused_coefficient", "warning"))
        asked = self._asked(weights)
        ours = _policy(asked, policy, doubts)
        theirs = None if baseline is None else _policy(asked, baseline, doubts)
        warn_of(doubts, self.setup.wording)
        return estimates_table(asked.estimates(ours, theirs, variates))

    def checks(self) -> pd.DataFrame:
        """Ask whether the data can support the analysis.

        Returns:
            For each `check`, named in English, a `status` of "ok", "caution" or "problem",
            and a `verdict` in words.

        >>> import rrpolicy as rr
        >>> fit = rr.load_sample("rand_hie").fit()
        >>> fit.checks()["check"].tolist()[:2]
        ['Balance', 'Overlap']
        """
        say = self.setup.wording
        rows = [
            (in_english(Label(check.title)), check.status, say(check.findings))
            for check in all_checks(self.analysis)
        ]
        return pd.DataFrame(rows, columns=["check", "status", "verdict"])

    def effects(self, by: str | None = None, *, progress: Progress | None = None) -> pd.DataFrame:
        """Estimate each arm's average effect on each outcome, in its own units and sign.

        Args:
            by: A column from before the programme, such as sex. Each of its groups gets a row.
            progress: Called with the share done and a few words, as work goes on.

        Returns:
            By `outcome` and `arm`: the plain `estimate` and the doubly robust
            `adjusted_estimate`, each with its standard error, interval and p-value. `lee_low`
            and `lee_high` bound the effect, whatever the `missing` share would have said. With
            `take_up`, `complier_estimate` is the effect on those who joined because of the offer.
            With `by`, those give way to `group`, and `p_differs` tests whether the groups' effects
            differ, allowing for the number of outcomes and arms.

        >>> import rrpolicy as rr
        >>> fit = rr.load_sample("rand_hie").fit()
        >>> fit.effects()["outcome"].tolist()[:2]
        ['mdvis', 'notmdvis']
        """
        if by is not None:
            table = effects_by_group(self.analysis, by, progress or silent)
            warn_of(group_doubts(self.analysis, by), self.setup.wording)
            return table
        tables = (
            effects_table(self.analysis, progress or silent),
            bounds_table(self.analysis),
            complier_table(self.analysis.models),
        )
        return pd.concat([table for table in tables if not table.empty], axis=1)

    def with_rank(self, rank: int | str) -> "Fit":
        """Change the rank, without fitting again.

        Args:
            rank: A number of factors, or "auto".

        Returns:
            Another `Fit`. This one is unchanged.

        >>> import rrpolicy as rr
        >>> fit = rr.load_sample("rand_hie").fit()
        >>> fit.with_rank(4).rank
        4
        """
        return Fit(self.analysis.with_setup(self.setup.with_fitting(rank=rank)))

    def rank_table(self) -> pd.DataFrame:
        """Weigh the evidence for each rank.

        Returns:
            By rank from 0: `cv_error`, `cv_std_error`, `bic` and `bunea_she_wegkamp`.

        >>> import rrpolicy as rr
        >>> fit = rr.load_sample("rand_hie").fit()
        >>> fit.rank_table().shape
        (9, 4)
        """
        return rank_table(self.analysis)

    def canonical_correlations(self) -> pd.DataFrame:
        """Measure how closely the covariates predict each factor.

        Returns:
            A row per factor and a column per arm.

        >>> import rrpolicy as rr
        >>> fit = rr.load_sample("rand_hie").fit()
        >>> fit.canonical_correlations().shape
        (8, 2)
        """
        values = canonical_correlations(self.analysis).T
        factors = pd.RangeIndex(1, len(values) + 1, name="factor")
        return pd.DataFrame(values, factors, list(self.analysis.study.arms.values))

    def factors(self) -> pd.DataFrame:
        """Find the factors that all arms share.

        Returns:
            A row per outcome and a column per factor. Each column can serve as weights.

        >>> import rrpolicy as rr
        >>> fit = rr.load_sample("rand_hie").fit()
        >>> fit.with_rank(2).factors().columns.tolist()
        ['Factor 1', 'Factor 2']
        """
        return shared_factors(self.analysis).weights

    def preset_weights(self, name: str) -> dict[str, float]:
        """Take weights from the data.

        Args:
            name: "equal", "inverse_covariance" or "principal_component".

        Returns:
            Weights by outcome, whose sizes add up to one. Some may be negative.

        >>> import rrpolicy as rr
        >>> fit = rr.load_sample("rand_hie").fit()
        >>> fit.preset_weights("equal")["mdvis"]
        0.125
        """
        return preset_weights(self.analysis, name)

    def exchange_rates(self, weights: WeightsGiven = None) -> pd.DataFrame:
        """See what the weights mean in the outcomes' own units and sign.

        Args:
            weights: A number for each outcome that counts, used as given. Default: see `Fit`.

        Returns:
            By outcome: a `change` that counts the same as every other, and what a rise of one adds
            to the index, `per_unit`. On a log scale these hold only near the average, `at`.

        >>> import rrpolicy as rr
        >>> rates = rr.load_sample("rand_hie").fit().exchange_rates({"mdvis": 2, "outpdol": 1})
        >>> float(rates.at["mdvis", "change"]), bool(rates.at["outpdol", "change"] < 0)
        (1.0, True)
        """
        return exchange_rates(self._asked(weights))

    @documents(Money)
    def with_money(self, currency: str, values: dict[str, float], **terms: Any) -> "Fit":
        """Put money values in place of the weights. They suspend any log or asinh transform.

        Args:
            currency: A word or sign for it, such as "pesos".
            values: What one of each outcome's own units is worth: one more, or one less where
                lower is better. An outcome left out counts for nothing.
            **terms: Any of those below, which make the gains present values.
            {options}

        Returns:
            Another `Fit`, whose gains and `cost` are in money wherever a call gives no `weights`.

        >>> import rrpolicy as rr
        >>> fit = rr.load_sample("rand_hie").fit().with_money("dollars", {"mdvis": 40})
        >>> "dollars" in fit.recommend().summary
        True
        """
        money = Money(currency, values, **terms)
        warn_of(money.unused(), self.setup.wording)
        priorities = replace(self.setup.priorities, money=money)
        return Fit(self._weighted(priced(self.analysis, priorities)))

    def predict_effects(self, frame: pd.DataFrame, weights: WeightsGiven = None) -> pd.DataFrame:
        """Predict each row's gain in the index over control, before any cost.

        They are shrunk towards the average effect, and have no intervals. `who_gains` tests them.

        Args:
            frame: A table with the covariates, which is read as by `Rule.predict`.
            weights: A number for each outcome that counts, used as given. Default: see `Fit`.

        Returns:
            A column for each arm other than control, on the frame's index.

        >>> import rrpolicy as rr
        >>> study = rr.load_sample("rand_hie")
        >>> study.fit().predict_effects(study.frame).shape
        (2991, 1)
        """
        gains, doubts = predicted_gains(self._asked(weights), frame)
        warn_of(doubts, self.setup.wording)
        return gains

    def who_gains(
        self, weights: WeightsGiven = None, *, arm: Any = None, outcome: str | None = None
    ) -> pd.DataFrame:
        """Estimate the held-out effect in each fifth of predicted gain, before any cost.

        Args:
            weights: A number for each outcome that counts, used as given. Default: see `Fit`.
            arm: The arm to set against control. Default: the first after control.
            outcome: To get the effect on this outcome, in its own units and sign, in the same
                fifths. Default: on the index.

        Returns:
            Five rows, least `predicted` gain first: the effect as `value`, with its interval,
            the share `tied` across fifths, and `too_few` as in `groups`.
            `attrs["trend"]` has the slope across them, which tests whether gains differ, and
            `attrs["summary"]` that test for the index in words.

        >>> import rrpolicy as rr
        >>> fifths = rr.load_sample("anti_poverty_synthetic").fit().who_gains()
        >>> len(fifths), fifths.attrs["trend"]["ci_low"] > 0
        (5, True)
        """
        gainers = self._gainers(weights, arm)
        index, asked = gainers.fifths(), gainers.analysis
        found = index if outcome is None else gainers.fifths(outcome)
        table = found.table()
        table.attrs["trend"] = found.trend and dict(vars(found.trend))
        table.attrs["summary"] = asked.setup.wording(finding(asked, index))
        return table

    def gainer_profile(self, weights: WeightsGiven = None, *, arm: Any = None) -> pd.DataFrame:
        """Describe the top and bottom fifths of `who_gains`.

        Args:
            weights: A number for each outcome that counts, used as given. Default: see `Fit`.
            arm: The arm to set against control. Default: the first after control.

        Returns:
            By covariate: its mean in the `top` and `bottom` fifths, and the `difference` in SDs,
            largest first. Empty where all rows have the same prediction.

        >>> import rrpolicy as rr
        >>> rr.load_sample("rand_hie").fit().gainer_profile().columns.tolist()
        ['top', 'bottom', 'difference']
        """
        table = pd.DataFrame(self._gainers(weights, arm).profile(), columns=Gap._fields)
        table = table.set_index("label").drop(columns="is_share")
        return table.rename(columns={"chosen": "top", "rest": "bottom"})

    def qini(
        self,
        weights: WeightsGiven = None,
        budget: float | Budget | None = SAVED,
        *,
        use: Sequence[str] | None = SAVED,
        present: str | None = SAVED,
        highest_first: bool | None = SAVED,
        present_arm: Any = SAVED,
    ) -> pd.DataFrame:
        """Trace the held-out gain against spend, for the default rule and for a lottery.

        Args:
            weights: A number for each outcome that counts, used as given. Default: see `Fit`.
            budget: One more budget to score. A `Budget` also sets the costs.
            use: The covariates that the rule may use, if not all.
            present: A column, to trace also the gain from serving its lowest values first.
            highest_first: Serve its highest values first instead.
            present_arm: The arm that they get. Default: the first after control.

        Returns:
            By `rule` and `budget`: the gain over control as `value`, with its interval.

        >>> import rrpolicy as rr
        >>> fit = rr.load_sample("rand_hie").fit()
        >>> fit.qini()["rule"].unique().tolist()
        ['targeted', 'lottery', 'targeted - lottery']
        """
        now = {"present": present, "highest_first": highest_first, "present_arm": present_arm}
        asked = self._asked(weights, budget=budget, use=use, **now)
        warn_of(asked.setup.targeting.unused_present(), self.setup.wording)
        return qini(asked)

    def groups(
        self,
        group: str,
        weights: WeightsGiven = None,
        budget: float | Budget | None = SAVED,
        **options: Any,
    ) -> pd.DataFrame:
        """See whom the learned rule treats and who gains, by group.

        Args:
            group: A column with 2 to 20 values. Any `floor` or `equal_rates` given is for these.
            weights: A number for each outcome that counts, used as given. Default: see `Fit`.
            budget: A share to treat from 0 to 1, a total, a `Budget`, or None for no limit.
            **options: Those of `learn`.

        Returns:
            By group: its `rows` and `share`, the `rate` treated and the held-out gain as `value`.
            With under five rows or clusters in an arm, `too_few` is set and no gain is given.

        >>> import rrpolicy as rr
        >>> fit = rr.load_sample("rand_hie").fit()
        >>> len(fit.groups("female", budget=0.3, equal_rates=True))
        2
        """
        if options.keys() & {"floor", "equal_rates"}:
            options["group"] = group
        asked = self._asked(weights, budget=budget, **options)
        _warn_of_unused(asked, options, reports_groups=True)
        return groups(asked, asked.learned().policy, group)

    def cross_evaluate(
        self,
        weights: WeightsGiven = None,
        budget: float | Budget | None = SAVED,
        *,
        use: Sequence[str] | None = SAVED,
        ranks: Sequence[int] | None = None,
        progress: Progress | None = None,
    ) -> pd.DataFrame:
        """Train the paper's logistic rule on each estimator, and score each in four ways.

        Args:
            weights: A number for each outcome that counts, used as given. Default: see `Fit`.
            budget: A share to treat from 0 to 1, a total, a `Budget`, or None for no limit.
            use: The covariates that the rules may use, if not all.
            ranks: The ranks to try. Default: the fit's.
            progress: Called with the share done and a few words, as work goes on.

        Returns:
            By `rank`, `trained_on` and `scored_by`: the held-out gain over control as `value`.

        >>> import rrpolicy as rr
        >>> fit = rr.load_sample("rand_hie").fit()
        >>> len(fit.cross_evaluate(use=["xage"]))
        40
        """
        asked = self._asked(weights, budget=budget, use=use)
        return cross_evaluate(asked, ranks, progress or silent)

    def frontier(
        self, a: str, b: str, budget: float | Budget | None = SAVED, **options: Any
    ) -> pd.DataFrame:
        """Trace the learned rule's held-out gains on two outcomes, as the weight moves.

        Args:
            a: The outcome that gains weight.
            b: The outcome that loses it.
            budget: A share to treat from 0 to 1, a total, a `Budget`, or None for no limit.
            **options: Those of `learn`.

        Returns:
            By the weight on `a`: `gain_a` with `std_error_a`, `ci_low_a` and `ci_high_a`, and the
            same for `b`, in money if both outcomes have money values and else in SDs; the share
            `treated`, the `verdict`, the `evidence` and the `recommendation`.

        >>> import rrpolicy as rr
        >>> fit = rr.load_sample("rand_hie").fit()
        >>> len(fit.frontier("mdvis", "outpdol"))
        21
        """
        asked, say = self._asked(None, budget=budget, **options), self.setup.wording
        _warn_of_unused(asked, options)
        require([a, b], self.analysis.study.outcomes.names, "outcome")
        points = frontier(Explorer(asked), Pair(sliders_for([a, b]), 0, int(a != b))).points
        return points.assign(recommendation=[*map(say, points["recommendation"])])

    def _asked(self, weights: WeightsGiven, **options: Any) -> Analysis:
        """With a call's arguments in place of the saved settings."""
        # The calls that take a budget are those that make a rule.
        asked, uses_cost, options = self.analysis, "budget" in options, given(**options)
        if weights is not None:
            priorities = from_weights(checked_weights(weights))
            asked = self._weighted(priorities, uses_cost and "cost" not in options)
        setup = asked.setup.with_targeting(**options)
        if setup.money and "cost" in options and setup.targeting.own_cost_of_budget is not None:
            raise InputError(Note("stated_cost.twice"))
        return asked.with_setup(setup)

    def _weighted(self, priorities: Priorities, uses_cost: bool = True) -> Analysis:
        """A cost means nothing in other units, so it goes if they change."""
        setup = replace(self.setup, priorities=priorities)
        if self.setup.targeting.cost is not None and not setup.shares_cost_with(self.setup):
            setup = setup.with_targeting(cost=None)
            warn_of([Note("money.cost_dropped", "warning")] if uses_cost else [], setup.wording)
        return self.analysis.with_setup(setup)

    def _gainers(self, weights: WeightsGiven, arm: Any) -> Gainers:
        asked = self._asked(weights)
        return Gainers(asked, 1 if arm is None else asked.study.arms.index(arm))


def _policy(asked: Analysis, policy: Any, doubts: list[Note]) -> Policy:
    """A rule's own `predict` stands for the rule, so that it too is scored out of sample."""
    rule = getattr(policy, "__self__", policy)
    return asked.policy_of(rule.data if isinstance(rule, Rule) else policy, doubts)


def _warn_of_unused(
    asked: Analysis, options: Mapping[str, Any], reports_groups: bool = False
) -> None:
    targeting, spec = asked.setup.targeting, asked.setup.spec
    notes = [*targeting.unused(options), *targeting.unused_present()]
    idle = options.get("group") is not None and not (targeting.constrains_groups or reports_groups)
    notes += group_refusal(asked) or ([Note("unused_group", "warning")] if idle else [])
    barred = [name for name in targeting.use or () if name in spec.protected]
    if barred and options.get("use") is not None:
        notes.append(Note("unused_protected", "warning", names=barred))
    used = [check.code for check in problems(asked)]
    if any(
        (targeting.need, targeting.present, targeting.eligible, targeting.group, targeting.cost)
    ):
        used += RULE_REVIEWS
    for code in spec.reviewed:
        if code not in used:
            notes.append(Note("unused_review", "warning", topic=Note(f"check_topic.{code}")))
    warn_of(notes, asked.setup.wording)
