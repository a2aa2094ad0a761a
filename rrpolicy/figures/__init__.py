"""Plotly figures of results, shared by the pages and the brief."""
