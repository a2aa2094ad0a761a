"""The plain questions that lead the form. Each comes answered, where the file has the evidence."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from rrpolicy import capacity
from rrpolicy.notes import Note
from rrpolicy.settings.spec import NO_ARM, Filter, joined_name, merged
from rrpolicy.study.discovery.odds import Odds
from rrpolicy.study.discovery.rounds import Rounds
from rrpolicy.study.discovery.together import Together
from rrpolicy.study.miscoding import Fix
from rrpolicy.study.selection import label_of, scores_in_order
from rrpolicy.text.phrases import counted, in_words, listing
from rrpolicy.text.wording import Wording
from rrpolicy.ui.data import variables
from rrpolicy.ui.data.form import Form
from rrpolicy.ui.data.widgets import (
    Fields,
    bullets,
    codes_warning,
    list_entries,
    marked,
    offer_fixes,
)
from rrpolicy.ui.elements import md

_YES_NO = {True: "Yes", False: "No"}


def show(fields: Fields) -> None:
    for part in (_design, variables.show, _directions, _word_scales, _suggestions, _protected):
        with st.container():
            part(fields)


def _design(fields: Fields) -> None:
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
    likely = [o for o in signs.odds if o.looks_like_strata and len(o.lacking) < o.groups]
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
        fields.form["unit"] or "",
        lambda typed: fields.set("unit", typed.strip() or None),
        placeholder="Needed: such as household, person, pupil or firm",
        help="Results use this word. For an unusual plural, write mouse/mice.",
        max_chars=60,
    )


def _ask(fields: Fields, field: str, question: Note, yes: bool, answers: dict[bool, dict]) -> None:
    """A question on `field`. `answers` holds the settings that Yes and No stand for."""
    fields.widget(
        st.radio,
        marked(md(Wording()(question)), (field, None) not in fields.form.said),
        f"question-{field}",
        yes,
        lambda answer: fields.set_all(answers[answer]),
        names=_YES_NO,
        horizontal=True,
    )


def _other_arms(fields: Fields, others: list[str]) -> None:
    treatment = joined_name([fields.form["treatment"], *others])
    yes = {"treatment": treatment, "control": NO_ARM}
    _ask(fields, "treatment", Note("ask.other_arms", names=others), False, {True: yes, False: {}})


def _rounds(fields: Fields, rounds: Rounds) -> None:
    form = fields.form
    answers: dict[bool, dict] = {
        True: {"id": rounds.id, "rounds": rounds.column},
        False: {"rounds": None},
    }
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
    _ask(fields, "cluster", question, bool(form["cluster"] or form["keep_together"]), answers)


def _odds(fields: Fields, odds: Odds) -> None:
    form = fields.form
    label = label_of(form.columns.frame, odds.column)
    arms = form.columns.arm_names(form["treatment"])
    strata = form.columns.parts(form["strata"])
    others = [name for name in strata if name != odds.column]
    kept: list[Filter] = [f for f in form["filters"] if f not in odds.filters()]
    answers: dict[bool, dict] = {
        True: {"strata": joined_name([*others, odds.column]), "filters": [*kept, *odds.filters()]},
        False: {"strata": joined_name(others) or None, "filters": kept},
    }
    lacking = [Note("odds.lacking", size=odds.left_out)] if odds.left_out else []
    question = Note("ask.odds", evidence=[odds.evidence(label, arms), *lacking])
    _ask(fields, "strata", question, odds.column in strata, answers)


_DIRECTIONS_ACROSS = 3


def _directions(fields: Fields) -> None:
    form = fields.form
    if not form["outcomes"]:
        return
    st.header("Which way is better?", anchor=False)
    st.caption(
        "The data cannot tell, and a wrong answer here turns the advice round. Guesses go by the "
        "name alone, so check each one. For a yes/no question, higher means yes."
    )
    for i, name in enumerate(form["outcomes"]):
        if i % _DIRECTIONS_ACROSS == 0:
            cells = st.columns(_DIRECTIONS_ACROSS, vertical_alignment="bottom")
        lower, title = form.is_lower_better(name), md(form.columns.title(name))
        label = marked(title, form.is_guess("lower_is_better", name))
        with cells[i % _DIRECTIONS_ACROSS]:
            fields.widget(
                st.radio,
                f"{title} :red[(needs an answer)]" if lower is None else label,
                f"better-{name}",
                lower,
                partial(fields.set_for, "lower_is_better", name),
                names={False: "Higher", True: "Lower"},
                index=None,
                horizontal=True,
                help=md(_low_to_high(form, name)),
            )

    def rest_higher() -> None:
        form.take_higher_for_the_rest()
        fields.draft.refused = None

    if form.undirected():
        st.button("Higher is better for all that are unanswered", on_click=rest_higher)


def _low_to_high(form: Form, name: str) -> str:
    if scale := form.scale(name):
        return f"Its answers are scored {', '.join(scores_in_order(form.answers_in(name), scale))}."
    return f"It holds values such as {form.columns.variables.Examples[name]}."


def _word_scales(fields: Fields) -> None:
    """The order given to answers in words. Always shown, since it decides what is better."""
    form = fields.form
    orders = {}
    for name in (*form["outcomes"], *form["covariates"]):
        if form["kinds"].get(name) != "category" and (scale := form.scale(name)):
            orders[name] = ", ".join(scores_in_order(form.answers_in(name), scale))
    if orders:
        st.caption("Answers in words are scored as follows. Change this under *More settings*.")
        list_entries(form, orders)


def _suggestions(fields: Fields) -> None:
    form = fields.form

    def apply(fixes: list[Fix]) -> None:
        fields.set_all(merged(form.settings, fixes))
        st.rerun()

    if doubts := [*codes_warning(form, form.unhandled_codes()), *form.doubtful_orders()]:
        st.warning(bullets(doubts))
        offer_fixes(doubts, "data-form-fix", apply)
    if transforms := form.suggested_transforms():
        names = listing((label_of(form.columns.frame, name) for name in transforms), most=2)
        st.info(
            f"A few very large values dominate {md(names)}. On a log scale, a change in "
            "proportion counts alike for small and large amounts."
        )
        st.button(
            f"Use a log scale for {counted(len(transforms), 'outcome')}",
            help="Amounts that can be negative get asinh, which is like a log in both directions.",
            on_click=fields.set,
            args=("transforms", form["transforms"] | transforms),
        )


_MOST_NAMED = 6


def _protected(fields: Fields) -> None:
    """Any covariate can be protected, and none is unasked."""
    form = fields.form
    st.header("What must not decide who gets the programme?", anchor=False)
    st.caption(
        "Choosing people by sex, ethnicity, religion or disability can be unfair or unlawful. "
        "No rule goes by a **protected** trait, though it may still make the estimates more "
        "precise. Other answers can be linked to it, so check who is chosen in the end."
    )
    # In an order that a choice does not change, with the likely ones first.
    offered = {*form["protected"], *form.traits_to_offer(), *form["covariates"]}
    order = dict.fromkeys([*form.columns.likely_protected, *form.columns.names, *form["protected"]])
    fields.widget(
        st.multiselect,
        "Protected traits",
        "protected",
        list(form["protected"]),
        options=[name for name in order if name in offered],
        format_func=form.columns.title,
        placeholder="None: a rule may go by any covariate",
        wrap=True,
    )

    def protect(names: list[str]) -> None:
        fields.set("protected", names)
        st.rerun()

    _offer(form, form.traits_to_offer(), "form", protect)


def protection_reminder(form: Form, protect: Callable[[list[str]], None]) -> None:
    """Beside the results, since a sample or a study file opens with the form folded."""
    if form["protected"]:
        st.caption(
            f"**Protected, so no rule goes by them:** {_titles(form, form['protected'])}. "
            "Change this under Questions and roles."
        )
    else:
        in_use = [name for name in form.traits_to_offer() if name in form["covariates"]]
        _offer(form, in_use, "results", protect)


def _offer(form: Form, names: list[str], place: str, protect: Callable[[list[str]], None]) -> None:
    if not names:
        return
    st.info(
        f"You may want to protect {_titles(form, names)}. "
        "Otherwise a rule can choose people by such a trait."
    )
    label = "Protect it" if len(names) == 1 else f"Protect these {counted(len(names), 'trait')}"
    if st.button(label, key=f"data-protect-{place}"):
        protect([*form["protected"], *names])


def _titles(form: Form, names: list[str]) -> str:
    return md(in_words([f"'{form.columns.title(name)}'" for name in names], _MOST_NAMED))
