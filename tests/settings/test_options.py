"""Options are declared once, reach every front end, and never go unused in silence."""

import inspect
import json
from dataclasses import MISSING

import numpy as np
import pytest
from babel import Locale

import rrpolicy as rr
from rrpolicy.cli import main
from rrpolicy.settings.declared import changed, settings_of
from rrpolicy.settings.methods import LEARNERS, FitSettings, RuleSettings
from rrpolicy.settings.money import Money
from rrpolicy.settings.spec import StudySpec
from rrpolicy.settings.study_file import study_from_toml, study_to_toml
from rrpolicy.text.audience import addressing
from tests.browser.driver import ROOT
from tests.said import refused, warnings_given
from tests.test_one_answer import page_of
from tests.trials import WEIGHTS, make_trial, study_of, with_targeting

# Each option away from its default: in Python, and as flags.
CHANGES = [
    (
        {"learner": "logistic", "estimator": "cv", "budget": 0.3},
        "--learner logistic --estimator cv --budget 0.3",
    ),
    (
        {"learner": "tree", "depth": 1, "min_leaf": 9, "max_bins": None, "scores": "plain"},
        "--learner tree --depth 1 --min-leaf 9 --max-bins all --scores plain",
    ),
    (
        {"learner": "scorecard", "questions": 2, "use": ("x0", "x1")},
        "--learner scorecard --questions 2 --use x0,x1",
    ),
    ({"group": "side", "floor": {"left": 0.4}}, "--group side --floor left=0.4"),
    ({"group": "side", "floor": 0.2}, "--group side --floor 0.2"),
    ({"group": "side", "equal_rates": True}, "--group side --equal-rates"),
    (
        {
            "eligible": (("x2", ">", "-1"), ("side", "in", ("left",))),
            "level": "family",
            "need": rr.Need("x3", blank="last"),
        },
        "--eligible x2 > -1 --eligible side in left --level family --need x3 --need-blank last",
    ),
]


@pytest.fixture(scope="module")
def frame():
    return make_trial(400, slope=2).assign(
        side=lambda f: np.where(f["x1"] > 0, "left", "right"), family=lambda f: f.index // 2
    )


@pytest.fixture(scope="module")
def fit(frame):
    return study_of(frame).fit()


@pytest.mark.parametrize(("options", "flags"), CHANGES)
def test_an_option_means_the_same_as_an_argument_a_flag_and_in_both_files(
    fit, frame, options, flags, tmp_path
):
    with warnings_given() as notes:
        rule = fit.learn(**options)
    assert changed(rule.data.request) == options and not notes
    frame.to_csv(data := tmp_path / "trial.csv", index=False)
    roles = "--treatment arm --control 0 --outcomes y0,y1,y2 --covariates x0,x1,x2,x3"
    assert (
        main(
            [
                "analyze",
                str(data),
                *f"{roles} {flags}".split(),
                "--save-rule",
                str(tmp_path / "r.json"),
            ]
        )
        == 0
    )
    assert rr.load_rule(tmp_path / "r.json").data.request == rule.data.request
    assert (
        study_from_toml(study_to_toml(fit.setup.with_targeting(**options))).request
        == rule.data.request
    )


@pytest.mark.parametrize("learner", LEARNERS)
def test_the_page_offers_just_the_options_that_apply(fit, learner):
    app = page_of("targeting", with_targeting(fit, learner=learner))
    next(each for each in app.toggle if each.label == "More settings").set_value(True).run()
    offered = {getattr(part, "label", None) for part in app.main}
    for name, each in settings_of(RuleSettings).items():
        if each.label:
            assert (each.label in offered) == (each.learner in (None, learner)), name


@pytest.mark.parametrize("kind", [StudySpec, FitSettings, RuleSettings, Money])
def test_a_setting_is_worded_when_it_is_read(kind):
    for each in settings_of(kind).values():
        english = each.help, each.menu
        with addressing(Locale("fr")):
            assert each.help != english[0] and bool(each.label) == each.on_page
            assert each.menu.keys() == english[1].keys()
            assert len({*each.menu.values()}) == len(each.menu)


def test_the_manual_names_every_option():
    manual = "".join(
        (ROOT / "docs" / page).read_text("utf-8") for page in ("api.md", "targeting.md")
    )
    names = [name for kind in (StudySpec, FitSettings, RuleSettings) for name in settings_of(kind)]
    assert not [name for name in names if f"`{name}" not in manual]


def test_study_takes_exactly_the_declared_settings():
    _, *arguments, title, progress = inspect.signature(rr.Study).parameters.values()
    assert (title.name, progress.name) == ("title", "progress")
    assert [argument.name for argument in arguments] == [*settings_of(StudySpec)]
    defaults = {a.name: a.default for a in arguments if a.default is not a.empty}
    assert StudySpec("arm", 0, ["y"], **defaults) == StudySpec("arm", 0, ["y"])
    assert all(each.default is MISSING for each in [*settings_of(StudySpec).values()][:3])


@pytest.mark.parametrize("method", ["learn", "recommend"])
@pytest.mark.parametrize(
    ("options", "code"),
    [
        ({"depth": 3}, "unused_option"),
        ({"depth": 2}, "unused_option"),
        ({"max_bins": None}, "unused_option"),
        ({"learner": "tree", "questions": 2}, "unused_option"),
        ({"learner": "scorecard", "estimator": "dr"}, "unused_option"),
        ({"group": "nowhere"}, "unusable_group"),
        ({"group": "x0"}, "unusable_group"),
    ],
)
def test_an_option_that_does_not_apply_is_warned_of_and_changes_nothing(
    fit, frame, method, options, code
):
    with warnings_given() as notes:
        found = getattr(fit, method)(WEIGHTS, **options)
    assert list(notes) == [code]
    plain = fit.learn(WEIGHTS, learner=options.get("learner", "default"))
    assert (getattr(found, "rule", found).predict(frame) == plain.predict(frame)).all()


def test_a_group_alone_is_for_the_brief_and_not_for_the_rule(fit):
    with warnings_given() as learning:
        fit.learn(group="side")
    with warnings_given() as recommending:
        fit.recommend(group="side", floor=None, min_leaf=None)
    assert (list(learning), list(recommending)) == (["unused_group"], [])


def test_trade_offs_warn_of_an_option_that_does_not_apply(fit):
    with warnings_given() as notes:
        found = fit.frontier("y0", "y1", questions=2)
    assert set(notes) == {"unused_option"}
    assert found.equals(fit.frontier("y0", "y1"))


def test_the_terminal_warns_too_and_a_warning_points_at_the_callers_line(fit, capsys):
    assert main(["analyze", "paper_simulation_synthetic", "--depth", "3", "--json"]) == 0
    printed = capsys.readouterr()
    assert "warning: The option depth" in printed.err and json.loads(printed.out)
    with pytest.warns(rr.DataWarning) as caught:
        fit.groups("side", depth=3)
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("options", "code", "values"),
    [
        ({"dept": 3}, "did_you_mean", {"name": "depth"}),
        ({"rank": 2}, "no_such.option", {"name": "rank"}),
        ({"budget": True}, "bad_setting.must_be", {"place": "budget", "given": "True"}),
        ({"budget": np.nan}, "expected.budget", {}),
        ({"questions": 2.5}, "bad_setting.must_be", {"place": "questions", "given": "2.5"}),
        ({"questions": 0}, "expected.whole", {"least": 1}),
        ({"use": [1]}, "bad_setting.must_be", {"place": "use[0]"}),
        ({"floor": {"left": 40}, "group": "side"}, "expected.floor", {}),
        ({"weights": {"y0": "much"}}, "bad_setting.must_be", {"place": "weights.y0"}),
        ({"weights": {"y0": 0}}, "bad_setting.zero_weights", {}),
    ],
)
def test_refusals_are_plain(fit, options, code, values):
    with refused(code, **values):
        fit.learn(**options)


def test_numpy_and_pandas_values_are_taken_as_before(fit, frame):
    weights = frame[["y0", "y1"]].std().astype(np.float32)
    request = fit.learn(
        weights,
        np.float32(0.5),
        learner="tree",
        depth=np.int8(1),
        min_leaf=np.int64(5),
        use=frame.columns[:2],
    ).data.request
    assert changed(request) == {
        "learner": "tree",
        "budget": 0.5,
        "use": ("x0", "x1"),
        "depth": 1,
        "min_leaf": 5,
    }
    assert rr.Budget(np.int64(5), {np.int64(1): np.float32(2)}) == rr.Budget(5, {1: 2})


@pytest.mark.parametrize(
    ("call", "code"),
    [
        (lambda fit: fit.qini(highest_first=True), "unused_present"),
        (
            lambda fit: fit.evaluate(1, cv_coefficient="printed", cv_basis="mean"),
            "unused_coefficient",
        ),
        (
            lambda fit: study_of(fit.analysis.study.frame, propensity_model="boosting"),
            "unused_propensity_model",
        ),
        (lambda fit: study_of(fit.analysis.study.frame, kinds={"side": "category"}), "unused_kind"),
        (
            lambda fit: study_of(
                rr.read_table(fit.analysis.study.frame.to_csv().encode(), sheet="Two")
            ),
            "unused_reading",
        ),
    ],
)
def test_other_arguments_that_do_not_apply_are_warned_of(fit, call, code):
    with warnings_given() as notes:
        call(fit)
    assert list(notes) == [code]
