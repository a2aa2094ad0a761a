"""Each arm's average effect on each outcome, in the outcome's own units."""

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from rrpolicy.analysis import Analysis
from rrpolicy.policy.simple_rules import SimpleRule
from rrpolicy.scores.differences import differences
from rrpolicy.scores.jackknife import holm, stack, two_sided_p


def effects_table(analysis: Analysis) -> pd.DataFrame:
    """One row per outcome and arm: the plain difference from control, then the adjusted one."""
    study = analysis.study
    names, others = study.outcomes.names, len(study.arms) - 1
    plain = [differences(y, study.arm, study.weight, study.cluster) for y in study.outcomes.raw.T]
    estimate = np.concatenate([found.estimate for found in plain])
    error = np.concatenate([found.std_error for found in plain])
    freedom = np.repeat([found.freedom for found in plain], others)
    half = stdtrit(freedom, 0.975) * error
    p_value = two_sided_p(estimate, error, freedom)

    blankets = (SimpleRule.blanket(study.arms, t) for t in range(len(study.arms)))
    control, *treated = map(analysis.outcome_values, blankets)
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
