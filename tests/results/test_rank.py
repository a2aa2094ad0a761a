"""The Rank page's sentences and charts say what its numbers do."""

import numpy as np
import pytest

from rrpolicy.report.study_charts import error_figure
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
        assert first.values["share"].values["share"] == pytest.approx(1 - used["y"][0] / 100)
        seen.add(tuple(codes(why)))
    assert seen == {(), ("rank.near",), ("rank.at_least_one",)}
