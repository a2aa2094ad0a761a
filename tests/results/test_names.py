"""What results name follows the reader, and their tables keep the keys that programs know."""

import numpy as np
import pytest
from babel import Locale

from rrpolicy.results.factors import shared_factors
from rrpolicy.results.reach import groups_of
from rrpolicy.text.audience import addressing
from rrpolicy.text.wording import say
from tests.said import found, warned
from tests.trials import WEIGHTS, make_trial, study_of

FRENCH = Locale("fr")


@pytest.fixture(scope="module")
def fit():
    frame = make_trial(400).assign(side=lambda f: np.where(f["x1"] > 0, "e", "w"))
    frame.loc[:40, "side"] = None
    return study_of(frame, value_labels={"side": {"e": "Est"}}).fit().with_rank(1)


def test_factor_sliders_are_named_in_the_language_of_the_moment(fit):
    factors = shared_factors(fit.analysis)
    with addressing(FRENCH):
        (dial,) = factors.sliders().dials
        assert dial.name == say("numbered_factor", number=1) != "Factor 1"
        assert fit.factors().columns.tolist() == ["Factor 1"]
    assert factors.sliders().dials[0].name == "Factor 1"


def test_groups_are_shown_by_name_and_kept_by_the_files_words(fit):
    with addressing(FRENCH):
        shown = [str(group.name) for group in groups_of(fit.analysis, "side")]
        assert shown == ["Est", "w", say("label.missing")]
        assert fit.groups("side", WEIGHTS, 0.3).index.tolist() == ["e", "w", "missing"]


def test_the_reason_for_an_unused_group_is_kept_as_a_note(fit):
    with warned("unusable_group") as caught:
        fit.recommend(WEIGHTS, 0.3, group="x0")
    assert found(caught, "stated_limit.group_count", column="x0", count=400)


def test_steps_are_reported_in_the_readers_language():
    steps = set()
    with addressing(FRENCH):
        fit = study_of(make_trial(200)).fit(progress=lambda share, step: steps.add(step))
        fit.effects(progress=lambda share, step: steps.add(step))
        assert steps == {say(f"fit_step.{step}") for step in ("preparing", "outcomes", "effects")}
