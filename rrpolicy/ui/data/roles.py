"""The part of the form that everyone sees: the preview, the roles, and one-click suggestions."""

import streamlit as st

from rrpolicy import limits
from rrpolicy.design.source import label_of
from rrpolicy.errors import listing
from rrpolicy.settings.declared import options_of
from rrpolicy.settings.spec import StudySpec
from rrpolicy.text.numbers import counted
from rrpolicy.text.wording import Wording
from rrpolicy.ui.data.columns import PREVIEW_COLUMNS
from rrpolicy.ui.data.log import codes_warning
from rrpolicy.ui.data.widgets import Fields
from rrpolicy.ui.elements import md

# A role that is scrolled out of sight would be confirmed unseen.
_SHOW_EVERY_CHOICE = "<style>[data-testid=stMultiSelect] div { max-height: none }</style>"


def preview(fields: Fields) -> None:
    columns = fields.form.columns
    top = columns.preview(fields.form.used())
    rows, width = columns.frame.shape
    cut = f" and {PREVIEW_COLUMNS} columns" if width > PREVIEW_COLUMNS else ""
    st.markdown(
        f"**{md(columns.frame.attrs.get('name', 'The file'))}** has {counted(rows, 'row')} and "
        f"{counted(width, 'column')}. These are the first {counted(len(top), 'row')}{cut}."
    )
    narrow = {t: st.column_config.Column(width=170, help=md(t)) for t in top if len(t) > 24}
    st.dataframe(
        top,
        height=180,
        hide_index=True,
        column_config=narrow,
        placeholder="",
        alt="The file's first rows",
    )


def main_roles(fields: Fields) -> None:
    form = fields.form
    st.html(_SHOW_EVERY_CHOICE)
    st.caption("Check each role: at first they are only guessed from names and values.")
    left, right = st.columns(2)
    with left:
        fields.column(
            "Treatment: who got which programme",
            "treatment",
            "The column that holds each row's arm: the programme it was assigned, or none.",
            "Choose a column",
        )
    with right:
        _control(fields)
    others = [name for name in form.columns.names if name != form["treatment"]]
    fields.columns(
        "Outcomes: measures of success, taken afterwards",
        "outcomes",
        others,
        "You decide how much each counts on the Priorities page.",
    )
    fields.columns(
        "Lower is better for these outcomes",
        "lower_is_better",
        list(form["outcomes"]),
        "Such as debt, illness or cost. For every other outcome, higher counts as better.",
    )
    fields.columns(
        "Covariates: what was known before the programme",
        "covariates",
        others,
        "A targeting rule chooses by these. Leave out anything the programme could have changed.",
    )
    for cell, (field, label, help) in zip(
        [*st.columns(2), *st.columns(2)], _DESIGN_ROLES, strict=True
    ):
        with cell:
            fields.column(label, field, help)
    fields.widget(
        st.text_input,
        "What each row is",
        "unit",
        form["unit"],
        lambda typed: fields.set("unit", typed.strip() or options_of(StudySpec)["unit"].default),
        help="Such as household, person, pupil or firm. Results use this word. "
        "For an unusual plural, write mouse/mice.",
        max_chars=60,
        width=360,
    )


_DESIGN_ROLES = (
    ("id", "Id: names each row", "It is copied into the list of who gets what."),
    (
        "cluster",
        "Cluster: groups assigned together",
        "The village, school or family, if whole groups were assigned.",
    ),
    ("sample_weight", "Survey weight", "How much of the population each row stands for."),
    (
        "strata",
        "Strata: groups with their own lottery",
        "Such as regions, if each drew lots separately.",
    ),
)


def suggestions(fields: Fields) -> None:
    """Changes that look wise. None is made until it is clicked."""
    form = fields.form
    if codes := form.unhandled_codes():
        st.warning(md(Wording()(codes_warning(form))))
        marked = {name: (*form.codes(name), *new) for name, new in codes.items()}
        st.button(
            "Treat these codes as missing",
            on_click=fields.set,
            args=("missing_codes", form["missing_codes"] | marked),
        )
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


def _control(fields: Fields) -> None:
    form, treatment = fields.form, fields.form["treatment"]
    levels = form.columns.levels(treatment) if treatment else {}
    fields.widget(
        st.selectbox,
        "Control: the arm to compare with",
        "control",
        form.columns.level(treatment, form["control"]) if treatment else None,
        names=levels,
        index=None,
        placeholder="Choose a value",
        help="Usually those who got no programme.",
    )
    if treatment and not levels:
        st.caption(f"This column is empty or has too many values. The limit is {limits.ARMS} arms.")
