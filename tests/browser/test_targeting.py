"""The Targeting page, worked in Chromium on the synthetic sample."""

import pandas as pd
import pytest
from playwright.sync_api import expect

import rrpolicy as rr
from rrpolicy.text.wording import Wording

say = Wording("household")


def around(code, *unknown, **values):
    """The longest stretch of a message that holds none of the `unknown` values."""
    gaps = dict.fromkeys(unknown, "\0")
    return max(say(code, **gaps, **values).split("\0"), key=len).strip(" .“”")


def open_tab(app, name, text):
    app.tabs(name).click()
    expect(app.page.get_by_text(text).locator("visible=true").first).to_be_visible()
    assert not app.settle().errors()


def test_from_the_verdict_to_a_rule_under_a_budget(visit):
    app = visit("targeting", height=1400).click("Anti-poverty")
    answer = app.page.locator(".st-key-reasons")
    expect(answer).to_contain_text(around("evidence.clear", "simple"))
    expect(answer).to_contain_text("everyone")
    before = app.settle().answer
    assert app.press("Savings", "End").answer != before

    app.choose("Budget", "A share of households")
    expect(answer).to_contain_text("a lottery that treats 30%")
    differ = around("profile.amount", "label", "chosen", "rest")
    open_tab(app, "Value for money", "With room for 30%")
    open_tab(app, "Who gets it", differ)

    # An impossible floor shows its error, and can be undone from the same controls.
    app.choose("Group by", "Household head is a woman")
    open_tab(app, "Who gains", around("by_group.differ", "label", "names"))
    open_tab(app, "Who gets it", differ)
    app.page.get_by_text("More settings", exact=True).click()
    app.settle().choose("Limit on groups", "A floor in every group").press("Treat at least", "End")
    assert "Lower them or raise the budget" in app.errors()[0]
    app.choose("Limit on groups", "Equal rates")
    expect(app.page.get_by_text(say("constraint.equal_rates"))).to_be_visible()

    app.choose("Limit on groups", "No limit").choose("Kind of rule", "Points scorecard")
    open_tab(app, "The rule", "Treat each household whose total is")
    verdict = app.answer
    assert app.go("Rank").go("Targeting").answer == verdict

    app.choose("Budget", "No limit").choose("Kind of rule", "Decision tree")
    app.choose("Questions deep", "3")
    expect(app.page.get_by_role("button", name="Search for the tree")).to_be_visible()
    expect(app.page.get_by_role("combobox", name="Thresholds tried")).to_have_value("16 bins")
    assert not answer.count()


def test_any_option_within_the_limits_goes_to_the_report(visit, tmp_path):
    limits = "budget=0.3&present=poverty_score&highest_first=true&group=region&floor=0.28"
    app = visit(f"targeting?sample=anti_poverty_synthetic&{limits}")
    table = app.page.get_by_role("table", name=say("section.options"))
    expect(table).to_be_in_viewport()
    assert around("breaks.limits", "breaks", option="the present rule") in app.answer
    assert "28%" in app.answer

    app.page.get_by_text("More settings", exact=True).click()
    app.settle().choose("Eligible only if", "Household head is a woman")
    app.choose("Values", "No").page.keyboard.press("Escape")
    app.click("Add this condition")
    assert "are not eligible" in app.answer
    app.page.get_by_role("radiogroup", name="Option to look at").get_by_text("within the").click()
    expect(app.settle().go("Report").page.get_by_role("radio", name="within the")).to_be_checked()

    listed = pd.read_csv(app.download("Assignment list (CSV)", tmp_path / "list.csv"))
    rows = rr.load_sample("anti_poverty_synthetic").frame.assign(arm=listed["assigned_arm"])
    eligible = rows["head_female"] == 0
    assert 0.29 < rows["arm"].mean() <= 0.3 and not rows["arm"][~eligible].any()
    assert rows[eligible].groupby("region")["arm"].mean().min() > 0.275
    assert not app.errors()


@pytest.mark.slow
def test_from_a_total_to_its_return_and_the_years_to_break_even(visit):
    app = visit("targeting?sample=rand_hie").choose("Budget", "A total to spend")
    app.fill("Cost of a place", "600").fill("Total budget", "3000000").fill("on the list", "10000")
    app.choose("Budget", "No limit").choose("Budget", "A total to spend")
    app.go("Priorities").open_tab("Money values").fill("Currency", "dollars")
    app.page.get_by_role("textbox", name="is worth").first.fill("150")
    assert "how often" in app.click("Use these money values").errors()[0]
    app.choose("How often", "Each month").fill("Years that", "3").fill("Discount rate", "0")
    app.click("Use these money values").go("Targeting")
    visits = rr.load_sample("rand_hie").fit().evaluate(1, {"mdvis": 1}, 0).at["rr_dr", "value"]
    yearly = 12 * 150 * visits * rr.load_sample("rand_hie").frame["mdvis"].std(ddof=0)
    open_tab(app, "Value for money", "costs 3,000,000 dollars")
    lottery = (
        app.page.get_by_role("row", name="Lottery").filter(has_text="5,000 (50%)").inner_text()
    )
    assert f"{3 * yearly / 600:.2f} (" in lottery and f"{600 / yearly:.1f} (" in lottery
