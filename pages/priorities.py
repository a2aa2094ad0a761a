import streamlit as st

from rrpolicy.ui import controls, priorities, shell
from rrpolicy.ui.elements import open_tab

VIEWS = {
    "Presets": priorities.show_presets,
    "Money values": controls.form,
    "Groups": priorities.show_groups,
    "Factors": priorities.show_factors,
}

with shell.page("What counts as success?"):
    workspace = shell.require_study(sliders=False)
    priorities.show_sliders(workspace)
    if workspace.setup.money:
        st.caption("For presets, groups and factors, go back to sliders.")
    else:
        st.header("Other ways to set the weights", anchor=False)
        show = VIEWS[open_tab(VIEWS, "priorities-tab")]
        with st.container(), shell.guarded():
            show(workspace)
    shell.link("rank", "Next: how many things do the outcomes measure?")
