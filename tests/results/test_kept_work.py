"""What a fit keeps for speed must never change an answer."""

import pandas as pd

import rrpolicy as rr
from tests.trials import WEIGHTS, make_trial, study_of

# Each differs from the one before in something that a kept result could miss.
QUESTIONS = [
    (2, WEIGHTS, {"need": rr.Need("x0", 0.3), "present": "x1"}),
    (1, WEIGHTS, {"need": rr.Need("x0", 0.3), "present": "x1", "highest_first": True}),
    (1, {"y1": 1}, {"need": rr.Need("x0", 0.3, highest_first=True), "present": "x2"}),
    (2, {"y1": 1}, {"need": rr.Need("x1", 0.3), "cost": 0.1}),
    (2, {"y2": 1}, {"need": rr.Need(None, 0.3)}),
    (2, {"y0": 1}, {"need": rr.Need(None, 0.3)}),
]


def test_an_answer_owes_nothing_to_earlier_questions():
    study = study_of(make_trial(1000, slope=1.5))
    used = study.fit()
    for rank, weights, options in QUESTIONS:
        fits = used.with_rank(rank), study.fit(rank)
        advice = [fit.recommend(weights, 0.3, **options) for fit in fits]
        assert len({(each.summary, *each.caveats) for each in advice}) == 1
        pd.testing.assert_frame_equal(*(each.need_curve() for each in advice))
        bases = ["factors", "pooled_index", "arm_outcomes"]
        tables = [
            {basis: fit.evaluate(each.rule, weights, 0, cv_basis=basis) for basis in order}
            for fit, each, order in zip(fits, advice, (bases, bases[::-1]), strict=True)
        ]
        for basis in bases:
            pd.testing.assert_frame_equal(tables[0][basis], tables[1][basis])
