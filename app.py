"""The Streamlit app. Start it with `rrpolicy app`, or with `streamlit run app.py` in a checkout."""

from rrpolicy.ui.shell import run_app

run_app()
