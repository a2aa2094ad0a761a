"""Nouns, numbers and users' words in sentences."""

import copy
import json
from concurrent.futures import ThreadPoolExecutor
from datetime import date

import pytest
from babel import Locale
from babel.numbers import format_decimal, format_percent

import rrpolicy as rr
from rrpolicy.notes import Note
from rrpolicy.text.audience import APP, BRIEF, PYTHON, addressing, audience
from rrpolicy.text.nouns import Noun, noun_in
from rrpolicy.text.numbers import fixed, long_date
from rrpolicy.text.phrases import percent
from rrpolicy.text.wording import Label, Wording, say
from tests.said import refused
from tests.trials import make_trial, study_of


@pytest.mark.parametrize(
    ("noun", "plural"),
    [
        ("pupil", "pupils"),
        ("person", "people"),
        ("older woman", "older women"),
        ("human", "humans"),
        ("child", "children"),
        ("family", "families"),
        ("boy", "boys"),
        ("business", "businesses"),
        ("mouse/mice", "mice"),
    ],
)
def test_plurals(noun, plural):
    assert Wording(noun)("repr.rule", learner="tree", size=1200).endswith(f"1,200 {plural}>")


def test_a_users_words_are_never_read_as_a_template():
    frame = make_trial(1500).rename(columns={"y2": "{gain:gain} {0}"})
    outcomes = ["y0", "{gain:gain} {0}"]
    study = study_of(frame, outcomes=outcomes, lower_is_better=outcomes[1:], unit="{x}|\\1")
    summary = study.fit().recommend({"y0": 1}).summary
    assert "“{gain:gain} {0}”" in summary and "{x}|\\1s" in summary


@pytest.mark.parametrize("unit", ["", " ", "a/b/c", "/", "two\nlines", "x" * 61, 3])
def test_a_bad_unit_is_refused(unit):
    with pytest.raises(rr.InputError, match="unit"):
        study_of(make_trial(), unit=unit)


@pytest.mark.parametrize(
    ("language", "given", "expected"),
    [
        ("en", "individual", ("individual", "individuals", False, True)),
        ("en", "union", ("union", "unions", False, False)),
        ("fr", "family", ("famille", "familles", True, False)),
        ("fr", "pupil", ("élève", "élèves", False, True)),
        ("fr", "exploitation", ("exploitation", "exploitations", True, True)),
        ("fr", "ferme familiale", ("ferme familiale", "fermes familiales", True, False)),
        ("fr", "hôpital", ("hôpital", "hôpitaux", False, True)),
        ("fr", "chef de ménage", ("chef de ménage", "chefs de ménage", False, False)),
        ("fr", "élève/élèves/f", ("élève", "élèves", True, True)),
        ("fr", "hogar/hogares", ("hogar", "hogares", False, True)),
        ("es", "household", ("hogar", "hogares", False, False)),
        ("es", "mujer", ("mujer", "mujeres", True, False)),
        ("es", "organización", ("organización", "organizaciones", True, False)),
    ],
)
def test_a_noun_has_its_grammar(language, given, expected):
    assert noun_in(language, given) == Noun(*expected)


def test_a_sentence_agrees_with_its_noun():
    with addressing(Locale("es")):
        assert Wording("family")("who.everyone") == "todas las familias"
        assert Wording("household")("who.everyone") == "todos los hogares"


@pytest.mark.parametrize("locale", ["en", "fr", "es", "es_MX", "fr_CA"])
def test_numbers_are_written_as_babel_writes_them(locale):
    with addressing(Locale.parse(locale)):
        for value in (0.25, 1234567.89, -20000.5):
            expected = format_decimal(value, "#,##0.00", locale).replace("-", "−")
            assert fixed(value, 2) == expected
        assert percent(0.3) == format_percent(0.3, locale=locale)


def test_dates_follow_the_language():
    dates = []
    for language in ("en", "fr", "es"):
        with addressing(Locale(language)):
            dates.append(long_date(date(2024, 3, 2)))
    assert dates == ["2 March 2024", "2 mars 2024", "2 de marzo de 2024"]


def test_a_year_is_no_quantity_and_a_long_label_stays_whole():
    assert say("verbatim", name=1997) == "1997"
    assert say("verbatim", name="x" * 5000) == "x" * 5000


def test_any_number_can_stand_in_a_message():
    given = (float("nan"), float("inf"), 1e-20, 1e25, 10**30, -99.0, 2.5)
    with addressing(Locale("es", "MX")):
        said = [say("verbatim", name=value) for value in given]
        assert say("budget.total", total=2e12, covered="").count("2,000,000,000,000") == 1
    assert said == ["nan", "inf", "1e-20", "1e+25", str(10**30), "-99", "2.5"]


def test_a_message_without_its_value_is_never_shown():
    with pytest.raises(LookupError):
        say("gain_over_control")


def test_a_fix_is_typed_only_where_it_can_be():
    note, said = Note("verbatim", name="Mend it.", fix={"strata": "site"}), {}
    for medium in (PYTHON, APP, BRIEF):
        with addressing(medium=medium):
            said[medium.name] = say(note)
    assert "strata='site'" in said["python"] and said["app"] == said["brief"] == "Mend it."


def test_an_error_is_worded_when_it_is_shown():
    with refused("no_such.sample") as caught:
        rr.load_sample("rand_hi")
    english = str(caught.value)
    with addressing(Locale("fr")):
        assert str(caught.value) == say(caught.value.notes) != english


def test_a_label_is_kept_in_english_and_shown_in_the_language():
    with addressing(Locale("fr")):
        label = copy.deepcopy(Label(Note("option.lottery")))
        assert f"{label}" == str(label) == say("verbatim", name=label) == "tirage au sort"
        assert label == json.loads(json.dumps(label)) == "lottery"


def test_one_visitors_language_is_not_anothers():
    with addressing(Locale("fr")), ThreadPoolExecutor(1) as other:
        assert (audience().tag, other.submit(audience).result().tag) == ("fr", "en")


def test_programs_get_the_same_keys_in_every_language():
    fit = study_of(make_trial()).fit()
    with addressing(Locale("fr")):
        french = fit.checks()
    assert french[["check", "status"]].equals(fit.checks()[["check", "status"]])
    assert not french["verdict"].equals(fit.checks()["verdict"])


def test_an_error_is_an_ordinary_one_to_a_program():
    with refused("no_such.sample") as caught:
        rr.load_sample("rand_hi")
    again = copy.deepcopy(caught.value)
    assert again.args == (str(caught.value),) and again.notes == caught.value.notes


def test_a_setting_goes_by_its_name_in_code_only_where_it_is_typed():
    with refused("bad_setting.must_be") as caught:
        study_of(make_trial()).fit().recommend(learner="tree", min_leaf=-1)
    with addressing(medium=APP):
        assert say("recorded.min_leaf") in str(caught.value) and "min_leaf" not in str(caught.value)
    assert "min_leaf" in str(caught.value)


def test_an_arm_compared_alone_keeps_its_number():
    assert "2" in study_of(make_trial(arms=3), arms=[2]).prepared.arms.labels[1]
