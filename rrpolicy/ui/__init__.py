"""Streamlit building blocks for the pages. They lay out results and compute none."""
