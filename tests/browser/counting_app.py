"""The app, except that `?count` shows how many studies and tables the server holds in memory."""

import gc

import pandas as pd
import streamlit as st

from rrpolicy.analysis import Models
from rrpolicy.ui.shell import run_app


def is_a_visitors(thing):
    return type(thing) is Models or (type(thing) is pd.DataFrame and "digest" in thing.attrs)


if "count" in st.query_params:
    st.title(f"{sum(map(is_a_visitors, gc.get_objects()))} held")
    st.button("Count again")
else:
    run_app()
