import streamlit as st

from rrpolicy.ui import shell
from rrpolicy.ui.tradeoffs import saved

with shell.page("Would different priorities change the decision?"):
    workspace = shell.require_study()
    with st.tabs(["Scenarios"])[0]:
        saved.show(workspace)
