"""The rarer parts of the form, each for its own tab."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from rrpolicy.tables.values import as_number, plain
from rrpolicy.text.phrases import counted
from rrpolicy.ui.data.columns import PREVIEW_COLUMNS
from rrpolicy.ui.data.form import Form
from rrpolicy.ui.data.widgets import Fields, list_entries
from rrpolicy.ui.elements import edit_filters, md, number_box

_TRANSFORMS = {
    "log": "Log",
    "asinh": "Asinh (a log that allows negatives)",
    "winsorize": "Cap the top and bottom 1%",
}
_KINDS = {"number": "A number", "category": "Categories"}
_CHANCES = ("Not in the file", "In one column", "In a column for each arm")
_MOST_SCORED_ANSWERS = 30


def summary(form: Form) -> list[str]:
    """The settings in force that are out of sight."""
    counts = {
        "protected": "protected trait",
        "filters": "row filter",
        "transforms": "transformed outcome",
        "missing_codes": "list",
        "kinds": "covariate type",
        "scales": "edited scale",
        "skipped_by": "skipped question",
    }
    flags = {
        "a randomised trial": form["design"] == "trial",
        "observational data": form["design"] == "observational",
        "known chances of assignment": form["propensity"],
        "rounds put side by side": form["rounds"],
        "rows not kept together unasked": not form["keep_together"],
        "some rows not surveyed": form["lost"],
        "zeros taken as real": form["lost"] == (),
        "only some arms": form["arms"],
        "outcomes in their own units": not form["standardize"],
        "complete rows only": form["missing_outcomes"] == "complete",
    }
    return [text for text, on in flags.items() if on] + [
        counted(len(form[field]), noun) + (" of missing codes" if field == "missing_codes" else "")
        for field, noun in counts.items()
        if form[field]
    ]


def preview(fields: Fields) -> None:
    columns = fields.form.columns
    top = columns.preview(fields.form.used())
    cut = f" and {PREVIEW_COLUMNS} columns" if len(columns.names) > PREVIEW_COLUMNS else ""
    st.caption(f"The first {counted(len(top), 'row')}{cut}.")
    narrow = {t: st.column_config.Column(width=170, help=md(t)) for t in top if len(t) > 24}
    st.dataframe(
        top,
        height=250,
        hide_index=True,
        column_config=narrow,
        placeholder="",
        alt="The file's first rows",
    )


def assignment(fields: Fields) -> None:
    form, treatment = fields.form, fields.form["treatment"]
    if form["design"] == "observational" and form["propensity"] is None:
        fields.choice(
            "How to estimate each row's chance of its arm (its propensity)",
            "propensity_model",
            {"logistic": "Logistic regression", "boosting": "Gradient boosting"},
            help="Boosting follows more complicated patterns, and needs more rows.",
        )
    fields.checkbox(
        "Keep repeated rows and clusters together wherever the file shows them", "keep_together"
    )
    if treatment is None:
        return
    levels = form.columns.levels(treatment)
    chosen = [form.columns.level(treatment, arm) for arm in form["arms"] or ()]
    chosen = [arm for arm in chosen if arm is not None]
    fields.widget(
        st.multiselect,
        "Arms to compare with control",
        "arms",
        chosen,
        lambda arms: fields.set("arms", arms or None),
        names=levels,
        placeholder="All of them",
    )
    control = form.columns.level(treatment, form["control"])
    compared = (control, *chosen) if chosen else levels
    _chances(fields, {arm: text for arm, text in levels.items() if arm in compared})


def outcomes(fields: Fields) -> None:
    form = fields.form
    fields.checkbox(
        "Put outcomes on a common scale before weighting them",
        "standardize",
        help="Each is divided by its standard deviation. Untick only if all share one unit.",
    )
    fields.choice(
        "Rows that miss some outcomes",
        "missing_outcomes",
        {"keep": "Keep them", "complete": "Use complete rows only"},
        help="Keeping them assumes that the gaps are random, given the rest of what is known.",
    )
    if name := _pick(fields, "Outcome to change", "transformed", list(form["outcomes"])):
        _entry(fields, "Transform", "transforms", name, {"": "None"} | _TRANSFORMS)
        fields.any_column(
            "Question that decides who is asked",
            f"skipped-{name}",
            form["skipped_by"].get(name),
            partial(fields.set_for, "skipped_by", name),
            help="Such as 'Has a business', where profit is asked only after a yes. The others "
            "then count as zero.",
        )
    list_entries(
        form, {name: f"zero if skipped by {by}" for name, by in form["skipped_by"].items()}
    )
    list_entries(form, {name: _TRANSFORMS[t] for name, t in form["transforms"].items()})


def values(fields: Fields) -> None:
    """Missing codes, kinds and scales, one column at a time."""
    form = fields.form
    filtered = [row_filter.column for row_filter in form["filters"]]
    among = list(dict.fromkeys([*form.used(), *filtered, *form["missing_codes"]]))
    among = [name for name in among if name in form.columns.profiles]
    if name := _pick(fields, "Column to change", "valued", among):
        _missing_codes(fields, name)
        if name in form["covariates"]:
            _entry(fields, "Use it as", "kinds", name, {"": "Automatic"} | _KINDS)
        if name in (*form["outcomes"], *form["covariates"], form["take_up"]):
            _scale(fields, name)
    codes, kinds = form["missing_codes"].items(), form["kinds"].items()
    list_entries(form, {name: f"missing if {', '.join(map(str, own))}" for name, own in codes})
    list_entries(form, {name: f"used as {_KINDS[kind].lower()}" for name, kind in kinds})


def filters(fields: Fields) -> None:
    columns, save = fields.form.columns, partial(fields.set, "filters")
    names, key = {name: columns.title(name) for name in columns.names}, fields.draft.key("filter")
    edit_filters("Keep rows where", fields.form["filters"], save, names, columns.levels, key)
    st.caption("Rows that were not surveyed stay in the study, with their outcomes missing.")
    if not fields.form["lost"]:
        fields.widget(
            st.checkbox,
            "Find them from the interview's date or status",
            "find-lost",
            fields.form["lost"] is None,
            lambda wanted: fields.set("lost", None if wanted else ()),
        )
    edit_filters(
        "Not surveyed where",
        fields.form["lost"] or (),
        lambda tests: fields.set("lost", tests or None),
        names,
        columns.levels,
        fields.draft.key("lost"),
    )


def _chances(fields: Fields, arms: Mapping[Any, str]) -> None:
    given = fields.form["propensity"]
    blank: dict[str, Any] = dict(zip(_CHANCES, (None, "", {}), strict=True))
    fields.widget(
        st.radio,
        "Known chances of assignment (propensities)",
        "chances",
        _CHANCES[0 if given is None else 1 if isinstance(given, str) else 2],
        lambda choice: fields.set("propensity", blank[choice]),
        options=_CHANCES,
        help="Needed only if chances differed between rows in a way that strata do not capture.",
    )
    if isinstance(given, str):
        fields.any_column(
            "Column of chances",
            "propensity",
            given,
            lambda name: fields.set("propensity", name or ""),
            help="With two arms, the chance of treatment. With more, that of the arm received.",
        )
    elif given is not None:

        def choose(arm: str, name: str | None) -> None:
            fields.set("propensity", {a: n for a, n in (given | {arm: name}).items() if n})

        for arm, text in arms.items():
            save = partial(choose, str(arm))
            fields.any_column(f"Chance of {md(text)}", f"chance-{arm}", given.get(str(arm)), save)


def _missing_codes(fields: Fields, name: str) -> None:
    columns, codes = fields.form.columns, [str(code) for code in fields.form.codes(name)]
    known = [*fields.form.answers_in(name).suspects, *columns.levels(name), *codes]
    fields.widget(
        st.multiselect,
        "Values that mean no answer",
        f"codes-{name}",
        codes,
        lambda typed: fields.set_for("missing_codes", name, tuple(map(_code, typed))),
        options=list(dict.fromkeys(map(str, known))),
        accept_new_options=True,
        placeholder="Choose or type, such as -99",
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

    st.caption("The score of each answer. To use words as a number, give every answer one.")
    with st.container(horizontal=True):
        for answer in dict.fromkeys([*(a for a in scale if a in answers), *answers]):
            key, save = fields.draft.key(f"score-{name}-{answer}"), partial(score, answer)
            number_box(md(read.shown(answer)), key, scale.get(answer), save, width=170)


def _pick(fields: Fields, label: str, key: str, among: list[str]) -> str | None:
    title, key = fields.form.columns.title, fields.draft.key(key)
    return st.selectbox(label, among, None, title, key, placeholder="Choose a column")


def _entry(fields: Fields, label: str, field: str, name: str, choices: dict[str, str]) -> None:
    value, save = fields.form[field].get(name, ""), partial(fields.set_for, field, name)
    fields.widget(st.selectbox, label, f"{field}-{name}", value, save, names=choices)
