"""A programme that does nothing, and the gain that a rule for it seems to have."""

import numpy as np
import pandas as pd

from rrpolicy.arrays import Ints
from rrpolicy.lab.lessons.lesson import summarise
from rrpolicy.lab.monte_carlo import mean_with_error
from rrpolicy.lab.trial import Trial
from rrpolicy.lab.worlds import Draw
from rrpolicy.scores.jackknife import Replicated
from rrpolicy.scores.moments import Assignment


def useless_programme(
    rng: np.random.Generator, village: Ints, covariates: int, village_share: float
) -> Draw:
    """Whole villages get the programme. The covariates describe villages, and predict nothing."""
    villages = village.max() + 1
    x = rng.standard_normal((villages, covariates))[village]
    y = np.sqrt(village_share) * rng.standard_normal(villages)[village]
    y += np.sqrt(1 - village_share) * rng.standard_normal(len(village))
    return Draw(x, rng.permutation(villages)[village] % 2, y[:, None], np.full(len(village), 0.5))


def learned(trial: Trial) -> Assignment:
    """Treat where the outcome models predict a gain: each fold by the models of the others."""
    sample, models = trial.sample, trial.scorer.models
    without_fold = models.without_fold.coefficients(1)[..., 0]
    own_model = without_fold[sample.split.fold_of_group[sample.split.group]]
    held_out = np.einsum("nq,ntq->nt", sample.design, own_model).argmax(axis=1)
    final = (sample.design @ models.replicates.pick(0).coefficients(1)[..., 0].T).argmax(axis=1)
    return Assignment.of(sample, held_out, Assignment.of(sample, final))


def apparent_gain(trial: Trial, rule: Assignment) -> Replicated:
    """Over a lottery that treats half: a rule that only guesses the better arm gains nothing."""
    scorer, mixing = trial.scorer, trial.index.mixing[:, None]
    value, nobody, everyone = (
        scorer.doubly_robust(policy, 1, mixing)[0] for policy in (rule, *scorer.blankets)
    )
    return value - (nobody + everyone) * 0.5


def false_findings(draws: pd.DataFrame) -> pd.DataFrame:
    """`summarise`, with the share of each method's intervals that lie above the true gain of 0."""
    alarms = {
        method: mean_with_error("false_finding", (part.to_numpy() > 0)[None])
        for method, part in draws.groupby("method")["ci_low"]
    }
    return summarise(draws, 0.0).join(pd.DataFrame(alarms).T)
