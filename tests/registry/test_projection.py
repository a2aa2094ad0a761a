"""What the advice would gain on a list, against known effects. All data are synthetic."""

import json

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.cli import main
from rrpolicy.model.transport import tilt_towards
from rrpolicy.notes import Note
from rrpolicy.registry import batches, projecting
from tests.registry.people import (
    SPANISH,
    WEIGHTS,
    advice,
    effect,
    fit,
    fit_of,
    in_spanish,
    people,
    trial,
)
from tests.said import found, refused

pytestmark = pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")


def test_the_weights_recover_a_known_density_ratio():
    rng = np.random.default_rng(0)
    x, listed = rng.normal(size=(20_000, 2)), rng.normal([0.5, 0], size=(50_000, 2))
    ratio = np.exp(0.5 * x[:, 0] - 0.125)
    assert np.median(np.abs(tilt_towards(listed, x, np.ones(len(x))).factors / ratio - 1)) < 0.04


@pytest.mark.parametrize("villages", [None, 60])
def test_the_gain_is_unbiased_and_its_errors_are_honest(villages):
    found = []
    for seed in range(20):
        own = fit_of(trial(900, seed, villages), cluster="village").recommend(WEIGHTS, 0.3)
        projection = own.project(listed := people(2000, seed + 100, 0.6))
        truth = np.mean(projection.arms * effect(listed))
        found.append(
            [
                (projection.gain.value - truth) / projection.gain.std_error,
                truth - own.net_benefit.value,
            ]
        )
    errors, moved = np.transpose(found)
    assert abs(errors.mean()) < 0.6 and 0.55 < errors.std() < 1.35 and moved.mean() > 0.07


@pytest.mark.parametrize(
    "options",
    [
        {"budget": 0.3, "need": "land", "present": "age"},
        {"budget": 0.3, "learner": "scorecard", "eligible": [("age", "<", 45)], "need": rr.Need()},
        {"budget": 0.4, "learner": "tree", "group": "region", "floor": 0.2, "cost": 0.2},
        {"budget": rr.Budget(4000, "price")},
    ],
)
def test_on_the_studys_own_rows_it_gives_the_studys_figures(options):
    own = fit().recommend(WEIGHTS, **options)
    studied, projected = own.options(), own.project(trial()).options()
    assert projected.index.equals(studied.index)
    # The study gives a lottery's expected gain, and a list that of those who won.
    projected, studied = projected.drop("lottery"), studied.drop("lottery")
    assert (
        (projected["value"] - studied["value"]).abs() <= 0.3 * studied["std_error"] + 1e-9
    ).all()
    assert np.allclose(projected["std_error"], studied["std_error"], rtol=0.1)


@pytest.mark.parametrize(
    "options",
    [
        {"budget": rr.Budget(9000, "price"), "need": "land"},
        {"budget": 0.2, "eligible": [("skill", ">", 0)], "cost": 0.3, "present": "age"},
        {"budget": 0.3, "learner": "tree", "depth": 1},
        {"budget": 0.3, "group": "region", "equal_rates": True, "level": "id"},
        {},
    ],
)
def test_each_options_gain_places_and_cost_are_those_of_its_rule(options):
    own, listed = fit_of(trial(6000)).recommend(WEIGHTS, **options), people(9000, shift=0.5)
    for name, row in own.project(listed).options().iterrows():
        arm = own.rule_for(name).predict(listed)
        truth = np.mean(arm * (effect(listed) - options.get("cost", 0)))
        assert abs(row["value"] - truth) <= 3 * row["std_error"] + 1e-9 < 0.15, name
        assert row["places"] == arm.sum()
        if isinstance(options.get("budget"), rr.Budget):
            assert row["total_cost"] == pytest.approx(listed["price"] @ arm)


def test_each_outcome_is_in_its_own_units_and_sign():
    projection = advice().project(listed := people(shift=0.5))
    table, truth = projection.outcomes, np.mean(projection.arms * effect(listed))
    assert table.at["income", "value"] == pytest.approx(projection.gain.value)
    assert table.at["debt", "ci_low"] < -truth / 2 < table.at["debt", "ci_high"] < 0
    gaps = projection.differences()
    assert gaps.index[0] in ("skill", "region: North", "region: South")
    assert gaps.at["skill", "list"] == pytest.approx(listed["skill"].mean())


def test_a_long_list_is_compared_by_a_sample_but_counted_whole(monkeypatch):
    listed = people(8000, shift=0.4)
    whole = advice().project(listed)
    monkeypatch.setattr(projecting, "_SAMPLED_ROWS", 2000)
    sampled = advice().project(listed)
    assert (
        np.array_equal(sampled.arms, whole.arms)
        and sampled.options().at["learned", "places"] == 2400
    )
    assert abs(sampled.gain.value - whole.gain.value) < whole.gain.std_error / 2


def test_strangers_are_counted_with_their_reasons():
    listed = people()
    listed.loc[:49, "age"], listed.loc[50:79, "region"], listed.loc[80:89, "age"] = 19, "West", 61
    projection = advice().project(listed)
    assert projection.outside[:90].all() and projection.outside[90:].mean() < 0.005
    strangers = projection.listed.assignment.tally.strangers()
    assert found(strangers, "outside.count", why=Note("outside.low", column="age"), rows=50)
    assert found(strangers, "outside.count", why=Note("outside.answer", column="region"), rows=30)
    assert fit().setup.wording(strangers) in projection.summary
    assert projection.gain is not None


def test_a_mix_of_answers_that_the_study_never_saw_is_strange():
    frame = trial().assign(land=lambda f: f["age"] / 10 + f["land"] / 20)
    listed = frame.assign(age=frame["age"].mask(frame["age"] > 55, 22))
    outside = fit_of(frame).recommend(WEIGHTS, 0.3).project(listed).outside
    assert outside.tolist() == (frame["age"] > 55).tolist()


def test_many_covariates_with_long_tails_make_few_strangers():
    rng, names = np.random.default_rng(0), [f"z{j}" for j in range(30)]
    frame, listed = trial(600), people()
    for each in (frame, listed):
        each[names] = rng.lognormal(size=(len(each), 30))
    own = fit_of(frame, covariates=["skill", *names]).recommend(WEIGHTS, 0.3)
    assert own.project(listed).outside.mean() < 0.03


@pytest.mark.parametrize(
    ("change", "why"),
    [
        (lambda f: f.assign(age=f["age"] + 20), {"project.many_strangers"}),
        (lambda f: f[f["skill"] > 1.8], {"project.little_overlap", "project.no_balance"}),
    ],
)
def test_the_gain_is_withheld_where_the_list_is_unlike_the_study(change, why):
    projection = advice().project(change(people(9000)))
    assert projection.gain is None and projection.outcomes is None and projection.arms.any()
    note = projection.listed.transport.carried("learned").withheld
    assert note.code in why and fit().setup.wording(note) in projection.summary
    assert note.code != "project.many_strangers" or 0.4 < note.values["share"] < 0.5
    assert np.isnan(projection.options().at["learned", "value"])


def test_strangers_who_are_not_eligible_do_not_hold_back_the_figure():
    own = fit().recommend(WEIGHTS, 0.1, eligible=[("age", "<=", 60)])
    listed = people(6000).assign(age=lambda f: f["age"].where(f.index % 3 == 0, 80))
    projection = own.project(listed)
    assert (
        projection.gain.ci_low < np.mean(projection.arms * effect(listed)) < projection.gain.ci_high
    )


def test_a_total_that_reaches_a_sliver_of_the_list_gets_no_figure_but_its_lottery_does():
    own = fit().recommend(WEIGHTS, 3000, cost=10)
    table = own.project(listed := people(60_000)).options()
    assert np.isnan(table.at["learned", "value"]) and table.at["learned", "places"] == 300
    assert (
        table.at["lottery", "ci_low"] < effect(listed).mean() / 200 < table.at["lottery", "ci_high"]
    )


def test_an_open_problem_holds_back_the_arms_until_it_is_reviewed():
    listed = pd.concat([people(), people()[:1]]).assign(age=lambda f: 12 * f["age"])
    projection = advice().project(listed)
    assert set(projection.open_problems) == {"repeated_id", "unit"}
    assert projection.arms is projection.gain is projection.reasons is None
    with refused("list.pass_reviewed"):
        projection.options()
    reviewed = advice().project(listed, reviewed=True)
    assert not reviewed.open_problems and reviewed.outside.all() and reviewed.gain is None


def test_without_a_column_the_rule_is_learned_again_and_the_loss_is_shown():
    listed = people().drop(columns=["skill", "land"])
    with refused("match.absent") as caught:
        advice().project(listed)
    assert "skill" in caught.value.notes[0].values["absent"]
    projection, other = (
        advice().project(listed, {"skill": None}),
        fit().recommend(WEIGHTS, 0.3, use=["age", "region"]),
    )
    assert np.array_equal(projection.arms, other.recommended_rule.predict(listed))
    lost = other.net_benefit.value - advice().net_benefit.value
    assert (
        projection.cost_of_lacking.value == pytest.approx(lost)
        and projection.cost_of_lacking.ci_high < 0
    )
    with refused("project.stated", names=["skill"]):
        fit().recommend(WEIGHTS, eligible=[("skill", ">", 0)]).project(listed, {"skill": None})


def test_an_option_that_needs_what_the_list_lacks_is_left_out():
    own = fit().recommend(WEIGHTS, 0.3, need="price", use=["skill"])
    projection = own.project(people()[["id", "skill"]])
    assert projection.options().index.tolist() == ["learned", "lottery", "nobody"]
    assert found(projection.listed.caveats, "project.unscored", names=[Note("option.neediest")])


def test_the_terminal_gives_what_python_does(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(batches, "_MOST_ROWS", 700)
    trial().to_csv("trial.csv", index=False)
    in_spanish(listed := people(shift=0.4)).to_csv("list.csv", index=False, sep=";", decimal=",")
    command = (
        "project trial.csv list.csv --treatment arm --control 0 --outcomes income,debt --id id"
    )
    command += " --covariates skill,age,region,land --lower-is-better debt --no-standardize"
    command += " --weights income=1 --budget 0.3 --decimal , --output out.csv --save-rule rule.json"
    assert main(command.split()) == 2
    assert "Its 'zona' may be the study's 'region'" in capsys.readouterr().err
    command += " --columns " + ",".join(map("=".join, SPANISH.items()))
    assert main(command.split()) == 2
    assert "Its 'norte' may be the study's 'north'" in capsys.readouterr().err
    command += " --answers region Norte=North,Sur=South,Este=East"
    assert main([*command.split(), "--json"]) == 0
    printed, expected = json.loads(capsys.readouterr().out), advice().project(listed)
    assert printed["gain"]["value"] == pytest.approx(expected.gain.value)
    assert pd.read_csv("out.csv")["assigned_arm"].tolist() == expected.arms.tolist()
    assert main(["apply", "rule.json", "list.csv", "--output", "again.csv"]) == 0
    assert pd.read_csv("again.csv")["assigned_reason"].equals(
        pd.read_csv("out.csv")["assigned_reason"]
    )
    assert main(command.split()) == 0 and "For each place" in capsys.readouterr().out
    assert not [*tmp_path.glob(".rrpolicy*")]


def correlated(frame, seed):
    """Two yes/no answers that agree in four rows of five."""
    rng = np.random.default_rng(seed)
    first = rng.integers(2, size=len(frame))
    return frame.assign(a=first, b=np.where(rng.random(len(frame)) < 0.8, first, 1 - first))


def test_a_list_that_differs_only_in_how_answers_go_together():
    frame, rng = trial(4000), np.random.default_rng(0)
    frame[["a", "b"]] = rng.integers(2, size=(4000, 2))
    frame["income"] += frame["arm"] * (frame["a"] == frame["b"])
    own, listed = (
        fit_of(frame, covariates=["skill", "a", "b"]).recommend(WEIGHTS),
        correlated(people(), 1),
    )
    projection = own.project(listed, option="lottery")
    truth = np.mean(effect(listed) + (listed["a"] == listed["b"]))
    assert projection.gain.ci_low < truth < projection.gain.ci_high < truth + 0.2


def test_two_answers_that_never_went_together_are_a_new_mix():
    frame = correlated(trial(), 0).assign(
        b=lambda f: f["b"] * (1 - f["a"]) + (f.index % 2) * (1 - f["a"]) * (1 - f["b"])
    )
    listed = correlated(people(), 1)
    own = fit_of(frame, covariates=["age", "a", "b"]).recommend(WEIGHTS)
    assert own.project(listed).outside.tolist() == (listed["a"] * listed["b"] > 0).tolist()


@pytest.mark.parametrize(
    "settings", [{"strata": "region"}, {"filters": [("region", "==", "North")]}, {}]
)
def test_a_new_region_is_strange_though_no_model_reads_it(settings):
    frame = trial() if settings else trial().assign(region="North")
    own = fit_of(frame, covariates=["skill"] + ["region"] * (not settings), **settings)
    projection = own.recommend(WEIGHTS, 0.3).project(
        people().assign(region="Islands"), reviewed=True
    )
    assert projection.outside.all() and projection.gain is None


def test_the_list_is_weighted_by_the_strata_too():
    own = fit_of(trial(6000), covariates=["skill"], strata="region").recommend(WEIGHTS)
    listed = people().assign(region="North")
    gain = own.project(listed, option="lottery").gain
    assert gain.ci_low < effect(listed).mean() < gain.ci_high and gain.ci_low > 0.6


def test_a_blank_that_the_study_never_had_is_strange_and_widens_the_interval():
    holed = people().assign(land=lambda f: f["land"].mask(f.index % 7 == 0))
    whole, projection = advice().project(people()), advice().project(holed)
    assert projection.outside[::7].all()
    added = (projection.gain.std_error**2 - whole.gain.std_error**2) ** 0.5
    assert added == pytest.approx(projection.gain.value / 7, rel=0.25)


def test_a_cost_per_joiner_goes_by_who_is_served():
    frame, rng = trial(4000), np.random.default_rng(0)
    frame["joined"] = frame["arm"] * (rng.random(4000) < np.where(frame["skill"] > 0, 0.9, 0.1))
    own = fit_of(frame, take_up="joined").recommend(WEIGHTS, 6000, cost=10, cost_per="joiner")
    projection = own.project(listed := people(4000), option="learned")
    truth = 10 * projection.arms @ np.where(listed["skill"] > 0, 0.9, 0.1)
    assert projection.options().at["learned", "total_cost"] == pytest.approx(truth, rel=0.1)


def test_an_unknown_option_or_an_empty_list_is_refused():
    with refused("no_such.option", name="present"):
        advice().project(people(), option="present")
    with refused("list.empty"):
        advice().project(people()[:0])


def test_nothing_is_projected_while_the_study_has_an_open_problem():
    frame = trial().assign(skill=lambda f: f["skill"] + f["arm"])
    with refused("project.open_problem"):
        fit_of(frame).recommend(WEIGHTS, 0.3).project(people())
