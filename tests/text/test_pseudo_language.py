"""A made-up language, in Cyrillic and in one new folder, shows any text outside the catalogue."""

import html
import json
import re
import shutil

import numpy as np
import pytest
from babel import Locale
from fluent.syntax import FluentParser, FluentSerializer, ast
from fluent.syntax.visitor import Visitor
from google.protobuf.json_format import MessageToDict
from streamlit.testing.v1 import AppTest

import rrpolicy as rr
from rrpolicy.text import audience, catalogue, phrases
from rrpolicy.ui.store import Work
from rrpolicy.ui.workspace import Workspace
from tests.browser.driver import ROOT
from tests.report.test_brief import Brief
from tests.trials import make_trial, with_targeting

PSEUDO = "bg"
LATIN = "abcdefghijklmnopqrstuvwxyz"
CYRILLIC = "абцдефгхийклмнопярстувшжыз"
DISGUISE = str.maketrans(LATIN + LATIN.upper(), CYRILLIC + CYRILLIC.upper())
# Names of methods, formats and programs, which no language translates.
NAMES = {"DM", "IPW", "DR", "CV", "SQL", "CSV", "JSON", "TOML", "HTML", "SHA", "rrpolicy", "Excel"}
NAMES |= {"Parquet", "Word", "DuckDB", "PostgreSQL", "MySQL", "SQLite", "Spark", "English"}
NAMES |= {"Español", "Français"}
# The name of a list's column, which programs read.
COLUMN = "data\\_row"
SHOWN = {"label", "body", "help", "options", "placeholder", "content", "text", "title", "name"}
SHOWN |= {"hovertemplate", "ticktext", "alt", "delta"}


class Disguise(Visitor):
    def visit_TextElement(self, node):
        node.value = node.value.translate(DISGUISE)

    def visit_FunctionReference(self, node):
        for noun in node.arguments.positional if node.id.name == "COUNTED" else ():
            if isinstance(noun, ast.StringLiteral):
                noun.value = noun.value.translate(DISGUISE)


@pytest.fixture(scope="module", autouse=True)
def pseudo_language(tmp_path_factory):
    root = tmp_path_factory.mktemp("text")
    for language in ("en", PSEUDO):
        shutil.copytree(catalogue.folders()["en"], root / language)
    for file in (root / PSEUDO).glob("*.ftl"):
        Disguise().visit(resource := FluentParser().parse(file.read_text("utf-8")))
        file.write_text(FluentSerializer().serialize(resource), "utf-8")
    nouns = root / PSEUDO / "nouns.toml"
    text = re.sub(r'"\w+"', lambda word: word[0].translate(DISGUISE), nouns.read_text("utf-8"))
    nouns.write_text(text.replace("'$' = 's'", "'$' = 'и'"), "utf-8")
    caches = catalogue.folders, audience.spoken, phrases.catalogue
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(catalogue, "ROOT", root)
        for each in caches:
            each.cache_clear()
        yield
    for each in caches:
        each.cache_clear()


@pytest.fixture(scope="module")
def fit():
    """It is made in English, so words that were kept too early show. Its own words are Greek."""
    frame = make_trial(900, villages=90).rename(columns=lambda name: greek(name))
    frame["φύλο"] = np.where(frame[greek("x2")] > 0, "α", "β")
    frame.loc[::7, greek("x1")] = frame.loc[::9, greek("y0")] = np.nan
    outcomes = [greek(f"y{j}") for j in range(3)]
    covariates = [*(greek(f"x{j}") for j in range(4)), "φύλο"]
    study = rr.Study(frame, greek("arm"), 0, outcomes, covariates, cluster=greek("village"))
    return study.fit()


def greek(name):
    return name.translate(str.maketrans("xyarmvilge", "χψαρμνιλγε"))


def settings(fit, kind):
    if kind == "plain":
        return fit
    limits = {"group": "φύλο", "floor": 0.1, "need": greek("x1"), "present": greek("x2")}
    if kind == "limits":
        return with_targeting(fit, budget=0.4, learner="scorecard", **limits)
    priced = fit.with_money("δρχ", {greek("y0"): 900})
    return with_targeting(priced, budget=rr.Budget(40_000), cost=100, learner="tree", depth=1)


def latin_words(text):
    text = re.sub(r"<(script|style)\b.*?</\1>", " ", text, flags=re.S)
    # Markup, Streamlit's icons and colours, and Plotly's fields.
    text = re.sub(r"<[^>]*>|:material/\w+:|:[a-z-]+\[|%\{[^}]*\}", " ", text)
    return {*re.findall(r"[A-Za-zñç]{2,}", html.unescape(text).replace(COLUMN, ""))} - NAMES


def texts_in(value, shown=False):
    if isinstance(value, dict):
        for key, each in value.items():
            inner = json.loads(each) if key == "spec" else each
            yield from texts_in(inner, key in SHOWN)
    elif isinstance(value, list):
        for each in value:
            yield from texts_in(each, shown)
    elif shown and isinstance(value, str):
        yield value


def texts_of(app):
    for part in (*app.main, *app.sidebar):
        if part.type == "dataframe":
            yield from map(str, [*part.value.select_dtypes(exclude="number").to_numpy().ravel()])
        if part.type != "code" and getattr(part, "proto", None) is not None:
            yield from texts_in(MessageToDict(part.proto))


def test_a_sentence_left_in_the_code_would_show():
    def page():
        import streamlit as st

        st.selectbox("Ранк", ["Choose one"], help="<b>Хелп</b>")

    assert latin_words(" ".join(texts_of(AppTest.from_function(page).run()))) == {"Choose", "one"}


@pytest.mark.parametrize("kind", ["plain", "limits", "money"])
def test_a_brief_and_a_rule_hold_only_the_catalogue(fit, kind):
    advice = settings(fit, kind).recommend()
    assert advice.to_html() and not latin_words(Brief(advice.to_html(PSEUDO)).text)
    with audience.addressing(Locale(PSEUDO), audience.BRIEF):
        rules = [str(advice.rule_for(name)) for name in advice.options().index]
        assert not latin_words(" ".join([advice.summary, advice.details, *rules]))


@pytest.mark.parametrize("sample", ["anti_poverty_synthetic", "rand_hie"])
def test_a_samples_labels_follow_the_language(sample):
    advice = (study := rr.load_sample(sample)).fit().recommend(budget=0.3)
    pages = [advice.to_html(language) for language in ("en", PSEUDO)]
    # The last section has the file's name and digest, and a fix may name its columns.
    assert latin_words(Brief(pages[1].rpartition("<section>")[0]).text) <= {*study.frame}


PAGES = sorted(path.stem for path in (ROOT / "pages").glob("*.py"))
CASES = [(name, kind) for name in PAGES for kind in ("no data", "plain")]
CASES += [(name, kind) for name in ("targeting", "report") for kind in ("limits", "money")]


@pytest.mark.parametrize(("name", "kind"), [*CASES, ("priorities", "money")])
def test_a_page_holds_only_the_catalogue(fit, name, kind):
    app = AppTest.from_file(ROOT / "pages" / f"{name}.py", default_timeout=120)
    app.session_state["locale"] = Locale(PSEUDO)
    if kind != "no data":
        fit = settings(fit, kind)
        workspace = Workspace(fit.analysis.study.frame, fit, fit.setup.priorities)
        app.session_state["work"] = Work({"workspace": workspace})
    texts = [*texts_of(app.run())]
    for tab in [each.label for each in app.tabs][1:]:
        app.session_state[f"{name}-tab"] = tab
        texts += texts_of(app.run())
        assert not app.exception
    assert len(texts) > 3 and not app.exception
    assert not {text[:200]: words for text in texts if (words := latin_words(text))}
