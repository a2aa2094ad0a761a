"""The plain questions that lead the form. Each comes answered, where the file has the evidence."""

import streamlit as st

from rrpolicy import capacity
from rrpolicy.notes import Note
from rrpolicy.settings.declared import settings_of
from rrpolicy.settings.spec import NO_ARM, Filter, StudySpec, joined_name
from rrpolicy.study.discovery.signs import Odds, Rounds
from rrpolicy.study.discovery.together import Together
from rrpolicy.study.selection import label_of
from rrpolicy.text.wording import Wording
from rrpolicy.ui.data.widgets import Fields
from rrpolicy.ui.elements import md

_YES_NO = {True: "Yes", False: "No"}


def show(fields: Fields) -> None:
    form = fields.form
    st.header("How was the study run?", anchor=False)
    _arm(fields)
    left, right = st.columns(2)
    with left:
        designs = {"trial": "Yes, by lottery", "observational": "No"}
        fields.choice("Was the programme assigned at random?", "design", designs, horizontal=True)
    with right:
        _unit(fields)
    # A container each, so that a question that comes or goes does not move the others' widgets.
    arms, rounds, together, odds = (st.container() for _ in range(4))
    if (signs := form.signs()) is None:
        return
    if signs.other_arms:
        with arms:
            _other_arms(fields, signs.other_arms)
    with rounds:
        if signs.rounds and signs.rounds.id:
            _rounds(fields, signs.rounds)
        if form["rounds"] is not None:
            _which_rounds(fields)
    if signs.together:
        with together:
            _together(fields, signs.together)
    likely = [
        each for each in signs.odds if each.looks_like_strata and len(each.lacking) < each.groups
    ]
    if likely and form["design"] == "trial":
        with odds:
            _odds(fields, likely[0])


def _arm(fields: Fields) -> None:
    form, treatment = fields.form, fields.form["treatment"]
    left, right = st.columns(2)
    with left:
        fields.any_column(
            "Which column says who was assigned the programme?",
            "treatment",
            treatment,
            placeholder="Choose a column",
            help="What each row was assigned (its arm), whether or not they took it up. If each "
            "arm has its own 0/1 column, find them in the table below and give them the role Arm.",
        )
    levels = form.columns.levels(treatment) if treatment else {}
    with right:
        fields.widget(
            st.selectbox,
            "Which of its values is the control group?",
            "control",
            form.columns.level(treatment, form["control"]) if treatment else None,
            names=levels,
            index=None,
            placeholder="Choose a value",
            help="The arm that the others are compared with: usually those who got no programme.",
        )
    if treatment and not levels:
        st.caption(
            f"This column is empty or has too many values. The limit is {capacity.ARMS} arms."
        )


def _unit(fields: Fields) -> None:
    fields.widget(
        st.text_input,
        "What is each row?",
        "unit",
        fields.form["unit"],
        lambda typed: fields.set("unit", typed.strip() or settings_of(StudySpec)["unit"].default),
        help="Such as household, person, pupil or firm. Results use this word. "
        "For an unusual plural, write mouse/mice.",
        max_chars=60,
    )


def _ask(fields: Fields, name: str, question: Note, yes: bool, answers: dict[bool, dict]) -> None:
    """`answers` holds the settings that Yes and No stand for."""
    fields.widget(
        st.radio,
        md(Wording()(question)),
        f"question-{name}",
        yes,
        lambda answer: fields.set_all(answers[answer]),
        names=_YES_NO,
        horizontal=True,
    )


def _other_arms(fields: Fields, others: list[str]) -> None:
    treatment = joined_name([fields.form["treatment"], *others])
    yes = {"treatment": treatment, "control": NO_ARM}
    _ask(fields, "arms", Note("ask.other_arms", names=others), False, {True: yes, False: {}})


def _rounds(fields: Fields, rounds: Rounds) -> None:
    form = fields.form
    answers = {True: rounds.reshaping(), False: dict.fromkeys(("rounds", "baseline", "follow_up"))}
    question = Note("ask.rounds", evidence=rounds.evidence)
    _ask(fields, "rounds", question, form["rounds"] is not None, answers)


def _which_rounds(fields: Fields) -> None:
    form = fields.form
    levels, (left, right) = form.columns.levels(form["rounds"]), st.columns(2)
    for cell, field, label, blank in (
        (left, "baseline", "Which round was before the programme?", "None of them"),
        (right, "follow_up", "Which round measures success?", "The last"),
    ):
        with cell:
            value = form.columns.level(form["rounds"], form[field])
            fields.widget(
                st.selectbox, label, field, value, names=levels, index=None, placeholder=blank
            )


def _together(fields: Fields, together: Together) -> None:
    form, name = fields.form, joined_name(together.columns)
    labels = [label_of(form.columns.frame, column) for column in together.columns]
    question = Note("ask.clusters", labels=labels, sets=together.evidence.values["sets"])
    if together.repeated:
        question = Note("ask.repeated", evidence=together.evidence)
    answers: dict[bool, dict] = {
        True: {"keep_together": True, "cluster": name if together.is_named else None},
        False: {"keep_together": False, "cluster": None},
    }
    _ask(fields, "together", question, bool(form["cluster"] or form["keep_together"]), answers)


def _odds(fields: Fields, odds: Odds) -> None:
    form = fields.form
    label, arms = (
        label_of(form.columns.frame, odds.column),
        form.columns.arm_names(form["treatment"]),
    )
    strata = form.columns.parts(form["strata"])
    others = [name for name in strata if name != odds.column]
    kept: list[Filter] = [f for f in form["filters"] if f not in odds.filters()]
    answers: dict[bool, dict] = {
        True: {"strata": joined_name([*others, odds.column]), "filters": [*kept, *odds.filters()]},
        False: {"strata": joined_name(others) or None, "filters": kept},
    }
    lacking = [Note("odds.lacking", size=odds.left_out)] if odds.left_out else []
    question = Note("ask.odds", evidence=[odds.evidence(label, arms), *lacking])
    _ask(fields, "odds", question, odds.column in strata, answers)
