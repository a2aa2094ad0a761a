"""The Targeting page's figures are valid Plotly, draw their numbers, and keep labels as text."""

import numpy as np
import plotly.graph_objects as go
import pytest

from rrpolicy.report.blocks import blocks_html
from rrpolicy.report.decision_charts import (
    drivers_chart,
    groups_chart,
    outcomes_chart,
    profile_chart,
    qini_figure,
    sweep_figure,
    tree_chart,
)
from rrpolicy.results.describe import drivers_of, outline
from rrpolicy.results.reach import profile
from rrpolicy.text.wording import Wording
from tests.trials import WEIGHTS, make_trial, study_of

MARKUP = "<a href=x>y</a>"
SAY = Wording("<a href=x>")


@pytest.fixture(scope="module")
def fit():
    frame = make_trial(400)
    frame["region"] = np.where(frame["x1"] > 0, MARKUP, "west")
    frame.attrs["labels"] = {"x0": MARKUP, "y0": MARKUP}
    return study_of(frame).fit()


def test_labels_stay_text(fit):
    advice, tree = fit.recommend(WEIGHTS), fit.recommend(WEIGHTS, learner="tree", depth=1)
    found, learned = advice.recommendation, advice.recommendation.choice.learned
    root = outline(tree.recommendation, tree.rule.data.decision.model)
    charts = (
        drivers_chart(drivers_of(fit.analysis, learned.decision.model), SAY),
        outcomes_chart(found, found.contrasts(learned)[0]),
        profile_chart(profile(fit.analysis, learned.policy), SAY),
        groups_chart(fit.groups("region", WEIGHTS), SAY),
    )
    plotted = str(go.Figure(advice.plot().to_dict()).to_dict())
    for drawn in (plotted, *(blocks_html([each]) for each in (*charts, tree_chart(root, SAY)))):
        assert "&lt;a href" in drawn
        assert "<a href" not in drawn


def test_the_curve_has_its_band_its_rivals_and_the_budget(fit):
    table = fit.qini(WEIGHTS, 0.3, present="x1")
    figure = go.Figure(qini_figure(table, SAY, 0.3).to_dict())
    band, *lines = figure.data
    targeted = table[table["rule"] == "targeted"]
    assert [line.name for line in lines] == [
        SAY(f"curve.{r}") for r in ("targeted", "lottery", "present")
    ]
    assert list(lines[0].y) == targeted["value"].tolist()
    assert sorted(band.y) == sorted([*targeted["ci_low"], *targeted["ci_high"]])
    assert figure.layout.shapes[1].x0 == 0.3


def test_the_sweep_has_a_line_for_each_objective(fit):
    figure = go.Figure(sweep_figure(fit.cross_evaluate(WEIGHTS, ranks=[1, 2]), SAY).to_dict())
    assert [line.x for line in figure.data] == [(1, 2)] * 10
