"""Each arm's average effect on each outcome, on all and on those who joined, in its own units."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from rrpolicy.analysis import Analysis, Models
from rrpolicy.arrays import Bools, Floats
from rrpolicy.estimators.adjusted import ArmMeans, freedom_of, p_of_equal, spread_of_units
from rrpolicy.estimators.jackknife import critical_value, holm, two_sided_p
from rrpolicy.estimators.plain import Linearised, differences, mean_of, unseen_error
from rrpolicy.model.rare import unseen_variance, variance_of_none
from rrpolicy.notes import Note
from rrpolicy.policy.limits import FEWEST_UNITS
from rrpolicy.progress import Progress, silent, step
from rrpolicy.results.reach import groups_of
from rrpolicy.study.timing import require_earlier, timing_doubts

# In standard errors.
_BEYOND_LUCK = 5.0


def effects_table(analysis: Analysis, progress: Progress = silent) -> pd.DataFrame:
    """One row per outcome and arm: the plain difference from control, then the adjusted one."""
    table = pd.DataFrame(
        _effects(analysis, np.ones((len(analysis.sample.arm), 1), bool), 1, progress)
    )
    # Estimated inverse weights need not add up to one, and `rr_dr` leaves them so.
    control, *treated = (analysis.outcome_values(each).value for each in analysis.scorer.blankets)
    table["adjusted_estimate"] = (np.array(treated) - control).T.ravel()
    return _with_intervals(table).drop(columns="group")


def effects_by_group(analysis: Analysis, column: str, progress: Progress = silent) -> pd.DataFrame:
    """`effects_table` with a row for each `group`, and `p_differs`, which tests whether the groups'
    adjusted effects are equal. A group with too few units in an arm has no part in either."""
    groups = groups_of(analysis, column)
    group_doubts(analysis, column)
    inside = np.column_stack([group.inside for group in groups])
    table = pd.DataFrame(_effects(analysis, inside, FEWEST_UNITS, progress))
    table["group"] = [groups[place].answer for place in table["group"]]
    differs = holm(table["p_differs"].to_numpy()[:: len(groups)])
    return _with_intervals(table).assign(p_differs=np.repeat(differs, len(groups)))


def group_doubts(analysis: Analysis, column: str) -> list[Note]:
    """Refuses a column that the programme may have changed. If the only sign is a gap between arms
    that an unlucky lottery could give, that is a warning."""
    study, sample = analysis.study, analysis.sample
    signs = {note.code for note in timing_doubts(study, column)}
    if signs & {"late_sign.gap", "late_sign.baseline_gap"} and len(signs) == 1:
        design = sample.arm, sample.weight / sample.propensity.received, sample.split.unit
        gaps = [differences(1.0 * group.inside, *design) for group in groups_of(analysis, column)]
        if all((abs(gap.estimate) < _BEYOND_LUCK * gap.std_error).all() for gap in gaps):
            uneven = Note("by_group.uneven", "warning", column=column)
            return [] if "timing" in study.spec.reviewed else [uneven]
    require_earlier(study, column)
    return []


def _with_intervals(table: pd.DataFrame) -> pd.DataFrame:
    def columns(kind: str) -> pd.DataFrame:
        parts = "estimate", "std_error", "freedom"
        value, error, freedom = (table[kind + part].to_numpy() for part in parts)
        half, p_value = stdtrit(freedom, 0.975) * error, two_sided_p(value, error, freedom)
        found = {"estimate": value, "std_error": error}
        found |= {"ci_low": value - half, "ci_high": value + half}
        return pd.DataFrame(found | {"p_value": p_value, "p_holm": holm(p_value)}).add_prefix(kind)

    names, counts = table[["outcome", "arm", "group"]], table[["control_mean", "rows"]]
    adjusted = columns("adjusted_").drop(columns="adjusted_p_value")
    return pd.concat([names, columns(""), counts, adjusted], axis=1)


def _effects(
    analysis: Analysis, inside: Bools, fewest: int, progress: Progress
) -> Iterator[dict[str, object]]:
    """A record for each outcome, arm and group. `inside` (n, groups) is in the sample's order."""
    progress(0.0, doing := step("fit_step.effects"))
    study, scorer = analysis.study, analysis.models.untransformed
    sample, order, unit = scorer.sample, scorer.sample.split.order, scorer.sample.split.unit
    by_shares = study.spec.design == "trial" and study.known_propensity is None
    stratum = study.stratum[order] if by_shares and study.stratum is not None else None
    control, *treated = (
        ArmMeans(scorer, analysis.rank, t, inside, stratum) for t in range(sample.arms)
    )
    completed, scales = sample.outcomes_among(inside), sample.y_scale * study.outcomes.sign
    arms = study.arms.stored(np.arange(sample.arms))
    for j, name in enumerate(study.outcomes.names):
        progress(j / len(scales), doing)
        values = study.outcomes.raw[order, j]
        answered = inside & ~np.isnan(values)[:, None]
        plain = [_plain(analysis, values, rows, fewest) for rows in answered.T]
        level, of_control = control.of(j, completed[:, j])
        control_spread = spread_of_units(control.given * answered[control.rows], unit, control.rows)
        for means in treated:
            t, (mean, influence) = means.arm, means.of(j, completed[:, j])
            effect, influence = (mean - level) * scales[j], (influence - of_control) * scales[j]
            covariance = influence.T @ influence
            covariance += np.diag([each["unseen"][t] for each in plain])
            spread = spread_of_units(means.given * answered[means.rows], unit, means.rows)
            spread += control_spread
            shown = ~np.isnan(np.diag(covariance))
            p_differs = p_of_equal(effect[shown], covariance[shown][:, shown], spread[..., shown])
            for g, found in enumerate(plain):
                freedom = freedom_of(spread[..., [g]], np.eye(1)) if shown[g] else np.nan
                yield {"outcome": name, "arm": arms[t], "group": g, "p_differs": p_differs} | {
                    **{key: cells[t] for key, cells in found.items()},
                    "adjusted_estimate": effect[g] if shown[g] else np.nan,
                    "adjusted_std_error": covariance[g, g] ** 0.5,
                    "adjusted_freedom": max(freedom, 1),
                }


def _plain(analysis: Analysis, values: Floats, rows: Bools, fewest: int) -> dict[str, Floats]:
    """By arm (arms,), the plain differences among some rows, and the variance that an adjusted one
    leaves `unseen`. They are NaN unless both arms have `fewest` units."""
    study, sample = analysis.study, analysis.sample
    order, unit, arm = sample.split.order, sample.split.unit, sample.arm
    keys = "estimate", "std_error", "freedom", "control_mean", "unseen"
    counts = np.bincount(arm[rows], minlength=sample.arms)
    found = {key: np.full(sample.arms, np.nan) for key in keys} | {"rows": counts + counts[0]}
    units = [np.count_nonzero(np.bincount(unit[rows & (arm == t)])) for t in range(sample.arms)]
    enough = np.array(units) >= fewest
    if not (enough[0] and enough[1:].any()):
        return found
    rows, shown = rows & enough[arm], np.flatnonzero(enough)[1:]
    own, place = values[rows], (enough.cumsum() - 1)[arm[rows]]
    cluster = None if study.cluster is None else study.cluster[order[rows]]
    plain = differences(own, place, study.survey_weight[order[rows]], cluster)
    weight = sample.weight / sample.propensity.received
    unseen, error = unseen_variance(own, place, weight[rows], unit[rows]), plain.std_error
    if not np.ptp(own):
        unseen = variance_of_none(values, weight, unit, [rows & (arm == t) for t in (0, *shown)])
        error = np.sqrt(unseen[1:] + unseen[0])
    cells = plain.estimate, error, plain.freedom, plain.control_mean, unseen[1:] + unseen[0]
    for key, each in zip(keys, cells, strict=True):
        found[key][shown] = each
    return found


# Take-up is weak if the offer raised it by fewer points, or fewer standard errors, than these.
_FEW_POINTS, _FEW_ERRORS = 0.1, 4.0
_COLUMNS = ["take_up", "control_take_up"]
_COLUMNS += [f"complier_{part}" for part in ("estimate", "std_error", "ci_low", "ci_high")]


@dataclass(frozen=True)
class Offer:
    """The shares that `joined` under an arm's offer, and in `control`."""

    arm: int
    joined: Linearised
    control: Linearised

    @property
    def rise(self) -> Linearised:
        return self.joined - self.control


class Offers:
    """Plain means by arm, weighted so that arms are alike where their chances differed."""

    def __init__(self, models: Models) -> None:
        study, sample = models.study, models.scorer.sample
        assert study.joined is not None
        self.joined, self.arm, self.mass = study.joined, study.arm, sample.balancing_weight()
        clusters = np.arange(len(study.arm)) if study.cluster is None else study.cluster
        self.unit = np.unique(clusters, return_inverse=True)[1]
        self.critical = critical_value(sample.degrees_of_freedom)

    def _mean(self, values: Floats, arm: int) -> Linearised:
        return mean_of(values, self.mass * (self.arm == arm), self.unit)

    def of(self, arm: int, joined: Floats | None = None) -> Offer:
        joined = self.joined if joined is None else joined
        return Offer(arm, self._mean(joined, arm), self._mean(joined, 0))

    def raised(self, offer: Offer) -> bool:
        return offer.rise.value > self.critical * offer.rise.std_error + 1e-12

    def effect(self, values: Floats, arm: int) -> list[float]:
        """The `_COLUMNS`, among the rows that have a value. Fieller's interval holds even where
        take-up is weak. It is endless where no rise is shown, and then no effect is given."""
        joined = np.where(np.isnan(values), np.nan, self.joined)
        if any(np.isnan(joined[self.arm == t]).all() for t in (arm, 0)):
            return [np.nan] * len(_COLUMNS)
        offer = self.of(arm, joined)
        rates, rise = [offer.joined.value, offer.control.value], offer.rise
        if not self.raised(offer):
            return rates + [np.nan] * 4
        effect = (self._mean(values, arm) - self._mean(values, 0)) / rise
        noise = (self.critical * rise.std_error / rise.value) ** 2
        lean = -(self.critical**2) * effect.covariance(rise) / rise.value
        unseen = unseen_error(values, self.arm, self.mass, self.unit)[arm - 1]
        error = np.hypot(effect.std_error, unseen / rise.value)
        half = np.sqrt(lean**2 + (1 - noise) * (self.critical * error) ** 2)
        low, high = (effect.value + (lean + side * half) / (1 - noise) for side in (-1, 1))
        return [*rates, effect.value, error, low, high]


def complier_table(models: Models) -> pd.DataFrame:
    """In the order of `effects_table`. It has no columns without a take-up column."""
    study = models.study
    if study.joined is None:
        return pd.DataFrame()
    offers, arms = Offers(models), range(1, len(study.arms))
    rows = [offers.effect(values, arm) for values in study.outcomes.raw.T for arm in arms]
    return pd.DataFrame(rows, columns=_COLUMNS)


def take_up_notes(models: Models) -> list[Note]:
    """Each arm's rate, then a warning for each whose offer did little."""
    study, rates, doubts = models.study, [], []
    if study.joined is None:
        return []
    offers, offered = Offers(models), "take_up.arm" if len(study.arms) > 2 else "take_up.programme"
    for offer in map(offers.of, range(1, len(study.arms))):
        about = {"share": offer.joined.value, "control": offer.control.value}
        what = Note(offered, arm=study.arms.labels[offer.arm])
        code = "take_up.rates" if offer.control.value else "take_up.rate"
        rates.append(Note(code, what=what, **about))
        if not offers.raised(offer):
            column = study.spec.take_up
            doubts.append(Note("take_up.none", "warning", what=what, column=column, **about))
        elif offer.rise.value < max(_FEW_POINTS, _FEW_ERRORS * offer.rise.std_error):
            doubts.append(Note("take_up.weak", "warning", what=what, points=100 * offer.rise.value))
    return rates + doubts
