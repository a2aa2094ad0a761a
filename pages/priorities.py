import streamlit as st

from rrpolicy.ui import money, shell
from rrpolicy.ui.priorities import factors, groups, presets, sliders

VIEWS = {
    "Presets": presets.show,
    "Money values": money.form,
    "Groups": groups.show,
    "Factors": factors.show,
}

with shell.page("What counts as success?"):
    workspace = shell.require_study(sliders=False)
    sliders.show(workspace)
    if workspace.setup.money:
        st.caption("For presets, groups and factors, go back to sliders.")
    else:
        st.header("Other ways to set the weights", anchor=False)
        tabs = st.tabs(list(VIEWS), key="priorities-tab", on_change="rerun")
        for tab, show in zip(tabs, VIEWS.values(), strict=True):
            if tab.open:
                with tab, shell.guarded():
                    show(workspace)
    shell.link("rank", "Next: how many things do the outcomes measure?")
