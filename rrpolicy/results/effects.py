"""Each arm's average effect on each outcome, on all and on those who joined, in its own units."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from rrpolicy.analysis import Analysis, Models
from rrpolicy.arrays import Floats
from rrpolicy.estimators.jackknife import critical_value, holm, stack, two_sided_p
from rrpolicy.estimators.plain import Linearised, differences, mean_of, unseen_error
from rrpolicy.notes import Note


def effects_table(analysis: Analysis) -> pd.DataFrame:
    """One row per outcome and arm: the plain difference from control, then the adjusted one."""
    study = analysis.study
    names, others = study.outcomes.names, len(study.arms) - 1
    design = study.arm, study.survey_weight, study.cluster
    plain = [differences(y, *design) for y in study.outcomes.raw.T]
    estimate = np.concatenate([found.estimate for found in plain])
    error = np.concatenate([found.std_error for found in plain])
    freedom = np.repeat([found.freedom for found in plain], others)
    half = stdtrit(freedom, 0.975) * error
    p_value = two_sided_p(estimate, error, freedom)

    control, *treated = map(analysis.outcome_values, analysis.scorer.blankets)
    adjusted = stack([value - control for value in treated])
    value, adjusted_error, low, high = (column.T.ravel() for column in adjusted.columns().values())
    return pd.DataFrame(
        {
            "outcome": np.repeat(names, others),
            "arm": study.arms.stored(np.tile(np.arange(1, others + 1), len(names))),
            "estimate": estimate,
            "std_error": error,
            "ci_low": estimate - half,
            "ci_high": estimate + half,
            "p_value": p_value,
            "p_holm": holm(p_value),
            "control_mean": np.repeat([found.control_mean for found in plain], others),
            "rows": np.concatenate([found.rows[0] + found.rows[1:] for found in plain]),
            "adjusted_estimate": value,
            "adjusted_std_error": adjusted_error,
            "adjusted_ci_low": low,
            "adjusted_ci_high": high,
            "adjusted_p_holm": holm(adjusted.p_value.T.ravel()),
        }
    )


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
