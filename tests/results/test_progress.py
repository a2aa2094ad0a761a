"""Slow work keeps reporting, since a page can neither show a bar nor stop between reports."""

from rrpolicy.results.tradeoffs import Explorer
from tests.trials import WEIGHTS, make_trial, study_of


def test_each_fold_of_a_close_result_is_reported_though_its_model_is_kept():
    fit, reports = study_of(make_trial(600, 3, slope=0.22)).fit(), []
    fit.recommend(WEIGHTS, 0.3)
    advice = fit.recommend(WEIGHTS, 0.301, progress=lambda *report: reports.append(report))
    splits = advice.recommendation.choice.learned.policy.splits
    assert splits > 1 and len(reports) >= splits * fit.analysis.sample.split.folds


def test_the_bar_of_a_trade_off_never_goes_back():
    analysis, shares = study_of(make_trial()).fit().analysis, []
    explorer = Explorer(analysis, lambda share, step: shares.append(share))
    shares.clear()
    for mixing in explorer.steps([analysis.mixing, -analysis.mixing], "Trying"):
        explorer.choice(mixing)
    assert shares == sorted(shares) and len(shares) > 2 * analysis.sample.split.folds
