"""Changes to the form that look wise. None is made until it is clicked."""

import streamlit as st

from rrpolicy.design.source import label_of
from rrpolicy.errors import listing
from rrpolicy.text.numbers import counted
from rrpolicy.text.wording import Wording
from rrpolicy.ui.data.log import codes_warning
from rrpolicy.ui.data.widgets import Fields
from rrpolicy.ui.elements import md


def show(fields: Fields) -> None:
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
