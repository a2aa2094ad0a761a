"""The bundled samples load, match their scripts, and give back their known truth."""

import hashlib
from dataclasses import replace
from functools import cache
from importlib import import_module

import numpy as np
import pandas as pd
import pytest
from babel import Locale

import rrpolicy as rr
from rrpolicy.export.rule_file import rule_to_json
from rrpolicy.lab.worlds import PAPER_WEIGHTS
from rrpolicy.settings.link import query_of, with_query
from rrpolicy.settings.methods import Budget
from rrpolicy.settings.study_file import SAMPLE_FOLDER, SAMPLES, study_from_toml, study_to_toml
from rrpolicy.study.selection import label_of, shown_answers
from rrpolicy.text.audience import addressing
from rrpolicy.text.wording import Label, say
from tests.said import codes_in

NAMES = [sample.name for sample in SAMPLES]
POVERTY, SIMULATION = "anti_poverty_synthetic", "paper_simulation_synthetic"


@cache
def opened(name):
    fit = rr.load_sample(name).fit()
    return fit.analysis.study.frame, fit.setup, fit


def true_gains(name, weights):
    """Each row's true effect on the index."""
    frame, setup, fit = opened(name)
    truth = pd.read_csv(SAMPLE_FOLDER / f"{name}_truth.csv", index_col=setup.spec.id)
    effects = truth.loc[frame[setup.spec.id], list(setup.spec.outcomes)].to_numpy()
    scale = fit.analysis.study.outcomes.y.std(axis=0) if setup.spec.standardize else 1
    return effects * fit.analysis.study.outcomes.sign / scale @ [weights[o] for o in truth.columns]


@pytest.mark.parametrize("name", NAMES)
def test_opens_labelled_and_without_warnings(name):
    frame, setup, fit = opened(name)
    assert set(frame.attrs["labels"]) == set(frame.columns)
    assert (
        setup.data.digest
        == hashlib.sha256((SAMPLE_FOLDER / f"{name}.csv").read_bytes()).hexdigest()
    )
    assert setup.synthetic == ("synthetic" in name) == ("synthetic" in setup.credit.lower())
    assert len(fit.analysis.study.rows) == len(frame)
    assert [note for note in fit.analysis.study.notes if note.level == "warning"] == []


@pytest.mark.parametrize("name", NAMES)
def test_files_are_what_the_script_makes(name, tmp_path):
    import_module(f"sample_data.make_{name}").make(tmp_path)
    made = {path.name: path.read_bytes() for path in tmp_path.iterdir()}
    kept = {path.name: path.read_bytes() for path in SAMPLE_FOLDER.glob(f"{name}*")}
    assert made.keys() == kept.keys()
    assert study_from_toml(made.pop(f"{name}.toml")) == opened(name)[1]
    assert [file for file in made if made[file] != kept[file]] == []


@pytest.mark.parametrize("name", [POVERTY, SIMULATION])
def test_estimates_recover_the_true_effect(name):
    _, setup, fit = opened(name)
    for sliders in (setup.priorities, *setup.scenarios.values()):
        estimates = fit.evaluate(1, sliders.weights(), baseline=0)
        errors = estimates["value"] - true_gains(name, sliders.weights()).mean()
        assert (np.abs(errors) < 3 * estimates["std_error"]).all()


@pytest.mark.parametrize(("name", "factors"), [(POVERTY, 3), (SIMULATION, 2)])
def test_targeting_pays_and_the_true_rank_is_found(name, factors):
    frame, setup, fit = opened(name)
    advice = fit.recommend()
    gains = true_gains(name, setup.priorities.weights())
    blanket = max(gains.mean(), 0)
    reached = np.mean(gains * np.asarray(advice.rule.predict(frame))) - blanket
    assert (fit.rank, advice.verdict) == (factors, "target")
    assert reached > 0.8 * (gains.clip(0).mean() - blanket)
    assert abs(advice.gain.value - reached) < 3 * advice.gain.std_error


def test_anti_poverty_has_the_shape_of_the_sahel_study():
    frame, setup, _ = opened(POVERTY)
    assert (len(frame), len(setup.spec.covariates), len(setup.spec.outcomes)) == (4139, 36, 7)
    assert frame.groupby("village")["programme"].nunique().max() == 1
    assert (frame[list(setup.spec.outcomes)].skew() > 1).all()
    weights = np.array(list(setup.scenarios["The paper's weights"].weights().values()))
    assert weights / weights[0] * 8.28 == pytest.approx([8.28, 1.31, 0.21, 0.061, 0.59, 0.01, 1.12])


def test_anti_poverty_scenarios_choose_different_households_within_a_budget():
    frame, setup, fit = opened(POVERTY)
    budget = Budget(0.3 * frame["cost"].sum(), "cost")
    wages, business = (
        np.asarray(fit.learn(setup.scenarios[s].weights(), budget).predict(frame))
        for s in ("The paper's weights", "Business first")
    )
    assert 0.95 * budget.total < wages @ frame["cost"] <= budget.total
    assert wages @ business < 0.3 * wages.sum()


def test_simulation_uses_the_papers_weights_exactly():
    _, setup, fit = opened(SIMULATION)
    weights = list(setup.priorities.weights().values())
    assert weights * fit.analysis.study.outcomes.sign == pytest.approx(PAPER_WEIGHTS)


def test_free_care_buys_access_at_a_cost():
    frame, setup, fit = opened("rand_hie")
    assert frame["free_care"].value_counts().to_dict() == {1: 1872, 0: 1119}
    assert list(setup.priorities.groups) == ["Access", "Cost"]
    access, cost = (
        fit.evaluate(1, setup.priorities.at(positions).weights(), 0).loc["rr_dr"]
        for positions in ([100, 0], [0, 100])
    )
    assert cost.ci_high < 0 < access.ci_low


def shown_words(study):
    setup, frame = study.setup, study.frame
    sliders = (setup.priorities, *setup.scenarios.values())
    return [
        setup.title,
        setup.credit,
        *setup.scenarios,
        *(name for each in sliders for name in (*each.groups, *each.joined_groups())),
        *study.prepared.arms.labels,
        *(label_of(frame, name) for name in frame),
        *(answer for name in frame for answer in shown_answers(frame, name).values()),
    ]


@pytest.mark.parametrize("name", NAMES)
def test_every_word_of_a_sample_is_in_the_catalogue(name):
    words = shown_words(rr.load_sample(name))
    assert all(isinstance(word, Label) for word in words)
    # A word that the catalogue lacks would come back as it was given.
    given = [word.note.values | {"text": "?"} for word in words]
    assert [say(w.note.code, **values) for w, values in zip(words, given, strict=True)] == words
    for language in ("fr", "es"):
        with addressing(Locale(language)):
            assert sum(str(word) != word for word in words) > 0.8 * len(words)


@pytest.mark.parametrize("name", NAMES)
def test_no_number_or_file_changes_with_the_language(name):
    def results(fit):
        advice, study = fit.recommend(), fit.analysis.study
        return [
            codes_in(study.notes),
            study.waves,
            study.covariates.x.tolist(),
            study.outcomes.y.tolist(),
            fit.checks()["status"].tolist(),
            advice.gain,
            rule_to_json(advice.rule.data),
            study_to_toml(fit.setup),
            query_of(name, fit.setup, opened(name)[1]),
        ]

    with addressing(Locale("fr")):
        in_french = results(rr.load_sample(name).fit())
    assert in_french == results(opened(name)[2])


def test_a_samples_words_that_were_changed_stay_as_they_are():
    study = rr.load_sample("rand_hie")
    frame, setup = study.frame, study_from_toml(study_to_toml(replace(study.setup, title="Ours")))
    frame.attrs["labels"]["xage"] = "Years"
    linked = with_query(study.setup, {"seed": "1"})
    with addressing(Locale("fr")):
        assert (str(setup.title), str(label_of(frame, "xage"))) == ("Ours", "Years")
        assert str(linked.title) == say("sample.title", sample="rand_hie") != linked.title
