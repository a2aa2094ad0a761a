"""A newcomer's paths through the Data page, in Chromium. Each must end in the right answer."""

import pytest
from playwright.sync_api import expect

from rrpolicy.notes import Note
from rrpolicy.text.wording import say
from tests.study import surveys

CONFIRM = say("data.confirm")
TREAT_ALL = say("headline.sure", action=Note("do.everyone", who=Note("who.everyone")))
LETTER = """Dear colleague,

Thank you for your note, which reached us on Monday.
We enclose the survey, as you asked.

With best wishes, and many thanks,
The survey office
"""


@pytest.fixture
def saved(tmp_path):
    def save(frame, name):
        frame.to_csv(tmp_path / name, index=False)
        return tmp_path / name

    return save


def advice(app):
    assert not app.errors()
    return app.go("Targeting").answer


def enrolment_effect(app):
    app.open_tab(say("check_title.effects"))
    cells = app.page.locator('[data-testid="stDataFrame"] td')
    expect(cells.first).to_have_text("enroll_child")
    return float(cells.nth(1).text_content().replace("\u2212", "-"))


@pytest.mark.parametrize("confirmed", [False, True])
@pytest.mark.slow
def test_the_endline_gives_the_outcomes(visit, saved, confirmed):
    baseline, endline = surveys.two_rounds()
    app = visit("data").upload(saved(baseline, "baseline.csv")).fill(say("data.unit"), "family")
    if confirmed:
        app.find_variables("income, debt").choose(say("data.give_all"), "Outcome").click(CONFIRM)
    app.upload(saved(endline, "endline.csv")).click(say("data.join"))
    assert "income_2 and debt_2" in app.text
    assert "baseline.csv + endline.csv" in app.click(CONFIRM).page.inner_text("body")
    assert TREAT_ALL in advice(app)


@pytest.mark.slow
def test_the_offered_reshape_starts_before_the_programme(visit, tmp_path):
    app = visit("data").upload(surveys.school_years(tmp_path / "years.dta"))
    app.page.get_by_role("radiogroup", name="round").get_by_text("No").click()
    app.settle().click(CONFIRM).click("Reshape")
    assert enrolment_effect(app) == pytest.approx(0.25, abs=0.08)
    app.page.get_by_text(say("data.form")).click()
    expect(app.page.get_by_role("combobox", name=say("data.baseline"))).to_have_value("1997")


def test_another_arm_brings_its_own_control_and_the_old_one_is_no_outcome(visit, tmp_path):
    app = visit("data").upload(surveys.school_years(tmp_path / "years.dta"))
    control = app.page.get_by_role("combobox", name=say("data.control"))
    app.choose(say("data.arm"), "D")
    expect(control).to_have_value("Control (0)")
    app.choose(say("data.arm"), "D_assig")
    expect(control).to_have_value("Not in it (0)")
    assert "1 outcome" in app.click(CONFIRM).answer
    assert enrolment_effect(app) == pytest.approx(0.25, abs=0.08)


def test_smoking_and_illness_count_as_harms(visit, saved):
    app = visit("data").upload(saved(surveys.wellness(), "wellness.csv"))
    smoking = app.page.get_by_role("radiogroup", name="cursmk")
    expect(smoking.get_by_role("radio", name=say("data.lower"))).to_be_checked()
    assert TREAT_ALL in advice(app.click(CONFIRM))


def test_each_file_has_its_own_id_and_the_endline_may_come_first(visit, saved):
    baseline, endline = surveys.two_rounds()
    app = visit("data").upload(saved(endline.rename(columns={"hhid": "HHID"}), "b.csv"))
    app.upload(saved(baseline.rename(columns={"hhid": "id_hh"}), "a.csv")).click(say("data.join"))
    assert say("data.choose_baseline") in app.text
    app.page.get_by_role("radiogroup", name=say("data.baseline_file")).get_by_text("a.csv").click()
    assert say("data.not_joined") in app.settle().choose(say("data.id_in", name="b"), "age").text
    app.choose(say("data.id_in", name="b"), "HHID")
    expect(app.page.get_by_role("combobox", name=say("data.id_in", name="a"))).to_have_value(
        "id_hh"
    )
    assert TREAT_ALL in advice(app.click(CONFIRM))


@pytest.mark.slow
def test_a_letter_is_refused_and_the_form_is_kept(visit, saved, tmp_path):
    (tmp_path / "letter.txt").write_text(LETTER)
    app = visit("data").upload(saved(surveys.wellness(), "wellness.csv"))
    app.find_variables("earnings_0717").choose(say("data.give_all"), "No role")
    assert say("app.not_read", name="letter.txt") in app.upload(tmp_path / "letter.txt").errors()[0]
    assert "with 2 outcomes" in app.click(say("data.dismiss")).click(CONFIRM).answer
