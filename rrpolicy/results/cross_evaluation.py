"""The paper's table: a logistic rule trained on each estimator, and scored by several."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Progress
from rrpolicy.errors import InputError
from rrpolicy.scores.moments import Assignment
from rrpolicy.settings.estimators import ESTIMATORS, VariateOptions
from rrpolicy.settings.options import Request
from rrpolicy.text.numbers import number

JUDGES = {"self": "Self", "rr_dm": "RR-DM", "ipw": "IPW", "dr": "DR"}


def cross_evaluate(
    analysis: Analysis,
    request: Request,
    ranks: Sequence[int] | None = None,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """Held-out gains over control, a row for each `rank`, `trained_on` and `scored_by`.

    The request gives the weights, the limits and the covariates. `ranks` defaults to the fit's.
    """
    if ranks is not None and not (isinstance(ranks, Sequence) and len(ranks)):
        raise InputError("Give ranks as a list of whole numbers, such as [1, 2, 3].")
    analyses = [analysis] if ranks is None else [analysis.with_rank(rank) for rank in ranks]
    index, keys, options = analysis.index(request.weights), list(ESTIMATORS), VariateOptions()
    scorer, records = analysis.scorer, []
    free_of_rank: dict[str, Assignment] = {}
    for done, (ranked, key) in enumerate(product(analyses, keys)):
        if progress is not None:
            step = f"Training on {ESTIMATORS[key].label} at rank {ranked.rank}"
            progress(done / (len(analyses) * len(keys)), step)
        policy = free_of_rank.get(key)
        if policy is None:
            policy = ranked.learn(replace(request, learner="logistic", estimator=key)).assignment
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


def cross_rows(table: pd.DataFrame) -> list[list[str]]:
    """One rank of `cross_evaluate` as text: the objective, then each of `JUDGES`."""
    precision = float(table["std_error"].median())
    return [
        [
            ESTIMATORS[str(key)].label,
            *(
                f"{number(value, precision, signed=True)} ({number(error, precision)})"
                for value, error in zip(rows["value"], rows["std_error"], strict=True)
            ),
        ]
        for key, rows in table.groupby("trained_on", sort=False)
    ]
