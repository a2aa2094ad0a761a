"""Seeded sequences of actions on each sample, through Streamlit's own test runner.

After every action, the weights shown are the weights used, the link and the study file give the
same figures, what the button announced has followed, and undo returns the earlier answer.
Set SEEDS to try more sequences.
"""

import os
import random
import re
from urllib.parse import parse_qsl, urlencode

import pytest
from streamlit.testing.v1 import AppTest

import rrpolicy as rr
from rrpolicy.api.study import open_study
from rrpolicy.results.tradeoffs import TARGETING, winner_name
from rrpolicy.results.tradeoffs.frontier import Frontier
from rrpolicy.results.tradeoffs.safeguard import Safeguard
from rrpolicy.results.tradeoffs.scenarios import Scenarios
from rrpolicy.results.weights import all_priced
from rrpolicy.settings.link import query_of, with_query
from rrpolicy.settings.study_file import SAMPLES, study_from_toml, study_to_toml
from rrpolicy.ui.store import Work
from tests.browser.driver import ROOT

pytestmark = pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")


def plain(text):
    return text.replace("\\", "").replace("\u2060", "")


class Visitor:
    """Each of `ACTIONS` is a method, which returns the rule that its button announced, if any."""

    def __init__(self, sample, seed):
        self.work, self.random = Work(), random.Random(seed)
        self.open("home").click(sample.button)

    @property
    def workspace(self):
        return self.work.kept["workspace"]

    @property
    def advice(self):
        return self.workspace.fit.recommend()

    def open(self, page, tab=None):
        self.app = AppTest.from_file(ROOT / "pages" / f"{page}.py", default_timeout=120)
        self.app.session_state["work"] = self.work
        if tab:
            self.app.session_state[f"{page}-tab"] = tab
        return self.run()

    def run(self):
        self.app.run()
        assert not self.app.exception and not self.app.error
        return self

    def all(self, kind, label=""):
        found = getattr(self.app, kind)
        return [w for w in found if re.search(label, plain(w.label)) and not w.disabled]

    def click(self, label):
        if found := self.all("button", f"^{re.escape(label)}"):
            self.random.choice(found).click()
            self.run()
        return bool(found)

    def choose(self, label, *among):
        """Any option, or any of those in the given places."""
        if found := self.all("selectbox", label):
            places = among or range(len(found[0].options))
            found[0].select_index(self.random.choice(places))
            self.run()

    def shown(self, kind):
        """The result that the page has just drawn."""
        return next(r for _, r in self.workspace.results.entries[::-1] if isinstance(r, kind))

    def on_sliders(self, tab):
        if self.open("priorities", tab).click("Back to sliders"):
            self.settle_cost()
            self.open("priorities", tab)
        return self

    def settle_cost(self):
        if self.all("button", "Use this cost"):
            for box in self.all("text_input", "^Cost (in|of)"):
                box.set_value(box.value or "200")
            self.click("Use this cost")

    def move_a_weight(self):
        self.open("priorities")
        if sliders := self.all("slider"):
            self.random.choice(sliders).set_value(float(self.random.randint(1, 100)))
        else:
            self.random.choice(self.all("text_input", "is worth")).set_value("0,5")
            for menu in self.run().all("selectbox", "How often"):
                menu.set_value(menu.value or "month")
        self.run()

    def equal_weights(self):
        self.open("priorities").click("Equal weights")

    def reset(self):
        self.open("priorities").click("Reset")

    def preset(self):
        self.click(self.random.choice(["Inverse covariance", "First principal component"]))

    def money(self):
        self.all("text_input", "Currency")[0].set_value("pesos")
        for box in self.random.sample(self.all("text_input", "is worth"), 3):
            box.set_value(self.random.choice(["1", "30", "2,5", "-4"]))
        for menu in self.run().all("selectbox", "How often"):
            menu.select_index(self.random.choice([0, 3, 5]))
        self.run().click("Use these money values")

    def present_value(self):
        if boxes := self.all("text_input", "^People in|^Years that|^Fade|^Discount"):
            self.random.choice(boxes).set_value(self.random.choice(["2", "4,5"]))
            self.run()

    def back_to_sliders(self):
        self.open("priorities").click("Back to sliders")

    def group(self):
        if self.random.random() < 0.4 and self.click("Give it one slider"):
            return
        if boxes := self.all("multiselect", "new group"):
            free = [o for o in self.workspace.setup.spec.outcomes if o not in self.grouped]
            boxes[0].set_value(self.random.sample(free, 2))
            self.all("text_input", "New group")[0].set_value(f"G{self.random.random():.3f}")
            self.click("Create group")

    def dissolve(self):
        self.click("Dissolve group")

    def factors(self):
        self.click("Put the sliders")

    def rank(self):
        self.open("priorities").choose("Rank")

    def budget(self):
        self.open("targeting").choose("Budget")

    def learner(self):
        self.open("targeting").choose("Kind of rule", 0, 0, 3)

    def cost(self):
        gain = self.workspace.fit.evaluate(1, baseline=0).at["rr_dr", "value"]
        box = self.all("text_input", "^Cost (in|of)")[0]
        box.set_value(f"{abs(gain) * self.random.random():.2g}")
        self.run()

    def compare(self):
        self.open("compare").choose(self.random.choice(["^Policy", "Compared with"]))

    def save_scenario(self):
        self.open("tradeoffs", "Scenarios")
        self.all("text_input", "Scenario name")[0].set_value(self.random.choice("AB"))
        self.click("Save scenario")

    def delete_scenario(self):
        self.open("tradeoffs", "Scenarios").click("Delete")

    def load_scenario(self):
        setup = self.open("tradeoffs", "Scenarios").workspace.setup
        if setup.scenarios:
            name = self.random.choice([*setup.scenarios])
            rule = self.shown(Scenarios).rules[name]
            self.click(f"Load {name}")
            assert self.workspace.setup.priorities == self.workspace.setup.scenarios[name]
            # The page says that one saved in other units can give another rule.
            return rule if self.workspace.setup.units == setup.units else None

    def compromise(self):
        if self.open("tradeoffs", "Scenarios").all("button", "to the compromise"):
            rule = self.shown(Scenarios).compromise.rule
            assert self.workspace.say(rule) in plain(" ".join(m.value for m in self.app.markdown))
            self.click("Set the")
            return rule

    def frontier(self):
        if self.open("tradeoffs", "Frontier").all("button", "Set the"):
            self.choose("Weight on the first")
            split = self.all("selectbox", "Weight on the first")[0].value
            point = self.shown(Frontier).points.loc[split]
            self.click("Set the")
            treated = self.advice.recommendation.choice.learned.treated
            assert treated == pytest.approx(point["treated"], abs=0.002)
            return point["recommendation"]

    def safeguard(self):
        self.open("tradeoffs", "Safeguards").choose("Outcome that must not")
        if self.all("button", "to protect it"):
            rule = self.shown(Safeguard).rule
            self.click("Set the")
            return rule

    def roles(self):
        self.click("Confirm and analyse")

    def pin(self):
        self.open("home")
        self.click("Go back to it") or self.click("Pin this answer")

    @property
    def grouped(self):
        return {o for members in self.workspace.setup.priorities.groups.values() for o in members}

    def prepare(self, action):
        """Go to where the action is offered, which may take a step of its own."""
        if tab := ON_SLIDERS.get(action):
            self.on_sliders(tab)
        elif action == "roles":
            self.open("data").app.session_state["section-form"] = True
            outcome = self.random.choice(self.workspace.setup.spec.outcomes)
            self.run().all("text_input", "Find variables")[0].set_value(outcome)
            self.app.session_state["section-form"] = True
            self.run().all("selectbox", "Give a role")[0].set_value("none")
            self.app.session_state["section-form"] = True
            self.run()
        elif action == "cost":
            for switch in self.open("targeting").all("toggle", "Count the cost"):
                switch.set_value(True)
            self.run()
        elif action == "present_value" and self.workspace.setup.money:
            # Counting people is a step of its own.
            self.open("priorities").all("checkbox", "For each person")[0].check()
            self.run().all("text_input", "^People in")[0].set_value("3")
            self.run()


ON_SLIDERS = {
    "preset": "Presets",
    "money": "Money values",
    "group": "Groups",
    "dissolve": "Groups",
    "factors": "Factors",
}
ACTIONS = [
    *ON_SLIDERS,
    *("move_a_weight", "equal_weights", "reset", "back_to_sliders", "rank", "budget", "learner"),
    *("cost", "compare", "save_scenario", "delete_scenario", "load_scenario", "pin"),
    *("compromise", "frontier", "safeguard", "roles", "present_value"),
]


def values_shown(visitor, names, boxes):
    """Each value times the people, the periods and the years beside it."""
    typed = {names[plain(b.label).split(": one ")[0]]: float(b.value or 0) for b in boxes}
    terms = {plain(box.label).split()[0]: box.value for box in visitor.all("text_input")}
    rows = visitor.all("selectbox", "How often"), visitor.all("checkbox", "For each person")
    for name, period, each in zip([n for n in typed if typed[n]], *rows, strict=True):
        typed[name] *= float(terms["People"]) if each.value else 1
        if period.value != "once":
            fade, rate = float(terms["Fade"]) / 100, float(terms["Discount"]) / 100
            years = (1 - ((1 - fade) / (1 + rate)) ** float(terms["Years"])) / (fade + rate)
            typed[name] *= years * {"month": 12, "year": 1}[period.value]
    return typed


def check_the_weights_shown(visitor):
    """From the widgets alone, but for what a factor is made of."""
    fit = visitor.open("priorities", "Groups").workspace.fit
    names = {label: name for name, label in fit.analysis.outcome_labels.items()}
    if boxes := visitor.all("text_input", "is worth"):
        typed = values_shown(visitor, names, boxes)
        signs = dict(zip(typed, fit.analysis.study.outcomes.sign, strict=True))
        used = fit.exchange_rates()["per_unit"]
        assert {name: used[name] * signs[name] for name in typed} == pytest.approx(typed)
        return
    groups = zip(
        visitor.all("text_input", "^Group name"),
        visitor.all("multiselect", "in the group"),
        strict=True,
    )
    mixes = {label: {name: 1.0} for label, name in names.items()}
    mixes |= {name.value: dict.fromkeys(box.value, 1 / len(box.value)) for name, box in groups}
    mixes |= {dial.name: dial.mix for dial in fit.setup.priorities.factors()}
    total = next((float(box.value) for box in visitor.all("text_input", "add up to")), 1.0)
    sliders, weights = visitor.all("slider"), dict.fromkeys(names.values(), 0.0)
    for slider in sliders:
        label, percent = plain(slider.label).replace(" (lower is better)", "").split(" · ")
        share = slider.value / sum(each.value for each in sliders)
        assert 100 * share == pytest.approx(float(re.sub("[^0-9.]", "", percent)), abs=1)
        sign = -1 if label.endswith(" (counted against)") else 1
        for outcome, part in mixes[label.removesuffix(" (counted against)")].items():
            weights[outcome] += sign * total * share * part
    used = visitor.advice.recommendation.request.weights
    assert weights == pytest.approx(dict.fromkeys(weights, 0.0) | used)


def stored_copies(setup, name, sample):
    address = urlencode(query_of(name, setup, sample))
    assert len(address) < 8000
    return with_query(sample, dict(parse_qsl(address))), study_from_toml(study_to_toml(setup))


@pytest.mark.parametrize("seed", range(int(os.environ.get("SEEDS", 1))))
@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample.name)
def test_after_any_actions_the_screen_the_link_the_file_and_undo_agree(sample, seed):
    visitor, opened = Visitor(sample, f"{sample.name}{seed}"), rr.load_sample(sample.name)
    actions = visitor.random.sample(ACTIONS, len(ACTIONS))
    # Early, so that most actions meet them.
    for early in ("money", "cost"):
        actions.insert(visitor.random.randrange(5), early)
    for action in actions:
        print(action)
        visitor.prepare(action)
        before, summary = visitor.workspace.setup, visitor.advice.summary
        was_pinned = visitor.workspace.pinned
        announced = getattr(visitor, action)()
        visitor.settle_cost()
        setup, advice = visitor.workspace.setup, visitor.advice
        assert action == "roles" or not was_pinned or visitor.workspace.pinned
        # Without money values, a total budget's cost comes and goes with it.
        if action != "pin" and (action != "budget" or (setup.money and before.targeting.cost)):
            assert (setup.targeting.cost is None) == (before.targeting.cost is None)
            if action != "cost" and setup.shares_cost_with(before):
                assert setup.targeting.cost == before.targeting.cost

        analysis, choice = visitor.workspace.analysis, advice.recommendation.choice
        if announced:
            is_kind = announced == TARGETING and choice.targets
            assert is_kind or setup.wording(announced) == setup.wording(
                winner_name(analysis, choice)
            )
        check_the_weights_shown(visitor)
        for copy in stored_copies(setup, sample.name, opened.setup):
            assert all_priced(analysis.with_setup(copy)).setup == setup
        if setup != before:
            visitor.click("Undo")
            assert (visitor.workspace.setup, visitor.advice.summary) == (before, summary)
            visitor.click("Redo")
            assert (visitor.workspace.setup, visitor.advice.summary) == (setup, advice.summary)

    linked, _ = stored_copies(setup, sample.name, opened.setup)
    assert open_study(opened.frame, linked).fit().recommend().summary == advice.summary
    visitor.open("home").app.session_state["section-samples"] = True
    visitor.run().app.session_state["section-samples"] = True
    assert visitor.click(sample.button) and visitor.workspace.setup != setup
    assert visitor.click("Undo") and visitor.advice.summary == advice.summary
