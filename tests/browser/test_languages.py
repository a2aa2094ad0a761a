"""Each visitor reads in their own language, and changing it changes nothing else."""

import pytest
from babel import Locale

from rrpolicy.text.audience import APP, addressing, language_names
from rrpolicy.text.wording import say
from rrpolicy.ui.language import locale_for
from rrpolicy.ui.shell import PAGES


def said(language, code, **values):
    with addressing(Locale(language), APP):
        return say(code, **values)


def shown(part):
    return part.inner_text().replace("\u2060", "")


def speaks(app):
    return app.page.locator("html").get_attribute("lang")


def switch(app, name):
    return app.choose(said(speaks(app)[:2], "app.language"), name)


@pytest.mark.parametrize(
    ("chosen", "tags", "locale"),
    [
        (None, ["es-MX", "en"], "es_MX"),
        (None, ["pt-BR", "fr"], "fr"),
        (None, ["fr-QQ"], "fr"),
        (None, ["", "*", "wo"], "en"),
        ("fr", ["es-MX"], "fr"),
        ("es", ["en-US", "es-MX"], "es_MX"),
        ("no such", ["fr-SN"], "fr_SN"),
    ],
)
def test_a_browser_s_region_counts_only_for_its_own_language(chosen, tags, locale):
    assert str(locale_for(chosen, tags)) == locale


def test_visitors_start_from_their_browsers_and_keep_their_own_choice(visit):
    mexican, other = visit("rank", locale="es-MX"), visit(locale="de-DE")
    assert (speaks(mexican), speaks(other)) == ("es-MX", "en")
    assert said("es", "page.rank_question") in mexican.text
    switch(other, "Français").go(said("fr", "page.compare"))
    assert speaks(other.reload()) == "fr" and said("fr", "page.compare_question") in other.text
    assert speaks(mexican.go(said("es", "page.home"))) == "es-MX"
    assert speaks(switch(mexican, "English")) == "en"
    assert speaks(switch(mexican, "Español")) == "es-MX"


def value_of(app, language, code):
    return app.page.get_by_role("combobox", name=said(language, code)).first.input_value()


def test_changing_language_keeps_the_work_and_adds_no_step_to_undo(visit):
    app = visit("targeting?sample=anti_poverty_synthetic&budget=0.3&cost=0.05", height=1400)
    english = app.open_tab(say("targeting_tab.rule")).answer
    app.page.get_by_text(say("control.more"), exact=True).click()
    app.settle().choose(say("control.eligible"), "Household head is a woman")
    address = app.choose(say("condition.label"), say("condition.is_not")).page.url

    # A second run is sent the widgets' old words, if any were left in the browser.
    switch(app, "Français").click(said("fr", "sidebar.reset"))
    assert app.answer != english and app.page.url == address and not app.errors()
    assert app.tabs(said("fr", "targeting_tab.rule")).is_checked()
    assert value_of(app, "fr", "condition.label") == said("fr", "condition.is_not")
    cost = app.page.get_by_role("textbox", name="Coût")
    assert cost.input_value() == "0,05" and not app.page.locator(".st-key-undo").count()

    # Callbacks, dialogs and downloads run apart from the page.
    app.fill("Coût", "beaucoup")
    refusal = said("fr", "typed.no_number", text="beaucoup")
    assert refusal in shown(app.page.get_by_test_id("stToast"))
    app.click(said("fr", "forget.button"))
    assert said("fr", "forget.warning") in shown(app.page.get_by_role("dialog"))
    app.click(said("fr", "forget.no")).go(said("fr", "page.report"))
    with app.page.expect_download() as started:
        app.page.get_by_test_id("stDownloadButton").filter(has_text="HTML").first.click()
    assert '<html lang="fr"' in started.value.path().read_text("utf-8")

    app.go(said("fr", "page.compare")).page.get_by_text(said("fr", "compare_page.methods")).click()
    switch(app.settle(), "English")
    assert say("how.cv") in shown(app.page.get_by_test_id("stMain"))
    assert app.go("Targeting").answer == english


@pytest.mark.slow
def test_factors_keep_their_names_through_a_change_of_language(visit):
    app = visit("priorities?sample=anti_poverty_synthetic", height=1400).open_tab("Factors")
    app.click("on these factors").fill("Name of factor 2", "Enterprise")
    address = app.page.url
    assert switch(app, "Español").page.url == address and app.slider("Enterprise").count()
    named = app.page.get_by_role("textbox", name=said("es", "factors_tab.name", number=2))
    assert named.input_value() == "Enterprise"
    for _ in range(2):
        app.click(said("es", "app.undo"))
    assert app.page.url.endswith("?sample=anti_poverty_synthetic")


@pytest.mark.parametrize("language", language_names())
@pytest.mark.slow
def test_every_page_s_answer_shows_without_scrolling(visit, language):
    app = visit("?sample=anti_poverty_synthetic&budget=0.3", locale=language)
    for name in PAGES:
        if name != "home":
            app.go(said(language, f"page.{name}"))
        parts = app.page.locator(".st-key-answer, .st-key-options").all()
        assert parts and not app.errors(), name
        assert (
            max(part.evaluate("e => e.getBoundingClientRect().bottom") for part in parts) <= 720
        ), name


@pytest.mark.slow
def test_a_group_saved_in_another_language_keeps_its_outcomes_and_its_link_opens(visit):
    app = visit("priorities?sample=rand_hie", height=1400).open_tab("Groups")
    english = app.answer
    switch(app, "Français").click(said("fr", "groups_tab.save"))
    assert not app.errors()
    link = app.press("Accès", "ArrowRight").page.url.split("/", 3)[3]
    other = visit(link)
    assert "weights=" in link and not other.errors() and other.answer == english
