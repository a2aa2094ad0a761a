import streamlit as st

from rrpolicy.ui import money, shell
from rrpolicy.ui.elements import open_tab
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
        show = VIEWS[open_tab(VIEWS, "priorities-tab")]
        with st.container(), shell.guarded():
            show(workspace)
    shell.link("rank", "Next: how many things do the outcomes measure?")
