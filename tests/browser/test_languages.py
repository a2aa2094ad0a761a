"""Each visitor reads in their own language, and changing it changes nothing else."""

import pytest
from babel import Locale

from rrpolicy.text.audience import APP, addressing
from rrpolicy.text.wording import say
from rrpolicy.ui.language import locale_for


def said(language, code, **values):
    with addressing(Locale(language), APP):
        return say(code, **values)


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
