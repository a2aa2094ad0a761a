"""The Data page's study follows from the files and the answers, in whatever order they came."""

import io

import numpy as np
import pytest

import rrpolicy as rr
from rrpolicy.settings.priorities import sliders_for
from rrpolicy.settings.setup import DataFile, Setup
from rrpolicy.settings.spec import Filter, StudySpec
from rrpolicy.ui.data.columns import Columns
from rrpolicy.ui.data.draft import Draft
from rrpolicy.ui.data.form import Form
from tests.said import codes_in, refused
from tests.study import surveys


def files():
    rng = np.random.default_rng(1)
    baseline, endline = surveys.two_rounds(200)
    extra = {name: rng.integers(0, 2, 200) for name in ("offer", "site", "phone")}
    frames = {
        "baseline.csv": baseline.assign(**extra, q7=rng.normal(size=200)),
        "endline.csv": endline.assign(q7=rng.normal(size=200), mood=rng.normal(size=200)),
    }
    return {name: frame.to_csv(index=False).encode() for name, frame in frames.items()}


FILES = files()
OTHER_STUDY = Setup(DataFile("other.csv"), StudySpec("a", 0, ["b"]), sliders_for(["b"]))


def upload(draft, name):
    draft.receive(name, FILES[name])
    draft.join()


def confirm(draft):
    """As the button does, where no question is open."""
    try:
        setup = draft.setup(None)
    except rr.InputError:
        return
    draft.confirm(draft.form, setup)


def change_arm_and_back(draft):
    said = draft.form.said.get(("treatment", None))
    if said:
        draft.form.set("treatment", "phone")
        draft.form.set("control", 1)
        draft.form.set("treatment", said)


ANSWERS = [
    lambda form: form.set("unit", "farm"),
    lambda form: form.set("treatment", "offer"),
    lambda form: form.set("design", "observational"),
    lambda form: form.set("propensity_model", "boosting"),
    lambda form: form.set("filters", [Filter("age", ">", 25)]),
    lambda form: form.set("protected", ["age"]),
    lambda form: form.give(["site"], "strata"),
    lambda form: form.give(["age"], "none"),
    lambda form: form.give(["income"], "outcomes"),
    lambda form: form.give(["hhid"], "id"),
    lambda form: form.set_for("lower_is_better", "income", True),
    lambda form: form.set_for("lower_is_better", "q7", False),
    lambda form: form.set_for("transforms", "income", "log"),
    lambda form: form.set_for("missing_codes", "debt", (-99,)),
]
# None of these says anything of the study.
DETOURS = [
    confirm,
    change_arm_and_back,
    lambda draft: draft.receive("report.pdf", b"%PDF-1.4"),
    lambda draft: (draft.restore(OTHER_STUDY), draft.set_aside()),
    lambda draft: (draft.receive("other.csv", b"a,b\n1,2\n3,4"), draft.dismiss()),
]


def study_after(first, steps):
    draft = Draft(lambda frame: None)
    upload(draft, first)
    for step in steps:
        step(draft)
    return (
        draft.form.settings,
        [u.file.name for _, u in sorted(draft.uploads.items())],
        draft.survey.ids,
    )


@pytest.mark.parametrize("seed", range(12))
def test_the_order_of_the_steps_never_changes_the_study(seed):
    rng = np.random.default_rng(seed)
    chosen = [ANSWERS[i] for i in rng.permutation(len(ANSWERS))[: rng.integers(1, len(ANSWERS))]]
    steps = [lambda draft, answer=answer: answer(draft.form) for answer in chosen]
    expected = study_after("endline.csv", [lambda draft: upload(draft, "baseline.csv"), *steps])
    assert {"income_2", "debt_2"} <= {*expected[0]["outcomes"]}
    assert {"income", "debt"} <= {*expected[0]["covariates"]}
    steps += [lambda draft: upload(draft, "endline.csv"), *DETOURS, confirm]
    for _ in range(4):
        shuffled = [steps[i] for i in rng.permutation(len(steps))]
        assert study_after("baseline.csv", shuffled) == expected


def form_for(frame):
    return Form(Columns(frame))


def test_what_has_no_guess_must_be_answered():
    frame = surveys.wellness(200).drop(columns=["male", "age"])
    form = form_for(frame.rename(columns=lambda name: name.replace("earnings", "gh")))
    with refused("data.needs_direction", names=["gh_0717"]) as caught:
        form.spec()
    assert codes_in(caught.value) == ["data.needs_unit", "data.needs_direction"]
    form.set("unit", "nurse")
    form.set_for("lower_is_better", "gh_0717", False)
    assert form.spec().lower_is_better == ("cursmk_0717", "sickdays_0717")
    assert form.is_guess("lower_is_better", "cursmk_0717")
    assert not form.is_guess("lower_is_better", "gh_0717")


def test_what_was_said_of_a_measure_passes_to_the_endline():
    draft = Draft(lambda frame: None)
    upload(draft, "baseline.csv")
    draft.form.give(["q7"], "outcomes")
    draft.form.set_for("lower_is_better", "q7", True)
    upload(draft, "endline.csv")
    assert "q7_2" in draft.form["lower_is_better"] and "q7" in draft.form["covariates"]


def test_a_study_that_is_given_whole_is_left_as_it_is():
    frame = rr.join_tables(*(rr.read_table(io.BytesIO(raw)) for raw in FILES.values()), "hhid")
    spec = StudySpec(
        "offer",
        1,
        ["mood", "debt", "income_2"],
        ["site", "age"],
        lower_is_better=["income_2", "mood"],
        missing_codes={"income": [-99]},
        strata="site",
        reviewed=["timing"],
    )
    assert Form.of(Columns(frame), spec).spec() == spec


def test_answers_pass_only_to_a_corrected_copy():
    draft = Draft(lambda frame: None)
    upload(draft, "baseline.csv")
    draft.form.set("design", "observational")
    for raw, design in (
        (FILES["baseline.csv"].rsplit(b"\n", 2)[0], "observational"),
        (b"a,b\n1,2\n3,4", "trial"),
    ):
        draft.receive("new.csv", raw)
        draft.place(None)
        assert draft.form["design"] == design


def test_answers_about_the_endline_stay_with_it_when_the_baseline_comes_and_goes():
    draft = Draft(lambda frame: None)
    upload(draft, "endline.csv")
    draft.form.set("filters", [Filter("q7", ">", 0)])
    draft.form.give(["debt"], "none")
    draft.form.give(["income"], "outcomes")
    alone = draft.form.settings
    upload(draft, "baseline.csv")
    assert draft.form["filters"] == (Filter("q7_2", ">", 0),)
    assert {*draft.form["outcomes"]} & {"income", "income_2", "debt_2"} == {"income_2"}
    draft.remove(0)
    assert draft.form.settings == alone


def test_an_outcome_that_is_dropped_does_not_fall_back_to_the_baseline():
    draft = Draft(lambda frame: None)
    upload(draft, "baseline.csv")
    draft.form.give(["debt"], "outcomes")
    upload(draft, "endline.csv")
    draft.form.give(["debt_2"], "none")
    assert not {"debt", "debt_2"} & {*draft.form["outcomes"]}


def test_corrected_copies_keep_the_order_and_the_answers_of_their_own_file():
    draft = Draft(lambda frame: None)
    upload(draft, "baseline.csv")
    upload(draft, "endline.csv")
    draft.set_baseline(draft.uploads[0].number)
    draft.form.set("filters", [Filter("q7_2", ">", 0)])
    draft.form.set_for("lower_is_better", "income", True)
    draft.receive("late_2030.csv", FILES["baseline.csv"].rsplit(b"\n", 2)[0])
    draft.place(0)
    assert not draft.survey.error and draft.uploads[0].file.name == "late_2030.csv"
    draft.receive("endline_v2.csv", FILES["endline.csv"].rsplit(b"\n", 2)[0])
    draft.place(None)
    assert draft.form["filters"] == (Filter("q7", ">", 0),)
    assert draft.form.is_lower_better("income")
