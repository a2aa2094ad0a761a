"""The rarer parts of the form, each for its own tab."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from rrpolicy.notes import Note
from rrpolicy.tables.values import as_number, plain
from rrpolicy.text.wording import say
from rrpolicy.ui.data.form import Form
from rrpolicy.ui.data.widgets import Fields, list_entries
from rrpolicy.ui.elements import edit_filters, md, number_box

_TRANSFORMS = {
    "": "data.no_transform",
    "log": "data.log",
    "asinh": "data.asinh",
    "winsorize": "data.winsorize",
}
_KINDS = {"": "data.automatic", "number": "data.as_number", "category": "data.as_category"}
# Each way to give known chances, with its setting before any column is chosen.
_CHANCES: dict[str, Any] = {
    "data.chances_unknown": None,
    "data.chances_one": "",
    "data.chances_each": {},
}
_COUNTED = ("protected", "filters", "transforms", "missing_codes", "kinds", "scales", "skipped_by")
_MOST_SCORED_ANSWERS = 30


def summary(form: Form) -> list[Note]:
    """The settings in force that are out of sight."""
    flags = {
        "data_set.trial": form["design"] == "trial",
        "data_set.observational": form["design"] == "observational",
        "data_set.propensity": form["propensity"],
        "data_set.rounds": form["rounds"],
        "data_set.apart": not form["keep_together"],
        "data_set.lost": form["lost"],
        "data_set.real_zeros": form["lost"] == (),
        "data_set.arms": form["arms"],
        "data_set.own_units": not form["standardize"],
        "data_set.complete": form["missing_outcomes"] == "complete",
    }
    return [Note(code) for code, on in flags.items() if on] + [
        Note(f"data_count.{field}", count=len(form[field])) for field in _COUNTED if form[field]
    ]


def preview(fields: Fields) -> None:
    columns = fields.form.columns
    top = columns.preview(fields.form.used())
    st.caption(say("data.preview", rows=len(top), columns=top.shape[1]))
    narrow = {t: st.column_config.Column(width=170, help=md(t)) for t in top if len(t) > 24}
    st.dataframe(
        top,
        height=250,
        hide_index=True,
        column_config=narrow,
        placeholder="",
        alt=say("data.preview_alt"),
    )


def assignment(fields: Fields) -> None:
    form, treatment = fields.form, fields.form["treatment"]
    if form["design"] == "observational" and form["propensity"] is None:
        fields.choice(
            say("data.propensity_model"),
            "propensity_model",
            {"logistic": say("data.logistic"), "boosting": say("data.boosting")},
            help=say("data.boosting_help"),
        )
    fields.checkbox(say("data.keep_together"), "keep_together")
    if treatment is None:
        return
    levels = form.columns.levels(treatment)
    chosen = [form.columns.level(treatment, arm) for arm in form["arms"] or ()]
    chosen = [arm for arm in chosen if arm is not None]
    fields.widget(
        st.multiselect,
        say("data.arms"),
        "arms",
        chosen,
        lambda arms: fields.set("arms", arms or None),
        names=levels,
        placeholder=say("data.all_arms"),
    )
    control = form.columns.level(treatment, form["control"])
    compared = (control, *chosen) if chosen else levels
    _chances(fields, {arm: text for arm, text in levels.items() if arm in compared})


def outcomes(fields: Fields) -> None:
    form = fields.form
    fields.checkbox(
        say("data.standardize"),
        "standardize",
        help=say("data.standardize_help"),
    )
    fields.choice(
        say("data.incomplete"),
        "missing_outcomes",
        {"keep": say("data.incomplete_keep"), "complete": say("data.incomplete_drop")},
        help=say("data.incomplete_help"),
    )
    if name := _pick(fields, say("data.pick_outcome"), "transformed", list(form["outcomes"])):
        _entry(fields, say("data.transform"), "transforms", name, _TRANSFORMS)
        fields.any_column(
            say("data.skipped_by"),
            f"skipped-{name}",
            form["skipped_by"].get(name),
            partial(fields.set_for, "skipped_by", name),
            help=say("data.skipped_by_help"),
        )
    skipped, transforms = form["skipped_by"].items(), form["transforms"].items()
    list_entries(form, {name: say("data.zero_if", gate=by) for name, by in skipped})
    list_entries(form, {name: say(_TRANSFORMS[how]) for name, how in transforms})


def values(fields: Fields) -> None:
    """Missing codes, kinds and scales, one column at a time."""
    form = fields.form
    filtered = [row_filter.column for row_filter in form["filters"]]
    among = list(dict.fromkeys([*form.used(), *filtered, *form["missing_codes"]]))
    among = [name for name in among if name in form.columns.profiles]
    if name := _pick(fields, say("data.pick_column"), "valued", among):
        _missing_codes(fields, name)
        if name in form["covariates"]:
            _entry(fields, say("data.kind"), "kinds", name, _KINDS)
        if name in (*form["outcomes"], *form["covariates"], form["take_up"]):
            _scale(fields, name)
    codes, kinds = form["missing_codes"].items(), form["kinds"].items()
    list_entries(form, {name: say("data.missing_if", codes=own) for name, own in codes})
    list_entries(form, {name: say(_KINDS[kind]) for name, kind in kinds})


def filters(fields: Fields) -> None:
    columns, save = fields.form.columns, partial(fields.set, "filters")
    names, key = {name: columns.title(name) for name in columns.names}, fields.draft.key("filter")
    edit_filters(say("data.keep_where"), fields.form["filters"], save, names, columns.levels, key)
    st.caption(say("data.lost_about"))
    if not fields.form["lost"]:
        fields.widget(
            st.checkbox,
            say("data.find_lost"),
            "find-lost",
            fields.form["lost"] is None,
            lambda wanted: fields.set("lost", None if wanted else ()),
        )
    edit_filters(
        say("data.lost_where"),
        fields.form["lost"] or (),
        lambda tests: fields.set("lost", tests or None),
        names,
        columns.levels,
        fields.draft.key("lost"),
    )


def _chances(fields: Fields, arms: Mapping[Any, str]) -> None:
    given = fields.form["propensity"]
    fields.widget(
        st.radio,
        say("data.chances"),
        "chances",
        [*_CHANCES][0 if given is None else 1 if isinstance(given, str) else 2],
        lambda choice: fields.set("propensity", _CHANCES[choice]),
        names={code: say(code) for code in _CHANCES},
        help=say("data.chances_help"),
    )
    if isinstance(given, str):
        fields.any_column(
            say("data.chances_column"),
            "propensity",
            given,
            lambda name: fields.set("propensity", name or ""),
            help=say("data.chances_column_help"),
        )
    elif given is not None:

        def choose(arm: str, name: str | None) -> None:
            fields.set("propensity", {a: n for a, n in (given | {arm: name}).items() if n})

        for arm, text in arms.items():
            label, save = md(say("data.chance_of", arm=text)), partial(choose, str(arm))
            fields.any_column(label, f"chance-{arm}", given.get(str(arm)), save)


def _missing_codes(fields: Fields, name: str) -> None:
    columns, codes = fields.form.columns, [str(code) for code in fields.form.codes(name)]
    known = [*fields.form.answers_in(name).suspects, *columns.levels(name), *codes]
    fields.widget(
        st.multiselect,
        say("data.codes"),
        f"codes-{name}",
        codes,
        lambda typed: fields.set_for("missing_codes", name, tuple(map(_code, typed))),
        options=list(dict.fromkeys(map(str, known))),
        accept_new_options=True,
        placeholder=say("data.codes_hint"),
        select_all=False,
    )


def _code(typed: str) -> Any:
    number = as_number(typed)
    return plain(number) if np.isfinite(number) and str(plain(number)) == typed else typed


def _scale(fields: Fields, name: str) -> None:
    form, read = fields.form, fields.form.answers_in(name)
    scorable = read.words or read.labels or name in (form["take_up"], *form["outcomes"])
    scorable = scorable and len(read.keys) <= _MOST_SCORED_ANSWERS
    if not scorable or form["kinds"].get(name) == "category":
        return
    answers = read.keys if read.words else sorted(read.keys, key=as_number)
    scale = form.scale(name) or {}

    def score(answer: str, value: float | None) -> None:
        scores = {**scale, answer: value}
        fields.set_for("scales", name, {a: s for a, s in scores.items() if s is not None})

    st.caption(say("data.scale"))
    with st.container(horizontal=True):
        for answer in dict.fromkeys([*(a for a in scale if a in answers), *answers]):
            key, save = fields.draft.key(f"score-{name}-{answer}"), partial(score, answer)
            number_box(md(read.shown(answer)), key, scale.get(answer), save, width=170)


def _pick(fields: Fields, label: str, key: str, among: list[str]) -> str | None:
    title, key = fields.form.columns.title, fields.draft.key(key)
    return st.selectbox(label, among, None, title, key, placeholder=say("data.choose_column"))


def _entry(fields: Fields, label: str, field: str, name: str, choices: dict[str, str]) -> None:
    value, save = fields.form[field].get(name, ""), partial(fields.set_for, field, name)
    names = {choice: say(code) for choice, code in choices.items()}
    fields.widget(st.selectbox, label, f"{field}-{name}", value, save, names=names)
