"""The Targeting page, worked in Chromium on the synthetic sample."""

from playwright.sync_api import expect


def open_tab(app, name, text):
    app.tabs(name).click()
    expect(app.page.get_by_text(text).first).to_be_visible()
    assert not app.settle().errors()


def test_from_the_verdict_to_a_rule_under_a_budget(visit):
    app = visit("targeting", height=1400).click("Anti-poverty")
    answer = app.page.locator(".st-key-answer")
    expect(answer).to_contain_text("the rule beat treating everyone")
    before = app.settle().answer
    assert app.press("Savings", "End").answer != before

    app.choose("Budget", "A share of households")
    expect(answer).to_contain_text("a lottery that treats 30%")
    open_tab(app, "Gain against spend", "With room for 30%")
    open_tab(app, "Who gets it", "The chosen differ most")

    # An impossible floor shows its error, and can be undone from the same controls.
    app.choose("Group by", "Household head is a woman")
    app.page.get_by_text("More settings", exact=True).click()
    app.settle().choose("Limit on groups", "A floor in every group").press("Treat at least", "End")
    assert "Lower them or raise the budget" in app.errors()[0]
    app.choose("Limit on groups", "Equal rates")
    expect(app.page.get_by_text("Requiring equal rates changes")).to_be_visible()

    app.choose("Limit on groups", "No limit").choose("Kind of rule", "Points scorecard")
    open_tab(app, "The learned rule", "Treat each household whose total is")
    verdict = app.answer
    assert app.go("Rank").go("Targeting").answer == verdict

    app.choose("Budget", "No limit").choose("Kind of rule", "Decision tree")
    app.choose("Questions deep", "3")
    expect(app.page.get_by_role("button", name="Search for the tree")).to_be_visible()
    expect(app.page.get_by_role("combobox", name="Thresholds tried")).to_have_value("16 bins")
    assert not answer.count()
