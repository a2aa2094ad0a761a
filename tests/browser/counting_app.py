"""The app, except that `?count` shows how many studies the server holds in memory."""

import gc

import streamlit as st

from rrpolicy.analysis import Fitted
from rrpolicy.ui import housekeeping
from rrpolicy.ui.shell import run_app

housekeeping.SWEEP_SECONDS = 0.5
if "count" in st.query_params:
    st.title(f"{sum(type(thing) is Fitted for thing in gc.get_objects())} held")
    st.button("Count again")
else:
    run_app()
