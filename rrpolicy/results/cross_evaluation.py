"""The paper's table: a logistic rule trained on each estimator, and scored by several."""

from collections.abc import Sequence
from itertools import product

import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.errors import InputError
from rrpolicy.progress import Progress, silent
from rrpolicy.scores.moments import Assignment
from rrpolicy.settings.estimators import ESTIMATORS, VariateOptions

JUDGES = ("self", "rr_dm", "ipw", "dr")


def cross_evaluate(
    analysis: Analysis,
    ranks: Sequence[int] | None = None,
    progress: Progress = silent,
) -> pd.DataFrame:
    """Held-out gains over control, a row for each `rank`, `trained_on` and `scored_by`.

    `ranks` defaults to the fit's.
    """
    if ranks is not None and not (isinstance(ranks, Sequence) and len(ranks)):
        raise InputError("Give ranks as a list of whole numbers, such as [1, 2, 3].")
    analyses = [analysis.with_setup(analysis.setup.with_fitting(rank=r)) for r in ranks or ()]
    analyses = analyses or [analysis]
    index, keys, options = (
        analysis.index(analysis.setup.request.weights),
        list(ESTIMATORS),
        VariateOptions(),
    )
    scorer, records = analysis.scorer, []
    free_of_rank: dict[str, Assignment] = {}
    for done, (ranked, key) in enumerate(product(analyses, keys)):
        step = f"Training on {ESTIMATORS[key].label} at rank {ranked.rank}"
        progress(done / (len(analyses) * len(keys)), step)
        policy = free_of_rank.get(key)
        if policy is None:
            request = ranked.setup.with_options(learner="logistic", estimator=key).request
            policy = ranked.learning.learn_afresh(request, index).assignment
        if ESTIMATORS[key].model != "rr":
            free_of_rank[key] = policy
        if key == keys[0]:
            control = scorer.all_ten(scorer.blankets[0], ranked.rank, index, options)
        gains = scorer.all_ten(policy, ranked.rank, index, options) - control
        for judge in JUDGES:
            gain = gains[keys.index(key if judge == "self" else judge)].interval()
            records.append(
                {"rank": ranked.rank, "trained_on": key, "scored_by": judge} | vars(gain)
            )
    return pd.DataFrame(records)
