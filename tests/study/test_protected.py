"""Protected traits: which columns are offered, and what a study does with those chosen."""

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.settings.study_file import study_from_toml, study_to_toml
from rrpolicy.study.prepare import likely_protected
from rrpolicy.text.wording import say
from tests.said import refused
from tests.study import hidden
from tests.trials import make_trial, study_of

pytestmark = pytest.mark.filterwarnings("ignore::rrpolicy.errors.DataWarning")


def with_column(name, answers=(0, 1), **attrs):
    frame = make_trial(200)
    frame[name] = np.random.default_rng(1).choice(answers, len(frame))
    frame.attrs = {key: {name: value} for key, value in attrs.items()}
    return frame


@pytest.mark.parametrize(
    "name",
    [
        "sex",
        "sexHH",
        "headsex",
        "is.female",
        "female_head",
        "Gender_bl",
        "sexe_cm",
        "jefa_mujer",
        "etnia",
        "caste",
        "race_black",
        "tribe",
        "religion",
        "muslim",
        "lang",
        "habla_lengua_indigena",
        "nationalité",
        "migrant",
        "refugee_status",
        "has_disability",
        "handicap",
        "discapacidad",
    ],
)
def test_a_trait_is_known_by_its_name(name):
    frame = with_column(name)
    roles = rr.suggest_roles(frame)
    assert roles["protected"] == dict(roles)["protected"] == roles.protected == (name,)
    assert roles.traits[name].code == "why.protected_name"
    assert say(roles.traits[name]) in roles.reasons[name]
    assert likely_protected(study_of(frame).prepared) == (name,)


@pytest.mark.parametrize(
    ("answers", "attrs", "why"),
    [
        ((0, 1), {"labels": "Sexo del jefe de hogar"}, "label"),
        ((1, 2), {"value_labels": {1: "Homme", 2: "Femme"}}, "answers"),
        (("hombre", "Mujer"), {}, "answers"),
        (("M", "F"), {}, "answers"),
        (("Hindu", "Muslim", "Other"), {}, "answers"),
    ],
)
def test_a_trait_is_known_by_its_label_or_answers(answers, attrs, why):
    roles = rr.suggest_roles(with_column("q7", answers, **attrs))
    assert {name: note.code for name, note in roles.traits.items()} == {
        "q7": f"why.protected_{why}"
    }


@pytest.mark.parametrize(
    ("name", "answers"),
    [
        ("gender_norms_index", (0, 1)),
        ("female_profits", (0, 1)),
        ("women1845", (0, 1)),
        ("girls", range(6)),
        ("language", range(100)),
        ("white_maize", (0, 1)),
        ("middlesex", (0, 1)),
        ("interviewer_sex", ("male", "female")),
        ("roof", ("black", "white", "red", "green", "tin")),
        ("sex", (1,)),
    ],
)
def test_what_only_sounds_like_a_trait_is_not_offered(name, answers):
    assert rr.suggest_roles(with_column(name, answers)).protected == ()


def test_nothing_is_protected_unasked():
    frame = with_column("female")
    assert study_of(frame).prepared.spec.protected == ()
    assert rr.Study(frame, **rr.suggest_roles(frame)).prepared.spec.protected == ("female",)


def test_a_study_lists_only_traits_of_few_groups():
    frame = with_column("tribe", [f"group {i}" for i in range(25)])
    assert rr.suggest_roles(frame).protected == ("tribe",)
    assert likely_protected(study_of(frame).prepared) == ()


@pytest.mark.parametrize(
    ("column", "code", "values"),
    [
        ("femal", "did_you_mean", {"name": "female"}),
        ("arm", "bad_setting.protected_role", {"other": "treatment"}),
        ("y0", "bad_setting.protected_role", {"other": "outcome"}),
    ],
)
def test_what_cannot_be_protected(column, code, values):
    with refused(code, **values):
        study_of(with_column("female"), protected=[column])


def test_a_trait_outlasts_reshaping_and_the_study_file():
    frame = hidden.stacked(np.random.default_rng(0))
    frame["female"] = (frame["person"] % 2).where(frame["wave"] == 0)
    study = study_of(frame, id="person", rounds="wave", baseline=0, protected=["female"])
    pd.testing.assert_series_equal(
        study.frame["female"], study.frame["person"] % 2.0, check_names=False
    )
    saved = study_from_toml(study_to_toml(study.setup))
    assert study.prepared.spec.protected == saved.spec.protected == ("female",)
