"""What the options would gain on a list of other people. docs/registry.md has the method."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Bools, Floats, Ints, one_hot
from rrpolicy.cache import cached_property
from rrpolicy.errors import InputError
from rrpolicy.estimators.jackknife import INTERVAL_COLUMNS, Interval, Replicated
from rrpolicy.estimators.policy import Policy
from rrpolicy.estimators.scorer import Scorer
from rrpolicy.model.sample import welch_freedom
from rrpolicy.model.transport import Tilt, tilt_towards
from rrpolicy.notes import Note, Rounded
from rrpolicy.policy.decision import meets
from rrpolicy.policy.limits import Limits
from rrpolicy.policy.point_system import join_rates
from rrpolicy.policy.tilted import tilted_policy
from rrpolicy.results.appraisal import has_money_cost
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.study.covariates import level_features
from rrpolicy.study.features import encode_column
from rrpolicy.study.prepare import own_parts

# Of the list's eligible rows, or of those that an option serves.
_MOST_STRANGERS = 0.2
# The weighted study must be worth this share of its rows, and come this near the list, in SDs.
_LEAST_EFFECTIVE, _MOST_IMBALANCE = 0.1, 0.25
# In each arm, among the study's rows that stand for those whom an option serves.
_FEWEST_ROWS, _FEWEST_CLUSTERS = 10, 3


@dataclass(frozen=True, eq=False)
class ListSample:
    """A list of so many `rows`, by all or a random sample of them: their features `x` (m, p), of
    which only those `watched` were read; whether each is `outside` the study; and their `arms`
    under each option that the list has the columns for."""

    rows: int
    x: Floats
    watched: tuple[int, ...]
    outside: Bools
    arms: Mapping[str, Ints]


@dataclass(frozen=True)
class Difference:
    """A feature's mean in the list and in the study, and the `gap` in the study's SDs."""

    label: str
    is_share: bool
    listed: float
    studied: float
    gap: float

    @property
    def note(self) -> Note:
        means = self.listed, self.studied
        gap = max(abs(self.listed - self.studied), abs(self.studied) / 100)
        now, then = means if self.is_share else (Rounded(mean, gap) for mean in means)
        return Note("project.shares" if self.is_share else "project.means", now=now, then=then)


@dataclass(frozen=True, eq=False)
class Carried:
    """An option on a list: its net `gain`, its `change` (k,) in each outcome's own units and what
    its joiners are `paid`, for each listed row, or else why they are `withheld`."""

    gain: Replicated | None = None
    change: Replicated | None = None
    paid: float = np.nan
    withheld: Note | None = None


def compared_limits(analysis: Analysis) -> Limits:
    """With features too for what no model reads, but a list can differ in: the strata, and the
    covariates that were the same in every row."""
    study, limits = analysis.study, analysis.simple_options.limits
    names = [*own_parts(study, study.spec.strata)]
    names += [str(note.column) for note in study.own_notes if note.code == "left_out.constant"]
    source, features, known = study.source(), [*limits.features], len(limits.features)
    columns = [limits.x[:, :known]]
    for name in (name for name in names if name not in {f.column for f in limits.features}):
        with suppress(InputError):  # Matched pairs are too many, and no list has them.
            if own := level_features(source, name, smallest=1):
                columns.append(encode_column(source.column(name), own))
                features += own
    if len(features) == known:
        return limits
    return replace(limits, features=(*features,), x=np.hstack([*columns, limits.x[:, known:]]))


class Transport:
    def __init__(self, advice: Recommendation, listed: ListSample) -> None:
        self.advice, self.listed, self.analysis = advice, listed, advice.analysis
        self.sample, self.limits = advice.analysis.sample, compared_limits(advice.analysis)
        self.eligible = meets(self.limits.conditions, listed.x)
        self._carried: dict[str, Carried] = {}

    def carried(self, name: str) -> Carried:
        if name not in self._carried:
            self._carried[name] = self._carry(name)
        return self._carried[name]

    def gain(self, name: str) -> Interval | None:
        return None if (gain := self.carried(name).gain) is None else gain.interval()

    def outcomes(self, name: str) -> pd.DataFrame | None:
        if (change := self.carried(name).change) is None:
            return None
        names = pd.Index(self.analysis.study.outcomes.names, name="outcome")
        return pd.DataFrame(change.columns(), names)

    def options(self, applied: str, places: int, spend: float | None) -> pd.DataFrame:
        """The `applied` option's `places`, and any `spend` of a total, are counted on every row."""
        advice, records, priced = self.advice, {}, has_money_cost(self.analysis)
        for name, arm in self.listed.arms.items():
            gain, own = self.gain(name), name == applied
            count = places if own else round((arm > 0).mean() * self.listed.rows)
            offers, cost = self.limits.joined is None, np.nan
            if priced:
                each = self._prices(self.listed.x, arm) if offers else self.carried(name).paid
                cost = self.listed.rows * (each + advice.rule_for(name).limits.control_cost)
            exact = own and spend is not None and offers
            records[name] = {
                **dict(zip(INTERVAL_COLUMNS, gain or [np.nan] * 4, strict=True)),
                "treated": count / self.listed.rows,
                "places": count,
                "total_cost": spend if exact else cost,
                "recommended": advice.is_recommended(advice.choice.options[name]),
            }
        return pd.DataFrame(records.values(), pd.Index([*records], name="option"))

    def leader(self, applied: str) -> str | None:
        """An option within the limits that clearly gains more on this list, if there is one."""
        if (ours := self.carried(applied).gain) is None:
            return None
        fit = (name for name in self.listed.arms if not self.advice.choice.options[name].breaks)
        gains = {name: gain for name in fit if (gain := self.carried(name).gain) is not None}
        leads = {name: (gain - ours).interval().ci_low for name, gain in gains.items()}
        best = max(leads, key=leads.__getitem__, default=None)
        return best if best and leads[best] > 1e-9 else None

    def differences(self) -> list[Difference]:
        """Between the eligible of each, the largest first."""
        x, weight, found = self.limits.x, self.limits.eligible_weight, []
        for j in self._compared if self.eligible.any() else ():
            mean = float(np.average(x[:, j], weights=weight))
            spread = np.sqrt(np.average((x[:, j] - mean) ** 2, weights=weight))
            listed, feature = float(self.listed.x[self.eligible, j].mean()), self.limits.features[j]
            is_share = bool(np.isin(x[:, j], (0, 1)).all())
            if spread > 1e-9 * abs(mean):
                gap = float((listed - mean) / spread)
                found.append(Difference(feature.label, is_share, listed, mean, gap))
        return sorted(found, key=lambda each: -abs(each.gap))

    @cached_property
    def _compared(self) -> list[int]:
        """The features read on the list, without a limit's copy of a covariate."""
        features, need, first = self.limits.features, self.limits.need, dict[object, int]()
        for j in self.listed.watched:
            if not (need and j == need.lot_feature):
                first.setdefault((features[j].column, features[j].kind, features[j].level), j)
        return [*first.values()]

    @cached_property
    def _within_range(self) -> Floats:
        """The list's features, held to the study's range, since no line is known beyond it."""
        x = self.limits.x[:, : self.listed.x.shape[1]]
        return self.listed.x.clip(x.min(axis=0), x.max(axis=0))

    @cached_property
    def _tilts(self) -> dict[bool, Tilt]:
        """The study's eligible stand for the list's, and its others for the others."""
        limits, read, found = self.limits, self._compared, {}
        for side in (True, False):
            ours, alike = limits.eligible == side, (self.eligible == side) & ~self.listed.outside
            if ours.any() and alike.any():
                listed, x = self._within_range[alike][:, read], limits.x[ours][:, read]
                found[side] = tilt_towards(listed, x, limits.weight[ours])
        return found

    @cached_property
    def _tilt(self) -> Floats:
        """For the study's rows (n,), in its order. Each side has the list's share of the weight."""
        tilt = np.full(len(self.limits.x), 1e-9)
        for side, found in self._tilts.items():
            ours = self.limits.eligible == side
            shares = np.mean(self.eligible == side) / np.average(ours, weights=self.limits.weight)
            tilt[ours] = found.factors.clip(1e-9) * shares
        return tilt

    @cached_property
    def _too_unlike(self) -> Note | None:
        if not self.eligible.any():
            return None
        if (share := self.listed.outside[self.eligible].mean()) > _MOST_STRANGERS:
            return Note("project.many_strangers", share=share)
        weight = self.limits.eligible_weight
        if (worth := _effective(weight * self._tilt) / _effective(weight)) < _LEAST_EFFECTIVE:
            return Note("project.little_overlap", share=worth)
        if (gaps := self._tilts[True].gaps).max(initial=0) > _MOST_IMBALANCE:
            worst = sorted({*np.unravel_index(gaps.argmax(), gaps.shape)})
            labels = [self.limits.features[self._compared[j]].label for j in worst]
            return Note("project.no_balance", labels=labels)
        return None

    def _carry(self, name: str) -> Carried:
        analysis, sample, arm = self.analysis, self.sample, self.listed.arms[name]
        if arm.any() and self._too_unlike:
            return Carried(withheld=self._too_unlike)
        unknown = float(self.listed.outside[arm > 0].mean()) if arm.any() else 0.0
        if unknown > _MOST_STRANGERS:
            return Carried(withheld=Note("project.serves_strangers", share=unknown))
        tilt = self._tilt[sample.split.order]
        policy = self._policy(name, tilt) if arm.any() else analysis.nobody
        standing_in = sample.weight * tilt * policy.reached
        if arm.any() and self._too_few(standing_in, arm):
            return Carried(withheld=Note("project.too_few", share=(arm > 0).mean()))
        weighted = _over_control(policy, tilt)
        gap = self._gap(arm, weighted.final or weighted)
        index = analysis.value(weighted, analysis.mixing)
        index += self._modelled(analysis.scorer, gap) @ analysis.mixing
        plain = analysis.models.untransformed
        units = plain.sample.y_scale * analysis.study.outcomes.sign
        change = analysis.outcome_values(weighted) + self._modelled(plain, gap) * units
        index, change = (_with_strangers(each, unknown) for each in (index, change))
        paid = self._paid_out(arm, weighted)
        gain = index - paid if self.limits.weighs_prices else index
        if not arm.any():
            return Carried(gain, change, 0.0)
        freedom = min(gain.freedom, welch_freedom(sample.split.unit, sample.arm, standing_in))
        gain, change = (replace(each, freedom=freedom) for each in (gain, change))
        return Carried(gain, change, float(paid.value))

    def _policy(self, name: str, tilt: Floats) -> Policy:
        analysis, option, rows = self.analysis, self.advice.choice.options[name], self.listed.rows
        funds = self.advice.rule_for(name).limits.funds(rows)
        each = funds and funds / rows / float(np.average(tilt, weights=self.sample.weight))
        folds = analysis.learning.folds(self.advice.request)
        folds = analysis.learning.with_splits(folds, option.policy.splits)
        return tilted_policy(option, analysis.simple_options, folds, analysis.mixing, tilt, each)

    def _too_few(self, weight: Floats, arm: Ints) -> bool:
        arms = (weight * (self.sample.arm == t) for t in np.union1d(0, arm))
        return any(
            _effective(own) < _FEWEST_ROWS
            or _effective(np.bincount(self.sample.split.unit, own)) < _FEWEST_CLUSTERS
            for own in arms
        )

    def _gap(self, arm: Ints, final: Policy) -> Floats:
        """How far (G + 1, arms, q) the weighted study falls short of those who get each arm on the
        list, in the outcome models' design. What the list lacks is predicted from what it has, and
        a stranger is taken to be like the others who get its arm."""
        sample, covariates = self.sample, self.analysis.study.covariates
        known = np.flatnonzero(np.isin(covariates.independent, self.listed.watched))
        x = self._within_range[:, covariates.independent[known]]
        design = np.column_stack(
            [np.ones(len(x)), (x - sample.x_mean[known]) / sample.x_scale[known]]
        )
        means = np.zeros((sample.arms, design.shape[1]))
        for t in np.unique(arm[arm > 0]).tolist():
            alike = (arm == t) & ~self.listed.outside
            means[t] = design[alike if alike.any() else arm == t].mean(axis=0) * (arm == t).mean()
        means[0], own = -means.sum(axis=0), [0, *(1 + known)]
        gram = (sample.design[:, own].T * sample.weight) @ sample.design
        return (means - final.design_means[..., own]) @ np.linalg.lstsq(gram[:, own], gram)[0]

    def _modelled(self, scorer: Scorer, gap: Floats) -> Replicated:
        """What the linear outcome models make of the `gap`, in each standardised outcome (k,)."""
        slopes = scorer.models.replicates.coefficients(self.analysis.rank)
        values = np.einsum("gtq,gtqk->gk", gap, slopes)
        return Replicated(values, np.zeros_like(values), self.sample.degrees_of_freedom)

    def _paid_out(self, arm: Ints, weighted: Policy) -> Replicated:
        """What the held-out rows' places cost, moved by what the list's own cost more."""
        charge = self.analysis.accounts.spend(weighted)
        if self.limits.prices is None:
            return charge
        order = self.sample.split.order
        paid = self._paid(self.limits.x)[order] * weighted.final_chances.T
        studied = np.average(paid.sum(axis=1), weights=self.sample.weight)
        more = self._prices(self.listed.x, arm) - studied
        return replace(charge, replicates=charge.replicates + more)

    def _prices(self, x: Floats, arm: Ints) -> float:
        return float((self._paid(x) * one_hot(arm, self.sample.arms).T).sum(axis=1).mean())

    def _paid(self, x: Floats) -> Floats:
        """What a place (n, arms) is expected to cost beyond control."""
        assert self.limits.prices is not None
        if (joined := self.analysis.limits.joined) is None:
            return self.limits.prices.of(x)
        rates = join_rates(self.sample, joined)
        return self.limits.prices.of(x) * (rates - rates[0])


def _over_control(policy: Policy, tilt: Floats) -> Policy:
    """Every estimate is linear in a policy's chances, so these give its weighted gain."""
    chances = policy.chances * tilt
    chances[0] = -chances[1:].sum(axis=0)
    final = policy.final and _over_control(policy.final, tilt)
    return Policy(policy.sample, chances, final, policy.splits)


def _with_strangers(gain: Replicated, share: float) -> Replicated:
    """Their `share` of the gain is a guess, so it adds an error as large as itself."""
    error = gain.further_error.copy()
    squares = (error[1] - error[0]) ** 2 + (share * gain.value) ** 2
    error[1] = error[0] + np.sqrt(squares)
    return replace(gain, further_error=error)


def _effective(weight: Floats) -> float:
    """Kish's number of equal rows that these are worth."""
    return float(weight.sum() ** 2 / (weight @ weight)) if weight.any() else 0.0
