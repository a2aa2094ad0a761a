"""What a result page must say before its numbers, through Streamlit's own test runner."""

import re

import numpy as np
import pytest
from streamlit.testing.v1 import AppTest

from rrpolicy.settings.methods import RuleSettings
from rrpolicy.settings.spec import StudySpec
from rrpolicy.ui import verdict
from rrpolicy.ui.store import Work
from rrpolicy.ui.workspace import Workspace
from tests import trials
from tests.browser.driver import ROOT
from tests.study import hidden
from tests.trials import COVARIATES, OUTCOMES, make_trial


def opened(page, frame, strata=None, **settings):
    spec = StudySpec("arm", 0, OUTCOMES, COVARIATES, strata=strata)
    app = AppTest.from_file(ROOT / "pages" / f"{page}.py", default_timeout=120)
    fit = trials.opened(frame, spec, **settings).fit()
    app.session_state["work"] = Work({"workspace": Workspace(frame, fit, fit.setup.priorities)})
    app.run()
    assert not app.exception and not app.error
    return app


def says(elements):
    return " ".join(element.value for element in elements).replace("\\", "").replace("\u2060", "")


@pytest.mark.parametrize("page", ["home", "compare"])
def test_a_failed_check_is_named_until_it_is_mended(page):
    frame = make_trial().assign(x3=np.arange(600) % 2)
    frame["arm"] = (np.random.default_rng(0).random(600) < 0.3 + 0.4 * frame["x3"]).astype(int)
    assert "a problem with balance" in says(opened(page, frame).warning)
    assert "may mislead" not in says(opened(page, frame, strata="x3").warning)


def test_a_programme_that_works_for_all_is_not_a_case_for_targeting():
    frame = make_trial(average=0.8, slope=0)
    first = says(opened("compare", frame).main.markdown[:1])
    assert first.startswith("The data do not support targeting") and "a clear gain" in first
    assert "the recommendation gains +" in says(opened("targeting", frame).main.caption)


def test_compare_asks_before_a_slow_search(monkeypatch):
    monkeypatch.setattr(verdict, "SLOW_SECONDS", 0)
    app = opened("compare", make_trial(), targeting=RuleSettings(learner="tree"))
    app.main.selectbox[0].set_value("tree").run()
    assert "may take about" in says(app.warning) and "Compared with" not in says(app.markdown)
    next(b for b in app.main.button if b.label == "Search for the tree").click().run()
    assert "the Targeting page's tree changes" in says(app.markdown)


@pytest.mark.parametrize("page", ["home", "targeting", "compare", "tradeoffs", "report"])
def test_no_page_recommends_over_an_open_problem(page):
    frame, site = hidden.lotteries(np.random.default_rng(0))
    app = opened(page, frame.assign(site=site))
    text = says([*app.main.markdown, *app.main.info])
    assert "the study's design" in says(app.warning)
    assert "No recommendation yet" in text or "no decision to test" in text
    assert not re.search("best simple rule|do not target|may do as well|(?<!not )recommended", text)
    assert page == "tradeoffs" or text.lstrip("*").startswith("No recommendation yet")
    assert not app.main.radio or page in ("targeting", "compare")
