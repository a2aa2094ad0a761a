"""The Data page in Chromium."""

from playwright.sync_api import expect

from rrpolicy.text.wording import say
from tests.browser.driver import App, server
from tests.trials import make_trial

AWKWARD = '<b>y</b> **"x"** =SUM(A1) :red[$a$]'


def test_upload_confirm_and_edit_on_a_server_opened_cold(browser, tmp_path):
    frame = make_trial().drop(columns="village").rename(columns={"y0": "y_0", "x0": "x_0"})
    labels = {"y_0": AWKWARD, "x_0": f"{AWKWARD} before"}
    frame.assign(y_0=frame["y_0"] + frame["arm"]).to_stata(
        tmp_path / "trial.dta", write_index=False, variable_labels=labels
    )
    with server() as address:
        app = App.open(browser, f"{address}/data").upload(tmp_path / "trial.dta")
        app.confirm()
        assert "all 600 rows, in 2 arms, with 3 outcomes and 4 covariates" in app.answer
        expect(app.page.locator(".st-key-answer")).to_be_in_viewport()

        app.tabs(say("data.effects_alt")).click()
        expect(app.page.locator(".ytick").first).to_contain_text("<b>y</b>")
        assert f"The clearest change is in '{AWKWARD}'" in app.text.replace("\u2060", "")

        app.page.get_by_text(say("data.form")).click()
        app.choose(say("data.control"), "1")
        assert say("data.changes_pending") in app.text
        app.go("Priorities").go("Data")
        expect(app.page.get_by_role("combobox", name=say("data.control"))).to_have_value("1")
        assert not app.page.locator(".st-key-answer").count()
        app.confirm()
        assert "clearly got worse" in app.text
        assert not app.errors()
        app.page.context.close()


def test_a_role_is_changed_in_the_table(browser, tmp_path):
    make_trial().drop(columns="village").to_csv(tmp_path / "trial.csv", index=False)
    with server() as address:
        app = App.open(browser, f"{address}/data", height=1400).upload(tmp_path / "trial.csv")
        app.give_role_in_table(1, "Covariate").give_role_in_table(2, "No role")
        assert "1 outcome (guessed): y2" in app.text and "x3 and y0" in app.text
        app.find_variables("y*").choose(
            say("data.give_all"), say("data.pick_outcome")
        ).find_variables("")
        app.give_role_in_table(3, "No role").confirm()
        assert "with 2 outcomes and 4 covariates" in app.answer
        app.page.context.close()
