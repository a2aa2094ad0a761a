"""Changes to the form that look wise. None is made until it is clicked."""

import streamlit as st

from rrpolicy.design.miscoding import Fix
from rrpolicy.design.source import label_of
from rrpolicy.errors import listing
from rrpolicy.text.numbers import counted
from rrpolicy.ui.data.log import bullets, codes_warning, offer_fixes
from rrpolicy.ui.data.widgets import Fields
from rrpolicy.ui.elements import md


def show(fields: Fields) -> None:
    form = fields.form

    def apply(fixes: list[Fix]) -> None:
        fields.set_all(form.with_fixes(fixes))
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
