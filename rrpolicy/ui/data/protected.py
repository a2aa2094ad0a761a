"""The offer to protect traits such as sex or ethnicity. Nothing is protected unasked."""

from collections.abc import Callable

import streamlit as st

from rrpolicy.text.numbers import counted, in_words
from rrpolicy.ui.data.form import Form
from rrpolicy.ui.data.widgets import Fields
from rrpolicy.ui.elements import md

_MOST_NAMED = 6


def question(fields: Fields) -> None:
    """On the form, where any covariate can be protected."""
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
    _offer(form, form.traits_to_offer(), "form", lambda names: _choose(fields, names))


def reminder(form: Form, protect: Callable[[list[str]], None]) -> None:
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


def _choose(fields: Fields, names: list[str]) -> None:
    fields.set("protected", names)
    st.rerun()


def _titles(form: Form, names: list[str]) -> str:
    return md(in_words([f"'{form.columns.title(name)}'" for name in names], _MOST_NAMED))
