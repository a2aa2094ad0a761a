"""The app, except that `?count` shows how many studies and tables the server holds in memory,
`?threads` how many each numerical library would use, and `?busy` takes the turn for heavy work
until its tab closes."""

import gc
import math
import time

import pandas as pd
import streamlit as st
from threadpoolctl import threadpool_info

from rrpolicy.analysis import Models
from rrpolicy.ui.line import LINE
from rrpolicy.ui.shell import run_app


def is_a_visitors(thing):
    return type(thing) is Models or (type(thing) is pd.DataFrame and "digest" in thing.attrs)


if "count" in st.query_params:
    st.title(f"{sum(map(is_a_visitors, gc.get_objects()))} held")
elif "threads" in st.query_params:
    import sklearn.ensemble  # noqa: F401

    st.title(str({(pool["user_api"], pool["num_threads"]) for pool in threadpool_info()}))
elif "busy" in st.query_params:
    LINE._turn_seconds = math.inf
    with LINE.joined("busy"):
        title = st.empty()
        while title.title("Busy"):
            time.sleep(0.1)
else:
    run_app()
