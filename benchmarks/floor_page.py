"""The quickest page that Streamlit can serve: one slider and one small chart."""

import plotly.graph_objects as go
import streamlit as st

value = st.slider("Wages", 0, 100, 0)
with st.container(key="answer"):
    st.markdown(f"The slider is at {value}.")
st.plotly_chart(go.Figure(go.Bar(x=["a", "b", "c"], y=[value, 20, 30])), key="chart")
