"""The Rank page's sentences and charts say what its numbers do."""

import numpy as np
import pytest

from rrpolicy.report.study_charts import error_figure, loadings_figure
from rrpolicy.results.factors import arm_loadings, shared_factors
from rrpolicy.results.rank import lowest_rank, rank_findings, unexplained
from tests.trials import OUTCOMES, codes, make_trial, quiet_fit


def test_sentence_chart_and_table_name_the_same_lowest_rank():
    seen = set()
    for seed, signal in [(1, 0), *((seed, 1) for seed in range(8))]:
        frame = make_trial(seed=seed)
        noise = np.random.default_rng(seed + 99).normal(size=(len(frame), 3))
        frame[OUTCOMES] = signal * frame[OUTCOMES] + noise
        frame["y2"] += 0.2 * signal * frame["x3"]
        fit = quiet_fit(frame)
        raw = fit.rank_table()
        table, lowest = unexplained(raw), raw["cv_error"].idxmin()
        for criterion in ("cv_error", "bic", "bunea_she_wegkamp"):
            assert lowest_rank(table[criterion]) == raw[criterion].idxmin()
        first, *why = rank_findings(fit.analysis, table)
        named = [(note.values["lowest"], note.values["rank"]) for note in why]
        assert named == ([] if lowest == fit.rank else [(lowest, fit.rank)])
        curve, low, used = error_figure(table, fit.rank).to_dict()["data"]
        assert (low["x"][0], low["y"][0], used["x"][0]) == (lowest, min(curve["y"]), fit.rank)
        assert first.values["share"] == pytest.approx(max(1 - used["y"][0] / 100, 0))
        seen.add(tuple(codes(why)))
    assert seen == {(), ("rank.near",), ("rank.at_least_one",)}


def test_a_cost_that_rises_with_the_other_outcomes_shows_their_sign_and_the_other_colour():
    analysis = quiet_fit(make_trial(), lower_is_better=["y2"]).with_rank(1).analysis
    for loadings in (arm_loadings(analysis)[0].T, shared_factors(analysis).loadings.to_numpy()):
        drawn = loadings_figure(loadings, analysis.study.outcomes, ["Factor 1"], 1).to_dict()
        (cells,) = drawn["data"]
        assert [text[0] for (text,) in cells["text"]] == ["+", "+", "+"]
        assert np.sign(cells["z"]).ravel().tolist() == [1, 1, -1]
        ticks = drawn["layout"]["yaxis"]["ticktext"]
        assert [tick == name for tick, name in zip(ticks, OUTCOMES, strict=True)] == [1, 1, 0]
