"""Ordinary clicks in Chromium, none of which may change an answer unseen or lose a setting."""

import json
import re
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

import rrpolicy as rr
from rrpolicy.text.wording import say

SIMULATION, HEALTH = "?sample=paper_simulation_synthetic", "?sample=rand_hie"


def elsewhere(visit, app):
    """The same address in a second browser."""
    app.page.wait_for_timeout(400)
    return visit(app.page.url.split("/", 3)[3])


def slider_labels(app):
    labels = app.page.locator('[class*="st-key-weight-"] label').all_inner_texts()
    return [label.replace("\u2060", "").strip() for label in labels]


def bars(app):
    """Each outcome's share of the weight, from the chart beside the sliders."""
    rows = app.page.locator(".row-chart div.row .detail").all_inner_texts()
    return [int(re.sub(r"[^\d-]", "", row.replace("−", "-"))) for row in rows]


def type_money(app, values):
    app.open_tab("Money values").page.get_by_role("textbox", name="Currency").fill("dollars")
    for box, value in zip(
        app.page.get_by_role("textbox", name="is worth").all(), values, strict=False
    ):
        box.fill(value)
    box.press("Enter")
    for menu in app.settle().page.get_by_role("combobox", name="How often").all():
        app.choose(menu.get_attribute("aria-label"), "Once")
    return app.click("Use these money values")


def make_group(app, name, *outcomes):
    app.open_tab("Groups").page.get_by_role("textbox", name="New group's name").fill(name)
    for outcome in outcomes:
        app.choose("Outcomes in the new group", outcome)
    app.page.keyboard.press("Escape")
    return app.click("Create group")


def cost(app):
    return app.page.get_by_role("textbox", name="Cost in").input_value()


@pytest.mark.slow
def test_the_cost_outlasts_the_compromise_a_scenario_the_frontier_and_other_units(visit):
    outcomes = rr.load_sample("rand_hie").setup.spec.outcomes
    values = dict(zip(outcomes, [100, 50, 30, 1, 1, 1, 1, 0], strict=True))
    money = urlencode({"money": json.dumps({"currency": "dollars", "values": values})})
    app = visit(f"targeting{HEALTH}&{money}")
    app.page.get_by_text("Count the cost", exact=True).click()
    before = app.settle().fill("Cost in dollars", "70").answer
    app.go("Trade-offs").open_tab("Scenarios").page.get_by_label("Scenario name").fill("Mine")
    assert "to treating nobody" in app.click("Save scenario").text
    assert "treat nobody." in app.click("to the compromise").go("Targeting").answer.split("\n")[0]
    assert cost(app) == "70" and app.undo().answer == before

    app.go("Trade-offs").click("Set the money values").open_tab("Scenarios").click("Load Mine")
    assert "What does a place cost in SD?" in app.click("Load Access first").text
    assert 0 < float(cost(app)) < 1
    assert (
        "What does a place cost in dollars?" in app.click("Use this cost").click("Load Mine").text
    )
    assert cost(app) == "70"
    assert app.click("Use this cost").go("Targeting").answer == before
    # The question takes the controls off the page, and they must come back as they were.
    assert app.click("Back to sliders").undo().open_tab("The rule").answer == before
    (refusal,) = app.click("Back to sliders").fill("Cost in SD", "1,200").errors()
    assert refusal == say("typed.in_doubt", text="1,200", readings=["1.2", "1200"])
    assert cost(app.fill("Cost in SD", "0,1").open_tab("Who gets it")) == "0.1"
    assert app.undo().answer == before


@pytest.mark.slow
def test_the_simulations_scale_is_shown_and_outlasts_links_presets_and_groups(visit):
    app = visit("compare" + SIMULATION).press("Outcome 1", "ArrowRight")
    expect(app.page.get_by_role("textbox", name="add up to")).to_have_value("3.9985")
    assert "+1.57" in app.answer and elsewhere(visit, app).answer == app.answer

    equal = app.click("Equal weights").answer
    app.go("Priorities").click("First principal component").click("Equal weights")
    assert "+1.25" in equal and app.go("Compare").answer == equal

    make_group(app.go("Priorities").click("Reset"), "Both", "Outcome 4", "Outcome 5")
    assert slider_labels(app)[0] == "Both · 74%" and bars(app)[:2] == [37, 37]


@pytest.mark.slow
def test_a_link_holds_factors_groups_and_the_policies_compared(visit):
    app = make_group(
        visit("priorities?sample=anti_poverty_synthetic"),
        "Firm",
        "Wages (francs a month)",
        "Savings (francs)",
    )
    assert slider_labels(elsewhere(visit, app)) == slider_labels(app)
    app.open_tab("Factors").click("on these factors").go("Compare").press("Factor 1", "End")
    app.choose("Policy", "A threshold on a covariate").choose("Compared with", "Treating everyone")
    other = elsewhere(visit, app.choose("Treat those", "Above").fill("Threshold", "2,5"))
    assert "above 2.5" in app.answer and other.answer == app.answer
    assert slider_labels(other) == slider_labels(app) and "Factor 1" in slider_labels(app)[0]


@pytest.mark.parametrize("way", ["preset", "money"])
@pytest.mark.slow
def test_uneven_and_negative_weights_get_sliders_of_their_own(visit, way):
    app = visit("priorities" + HEALTH)
    if way == "preset":
        app.click("First principal component")
    else:
        type_money(app, ["100", "0,5", "-30", "1"])
        expect(app.page.get_by_role("textbox", name="is worth").nth(1)).to_have_value("0.5")
        app.click("Back to sliders")
    labels, shares = slider_labels(app), bars(app)
    assert len(labels) == 8 and min(shares) < 0
    for label, share in zip(labels, shares, strict=True):
        assert label.endswith(f"{abs(share)}%") and ("against" in label) == (share < 0)
    assert sorted(bars(app.open_tab("Groups").click("Dissolve group"))) == sorted(shares)
    assert slider_labels(app.undo().click("Equal weights"))[0] == "Access · 50%"


def test_a_click_that_crosses_a_redraw_does_not_put_the_old_weights_back(visit):
    app = visit("targeting" + HEALTH).press("Access", "End")
    # What the browser sends is held up, so that it leaves before the redraw and arrives after.
    app.page.get_by_role("button", name="Equal weights").evaluate(
        """button => {
          const send = WebSocket.prototype.send;
          let sent = 0;
          WebSocket.prototype.send = function (data) {
            const copy = data.slice();
            setTimeout(() => send.call(this, copy), 1500 * sent++);
          };
          button.click();
          const tab = document.querySelector('[role="radio"][aria-checked="false"]');
          setTimeout(() => tab.click(), 20);
        }"""
    )
    expect(app.tabs("The rule")).to_be_checked()
    app.page.wait_for_timeout(2_000)
    assert slider_labels(app.settle())[0] == "Access · 50%"
    expect(app.slider("Access")).to_have_value("50")


def test_a_double_click_deletes_one_scenario_and_undo_brings_it_back(visit):
    app = visit("tradeoffs?sample=anti_poverty_synthetic").open_tab("Scenarios")
    saved = app.page.get_by_role("button", name="Load")
    delete = app.page.get_by_role("button", name="Delete").locator("visible=true").first
    delete.dblclick()
    assert app.settle() and saved.count() == 2
    assert app.undo() and saved.count() == 3
    # A slow one, whose second click comes after the page has been drawn again.
    delete.click()
    place = app.settle() and delete.bounding_box()
    app.page.mouse.move(place["x"] + 9, place["y"] + 9)
    app.page.mouse.down(click_count=2)
    app.page.mouse.up(click_count=2)
    assert app.settle() and saved.count() == 2


@pytest.mark.slow
def test_a_sample_asks_before_it_replaces_an_upload_and_undo_brings_that_back(visit, survey):
    app = visit("data").upload(survey).fill("What is each row", "pupil").go("Home")
    app.click("Health insurance")
    expect(app.page.get_by_role("dialog")).to_contain_text(say("replace.question"))
    assert "private.csv" in app.click("Keep my data").go("Data").text
    assert "RAND" in app.go("Home").click("Health insurance").click("Open the sample").text
    answer = app.undo().go("Data").confirm().go("Targeting").answer
    assert "pupils" in answer

    app.go("Home").page.get_by_text("Try another sample").click()
    app.settle().click("The paper's simulation").click("Open the sample")
    assert app.go("Targeting").answer != answer == app.undo().answer
    assert app.click("Forget my data").click("Keep them").answer == answer
