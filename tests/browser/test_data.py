"""The Data page in Chromium."""

import pytest
from babel import Locale
from playwright.sync_api import expect

from rrpolicy.notes import Note
from rrpolicy.text.audience import addressing
from rrpolicy.text.wording import say
from tests.browser.driver import App, server
from tests.trials import make_trial

AWKWARD = '<b>y</b> **"x"** =SUM(A1) :red[$a$]'


def uses(outcomes, covariates):
    size = Note("support.all_rows", used=600)
    return say("support.uses", size=size, arms=2, outcomes=outcomes, covariates=covariates)


def test_upload_confirm_and_edit_on_a_server_opened_cold(browser, tmp_path):
    frame = make_trial().drop(columns="village").rename(columns={"y0": "y_0", "x0": "x_0"})
    labels = {"y_0": AWKWARD, "x_0": f"{AWKWARD} before"}
    frame.assign(y_0=frame["y_0"] + frame["arm"]).to_stata(
        tmp_path / "trial.dta", write_index=False, variable_labels=labels
    )
    with server() as address:
        app = App.open(browser, f"{address}/data").upload(tmp_path / "trial.dta")
        app.confirm()
        assert uses(3, 4) in app.answer
        expect(app.page.locator(".st-key-answer")).to_be_in_viewport()

        app.tabs(say("check_title.effects")).click()
        expect(app.page.locator(".ytick").first).to_contain_text("<b>y</b>")
        assert say("named", text=AWKWARD) in app.text.replace("\u2060", "")

        app.page.get_by_text(say("data.form")).click()
        app.choose(say("data.control"), "1")
        assert say("data.changes_pending") in app.text
        app.go("Priorities").go("Data")
        expect(app.page.get_by_role("combobox", name=say("data.control"))).to_have_value("1")
        assert not app.page.locator(".st-key-answer").count()
        app.confirm()
        assert say("effects.worse", worse=[AWKWARD]) in app.text.replace("\u2060", "")
        assert not app.errors()
        app.page.context.close()


@pytest.mark.slow
def test_a_role_is_changed_in_the_table(browser, tmp_path):
    make_trial().drop(columns="village").to_csv(tmp_path / "trial.csv", index=False)
    with server() as address:
        app = App.open(browser, f"{address}/data", height=1400).upload(tmp_path / "trial.csv")
        app.give_role_in_table(1, "Covariate").give_role_in_table(2, "No role")
        outcomes = say("data_chosen.outcomes", names=["y2"], count=1, guessed=1, share="all")
        assert outcomes in app.text and "x3 and y0" in app.text
        app.find_variables("y*").choose(say("data.give_all"), "Outcome").find_variables("")
        app.give_role_in_table(3, "No role").confirm()
        assert uses(2, 4) in app.answer
        app.page.context.close()


@pytest.mark.slow
def test_names_are_typed_in_french_and_outlast_a_change_of_language(visit, survey):
    def french(code):
        with addressing(Locale("fr")):
            return say(code)

    app = visit("data", height=1400, locale="fr-FR").upload(survey)
    app.click(french("data.common_units")).page.get_by_role("menuitem", name="école").click()
    if app.settle().page.get_by_role("button", name=french("data.rest_higher")).count():
        app.click(french("data.rest_higher"))
    app.click(french("data.confirm")).page.get_by_text(french("data.names")).click()
    app.settle().fill(french("data.title"), "Cantines")
    table = app.page.locator('[data-testid="stDataFrame"]').first
    # The table is drawn on a canvas. Its rows are the arm, two values and then the outcomes.
    table.click(position={"x": 600, "y": 35 * 2 + 52}, delay=100)
    for name in ("Repas", "Assiduité"):
        app.settle().page.keyboard.press("Enter")
        app.page.locator(".gdg-input").fill(name)
        app.page.keyboard.press("Enter")
        expect(table.locator("td", has_text=name)).to_be_attached()
    app.settle().choose(french("app.language"), "English")
    expect(app.page.get_by_role("textbox", name=say("data.unit_name"))).to_have_value("school")
    app.click(say("data.confirm")).open_tab(say("check_title.effects"))
    assert all(name in app.text for name in ("Cantines", "Repas", "Assiduité"))
    assert not app.errors()
