"""What a result page must say before its numbers, through Streamlit's own test runner."""

import re

import numpy as np
import pytest
from streamlit.testing.v1 import AppTest

from rrpolicy.notes import Note
from rrpolicy.settings.methods import RuleSettings
from rrpolicy.settings.spec import StudySpec
from rrpolicy.text.wording import say
from rrpolicy.ui import verdict
from rrpolicy.ui.store import Work
from rrpolicy.ui.workspace import Workspace
from tests import trials
from tests.browser.driver import ROOT
from tests.browser.heard import Heard, plain
from tests.study import hidden
from tests.trials import COVARIATES, OUTCOMES, make_trial


def opened(page, frame, strata=None, **settings):
    spec = StudySpec("arm", 0, OUTCOMES, COVARIATES, strata=strata)
    app = AppTest.from_file(ROOT / "pages" / f"{page}.py", default_timeout=120)
    fit = trials.opened(frame, spec, **settings).fit()
    app.session_state["work"] = Work({"workspace": Workspace(frame, fit, fit.setup.priorities)})
    app.heard = Heard(app)
    assert not app.exception and not app.error
    return app


def says(app, elements, code, **values):
    return app.heard.within(" ".join(element.value for element in elements), code, **values)


@pytest.mark.parametrize("page", ["home", "compare"])
def test_a_failed_check_is_named_until_it_is_mended(page):
    frame = make_trial().assign(x3=np.arange(600) % 2)
    frame["arm"] = (np.random.default_rng(0).random(600) < 0.3 + 0.4 * frame["x3"]).astype(int)
    app, mended = opened(page, frame), opened(page, frame, strata="x3")
    assert says(app, app.warning, "app.may_mislead")
    assert says(app, app.warning, "misleading", topics=[Note("check_topic.balance")])
    assert not says(mended, mended.warning, "app.may_mislead")


def test_a_programme_that_works_for_all_is_not_a_case_for_targeting():
    frame = make_trial(average=0.8, slope=0)
    app = opened("compare", frame)
    first = app.main.markdown[0].value
    assert app.heard.within(plain(first).partition(". ")[0] + ".", "may_do_as_well")
    assert app.heard.within(first, "compared.gain")
    app = opened("targeting", frame)
    assert says(app, app.main.markdown, "gain_over_control")
    assert (
        next(n for n, _ in app.heard.texts if n.code == "gain_over_control").values["gain"].value
        > 0
    )


def test_compare_asks_before_a_slow_search(monkeypatch):
    monkeypatch.setattr(verdict, "SLOW_SECONDS", 0)
    app = opened("compare", make_trial(), targeting=RuleSettings(learner="tree"))
    next(box for box in app.main.selectbox if box.value == "default").set_value("tree")
    app.heard = Heard(app)
    assert says(app, app.warning, "control.slow_search") and not says(
        app, app.markdown, "rule_name.tree"
    )
    next(b for b in app.main.button if b.label == say("control.search")).click()
    app.heard = Heard(app)
    assert says(app, app.markdown, "rule_name.tree")


@pytest.mark.parametrize("page", ["home", "targeting", "compare", "tradeoffs", "report"])
def test_no_page_recommends_over_an_open_problem(page):
    frame, site = hidden.lotteries(np.random.default_rng(0))
    app = opened(page, frame.assign(site=site))
    shown = [*app.main.markdown, *app.main.info]
    text = plain(" ".join(element.value for element in shown))
    assert says(app, app.warning, "check_topic.design")
    assert not re.search("best simple rule|do not target|may do as well|(?<!not )recommended", text)
    for code in ("headline.sure", "headline.unproven", "may_do_as_well", "option.recommended"):
        assert not says(app, shown, code)
    if page == "tradeoffs":
        assert says(app, shown, "tradeoffs.unsettled")
    else:
        withheld = say("headline.withheld", topics=[Note("check_topic.design")])
        assert text.lstrip("*").startswith(withheld)
    assert not app.main.radio or page in ("targeting", "compare")
