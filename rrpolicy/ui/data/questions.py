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
from rrpolicy.text.wording import say
from rrpolicy.ui.data import variables
from rrpolicy.ui.data.form import Form
from rrpolicy.ui.data.names import unit
from rrpolicy.ui.data.widgets import (
    Fields,
    codes_warning,
    list_entries,
    marked,
    offer_fixes,
)
from rrpolicy.ui.elements import bullets, md, text


def show(fields: Fields) -> None:
    for part in (_design, variables.show, _directions, _word_scales, _suggestions, _protected):
        with st.container():
            part(fields)


def _design(fields: Fields) -> None:
    form = fields.form
    st.header(say("data.design_header"), anchor=False)
    _arm(fields)
    left, right = st.columns(2)
    with left:
        designs = {"trial": say("data.by_lottery"), "observational": say("data.no")}
        fields.choice(say("data.at_random"), "design", designs, horizontal=True)
    with right:
        unit(fields, say("data.unit"), "unit")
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
            say("data.arm"),
            "treatment",
            treatment,
            help=say("data.arm_help"),
        )
    levels = form.columns.levels(treatment) if treatment else {}
    with right:
        fields.widget(
            st.selectbox,
            say("data.control"),
            "control",
            form.columns.level(treatment, form["control"]) if treatment else None,
            names=levels,
            index=None,
            placeholder=say("data.choose_value"),
            help=say("data.control_help"),
        )
    if treatment and not levels:
        st.caption(say("data.no_arms", most=capacity.ARMS))


def _ask(fields: Fields, field: str, question: Note, yes: bool, answers: dict[bool, dict]) -> None:
    """A question on `field`. `answers` holds the settings that Yes and No stand for."""
    fields.widget(
        st.radio,
        marked(md(fields.form.say(question)), (field, None) not in fields.form.said),
        f"question-{field}",
        yes,
        lambda answer: fields.set_all(answers[answer]),
        names={True: say("data.yes"), False: say("data.no")},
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
        (left, "baseline", say("data.baseline"), say("data.no_round")),
        (right, "follow_up", say("data.follow_up"), say("data.last_round")),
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
    st.header(say("data.directions_header"), anchor=False)
    st.caption(say("data.directions"))
    for i, name in enumerate(form["outcomes"]):
        if i % _DIRECTIONS_ACROSS == 0:
            cells = st.columns(_DIRECTIONS_ACROSS, vertical_alignment="bottom")
        lower, title = form.is_lower_better(name), md(form.columns.title(name))
        label = marked(title, form.is_guess("lower_is_better", name))
        with cells[i % _DIRECTIONS_ACROSS]:
            fields.widget(
                st.radio,
                f"{title} :red[{say('data.unanswered')}]" if lower is None else label,
                f"better-{name}",
                lower,
                partial(fields.set_for, "lower_is_better", name),
                names={False: say("data.higher"), True: say("data.lower")},
                index=None,
                horizontal=True,
                help=md(_low_to_high(form, name)),
            )

    def rest_higher() -> None:
        form.take_higher_for_the_rest()
        fields.draft.refused = None

    if form.undirected():
        st.button(say("data.rest_higher"), "data-rest-higher", on_click=rest_higher)


def _low_to_high(form: Form, name: str) -> str:
    if scale := form.scale(name):
        return say("data.scored", scores=scores_in_order(form.answers_in(name), scale))
    return say("data.holds", examples=form.columns.variables["examples"][name])


def _word_scales(fields: Fields) -> None:
    """The order given to answers in words. Always shown, since it decides what is better."""
    form = fields.form
    orders = {}
    for name in (*form["outcomes"], *form["covariates"]):
        if form["kinds"].get(name) != "category" and (scale := form.scale(name)):
            orders[name] = say("data.scores", scores=scores_in_order(form.answers_in(name), scale))
    if orders:
        st.caption(say("data.word_scales"))
        list_entries(form, orders)


def _suggestions(fields: Fields) -> None:
    form = fields.form

    def apply(fixes: list[Fix]) -> None:
        fields.set_all(merged(form.settings, fixes))
        st.rerun()

    if doubts := [*codes_warning(form, form.unhandled_codes()), *form.doubtful_orders()]:
        st.warning(bullets(map(form.say, doubts)))
        offer_fixes(doubts, form.say, "data-form-fix", apply)
    if transforms := form.suggested_transforms():
        labels = [label_of(form.columns.frame, name) for name in transforms]
        st.info(text("data.skewed", names=labels))
        st.button(
            say("data.use_log", count=len(transforms)),
            "data-use-log",
            help=say("data.log_help"),
            on_click=fields.set,
            args=("transforms", form["transforms"] | transforms),
        )


def _protected(fields: Fields) -> None:
    """Any covariate can be protected, and none is unasked."""
    form = fields.form
    st.header(say("data.protected_header"), anchor=False)
    st.caption(say("data.protected_about"))
    # In an order that a choice does not change, with the likely ones first.
    offered = {*form["protected"], *form.traits_to_offer(), *form["covariates"]}
    order = dict.fromkeys([*form.columns.likely_protected, *form.columns.names, *form["protected"]])
    fields.widget(
        st.multiselect,
        say("data.protected"),
        "protected",
        list(form["protected"]),
        options=[name for name in order if name in offered],
        format_func=form.columns.title,
        placeholder=say("data.protected_none"),
        wrap=True,
    )

    def protect(names: list[str]) -> None:
        fields.set("protected", names)
        st.rerun()

    _offer(form, form.traits_to_offer(), "form", protect)


def protection_reminder(form: Form, protect: Callable[[list[str]], None]) -> None:
    """Beside the results, since a sample or a study file opens with the form folded."""
    if form["protected"]:
        st.caption(md(say("data.protected_now", names=_titles(form, form["protected"]))))
    else:
        in_use = [name for name in form.traits_to_offer() if name in form["covariates"]]
        _offer(form, in_use, "results", protect)


def _offer(form: Form, names: list[str], place: str, protect: Callable[[list[str]], None]) -> None:
    if not names:
        return
    st.info(md(say("data.protect_offer", names=_titles(form, names))))
    if st.button(say("data.protect", count=len(names)), key=f"data-protect-{place}"):
        protect([*form["protected"], *names])


def _titles(form: Form, names: list[str]) -> list[str]:
    return [form.name_of(name) or form.columns.title(name) for name in names]
