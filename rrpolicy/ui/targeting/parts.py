"""Small pieces that the tabs share."""

from collections.abc import Iterable, Sequence

import pandas as pd
import streamlit as st

from rrpolicy.ui.elements import md


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """A small table of plain text."""
    cells = pd.DataFrame([[*map(md, row)] for row in rows], columns=[*map(md, header)])
    st.table(cells, hide_index=True, border="horizontal")
