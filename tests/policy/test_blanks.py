"""Having missed the baseline wins no place, however the file writes it."""

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.settings.methods import LEARNERS
from tests.trials import codes, make_trial, study_of

ROWS, ANSWERS = 600, ["age", "land", "size"]
pytestmark = pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")


def survey(marker):
    """A quarter missed the baseline, and gain most. Among the rest, the gain rises with land."""
    rng = np.random.default_rng(0)
    frame = pd.DataFrame(rng.uniform(20, 60, (ROWS, 3)), columns=ANSWERS)
    frame["arm"], missed = np.arange(ROWS) % 2, rng.random(ROWS) < 0.25
    gain = np.where(missed, 3, frame["land"] / 20 - 1.5)
    frame["y"] = frame["arm"] * gain + rng.normal(size=ROWS)
    frame.loc[missed, ANSWERS] = 0 if marker else np.nan
    return frame.assign(**{marker: missed * 1} if marker else {}), missed


@pytest.fixture(scope="module", params=[None, "agemis", "q7"])
def case(request):
    frame, missed = survey(request.param)
    covariates = [*ANSWERS, *filter(None, [request.param])]
    return frame, missed, rr.Study(frame, "arm", 0, ["y"], covariates).fit()


@pytest.mark.parametrize(
    "kind", [*({"learner": each} for each in LEARNERS), {"learner": "tree", "scores": "plain"}]
)
def test_a_blank_wins_no_place(case, kind):
    frame, missed, fit = case
    chosen = fit.learn(budget=0.25, **kind).predict(frame) == 1
    assert not chosen[missed].any() and frame["land"][chosen].mean() > 50


def test_a_rule_that_may_go_by_blanks_says_that_it_does(case):
    frame, missed, fit = case
    advice = fit.recommend(budget=0.25, use_blanks=True)
    (note,) = (n for n in advice.recommendation.alerts if n.code == "blank.leans")
    chosen = advice.recommended_rule.predict(frame) == 1
    assert note.values["places"] == pytest.approx(missed[chosen].mean(), abs=0.01)
    assert note.values["places"] > 0.9 and note.values["share"] == pytest.approx(missed.mean())
    assert "blank.leans" not in codes(fit.recommend(budget=0.25).recommendation.alerts)


@pytest.mark.parametrize("learner", ["default", "logistic"])
def test_a_blank_category_is_the_commonest(learner):
    frame, missed = survey(None)
    frame["work"] = pd.cut(frame["land"], [0, 38, 50, 60], labels=["hired", "shop", "farm"]).astype(
        object
    )
    rule = rr.Study(frame, "arm", 0, ["y"], ["work"]).fit().learn(budget=0.3, learner=learner)
    chosen = rule.predict(frame) == 1
    assert not chosen[missed].any() and chosen[frame["work"] == "farm"].all()


def test_a_question_that_was_skipped_or_a_yes_beside_blanks_marks_nothing():
    frame, missed = survey(None)
    frame["no_shop"] = np.where(missed, np.nan, frame["age"] > 50)
    frame["sales"] = frame["size"].fillna(0) ** 2 * (frame["no_shop"] == 0)
    analysis = rr.Study(frame, "arm", 0, ["y"], [*ANSWERS, "no_shop", "sales"]).fit().analysis
    features = analysis.study.covariates.features
    assert {features[blank.marker].kind for blank in analysis.learning.blanks} == {"missing"}


@pytest.mark.parametrize(("covariates", "said"), [(["x2", "x3"], True), (["x1"], False)])
def test_covariates_that_predict_nothing_are_said_to(covariates, said):
    advice = study_of(make_trial(), covariates=covariates).fit().recommend()
    assert ("covariates_predict_nothing" in codes(advice.recommendation.limitations)) == said
