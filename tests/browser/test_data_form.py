"""The Data page's form, worked through Streamlit's own test runner."""

import hashlib
import io
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from babel import Locale
from streamlit.testing.v1 import AppTest

import rrpolicy as rr
from rrpolicy.settings.methods import Budget, FitSettings, RuleSettings
from rrpolicy.settings.priorities import sliders_for
from rrpolicy.settings.setup import DataFile, Setup
from rrpolicy.settings.spec import StudySpec
from rrpolicy.settings.study_file import SAMPLES, study_from_toml, study_to_toml
from rrpolicy.study.timing import is_earlier
from rrpolicy.text.wording import say
from tests.browser.driver import ROOT
from tests.browser.heard import Heard, plain
from tests.study import hidden, surveys
from tests.trials import COVARIATES, OUTCOMES, make_trial


class Page:
    def __init__(self):
        self.app = AppTest.from_file(str(ROOT / "pages" / "data.py"), default_timeout=90)
        self.sections = []
        self.run()

    def run(self):
        for name in self.sections:
            self.app.session_state[f"section-{name}"] = True
        self.heard = Heard(self.app)
        assert not self.app.exception
        assert not self.shows("error", "app.fault")
        return self

    def open(self, *sections):
        self.sections = ["form", *sections]
        return self.run()

    def find(self, kind, label, **values):
        """By the code of a message in its label, or by how the label starts."""
        return next(
            widget
            for widget in getattr(self.app.main, kind)
            if self.heard.within(widget.label, label, **values) or widget.label.startswith(label)
        )

    def set(self, kind, label, value):
        self.find(kind, label).set_value(value)
        return self.run()

    def give(self, role, *names):
        self.set("text_input", "data.search", ", ".join(names))
        return self.set("selectbox", "data.give_all", role)

    def click(self, label, **values):
        self.find("button", label, **values).click()
        return self.run()

    def confirm(self):
        """Takes every guess, and answers what has none."""
        if not self.find("text_input", "data.unit").value:
            self.set("text_input", "data.unit", "household")
        if any(button.label == say("data.rest_higher") for button in self.app.main.button):
            self.click("data.rest_higher")
        return self.click("data.confirm").run()  # Unfolds the form again.

    def upload(self, content, name="trial.csv", label="data.survey_file"):
        self.sections = self.sections or ["form"]
        return self.set("file_uploader", label, (name, content, "application/octet-stream"))

    def restore(self, setup):
        return self.upload(study_to_toml(setup).encode(), "study.toml", "data.study_file")

    def speak(self, language):
        self.app.session_state["locale"] = Locale(language)
        return self.run()

    def says(self, kind):
        return plain(" ".join(element.value for element in getattr(self.app.main, kind)))

    def shows(self, kind, code, **values):
        return self.heard.within(self.says(kind), code, **values)

    @property
    def workspace(self):
        return self.app.session_state["work"].kept.get("workspace")

    @property
    def form(self):
        return self.app.session_state["work"].kept["draft"].form

    @property
    def answered(self):
        """Whether the checks are shown, which come with the answer."""
        return bool(self.app.main.button_group)


def trial(**options):
    frame = make_trial(200, **options).drop(columns="village").round(3)
    return frame.assign(hhid=np.arange(200) + 1000)


def csv(frame, **options):
    return frame.to_csv(index=False, **options).encode()


def file_of(name, content, **options):
    return DataFile(name, hashlib.sha256(content).hexdigest(), options)


def saved_setup(data, **changes):
    spec = StudySpec("arm", 0, OUTCOMES, COVARIATES, id="hhid", transforms={"y0": "asinh"})
    sliders = sliders_for(OUTCOMES)
    settings = {
        "scenarios": {"Finance": sliders.at([90, 10, 0]), "Health": sliders.at([0, 0, 70])},
        "targeting": RuleSettings(budget=Budget(500, 10), use=("x0", "x1"), learner="tree"),
    }
    setup = Setup(
        data, spec, sliders.at([10, 20, 80]), fitting=FitSettings(3, 4), **settings | changes
    )
    return study_from_toml(study_to_toml(setup))


def test_failures_leave_the_analysis_as_it_was():
    page = Page().upload(csv(trial())).confirm()
    before = page.workspace
    assert before.setup.data == file_of("trial.csv", csv(trial()))
    assert all(
        upload.raw is None
        for upload in page.app.session_state["work"].kept["draft"].uploads.values()
    )
    page.upload(b"%PDF-1.4", "report.pdf")
    assert "PDF" in page.says("error")
    assert page.answered

    page.upload(csv(trial().head(5)), "tiny.csv").click("data.replace")
    assert page.shows("warning", "data.file_pending")
    page.confirm()
    assert page.says("error")
    assert not page.answered
    assert page.click("data.go_back").answered
    assert page.workspace is before


def test_every_setting_of_a_study_can_be_reached():
    frame = trial(arms=3).assign(
        p0=0.4, p1=0.4, w=1.5, site=np.arange(200) % 2, pair=np.arange(200) // 2
    )
    frame["y2"] = np.where(frame["y2"] > 0, "fine", "awful")
    frame["x3"] = np.arange(200) % 4
    page = Page().upload(csv(frame)).open("more")
    page.give("none", "covariate", "outcome").give("covariates", "x*", "y0").give("outcomes", "y*")
    page.give("cluster", "pair").give("sample_weight", '"w"').give("strata", "site")
    for kind, label, value in [
        ("radio", "y1", True),
        ("selectbox", "data.control", 1),
        ("radio", "data.at_random", "observational"),
        ("checkbox", "data.keep_together", False),
        ("multiselect", "data.arms", [0]),
        ("radio", "data.chances", "data.chances_each"),
        ("selectbox", say("data.chance_of", arm="0"), "p0"),
        ("selectbox", say("data.chance_of", arm="1"), "p1"),
        ("checkbox", "data.standardize", False),
        ("radio", "data.incomplete", "complete"),
        ("selectbox", "data.pick_outcome", "y0"),
        ("selectbox", "data.transform", "winsorize"),
        ("selectbox", "data.pick_column", "x3"),
        ("selectbox", "data.kind", "category"),
        ("multiselect", "data.codes", ["3"]),
        ("selectbox", "data.pick_column", "y2"),
        ("text_input", "awful", "0"),
        ("text_input", "fine", "2"),
        ("selectbox", "data.keep_where", "x0"),
        ("selectbox", "condition.label", ">"),
        ("text_input", "condition.value", "-2"),
    ]:
        page.set(kind, label, value)
    page.click("condition.add").confirm()
    assert page.workspace.setup.spec == StudySpec(
        "arm",
        1,
        OUTCOMES,
        COVARIATES,
        lower_is_better=["y1"],
        id="hhid",
        cluster="pair",
        sample_weight="w",
        strata="site",
        design="observational",
        propensity={"0": "p0", "1": "p1"},
        standardize=False,
        arms=[0],
        filters=[("x0", ">", -2)],
        transforms={"y0": "winsorize"},
        missing_outcomes="complete",
        missing_codes={"x3": [3]},
        kinds={"x3": "category"},
        scales={"y2": {"awful": 0, "fine": 2}},
        keep_together=False,
    )
    assert page.answered


def test_the_way_to_estimate_chances_is_kept_only_while_they_are_estimated():
    page = Page().upload(csv(trial().assign(chance=0.5))).open("more")
    page.set("radio", "data.at_random", "observational")
    page.set("radio", "data.propensity_model", "boosting").confirm()
    assert page.workspace.setup.spec.propensity_model == "boosting"

    page.set("radio", "data.at_random", "trial").confirm()
    assert page.workspace.setup.spec.propensity_model == StudySpec.propensity_model


def test_suggestions_wait_for_a_click():
    frame = trial().assign(y0=lambda f: np.exp(2 * f["y0"]), weight=np.linspace(0.5, 1.5, 200))
    frame["y2"] = np.where(frame["y2"] > 0, "Yes", "No")
    frame.loc[:9, "y1"], frame.loc[:2, "weight"] = -99, -0.3
    page = Page().upload(csv(frame)).give("none", "weight").confirm()
    assert "no = 0, yes = 1" in page.says("caption")
    assert not page.workspace.setup.spec.transforms
    assert page.shows("markdown", "support.no")
    assert page.shows("markdown", "codes_left", column="y1", codes=[-99])

    page.click("fix.missing_codes").click("data.use_log")
    page.give("sample_weight", "weight").confirm()
    assert "negative in 3 rows" in page.says("error")
    spec = page.click("data.leave_out").workspace.setup.spec
    assert (spec.missing_codes, spec.transforms) == ({"y1": (-99,)}, {"y0": "log"})
    assert spec.filters == (("weight", ">", 0),)
    assert "-99" not in page.says("warning")


def test_an_ambiguous_file_is_settled_and_the_answer_saved():
    frame = make_trial(200).drop(columns="village").mul(10).round().astype(int)
    page = Page().upload(csv(frame.assign(spent="1,234"), sep="\t"))
    assert "decimal mark" in page.says("warning")
    assert "--" not in page.says("warning")
    page.set("selectbox", "data_option.decimal", ",").confirm()
    assert page.workspace.setup.data.options == {"decimal": ","}
    assert page.workspace.frame["spent"].iloc[0] == 1.234


def test_another_sheet_can_be_chosen():
    book = io.BytesIO()
    with pd.ExcelWriter(book) as writer:
        trial().to_excel(writer, sheet_name="All", index=False)
        trial().head(80).to_excel(writer, sheet_name="Pilot", index=False)
    page = (
        Page().upload(book.getvalue(), "trial.xlsx").set("selectbox", "data_option.sheet", "Pilot")
    )
    workspace = page.confirm().workspace
    assert (len(workspace.frame), workspace.setup.data.options) == (80, {"sheet": "Pilot"})


def two_rounds():
    return csv(trial().drop(columns=OUTCOMES)), csv(trial()[["hhid", *OUTCOMES]][10:], sep=";")


def test_a_second_file_is_joined_on_the_id():
    first, second = two_rounds()
    page = Page().upload(first).upload(second, "later.csv").click("data.join")
    setup = page.confirm().workspace.setup
    assert (setup.joined, setup.join_on) == (file_of("later.csv", second), "hhid")
    assert setup.spec.outcomes == tuple(OUTCOMES)
    assert page.shows("warning", "unmatched_first", rows=10)


@pytest.mark.parametrize("order", ["SAB", "SBA", "ASB", "BSA", "ABS", "AB+S"])
def test_a_saved_study_opens_exactly_in_any_order(order):
    first, second = two_rounds()
    joined = {"joined": file_of("later.csv", second, delimiter=";"), "join_on": "hhid"}
    saved, page = saved_setup(file_of("trial.csv", first, text_columns=["hhid"]), **joined), Page()
    steps = {
        "S": lambda: page.restore(saved),
        "A": lambda: page.upload(first, "renamed.csv"),
        "B": lambda: page.upload(second, "later.csv"),
        "+": lambda: page.click("data.join"),
    }
    for step in order:
        assert page.workspace is None
        steps[step]()
    assert page.workspace.setup == saved
    assert page.workspace.frame["hhid"].iloc[0] == "1000"
    assert page.answered


def test_a_changed_file_is_flagged_before_any_number():
    saved, changed = saved_setup(file_of("trial.csv", csv(trial()))), csv(trial(seed=1))
    page = Page().upload(changed).restore(saved)
    assert page.shows("error", "data.changed_file")
    assert page.workspace is None
    assert page.confirm().workspace.setup == replace(saved, data=file_of("trial.csv", changed))
    assert page.shows("warning", "data.not_as_saved")


def test_a_study_saved_from_a_sample_needs_no_file():
    saved = rr.load_sample(SAMPLES[2].name).setup.with_fitting(rank=1)
    assert Page().restore(saved).workspace.setup == saved


def test_new_roles_keep_the_settings_that_still_apply():
    saved = saved_setup(file_of("trial.csv", csv(trial())))
    page = Page().restore(saved).upload(csv(trial())).open()
    setup = page.set("radio", "y1", True).confirm().workspace.setup
    assert replace(setup, spec=saved.spec) == saved

    page.give("none", "y2", "x1", "x3")
    assert not page.answered
    setup = page.confirm().workspace.setup
    assert [dial.position for dial in setup.priorities.dials] == [10, 20]
    assert list(setup.scenarios) == ["Finance"]
    assert setup.targeting == replace(saved.targeting, use=("x0",))
    assert setup.chosen_rank is None
    assert page.shows("warning", "data.rank_lapsed", rank=3)

    corrected = page.upload(csv(trial()[1:].assign(note="a"))).click("data.replace").confirm()
    assert replace(corrected.workspace.setup, data=setup.data, spec=setup.spec) == setup

    other = csv(trial().rename(columns={"x0": "x7", "x1": "x8", "x2": "x9"}))
    fresh = page.upload(other).click("data.replace").confirm().workspace.setup
    assert (fresh.scenarios, fresh.targeting, fresh.fitting.seed) == ({}, RuleSettings(), 0)


def test_what_a_row_is_can_be_named():
    page = Page().upload(csv(trial())).set("text_input", "data.unit", "pupil")
    assert "pupils" in page.confirm().workspace.fit.recommend().caveats[0]


@pytest.mark.parametrize(
    ("typed", "kept"),
    [
        ("Ménages", "household"),
        ("école", "school"),
        ("coopérative", "coopérative/coopératives/f"),
        ("travail / travaux /", "travail/travaux/m"),
    ],
)
def test_a_common_noun_is_kept_in_english_and_any_other_with_its_grammar(typed, kept):
    page = Page().upload(csv(trial())).speak("fr")
    assert page.set("text_input", "data.unit", typed).form["unit"] == kept
    assert page.speak("en").form["unit"] == kept


@pytest.mark.parametrize("language", ["en", "fr", "es"])
def test_a_unit_with_no_guess_is_asked_for(language):
    page = Page().speak(language).upload(csv(trial().drop(columns="hhid")))
    assert not page.find("text_input", "data.unit").value
    assert page.click("data.confirm").shows("error", "data.needs_unit")


def test_the_plural_and_the_gender_of_ones_own_noun_can_be_corrected():
    page = Page().upload(csv(trial())).speak("fr").set("text_input", "data.unit", "tribu")
    page.set("radio", "data.gender", True).speak("en")
    page.speak("fr").set("text_input", "data.plural", "peuplades")
    assert page.form["unit"] == "tribu/peuplades/f"


def test_names_keep_the_settings_and_last_through_new_roles_undo_and_the_study_file():
    content = csv(trial())
    saved = saved_setup(file_of("trial.csv", content))
    page = Page().restore(saved).upload(content).open("names")
    workspace = page.workspace
    workspace.pinned = saved
    page.form.rename("y0", None, "Income")
    page.form.rename("arm", 1, "Cash")
    named = page.set("text_input", "data.title", "Cash  trial").confirm().workspace.setup
    spec = replace(saved.spec, labels={"y0": "Income"}, value_labels={"arm": {"1": "Cash"}})
    assert named == replace(saved, spec=spec, title="Cash trial")
    assert page.workspace is workspace and workspace.pinned == saved and page.answered
    assert workspace.study.arms.labels[1] == "Cash"

    page.set("text_input", "data.title", "Other").confirm().click("app.undo").click("app.undo")
    assert page.workspace.setup == named and page.answered
    later = page.give("none", "x3").confirm().workspace.setup
    assert (later.title, later.spec.labels) == (named.title, spec.labels)
    again = Page().restore(later).upload(content)
    assert again.workspace.setup == later and again.form.name_of("arm", 1) == "Cash"


def test_names_leave_a_review_as_it_is(rng):
    frame, site = hidden.lotteries(rng)
    page = Page().upload(csv(frame.assign(site=site))).set("radio", "ask.odds", False)
    page.give("none", "site").confirm().set("checkbox", "data.reviewed", True)
    page.form.rename("y0", None, "Income")
    spec = page.run().confirm().workspace.setup.spec
    assert (spec.reviewed, spec.labels) == (("design",), {"y0": "Income"})


def test_names_follow_their_file_through_a_join_and_lapse_with_their_answer():
    baseline, endline = map(csv, surveys.two_rounds(200))
    page = Page().upload(endline, "round2.csv")
    page.form.rename("income", None, "Earnings")
    page.upload(baseline, "round1.csv").click("data.join")
    assert page.confirm().workspace.setup.spec.labels == {"income_2": "Earnings"}

    page = Page().upload(csv(trial(arms=3)))
    page.form.rename("arm", 1, "Cash")
    page.form.rename("arm", 2, "Food")
    page.upload(csv(trial()), "corrected.csv").click("data.replace").confirm()
    assert page.workspace.setup.spec.value_labels == {"arm": {"1": "Cash"}}


def test_a_change_of_language_rewords_what_is_kept_and_keeps_every_answer():
    page = Page().upload(csv(trial(), sep=";")).open("more")
    page.set("selectbox", "data_option.delimiter", ";").set(
        "radio", "data.chances", "data.chances_one"
    )
    page.confirm().upload(b"%PDF-1.4", "report.pdf")
    said = dict(page.form.said)
    english = page.says("error")
    assert page.speak("fr").shows("error", "data.needs_chances")
    assert page.shows("error", "app.not_read", name="report.pdf")
    assert not {*english.split(". ")} & {*page.says("error").split(". ")}
    assert page.form.said == said
    assert page.find("selectbox", "data_option.delimiter").value == ";"
    assert page.find("radio", "data.chances").value == "data.chances_one"


@pytest.fixture
def rng():
    return np.random.default_rng(0)


def test_clusters_are_asked_about_and_can_be_declined(rng):
    frame, village = hidden.villages(rng)
    page = Page().upload(csv(frame.assign(q7=village // 8, q8=village % 8))).confirm()
    assert page.workspace.setup.spec.cluster == "q7 + q8"
    page.set("radio", "ask.clusters", False).confirm()
    assert page.workspace.study.cluster is None
    assert "keep_together = false" in study_to_toml(page.workspace.setup)


def test_naming_the_arm_finds_the_rest(rng):
    frame, village = hidden.villages(rng)
    frame = frame[["arm", *COVARIATES, *OUTCOMES]].rename(columns={"arm": "bal"})
    page = Page().upload(csv(frame.assign(divid=village))).give("none", "x3")
    spec = page.set("selectbox", "data.arm", "bal").confirm().workspace.setup.spec
    assert (spec.control, spec.cluster, spec.covariates) == (0, "divid", ("x0", "x1", "x2"))


def test_a_pattern_leaves_the_design_alone_and_can_combine_arms(rng):
    frame = hidden.trial(rng, rng.integers(0, 3, 600))[["arm", *COVARIATES, *OUTCOMES]]
    frame = frame.assign(cash=(frame["arm"] == 1) * 1, food=(frame.pop("arm") == 2) * 1)
    page = (
        Page()
        .upload(csv(frame.drop(columns="arm", errors="ignore")))
        .give("treatment", "cash", "food")
    )
    page.give("covariates", "*").give("outcomes", "y*").give("sample_weight", "x*").confirm()
    assert page.workspace.setup.spec == StudySpec("cash + food", "none", OUTCOMES, COVARIATES)


def test_making_everything_a_covariate_leaves_the_outcomes(rng):
    frame = hidden.trial(rng, rng.integers(0, 2, 600))[["arm", *COVARIATES, *OUTCOMES]]
    page = Page().upload(csv(frame)).give("outcomes", "y*").give("covariates", "*").confirm()
    assert page.workspace.setup.spec == StudySpec("arm", 0, OUTCOMES, COVARIATES)


def test_stacked_rounds_are_reshaped_in_one_click(rng):
    page = Page().upload(csv(hidden.stacked(rng, (1, 2)))).confirm()
    assert page.workspace.fit.recommend().open_problems == ["design"]
    workspace = page.click("fix.reshape").workspace
    assert "y0_baseline" in workspace.study.spec.covariates
    assert (len(workspace.study.arm), workspace.fit.recommend().open_problems) == (500, [])
    saved = study_from_toml(study_to_toml(workspace.setup))
    again = Page().restore(saved).upload(csv(hidden.stacked(np.random.default_rng(0), (1, 2))))
    assert again.workspace.setup == saved


def test_a_review_lasts_until_the_study_changes(rng):
    frame, site = hidden.lotteries(rng)
    page = Page().upload(csv(frame.assign(site=site))).set("radio", "ask.odds", False)
    page.give("none", "site").confirm().set("checkbox", "data.reviewed", True)
    assert page.workspace.setup.spec.reviewed == ("design",)
    assert page.answered and not page.workspace.fit.recommend().open_problems
    page.give("none", "x3").confirm()
    assert page.workspace.fit.recommend().open_problems == ["design"]
    assert page.click("fix.strata").workspace.setup.spec.strata == "site"


def test_poor_balance_offers_the_strata_that_explain_it(rng):
    frame, site = hidden.lotteries(rng)
    page = Page().upload(csv(frame.assign(site=site))).give("covariates", "site").confirm()
    assert page.workspace.fit.recommend().open_problems == ["balance"]
    assert not page.click("fix.strata").workspace.fit.recommend().open_problems


def test_rounds_that_were_not_found_can_be_named(rng):
    frame = hidden.stacked(rng)[["person", "wave", "arm", *COVARIATES, *OUTCOMES]]
    page = Page().upload(csv(frame.rename(columns={"wave": "member"})))
    page.give("id", "person").give("rounds", "member").set("selectbox", "data.baseline", 0)
    assert "y0_baseline" in page.confirm().workspace.study.spec.covariates


def coded_file():
    frame, stream = trial(), io.BytesIO()
    frame["y2"] = np.where(frame.index < 8, 9, np.where(frame["y2"] > 0, 1, 2))
    frame.loc[10:19, "x3"] = -77
    labels = {"y2": {1: "Actif", 2: "Chômeur", 9: "Refus"}}
    frame.to_stata(stream, write_index=False, value_labels=labels)
    return stream.getvalue()


@pytest.mark.parametrize("confirmed", [False, True])
def test_codes_and_an_unknown_order_are_settled_by_a_click_wherever_they_show(confirmed):
    page = Page().upload(coded_file(), "trial.dta")
    if confirmed:
        page.click("data.rest_higher").sections = []
        page.click("data.confirm").run()
    said = page.says("markdown" if confirmed else "warning")
    assert "1 = Actif" in said and "-77" in said
    assert "--" not in said + page.says("warning")
    page.click("fix.missing_codes").click("confirm_order")
    spec = (page if confirmed else page.confirm()).workspace.setup.spec
    assert spec.missing_codes == {"x3": (-77,)}
    assert spec.scales == {"y2": {"1": 1, "2": 2}}
    assert not page.shows("markdown", "support.no") and "-77" not in page.says("warning")


def test_many_lost_rows_are_in_view():
    frame = trial().assign(y0=lambda f: f["y0"].mask(f.index < 80))
    page = Page().upload(csv(frame)).open("more").set("radio", "data.incomplete", "complete")
    assert page.confirm().shows("warning", "lost.incomplete_left_out", rows=80, among=200)


def test_traits_are_offered_and_stay_protected():
    frame = trial().assign(female=np.arange(200) % 2, religion=np.arange(200) % 3)
    page = Page().upload(csv(frame))
    assert page.shows("info", "data.protect_offer", names=["female", "religion"])
    assert page.confirm().workspace.setup.spec.protected == ()

    page.click("data.protect").set("multiselect", "data.protected", ["female", "religion", "x1"])
    page.give("none", "female").give("outcomes", "religion").confirm()
    setup = page.workspace.setup
    assert setup.spec.protected == page.workspace.study.spec.protected == ("female", "x1")

    again = Page().upload(csv(frame)).restore(setup).run()
    assert again.find("multiselect", "data.protected").value == ["female", "x1"]
    again.set("multiselect", "data.protected", []).confirm()
    assert again.workspace.setup.spec.protected == ()


def test_the_timing_of_a_rules_column_can_be_vouched_for():
    page = Page().upload(csv(trial().assign(poor_endline=np.arange(200) % 2)))
    page.give("none", "poor_endline").confirm()
    for ticked in (True, False):
        assert is_earlier(page.workspace.study, "poor_endline") != ticked
        tabs = page.find("button_group", "app.view")
        tabs.set_value(next(tab for tab in tabs.options if say("check_title.timing") in tab))
        page.run().set("checkbox", "data.reviewed", ticked)
        assert is_earlier(page.workspace.study, "poor_endline") == ticked


def test_a_real_99_in_a_rules_column_can_be_vouched_for():
    page = Page().upload(csv(trial())).confirm()
    tabs = page.find("button_group", "app.view")
    tabs.set_value(next(tab for tab in tabs.options if say("check_title.values") in tab))
    page.run().set("checkbox", "data.reviewed", True)
    assert page.workspace.study.spec.reviewed == ("values",)


def test_zeros_of_lost_rows_can_be_counted_and_set_aside_again():
    frame = trial().assign(surveyed=(np.arange(200) >= 20) * 1)
    frame.loc[:19, ["y0", "y1", "y2"]] = 0
    page = Page().upload(csv(frame)).confirm()
    assert np.isnan(page.workspace.study.outcomes.raw).sum() == 60
    page.open("more").set("checkbox", "data.find_lost", False).confirm()
    assert not np.isnan(page.workspace.study.outcomes.raw).any()
    page.set("checkbox", "data.find_lost", True).confirm()
    assert page.workspace.setup.spec.lost is None


def test_two_sheets_of_one_workbook_are_joined_and_open_again():
    book = io.BytesIO()
    with pd.ExcelWriter(book) as writer:
        for name, frame in zip(("Endline", "Baseline"), surveys.two_rounds(200)[::-1], strict=True):
            frame.to_excel(writer, sheet_name=name, index=False)
    page = (
        Page()
        .upload(book.getvalue(), "a.xlsx")
        .upload(book.getvalue(), "a.xlsx")
        .click("data.join")
    )
    setup = page.confirm().workspace.setup
    assert not page.workspace.fit.recommend().open_problems
    assert (setup.data.options, setup.spec.outcomes) == (
        {"sheet": "Baseline"},
        ("income_2", "debt_2"),
    )
    again = (
        Page().restore(setup).upload(book.getvalue(), "a.xlsx").upload(book.getvalue(), "a.xlsx")
    )
    assert again.workspace.setup == setup


def test_weights_follow_the_outcomes_through_a_join():
    baseline, endline = map(csv, surveys.two_rounds(200))
    page = Page().upload(endline, "round2.csv").give("outcomes", "income", "debt").confirm()
    page.workspace.update(priorities=page.workspace.setup.priorities.at([100, 0]))
    page.workspace.update(targeting=RuleSettings(budget=Budget(5000, "debt")))
    page.upload(baseline, "round1.csv").click("data.join").confirm()
    assert page.workspace.setup.priorities.weights() == {"income_2": 1, "debt_2": 0}
    assert page.workspace.setup.targeting.budget is None
    assert page.shows("warning", "data.targeting_lapsed")
    page.click("data.remove", name="round1.csv").give("outcomes", "income", "debt").confirm()
    assert page.workspace.setup.priorities.weights() == {"income": 1, "debt": 0}


def test_a_study_file_can_be_set_aside_while_it_waits_for_a_file():
    first, second = two_rounds()
    saved = saved_setup(file_of("a.csv", first), joined=file_of("b.csv", second), join_on="hhid")
    page = Page().restore(saved).upload(first).click("data.set_aside")
    assert page.find("selectbox", "data.arm").value == "arm"


def test_a_study_with_an_idle_setting_opens_as_it_was_saved():
    saved = saved_setup(file_of("trial.csv", csv(trial())))
    idle = replace(saved.spec, propensity_model="boosting", kinds={"y1": "number"})
    page = Page().restore(saved := replace(saved, spec=idle)).upload(csv(trial()))
    assert page.workspace.setup == saved and page.answered


def test_undo_takes_back_an_answer_a_change_of_roles_an_upload_and_a_study_file():
    content = csv(trial())
    page = Page().upload(content).confirm()
    first = page.workspace.setup
    page.give("none", "y2").click("app.undo")
    assert page.answered and page.workspace.setup == first
    assert page.click("app.redo").confirm().workspace.setup.spec.outcomes == ("y0", "y1")
    assert page.click("app.undo").workspace.setup == first and page.shows(
        "warning", "data.changes_pending"
    )
    page.click("app.undo").workspace.set_targeting(budget=0.3)
    page.run().upload(csv(trial(seed=1)), "other.csv").click("app.undo")
    assert page.answered and page.workspace.setup.targeting.budget == 0.3
    page.click("app.redo").click("data.replace").confirm()
    assert page.workspace.setup.data.name == "other.csv"
    while page.workspace.setup != first or not page.answered:
        page.click("app.undo")
    assert page.restore(saved_setup(file_of("trial.csv", content))).workspace.setup.scenarios
    assert page.click("app.undo").answered and page.workspace.setup == first


def test_a_change_of_units_on_the_data_page_converts_the_cost_and_asks():
    frame = trial()
    frame[OUTCOMES] *= 100 / frame[OUTCOMES].std(ddof=0)
    page = Page().upload(csv(frame)).confirm()
    page.workspace.set_targeting(cost=0.2)
    page.open("more").set("checkbox", "data.standardize", False).click("data.confirm")
    assert page.shows("markdown", "cost_box.converted") and not page.answered
    assert page.click("cost_box.use").workspace.setup.targeting.cost == pytest.approx(20)
    setup = page.click("app.undo").workspace.setup
    assert (setup.spec.standardize, setup.targeting.cost) == (True, 0.2)
