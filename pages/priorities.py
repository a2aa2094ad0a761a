import streamlit as st

from rrpolicy.ui import shell
from rrpolicy.ui.priorities import factors, groups, presets, sliders

with shell.page("What counts as success?"):
    workspace = shell.require_study(sliders=False)
    sliders.show(workspace)
    st.header("Other ways to set the weights", anchor=False)
    views = {"Presets": presets.show, "Groups": groups.show, "Factors": factors.show}
    tabs = st.tabs(list(views), key="priorities-tab", on_change="rerun")
    for tab, show in zip(tabs, views.values(), strict=True):
        if tab.open:
            with tab, shell.guarded():
                show(workspace)
    shell.link("rank", "Next: how many things do the outcomes measure?")
