"""The Trade-offs page in Chromium, and every page with tabs on awkward studies."""

from itertools import pairwise

import pandas as pd
import pytest
from playwright.sync_api import expect
from streamlit.testing.v1 import AppTest

from rrpolicy.notes import Note
from rrpolicy.results.tradeoffs.robustness import STATUSES
from rrpolicy.settings.methods import FitSettings, RuleSettings
from rrpolicy.settings.priorities import sliders_for
from rrpolicy.settings.spec import StudySpec
from rrpolicy.text.wording import Wording, say
from rrpolicy.ui.store import Work
from rrpolicy.ui.workspace import Workspace
from tests.browser.driver import ROOT, TABS
from tests.trials import COVARIATES, OUTCOMES, make_trial, opened


@pytest.mark.slow
def test_a_click_on_the_frontier_sets_the_sliders_and_becomes_a_scenario(visit, tmp_path):
    app = visit("tradeoffs").click("Anti-poverty")
    sidebar = app.page.get_by_test_id("stSidebar")
    # Circles are drawn last but for the mark of the present weights. The tenth is at 45%.
    point = app.page.locator(".scatterlayer .trace").nth(-2).locator(".point").nth(9)
    point.hover(force=True)
    expect(app.page.locator(".hoverlayer")).to_contain_text(
        say("frontier.weight_on", share=0.45, label="Wages")
    )
    point.click(force=True)
    expect(sidebar).to_contain_text("· 45%")
    expect(sidebar).to_contain_text("· 55%")

    app.settle().open_tab(say("scenarios.tab"))
    app.page.get_by_label(say("scenarios.name")).fill("<b>Mine</b> *")
    app.click(say("scenarios.save"))
    mine = say("scenarios.rule_for", name="<b>Mine</b> *")
    expect(app.page.get_by_text(mine, exact=True)).to_be_visible()
    app.click(say("compromise.use", money=False))
    expect(sidebar).not_to_contain_text("· 55%")

    app.open_tab(say("chosen.tab"))
    listed = pd.read_csv(
        app.download(Wording("household")("chosen.download"), tmp_path / "list.csv")
    )
    chosen = listed.set_index("household")["chosen"]
    always, never, depends = ((chosen == STATUSES[i]).mean() for i in (0, 4, 2))
    who = Note("chosen.who", always=always, never=never, depends=depends)
    assert Wording("household")(who) in app.answer

    app.go("Priorities").click("<b>Mine</b> *")
    assert app.answer.startswith("Success is 55% Food") and not app.errors()


def workspace_of(outcomes=OUTCOMES, covariates=COVARIATES, arms=2, **settings):
    frame, sliders = make_trial(400, arms=arms), sliders_for(outcomes)
    spec = StudySpec(treatment="arm", control=0, outcomes=outcomes, covariates=covariates)
    scenarios = {"Weight on": sliders, "B": sliders.at([100] + [0] * (len(outcomes) - 1))}
    return Workspace(frame, opened(frame, spec, scenarios=scenarios, **settings).fit(), sliders)


class Page:
    def __init__(self, name, workspace):
        self.name = name
        self.app = AppTest.from_file(ROOT / "pages" / f"{name}.py", default_timeout=120)
        self.app.session_state["work"] = Work({"workspace": workspace})

    def run(self, tab, button=None):
        if button:
            next(b for b in self.app.button if b.label == button).click()
        self.app.session_state[f"{self.name}-tab"] = tab
        self.app.run()
        assert not self.app.exception
        return [error.value for error in self.app.error]


@pytest.mark.parametrize(
    "settings",
    [{"outcomes": ["y0"]}, {"covariates": []}, {"arms": 3, "targeting": RuleSettings(budget=0.3)}],
    ids=["one outcome", "no covariates", "three arms"],
)
def test_every_view_works_on_awkward_studies(settings):
    workspace = workspace_of(**settings)
    for name, tabs in TABS.items():
        page = Page(name, workspace)
        for tab in tabs:
            assert not page.run(tab), tab
            bar, view = next(
                pair
                for pair in pairwise(page.app.main.children.values())
                if getattr(pair[0], "key", None) == f"{name}-tab"
            )
            assert bar.value == tab and view.children


def test_factor_sliders_say_when_the_rank_has_changed():
    workspace = workspace_of(fitting=FitSettings(rank=2))
    page = Page("priorities", workspace)
    page.run("Factors")
    page.run("Factors", "Put the sliders on these factors")
    weights = workspace.setup.request.weights
    workspace.set_rank(1)
    page = Page("tradeoffs", workspace)
    assert not page.run("Frontier")
    assert (
        "another rank" in page.app.sidebar.warning[0].value
        and workspace.setup.request.weights == weights
    )
    page.run("Frontier", "Update the factors")
    assert len(workspace.setup.priorities.dials) == 1 and not page.app.sidebar.warning


def test_groups_are_created_checked_and_dissolved():
    workspace = workspace_of()
    page = Page("priorities", workspace)
    page.run("Groups")
    page.app.multiselect[0].set_value(["y0", "y2"])
    assert "a name" in page.run("Groups", "Create group")[0]
    page.app.text_input[0].set_value("Income")
    page.run("Groups", "Create group")
    assert workspace.setup.priorities.groups == {"Income": ("y0", "y2")}
    page.run("Groups")
    page.run("Groups", "Dissolve group")
    assert workspace.setup.priorities.shares() == pytest.approx([1 / 3] * 3)
